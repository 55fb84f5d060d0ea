namespace LifeScript.Stdlib;

/// <summary>Units that failed in one of the cells from <paramref name="First"/> up to, but without, <paramref name="End"/>.</summary>
internal readonly record struct CellSpan(int First, int End, double Count);

/// <summary>
/// Maximises Σ count·log(1 − exp(−Σ hazards in a span)) − Σ survivors·hazard over hazards ≥ 0, which is concave.
/// Turnbull's own EM takes thousands of steps and never reaches 0. Here a convex minorant step (Groeneboom and Wellner, 1992)
/// picks the cells that hold probability, and a Newton step over those converges.
/// </summary>
internal sealed class CellHazards
{
    private const int MaxRounds = 2000;

    // Newton's step is wasted while most cells are still to be emptied.
    private const int MinorantRounds = 3;

    // Relative to the log likelihood: a gain this small is its rounding, and a step that promises it is a sliver of a standard error.
    private const double LeastGain = 1e-14;

    private readonly double[] survivors, slopes, bends;
    private readonly CellSpan[] spans;
    private double[] hazards;
    private double value;

    private CellHazards(double[] survivors, CellSpan[] spans)
    {
        (this.survivors, this.spans, slopes, bends) = (survivors, spans, new double[survivors.Length], new double[spans.Length]);
        double[] share = OverCells(span => span.Count / (span.End - span.First)), all = OverCells(span => span.Count);
        hazards = [.. survivors.Select((units, j) => Special.Log1p(share[j] / (units + (0.5 * Math.Max(0, all[j] - share[j])))))];
        value = Evaluate(hazards);
    }

    public static double[] Maximize(double[] survivors, IEnumerable<CellSpan> spans)
    {
        var search = new CellHazards(survivors, Merged([.. spans]));
        for (int round = 0; round < MaxRounds; round++)
        {
            double least = LeastGain * (Math.Abs(search.value) + 1), promised = search.Advance(search.MinorantStep());
            if ((round >= MinorantRounds || promised < least) && promised + search.Advance(search.NewtonStep()) < least)
            {
                return search.hazards;
            }
        }

        throw new StatisticsException($"Turnbull's curve has not settled after {Show(MaxRounds)} rounds. Round the times to fewer digits, or fit a family.");
    }

    private static CellSpan[] Merged(CellSpan[] spans)
    {
        Array.Sort(Array.ConvertAll(spans, span => ((long)span.First << 32) + span.End), spans);
        int count = 0;
        foreach (CellSpan span in spans)
        {
            bool repeats = count > 0 && spans[count - 1].First == span.First && spans[count - 1].End == span.End;
            count += repeats ? 0 : 1;
            spans[count - 1] = repeats ? span with { Count = span.Count + spans[count - 1].Count } : span;
        }

        return spans[..count];
    }

    /// <summary>For each cell, a sum over the spans that hold it.</summary>
    private double[] OverCells(Func<CellSpan, double> term)
    {
        var sums = new double[survivors.Length + 1];
        foreach (CellSpan span in spans)
        {
            double amount = term(span);
            sums[span.End] += amount;
            sums[span.First] -= amount;
        }

        for (int j = survivors.Length - 1; j > 0; j--)
        {
            sums[j] += sums[j + 1];
        }

        return sums[1..];
    }

    /// <summary>The log likelihood. Leaves its slope in each cell's hazard, and minus its curvature in each span's.</summary>
    private double Evaluate(double[] at)
    {
        Computation.CheckCancelled();
        var cumulative = new double[at.Length + 1];
        double sum = 0;
        for (int j = 0; j < at.Length; j++)
        {
            cumulative[j + 1] = cumulative[j] + at[j];
            sum -= survivors[j] * at[j];
        }

        int index = 0;
        double[] pull = OverCells(span =>
        {
            double odds = 1 / Special.Expm1(span.End == span.First + 1 ? at[span.First] : cumulative[span.End] - cumulative[span.First]);
            sum -= span.Count * Special.Log1p(odds);
            bends[index++] = span.Count * odds * (1 + odds);
            return span.Count * odds;
        });
        for (int j = 0; j < at.Length; j++)
        {
            slopes[j] = pull[j] - survivors[j];
        }

        return sum;
    }

