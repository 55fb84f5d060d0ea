namespace LifeScript.Stdlib;

/// <summary>A posterior with its discrete parameters fixed: a map from as few normal scores as the coordinates in use need.</summary>
internal sealed class PosteriorSlice
{
    private readonly double[] centre;
    private readonly List<(PosteriorNest Nest, int Offset, int Coordinate)> moving = [];
    private readonly int[] scoreSlots;

    public PosteriorSlice((PosteriorBranch Branch, PosteriorBlock Block, int Offset)[] chosen, double[] others, int[] used)
    {
        centre = [.. others];
        var zeros = new double[others.Length];
        foreach ((PosteriorBranch branch, PosteriorBlock block, int offset) in chosen)
        {
            LogWeight += branch.LogWeight;
            foreach (int coordinate in block.Coordinates)
            {
                PosteriorNest? nest = Array.Find(branch.Nests, each => each.Coordinates.Contains(coordinate));
                centre[offset + coordinate] = nest?.ValueAt(coordinate, zeros) ?? branch.Given[coordinate];
                if (nest is not null && used.Contains(offset + coordinate))
                {
                    moving.Add((nest, offset, coordinate));
                }
            }
        }

        scoreSlots = [.. moving.SelectMany(each => each.Nest.PathTo(each.Coordinate).Select(coordinate => each.Offset + coordinate)).Distinct()];
    }

    public double LogWeight { get; }

    /// <summary>The number of scores.</summary>
    public int Dimension => scoreSlots.Length;

    /// <summary>The largest score that the map resolves.</summary>
    public double Reach => moving.Select(each => each.Nest.Root.Reach).DefaultIfEmpty().Min();

    /// <summary>An estimate of the map's own error, in posterior widths.</summary>
    public double Error => moving.Sum(each => each.Nest.ErrorOf(each.Coordinate));

    /// <summary>Each way out into a tail that a coordinate in use takes, with the place of its fit in a point.</summary>
    public IEnumerable<(TailPath Path, int Offset)> Tails =>
        moving.SelectMany(each => each.Nest.Tails.Where(path => path.Coordinate == each.Coordinate).Select(path => (path, each.Offset)));

    /// <summary>The least and greatest value of one coordinate of a point.</summary>
    public (double Lower, double Upper) RangeOf(int index) => moving.Where(each => each.Offset + each.Coordinate == index)
        .Select(each => each.Nest.AxisOf(each.Coordinate)).Select(axis => (axis.Lower, axis.Upper)).DefaultIfEmpty((centre[index], centre[index])).First();

    public double[] PointAt(ReadOnlySpan<double> scores)
    {
        Span<double> all = centre.Length <= 64 ? stackalloc double[centre.Length] : new double[centre.Length];
        all.Clear();
        for (int i = 0; i < scoreSlots.Length; i++)
        {
            all[scoreSlots[i]] = scores[i];
        }

        double[] point = [.. centre];
        foreach ((PosteriorNest nest, int offset, int coordinate) in moving)
        {
            point[offset + coordinate] = nest.ValueAt(coordinate, all[offset..]);
        }

        return point;
    }

    /// <summary>The centre, with one fit's parameters replaced by those of the values that are not NaN.</summary>
    public double[] PointWith(double[] values, int offset) =>
        [.. centre.Select((value, i) => i >= offset && i - offset < values.Length && !double.IsNaN(values[i - offset]) ? values[i - offset] : value)];

    /// <summary>log E[exp(f)] for a function of one group's parameters, in a slice of a single fit. It is slow, but needs no smoothness.</summary>
    public double TiltAll(Func<double[], double> logFactor)
    {
        (PosteriorNest nest, _, int innermost) = moving.MaxBy(each => each.Nest.PathTo(each.Coordinate).Count());
        return nest.TiltAll(innermost, logFactor);
    }

    /// <summary>log E[exp(f)] for a slice of dimension 0 or 1, and the point at which the tilted mass peaks.</summary>
    public (double Log, double[] Peak) Tilt(Func<double[], double> logFactor, bool searchEnds = false)
    {
        if (moving is not [var (nest, offset, coordinate)])
        {
            return (logFactor(centre), centre);
        }

        double[] point = [.. centre];
        double[] At(double value)
        {
            point[offset + coordinate] = value;
            return point;
        }

        (double log, double peak) = nest.Tilt(value => logFactor(At(value)), searchEnds);
        return (log, At(peak));
    }
}
