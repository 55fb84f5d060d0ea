namespace LifeScript.Stdlib;

/// <summary>
/// A sample as the likelihood sees it: Σ w·log f over <see cref="Exact"/>, Σ w·log R over <see cref="Right"/>, Σ w·log F over
/// <see cref="Left"/>, and Σ w·log(R(start) − R(end)) over intervals. Entry times and records are terms of negative weight.
/// </summary>
internal sealed class Terms
{
    public Terms(Sample sample, bool keepZeroAges)
    {
        Span<int> sizes = stackalloc int[4];
        sizes.Clear();
        ReadOnlySpan<double> run = sample.Plan?.Powers is null ? sample.LeadingFailures : [];
        if (!run.IsEmpty)
        {
            (sizes[0], Least, FirstFailure, Reached) = (run.Length, run[0], run[0], run[^1]);
        }

        Sort(sample, run.Length, keepZeroAges, sizes, counting: true);
        (Exact, Right, Left) = (Column(sizes[0]), Column(sizes[1]), Column(sizes[2]));
        (Starts, Ends) = (Column(sizes[3]), Column(sizes[3]));
        if (!run.IsEmpty)
        {
            Exact.AddUnits(run);
        }

        Sort(sample, run.Length, keepZeroAges, sizes, counting: false);
        foreach (TimeColumn column in (ReadOnlySpan<TimeColumn>)[Exact, Right, Left, Starts, Ends])
        {
            column.Pad();
        }

        IsSinglyCensored = IsRightCensored && !run.IsEmpty && Exact.Count == run.Length && (Right.Count == 0 || (Right.Count == 1 && Right.Times[0] >= run[^1]));
    }

    public TimeColumn Exact { get; }

    public TimeColumn Right { get; }

    public TimeColumn Left { get; }

    public TimeColumn Starts { get; }

    public TimeColumn Ends { get; }

    /// <summary>True where every term is a density or a reliability.</summary>
    public bool IsRightCensored => Left.Count == 0 && Starts.Count == 0;

    /// <summary>True where the failures are single units in order, and any survivors all left together after them.</summary>
    public bool IsSinglyCensored { get; }

    /// <summary>The least time of any row, or of its entry.</summary>
    public double Least { get; private set; } = double.PositiveInfinity;

    /// <summary>The greatest time that some unit is known to have reached.</summary>
    public double Reached { get; private set; } = double.NegativeInfinity;

    public double LogLeast { get => double.IsNaN(field) ? field = Math.Log(Least) : field; } = double.NaN;

    public double LogReached { get => double.IsNaN(field) ? field = Math.Log(Reached) : field; } = double.NaN;

    /// <summary>The least time by which some unit is known to have failed.</summary>
    public double FirstFailure { get; private set; } = double.PositiveInfinity;

    private static TimeColumn Column(int size) => size == 0 ? TimeColumn.Empty : new(size);

    private void Sort(Sample sample, int first, bool keepZeroAges, Span<int> sizes, bool counting)
    {
        (Curve Curve, double[] Weights)? powers = sample.Plan?.Powers;
        for (int i = first; i < sample.RowCount; i++)
        {
            Observation row = sample[i];
            Censoring kind = row.Kind;
            if (row.Count == 0 || (kind == Censoring.Right && row.Lower == row.Entry && (row.Entry > 0 || !keepZeroAges)))
            {
                continue;
            }

            if (kind == Censoring.Left && row.Entry > 0)
            {
                (kind, row) = (Censoring.Interval, row with { Lower = row.Entry });
            }

            Put(kind, kind == Censoring.Interval ? row.Lower : row.Time, row.Count, sizes, counting);
            if (row.Entry > 0)
            {
                Put(Censoring.Right, row.Entry, -row.Count, sizes, counting);
            }

            if (powers is var (curve, weights) && weights[i] != 0)
            {
                Put(curve == Curve.Cdf ? Censoring.Left : Censoring.Right, row.Time, weights[i], sizes, counting);
            }

            if (counting)
            {
                double least = row.Entry > 0 ? row.Entry : kind == Censoring.Left ? row.Upper : row.Lower;
                Least = least < Least ? least : Least;
                Reached = kind != Censoring.Left && row.Lower > Reached ? row.Lower : Reached;
                FirstFailure = row.Upper < FirstFailure ? row.Upper : FirstFailure;
            }
            else if (kind == Censoring.Interval)
            {
                Ends.Add(row.Upper, row.Count);
            }
        }
    }

    private void Put(Censoring kind, double time, double weight, Span<int> sizes, bool counting)
    {
        if (counting)
        {
            sizes[(int)kind]++;
        }
        else
        {
            (kind == Censoring.Exact ? Exact : kind == Censoring.Right ? Right : kind == Censoring.Left ? Left : Starts).Add(time, weight);
        }
    }
}
