using System.Numerics;

namespace Noether.Samples.Fairing;

/// <summary>
/// Turns points that may be wrong by some distance into a smooth reference curve, and into bounds along its normals.
/// </summary>
internal static class Noise
{
    /// <summary>Over this many times the distance, noise turns a chord by little.</summary>
    public const double Baseline = 8;

    /// <summary>The means of runs of points that each span the baseline. An open line keeps its ends.</summary>
    public static Polyline Averaged(Polyline points, double distance)
    {
        // A small outline still needs enough runs to have a shape.
        const int FewestRuns = 6;
        double extent = points.Points.Max(point => (point - points[0]).Magnitude);
        double baseline = Math.Min(Baseline * distance, extent / FewestRuns);
        List<List<Complex>> runs = [];
        foreach (Complex point in points.Points)
        {
            if (runs.Count == 0 || (point - runs[^1][0]).Magnitude >= baseline)
            {
                runs.Add([]);
            }

            runs[^1].Add(point);
        }

        Complex[] means = [.. runs.Select(run => run.Aggregate(Complex.Add) / run.Count)];
        Complex end = points.IsClosed ? means[0] : points[-1];
        IEnumerable<Complex> inner =
            means.Skip(1).Where((mean, i) => i < means.Length - 3 || (mean - end).Magnitude >= baseline * 0.7);
        return points with { Points = points.IsClosed ? [means[0], .. inner] : [points[0], .. inner, end] };
    }

    /// <summary>
    /// A station at the foot of each point on the reference, which keeps the curve near it, and free ones between.
    /// </summary>
    public static Station[] Stations(
        Polyline points, Polyline reference, double distance, double leeway, bool startsAtCorner, bool endsAtCorner)
    {
        (double Place, Complex Point)[] feet = [.. Feet(points, reference, distance)
            .Select(foot => foot with
            {
                Place = Math.Clamp(
                    foot.Place, startsAtCorner ? 0 : double.MinValue, endsAtCorner ? reference.EdgeCount : double.MaxValue),
            })
            .OrderBy(foot => foot.Place)];

        // Feet that nearly coincide share a station, since a very short edge would be free to point anywhere.
        double nearness = Math.Min(distance, reference.ArcLengths()[^1] / points.Count) / 4;
        List<(double Place, Station Station)> held = [];
        foreach ((double place, Complex point) in feet)
        {
            bool IsNear(int i) => (reference.At(place) - held[i].Station.Centre).Magnitude < nearness;
            int index = held.Count > 0 && IsNear(held.Count - 1) ? held.Count - 1
                : held.Count > 1 && points.IsClosed && IsNear(0) ? 0
                : held.Count;
            if (index == held.Count)
            {
                held.Add((place, Station.On(reference, place, 0, 0) with { Low = double.MinValue, High = double.MaxValue }));
            }

            held[index] = (held[index].Place, Narrowed(held[index].Station, point, distance));
        }

        Station Corner(Station station, Complex at) =>
            station with { Centre = at, Low = -distance, High = distance, IsPinned = true };
        held[0] = (held[0].Place, startsAtCorner ? Corner(held[0].Station, points[0]) : held[0].Station);
        held[^1] = (held[^1].Place, endsAtCorner ? Corner(held[^1].Station, points[-1]) : held[^1].Station);

        List<Station> stations = [];
        for (int i = 0; i < held.Count; i++)
        {
            (double from, Station station) = held[i];
            double to = i + 1 < held.Count ? held[i + 1].Place : points.IsClosed ? held[0].Place + reference.Count : from;
            double span = Math.Max((reference.At(to) - station.Centre).Magnitude, Baseline * distance);
            int steps = (int)Math.Round(to - from);
            stations.Add(station with { Span = span });
            stations.AddRange(Enumerable.Range(1, Math.Max(0, steps - 1)).Select(
                step => Station.On(reference, from + ((to - from) * step / steps), (leeway * span) + (2 * distance), span)));
        }

        return [.. stations];
    }

    // The part of a station's line that lies within the distance of a point.
    private static Station Narrowed(Station station, Complex point, double distance)
    {
        Complex offset = (point - station.Centre) / station.Normal;
        double half = Math.Sqrt((distance * distance) - (offset.Imaginary * offset.Imaginary));
        station =
            station with { Low = Math.Max(station.Low, offset.Real - half), High = Math.Min(station.High, offset.Real + half) };
        return station.Low < station.High ? station : throw new InvalidDataException(
            $"Near ({point.Real:G6}, {point.Imaginary:G6}) the points scatter by more than {distance}. Give a larger --within.");
    }

    // Each foot is sought near the last one, so that it stays on its own side of a thin outline or of a crossing.
    private static IEnumerable<(double Place, Complex Point)> Feet(Polyline points, Polyline reference, double distance)
    {
        int edge = 0;
        for (int i = 0; i < points.Count; i++)
        {
            Complex point = points[i];
            IEnumerable<int> Walk(int direction, double length)
            {
                for (int e = edge; length > 0 && Math.Abs(e - edge) < reference.Count && reference.IsEdge(e); e += direction)
                {
                    length -= e == edge ? 0 : reference.Length(e);
                    yield return e;
                }
            }

            double step = i > 0 ? points.Length(i - 1) : 0;
            edge = Walk(1, (2 * step) + (3 * distance)).Concat(Walk(-1, (i > 0 ? 3 : Baseline) * distance))
                .MinBy(e => reference.DistanceTo(point, e));

            // Past an open end the reference goes straight on.
            double along = Math.Clamp(
                reference.Along(point, edge),
                reference.IsEdge(edge - 1) ? 0 : double.MinValue,
                reference.IsEdge(edge + 1) ? 1 : double.MaxValue);
            yield return (reference.IsClosed ? (edge + along + (2 * reference.Count)) % reference.Count : edge + along, point);
        }
    }
}
