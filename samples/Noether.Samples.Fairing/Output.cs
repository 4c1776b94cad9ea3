using System.Numerics;
using Noether.IO;

namespace Noether.Samples.Fairing;

/// <summary>The table, the file and the picture of a curve that is made of smooth pieces.</summary>
internal static class Output
{
    public static void Compare(Polyline[] faired, Polyline[] spline, Complex[] measured)
    {
        Console.WriteLine(
            $"{"",-14}{"bending energy",16}{"length",12}" + (measured.Length > 0 ? $"{"rms distance",14}{"largest",12}" : ""));
        foreach ((string name, Polyline[] pieces) in new[] { ("least bending", faired), ("cubic spline", spline) })
        {
            double[] distances = [.. measured.Select(point => pieces.Min(piece => piece.DistanceTo(point)))];
            Console.WriteLine(
                $"{name,-14}{pieces.Sum(piece => piece.BendingEnergy),16:G5}{pieces.Sum(piece => piece.ArcLengths()[^1]),12:G6}"
                + (measured.Length > 0 ? $"{Math.Sqrt(distances.Average(d => d * d)),14:G3}{distances.Max(),12:G3}" : ""));
        }
    }

    /// <summary>
    /// Rows of x, y, arc length and curvature. A closed curve ends on its first point. Corners and ends have curvature 0.
    /// </summary>
    public static Sequence Table(Polyline[] pieces)
    {
        List<double[]> rows = [];
        foreach (Polyline piece in pieces)
        {
            double start = rows.Count > 0 ? rows[^1][2] : 0;
            double[] s = piece.ArcLengths();
            for (int i = rows.Count > 0 ? 1 : 0; i < s.Length; i++)
            {
                bool isEnd = !piece.IsClosed && (i == 0 || i == s.Length - 1);
                rows.Add([piece[i].Real, piece[i].Imaginary, start + s[i], isEnd ? 0 : piece.Curvature(i)]);
            }
        }

        return Sequence.FromRows(rows);
    }

    public static Figure Picture(string title, Sequence faired, Sequence? spline, IEnumerable<Complex> knots)
    {
        var shape = new Plot(title) { XLabel = "x", YLabel = "y", EqualScales = true };
        var curvature = new Plot("Curvature") { XLabel = "arc length" };
        void Add(Sequence table, string label, PlotStyle style)
        {
            shape.Add(table.Column(0), table.Column(1), label, style);
            curvature.Add(table.Column(2), table.Column(3), label, style);
        }

        Add(faired, "least bending", PlotStyle.Line);
        if (spline is not null)
        {
            Add(spline, "cubic spline", PlotStyle.Dashed);
        }

        Sequence points = Polyline.ToSequence(knots);
        shape.AddCurve(points, "points", points.Count > 100 ? PlotStyle.Dots : PlotStyle.Points);
        return new Figure(shape, curvature) { PlotWidth = 480, PlotHeight = 400 };
    }
}
