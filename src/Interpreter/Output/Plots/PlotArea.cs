namespace LifeScript.Output;

/// <summary>A place in the plotting area, from (0, 0) at the bottom left to (1, 1).</summary>
internal readonly record struct Spot(double X, double Y)
{
    private const double Rounding = 1e-9;

    public bool IsDefined => !double.IsNaN(X + Y);

    public bool IsInside => X is >= -Rounding and <= 1 + Rounding && Y is >= -Rounding and <= 1 + Rounding;

    public Spot Towards(Spot other, double share) => new(X + (share * (other.X - X)), Y + (share * (other.Y - Y)));
}

/// <summary>Places marks between two axes and cuts them at the border, so that no renderer needs to clip.</summary>
internal sealed class PlotArea(Axis x, Axis y)
{
    // Stands in for an infinite place, such as 0% on probability paper.
    private const double Far = 1e6;

    public IEnumerable<Spot> Points(Mark mark) => Spots(mark).Where(spot => spot.IsInside);

    /// <summary>The stretches of a line that lie inside.</summary>
    public List<List<Spot>> Lines(Mark mark)
    {
        var lines = new List<List<Spot>>();
        Spot[] spots = [.. Spots(mark)];
        bool joins = false;
        for (int i = 1; i < spots.Length; i++)
        {
            (Spot from, Spot to) = (spots[i - 1], spots[i]);
            (double enters, double leaves) = from.IsDefined && to.IsDefined ? Overlap(from, to) : (1, 0);
            if (enters <= leaves)
            {
                if (!joins)
                {
                    lines.Add([from.Towards(to, enters)]);
                }

                lines[^1].Add(from.Towards(to, leaves));
            }

            joins = enters <= leaves && leaves == 1;
        }

        return lines;
    }

    /// <summary>The part of a closed outline that lies inside (Sutherland and Hodgman, 1974).</summary>
    public List<Spot> Polygon(Mark outline)
    {
        List<Spot> corners = [.. Spots(outline).Where(spot => spot.IsDefined)];
        foreach (Func<Spot, double> depth in Borders())
        {
            var kept = new List<Spot>();
            for (int i = 0; i < corners.Count; i++)
            {
                (Spot from, Spot to) = (corners[i], corners[(i + 1) % corners.Count]);
                if (depth(from) >= 0)
                {
                    kept.Add(from);
                }

                if (depth(from) >= 0 != depth(to) >= 0)
                {
                    kept.Add(from.Towards(to, depth(from) / (depth(from) - depth(to))));
                }
            }

            corners = kept;
        }

        return corners;
    }

    /// <summary>A trace's band; empty where it has none.</summary>
    public List<Spot> Band(Trace trace) => trace.Find(Role.Lower) is { } lower && trace.Find(Role.Upper) is { } upper
        ? Polygon(new(Role.Line, [.. lower.X, .. Enumerable.Reverse(upper.X)], [.. lower.Y, .. Enumerable.Reverse(upper.Y)]))
        : [];

    /// <summary>How far inside each side of the area a spot lies.</summary>
    private static Func<Spot, double>[] Borders() => [spot => spot.X, spot => 1 - spot.X, spot => spot.Y, spot => 1 - spot.Y];

    /// <summary>The shares of a segment between which it is inside.</summary>
    private static (double Enters, double Leaves) Overlap(Spot from, Spot to)
    {
        double enters = 0, leaves = 1;
        foreach (Func<Spot, double> depth in from.IsInside && to.IsInside ? [] : Borders())
        {
            double a = depth(from), b = depth(to);
            (enters, leaves) = (a < 0, b < 0) switch
            {
                (true, true) => (1, -1),
                (true, false) => (Math.Max(enters, a / (a - b)), leaves),
                (false, true) => (enters, Math.Min(leaves, a / (a - b))),
                _ => (enters, leaves),
            };
        }

        return (enters, leaves);
    }

    private IEnumerable<Spot> Spots(Mark mark) => mark.X.Zip(mark.Y, (a, b) => new Spot(Math.Clamp(x.Fraction(a), -Far, Far), Math.Clamp(y.Fraction(b), -Far, Far)));
}
