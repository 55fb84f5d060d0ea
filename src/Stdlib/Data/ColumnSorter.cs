using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace LifeScript.Stdlib;

/// <summary>Sorts a sample's rows into the likelihood's columns: one pass to size them, and one to fill them.</summary>
internal struct ColumnSorter
{
    // One column for each value of Censoring. That of intervals holds their starts.
    private const int Kinds = 4;

    private readonly Sample sample;
    private readonly bool keepZeroAges;
    private readonly (Curve Curve, double[] Weights)? powers;
    private PerKind<int> sizes;
    private PerKind<TimeColumn> columns;
    private TimeColumn? ends;
    private double least = double.PositiveInfinity;
    private double reached = double.NegativeInfinity;
    private double firstFailure = double.PositiveInfinity;

    private ColumnSorter(Sample sample, bool keepZeroAges)
    {
        this.sample = sample;
        this.keepZeroAges = keepZeroAges;
        powers = sample.Plan?.Powers;
    }

    /// <summary>True during the first pass, before the columns are made.</summary>
    [MemberNotNullWhen(false, nameof(ends))]
    private readonly bool IsSizing => ends is null;

    /// <param name="sample">The rows.</param>
    /// <param name="keepZeroAges">False to drop survivors of age 0, who say nothing of a life that starts then.</param>
    public static SampleColumns Sort(Sample sample, bool keepZeroAges) => new ColumnSorter(sample, keepZeroAges).Sort();

    private static TimeColumn Column(int size) => size == 0 ? TimeColumn.Empty : new(size);

    private SampleColumns Sort()
    {
        // Most of a planned test is a run of single failures, which is taken whole.
        ReadOnlySpan<double> run = powers is null ? sample.LeadingFailures : [];
        if (!run.IsEmpty)
        {
            sizes[(int)Censoring.Exact] = run.Length;
            least = run[0];
            firstFailure = run[0];
            reached = run[^1];
        }

        Pass(from: run.Length);
        for (int kind = 0; kind < Kinds; kind++)
        {
            columns[kind] = Column(sizes[kind]);
        }

        ends = Column(sizes[(int)Censoring.Interval]);
        if (!run.IsEmpty)
        {
            columns[(int)Censoring.Exact].AddUnits(run);
        }

        Pass(from: run.Length);
        ends.Pad();
        foreach (TimeColumn column in columns)
        {
            column.Pad();
        }

        TimeColumn right = columns[(int)Censoring.Right];
        bool onlyRunFails = !run.IsEmpty && sizes[(int)Censoring.Exact] == run.Length
            && sizes[(int)Censoring.Left] + sizes[(int)Censoring.Interval] == 0;
        return new()
        {
            Exact = columns[(int)Censoring.Exact],
            Right = right,
            Left = columns[(int)Censoring.Left],
            Starts = columns[(int)Censoring.Interval],
            Ends = ends,
            IsSinglyCensored = onlyRunFails && (right.Count == 0 || (right.Count == 1 && right.Times[0] >= run[^1])),
            Least = least,
            Reached = reached,
            FirstFailure = firstFailure,
        };
    }

    private void Pass(int from)
    {
        for (int i = from; i < sample.RowCount; i++)
        {
            Observation row = sample[i];
            Censoring kind = row.Kind;
            bool isNeverAtRisk = kind == Censoring.Right && row.Lower == row.Entry && (row.Entry > 0 || !keepZeroAges);
            if (row.Count == 0 || isNeverAtRisk)
            {
                continue;
            }

            if (kind == Censoring.Left && row.Entry > 0)
            {
                kind = Censoring.Interval;
                row = row with { Lower = row.Entry };
            }

            Put(kind, kind == Censoring.Interval ? row.Lower : row.Time, row.Count);
            if (row.Entry > 0)
            {
                // Left truncation divides the likelihood by R at entry.
                Put(Censoring.Right, row.Entry, -row.Count);
            }

            if (powers is var (curve, weights) && weights[i] != 0)
            {
                Put(curve == Curve.Cdf ? Censoring.Left : Censoring.Right, row.Time, weights[i]);
            }

            if (IsSizing)
            {
                Widen(row, kind);
            }
            else if (kind == Censoring.Interval)
            {
                ends.Add(row.Upper, row.Count);
            }
        }
    }

    /// <summary>Counts a term until the columns are made, and then adds it.</summary>
    private void Put(Censoring kind, double time, double weight)
    {
        if (IsSizing)
        {
            sizes[(int)kind]++;
        }
        else
        {
            columns[(int)kind].Add(time, weight);
        }
    }

    /// <summary>Extends the range of times seen to take in a row.</summary>
    private void Widen(in Observation row, Censoring kind)
    {
        double firstTime = kind == Censoring.Left ? row.Upper : row.Lower;
        double firstSeen = row.Entry > 0 ? row.Entry : firstTime;
        least = firstSeen < least ? firstSeen : least;
        reached = kind != Censoring.Left && row.Lower > reached ? row.Lower : reached;
        firstFailure = row.Upper < firstFailure ? row.Upper : firstFailure;
    }

    [InlineArray(Kinds)]
    private struct PerKind<T>
    {
        private T element;
    }
}
