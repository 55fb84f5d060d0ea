namespace LifeScript.Stdlib;

/// <summary>
/// Turnbull's (1976) curve. Probability can lie only in cells that start where some row does and end at the next row's end
/// or entry time (Frydman, 1994). Each cell's drop is put at its end, the first time at which the data determine the curve again.
/// </summary>
internal static class TurnbullCurve
{
    public static StepCurve Of(Sample sample)
    {
        DataCheck.AreAges(sample, "Turnbull");
        Observation[] rows = [.. sample.Rows.Where(row => row.Count > 0)];
        (double[] starts, double[] ends) = Cells(rows);
        int count = ends.Length;
        int CellsEndedBy(double t) => Array.BinarySearch(ends, t) is var i && i >= 0 ? i + 1 : ~i;

        // A row outlived the cells from its entry to its start, and, if it failed, did so in one of the cells from there to its end.
        double[] outlived = new double[count + 1];
        var spans = new List<CellSpan>();
        foreach (Observation row in rows)
        {
            Computation.CheckCancelled();
            int first = CellsEndedBy(StartOf(row));
            outlived[first] += row.Count;
            outlived[row.Entry > 0 ? CellsEndedBy(row.Entry) : 0] -= row.Count;
            if (row.Kind != Censoring.Right)
            {
                spans.Add(new(first, row.Kind == Censoring.Exact ? first + 1 : CellsEndedBy(row.Upper), row.Count));
            }
        }

        for (int cell = count - 1; cell > 0; cell--)
        {
            outlived[cell] += outlived[cell + 1];
        }

        // The first cell that nobody is seen to outlive takes all that is left.
        double negligible = 1e-6 * rows.Min(row => row.Count);
        double[] survivors = [.. outlived.Skip(1).TakeWhile(units => units > negligible)];
        double[] hazards = CellHazards.Maximize(survivors, spans.Where(span => span.End <= survivors.Length));
        var steps = new List<(double Start, double End, double LogLevel)>();
        double logLevel = 0;
        for (int cell = 0; cell < Math.Min(count, hazards.Length + 1); cell++)
        {
            double next = cell < hazards.Length ? logLevel - hazards[cell] : double.NegativeInfinity;
            if (next < logLevel)
            {
                steps.Add((Math.BitIncrement(starts[cell]) == ends[cell] ? ends[cell] : Math.Max(0, starts[cell]), ends[cell], logLevel = next));
            }
        }

        return new("Turnbull", [.. steps.Select(step => step.End)], [.. steps.Select(step => step.LogLevel)], rows.Max(row => row.Time))
        {
            Starts = [.. steps.Select(step => step.Start)],
        };
    }

    /// <summary>The time after which a row's life ended. An exact failure is the narrowest interval that holds its time.</summary>
    private static double StartOf(Observation row) => row.Kind switch
    {
        Censoring.Exact => Math.BitDecrement(row.Lower),
        Censoring.Left => row.Entry > 0 ? row.Entry : -double.Epsilon,
        _ => row.Lower,
    };

    /// <summary>The cells (start, end] that lie within some failure's interval, ascending.</summary>
    private static (double[] Starts, double[] Ends) Cells(Observation[] rows)
    {
        double[] opening = Array.ConvertAll(rows, StartOf), reach = Array.ConvertAll(rows, row => row.Kind == Censoring.Right ? double.NegativeInfinity : row.Upper);
        double[] closing = Descriptive.Sorted(reach.Where(double.IsFinite).Concat(rows.Where(row => row.Entry > 0).Select(row => row.Entry)));
        Array.Sort(opening, reach);
        var (starts, ends) = (new List<double>(), new List<double>());
        double covered = double.NegativeInfinity;
        for (int i = 0, next = 0; i < opening.Length; i++)
        {
            covered = Math.Max(covered, reach[i]);
            while (next < closing.Length && closing[next] <= opening[i])
            {
                next++;
            }

            if (next < closing.Length && closing[next] <= covered && (i + 1 == opening.Length || opening[i + 1] >= closing[next]))
            {
                starts.Add(opening[i]);
                ends.Add(closing[next]);
            }
        }

        return ([.. starts], [.. ends]);
    }
}
