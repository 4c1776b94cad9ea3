namespace Noether.Samples.Fairing;

/// <summary>Finds the curve of least bending through points, or near them, within a corridor round a cubic spline.</summary>
internal sealed class Fairer(Settings settings, int steps)
{
    /// <summary>The Newton steps of every solve so far.</summary>
    public int Iterations { get; private set; }

    /// <summary>How many points of the last curves lie on the edge of their corridors.</summary>
    public int Contacts { get; private set; }

    public Polyline Through(Polyline knots)
    {
        Polyline spline = Spline.Through(knots, steps);
        Station At(int i)
        {
            double span = knots.Length(Math.Min(i / steps, knots.EdgeCount - 1));
            return Station.On(spline, i, settings.Leeway * span, span) with { IsPinned = i % steps == 0 };
        }

        return knots.Count == 2 ? spline : Solve([.. Enumerable.Range(0, spline.Count).Select(At)], knots.IsClosed, pull: 0);
    }

    /// <summary>The fairest curve that passes within a distance of every point. An end at a corner stays where it is.</summary>
    public Polyline Near(Polyline points, double distance, bool startsAtCorner, bool endsAtCorner)
    {
        // Distances are measured along a reference's normals, so the first result is the reference for a second.
        Polyline curve = Spline.Through(Noise.Averaged(points, distance), steps);
        for (int pass = 0, contacts = Contacts; pass < 2 && points.Count > 2; pass++)
        {
            Station[] stations = Noise.Stations(points, curve, distance, settings.Leeway, startsAtCorner, endsAtCorner);

            // About a hundredth of the stiffness of the longest wave.
            double pull = 1 / (stations.Length * Math.Pow(curve.ArcLengths()[^1], 3));
            Contacts = contacts;
            curve = Solve(stations, points.IsClosed, pull);
        }

        return curve;
    }

    private Polyline Solve(Station[] stations, bool isClosed, double pull)
    {
        var batten = new Batten(stations)
        {
            Pull = pull,
            Tension = [.. stations.SkipLast(isClosed ? 0 : 1)
                .Select(station => settings.Tension / (station.Span * station.Span))],
        };
        SolveResult result = batten.Solve(
            Polyline.ToSequence(stations.Select(station => station.Centre)),
            pinned: Enumerable.Range(0, stations.Length).Where(i => stations[i].IsPinned),
            new SolveOptions { Closed = isClosed, MaxIterations = 2000 });
        Iterations += result.Iterations;
        Contacts += result.ActiveBounds.Count;
        return result.IsMinimum
            ? new Polyline(Polyline.PointsOf(result.Curve), isClosed)
            : throw new InvalidDataException($"No curve of least bending was found. {result.Message}");
    }
}
