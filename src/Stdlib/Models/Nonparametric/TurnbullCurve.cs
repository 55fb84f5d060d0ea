namespace LifeScript.Stdlib;

/// <summary>
/// Turnbull's (1976) curve. Probability can lie only in the innermost intervals, here called cells, which start where
/// some row does and end at the next row's end or entry time (Frydman, 1994). Each cell's step is put at its end,
/// the first time at which the data determine the curve again.
/// </summary>
internal static class TurnbullCurve
{
    // Counts need not be whole. A total under this fraction of the smallest is the rounding of a sum that is 0.
    private const double CountRounding = 1e-6;

    public static StepCurve Of(Sample sample)
    {
        DataCheck.AreAges(sample, "Turnbull");
        Observation[] rows = sample.OccupiedRows();
        (double[] starts, double[] ends) = Cells(rows);
        double[] hazards = MostLikelyHazards(rows, ends);

        var stepStarts = new List<double>();
        var stepEnds = new List<double>();
        var logLevels = new List<double>();
        double logLevel = 0;
        for (int cell = 0; cell < Math.Min(ends.Length, hazards.Length + 1); cell++)
        {
            // The first cell that nobody is seen to outlive takes all that is left.
            double next = cell < hazards.Length ? logLevel - hazards[cell] : double.NegativeInfinity;
            if (next < logLevel)
            {
                logLevel = next;
                bool isExactTime = Math.BitIncrement(starts[cell]) == ends[cell];
                stepStarts.Add(isExactTime ? ends[cell] : Math.Max(0, starts[cell]));
                stepEnds.Add(ends[cell]);
                logLevels.Add(logLevel);
            }
        }

        double lastTime = rows.Max(row => row.Time);
        return new("Turnbull", [.. stepEnds], [.. logLevels], lastTime) { Starts = [.. stepStarts] };
    }

    /// <summary>The hazards of the cells before the first that nobody is seen to outlive.</summary>
    private static double[] MostLikelyHazards(Observation[] rows, double[] ends)
    {
        int CellsEndedBy(double t)
        {
            int found = Array.BinarySearch(ends, t);
            return found >= 0 ? found + 1 : ~found;
        }

        // A row outlived the cells from its entry to its start. If it failed, that was between there and its end.
        var outlived = new CellTotals(ends.Length);
        var failures = new List<CellSpan>();
        foreach (Observation row in rows)
        {
            Computation.CheckCancelled();
            int entered = row.Entry > 0 ? CellsEndedBy(row.Entry) : 0;
            int first = CellsEndedBy(StartOf(row));
            outlived.Add(entered, first, row.Count);
            if (row.Kind != Censoring.Right)
            {
                int end = row.Kind == Censoring.Exact ? first + 1 : CellsEndedBy(row.Upper);
                failures.Add(new(first, end, row.Count));
            }
        }

        double negligible = CountRounding * rows.Min(row => row.Count);
        double[] survivors = [.. outlived.ToArray().TakeWhile(units => units > negligible)];
        return CellHazards.Maximize(survivors, failures.Where(span => span.End <= survivors.Length));
    }

    /// <summary>The time after which a row's life ended. An exact time is the narrowest interval around it.</summary>
    private static double StartOf(Observation row) => row.Kind switch
    {
        Censoring.Exact => Math.BitDecrement(row.Lower),
        Censoring.Left => row.Entry > 0 ? row.Entry : -double.Epsilon,
        _ => row.Lower,
    };

    /// <summary>The time by which a row had failed; −∞ for a survivor, which then covers no cell.</summary>
    private static double FailedBy(Observation row) =>
        row.Kind == Censoring.Right ? double.NegativeInfinity : row.Upper;

    /// <summary>The cells (start, end] that lie within some failure's interval, ascending.</summary>
    private static (double[] Starts, double[] Ends) Cells(Observation[] rows)
    {
        double[] rowStarts = Array.ConvertAll(rows, StartOf);
        double[] failedBy = Array.ConvertAll(rows, FailedBy);
        IEnumerable<double> entries = rows.Where(row => row.Entry > 0).Select(row => row.Entry);
        double[] possibleEnds = Descriptive.Sorted(failedBy.Where(double.IsFinite).Concat(entries));
        Array.Sort(rowStarts, failedBy);

        var starts = new List<double>();
        var ends = new List<double>();
        double coveredUpTo = double.NegativeInfinity;
        int next = 0;
        for (int i = 0; i < rowStarts.Length; i++)
        {
            coveredUpTo = Math.Max(coveredUpTo, failedBy[i]);
            while (next < possibleEnds.Length && possibleEnds[next] <= rowStarts[i])
            {
                next++;
            }

            if (next == possibleEnds.Length)
            {
                break;
            }

            double end = possibleEnds[next];
            bool isInnermost = i + 1 == rowStarts.Length || rowStarts[i + 1] >= end;
            if (isInnermost && end <= coveredUpTo)
            {
                starts.Add(rowStarts[i]);
                ends.Add(end);
            }
        }

        return ([.. starts], [.. ends]);
    }
}