    /// <summary>Moves along a step as far as it pays, keeping hazards at 0 or more. Gives the gain that the whole step promised.</summary>
    private double Advance(double[] step)
    {
        double promised = step.Select((change, j) => change * slopes[j]).Sum(), noise = 1e-11 * (Math.Abs(value) + 1);
        for (double fraction = 1; fraction > 1e-9; fraction /= 2)
        {
            double[] trial = [.. hazards.Select((hazard, j) => Math.Max(0, hazard + (fraction * step[j])))];
            double reached = Evaluate(trial);
            if (reached >= value + (1e-4 * fraction * promised) - noise)
            {
                (hazards, value) = (trial, reached);
                return Math.Abs(promised);
            }
        }

        Evaluate(hazards);
        return Math.Abs(promised);
    }

    /// <summary>Newton's step for each cumulative hazard alone, made monotone by pooling adjacent violators.</summary>
    private double[] MinorantStep()
    {
        int n = hazards.Length;
        var weights = new double[n + 1];
        for (int i = 0; i < spans.Length; i++)
        {
            weights[spans[i].First] += bends[i];
            weights[spans[i].End] += bends[i];
        }

        // Shifts are kept apart from the levels, whose rounding would swamp the last steps.
        var pools = new (int First, double Level, double Shift, double Weight)[n + 1];
        pools[0] = (-1, 0, 0, double.PositiveInfinity);
        int top = 0;
        double level = 0;
        for (int j = 0; j < n; j++)
        {
            double weight = Math.Max(weights[j + 1], 1e-3 * survivors[j]);
            pools[++top] = (j, level += hazards[j], (slopes[j] - (j + 1 < n ? slopes[j + 1] : 0)) / weight, weight);
            for (; top > 0 && pools[top].Level - pools[top - 1].Level + pools[top].Shift - pools[top - 1].Shift is <= 0 and var fall; top--)
            {
                pools[top - 1].Weight += pools[top].Weight;
                pools[top - 1].Shift += fall * pools[top].Weight / pools[top - 1].Weight;
            }
        }

        double[] step = Array.ConvertAll(hazards, hazard => -hazard);
        for (int pool = 1; pool <= top; pool++)
        {
            double pooled = 0;
            for (int j = pools[pool - 1].First + 1; j < pools[pool].First; j++)
            {
                pooled += hazards[j];
            }

            step[pools[pool].First] = pooled + pools[pool].Shift - pools[pool - 1].Shift;
        }

        return step;
    }

    /// <summary>Newton's step over the cells that hold probability. In their cumulative hazards the information is a graph's Laplacian.</summary>
    private double[] NewtonStep()
    {
        int[] cells = [.. Enumerable.Range(0, hazards.Length).Where(j => hazards[j] > 0)], node = new int[hazards.Length + 1];
        for (int j = 0; j < hazards.Length; j++)
        {
            node[j + 1] = node[j] + (hazards[j] > 0 ? 1 : 0);
        }

        var system = new GroundedLaplacian(cells.Length, Edges(node));
        double[] shifts = system.Solve([0, .. cells.Select((cell, k) => slopes[cell] - (k + 1 < cells.Length ? slopes[cells[k + 1]] : 0))]);
        var step = new double[hazards.Length];
        for (int k = 0; k < cells.Length; k++)
        {
            step[cells[k]] = shifts[k + 1] - shifts[k];
        }

        return step;
    }

    /// <summary>An edge for each span, between the nodes at its ends. Spans that differ only in empty cells share one.</summary>
    private (int From, int To, double Weight)[] Edges(int[] node)
    {
        var edges = new (int From, int To, double Weight)[spans.Length];
        var latestInto = new int[node[^1] + 1];
        int count = 0;
        for (int i = 0; i < spans.Length; i++)
        {
            (int from, int to) = (node[spans[i].First], node[spans[i].End]);
            if (edges[latestInto[to]].From != from || edges[latestInto[to]].To != to)
            {
                edges[latestInto[to] = count++] = (from, to, 0);
            }

            edges[latestInto[to]].Weight += bends[i];
        }

        return edges[..count];
    }
}
