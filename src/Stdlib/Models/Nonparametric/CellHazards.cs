namespace LifeScript.Stdlib;

/// <summary>
/// Units that failed in one of the cells from <paramref name="First"/> up to, but without, <paramref name="End"/>.
/// </summary>
internal readonly record struct CellSpan(int First, int End, double Count);

/// <summary>
/// Maximises Σ count·log(1 − exp(−Σ hazards in a span)) − Σ survivors·hazard over hazards ≥ 0, which is concave.
/// Turnbull's own EM takes thousands of steps and never reaches 0. Here a convex minorant step (Groeneboom and
/// Wellner, 1992) picks the cells that hold probability, and a Newton step over those converges.
/// </summary>
internal sealed class CellHazards
{
    // Only a guard against running for ever: once the right cells are picked, Newton's steps converge fast.
    private const int MaxRounds = 2000;

    // Newton's step is wasted while most cells are still to be emptied.
    private const int MinorantRounds = 3;

    // Relative to the log likelihood. A gain this small is its rounding, and the step a sliver of a standard error.
    private const double LeastGain = 1e-14;

    // Armijo's rule with its usual constant: a step is taken if it brings this fraction of the gain that it promised.
    private const double SufficientGain = 1e-4;

    // Relative to the log likelihood. The rounding of a long sum may hide this much of a step's gain.
    private const double SumRounding = 1e-11;

    // A step that still fails after some thirty halvings is given up.
    private const double ShortestStep = 1e-9;

    // A cumulative hazard at which no span starts or ends has no curvature. This much for each survivor keeps
    // its step finite, and is small enough to leave the others alone.
    private const double LeastCurvature = 1e-3;

    private readonly double[] survivors;
    private readonly CellSpan[] spans;

    // As of the last evaluation: the slope in each cell's hazard, and minus the curvature in each span's.
    private readonly double[] scores;
    private readonly double[] information;

    private double[] hazards;
    private double logLikelihood;

    private CellHazards(double[] survivors, CellSpan[] spans)
    {
        this.survivors = survivors;
        this.spans = spans;
        scores = new double[survivors.Length];
        information = new double[spans.Length];
        hazards = StartingHazards();
        logLikelihood = Evaluate(hazards);
    }

    /// <summary>What relative tolerances are fractions of.</summary>
    private double Magnitude => Math.Abs(logLikelihood) + 1;

    /// <summary>The most likely hazard of each cell.</summary>
    /// <param name="survivors">For each cell, the units seen to outlive it.</param>
    /// <param name="spans">The failures.</param>
    public static double[] Maximize(double[] survivors, IEnumerable<CellSpan> spans)
    {
        var search = new CellHazards(survivors, Merged([.. spans]));
        for (int round = 0; round < MaxRounds; round++)
        {
            double negligible = LeastGain * search.Magnitude;
            double promised = search.Advance(search.MinorantStep());
            if (round >= MinorantRounds || promised < negligible)
            {
                promised += search.Advance(search.NewtonStep());
                if (promised < negligible)
                {
                    return search.hazards;
                }
            }
        }

        throw new StatisticsException($"Turnbull's curve has not settled after {Show(MaxRounds)} rounds. "
            + "Round the times to fewer digits, or fit a family.");
    }

    /// <summary>The spans in order of their first cells and then their ends, with equal ones made one.</summary>
    private static CellSpan[] Merged(CellSpan[] spans)
    {
        Array.Sort(Array.ConvertAll(spans, span => ((long)span.First << 32) + span.End), spans);
        int count = 0;
        foreach (CellSpan span in spans)
        {
            if (count > 0 && spans[count - 1].First == span.First && spans[count - 1].End == span.End)
            {
                spans[count - 1] = span with { Count = span.Count + spans[count - 1].Count };
            }
            else
            {
                spans[count++] = span;
            }
        }

        return spans[..count];
    }

    /// <summary>Each span's failures are spread evenly over its cells, and half the rest outlive each cell.</summary>
    private double[] StartingHazards()
    {
        var spreadEvenly = new CellTotals(survivors.Length);
        var spanning = new CellTotals(survivors.Length);
        foreach (CellSpan span in spans)
        {
            spreadEvenly.Add(span.First, span.End, span.Count / (span.End - span.First));
            spanning.Add(span.First, span.End, span.Count);
        }

        double[] failed = spreadEvenly.ToArray();
        double[] mayHaveFailed = spanning.ToArray();
        var start = new double[survivors.Length];
        for (int j = 0; j < start.Length; j++)
        {
            double failedElsewhere = Math.Max(0, mayHaveFailed[j] - failed[j]);
            start[j] = Special.Log1p(failed[j] / (survivors[j] + (0.5 * failedElsewhere)));
        }

        return start;
    }

    /// <summary>The log likelihood. It also sets <see cref="scores"/> and <see cref="information"/>.</summary>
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

        var failureScores = new CellTotals(at.Length);
        for (int i = 0; i < spans.Length; i++)
        {
            (int first, int end, double count) = spans[i];

            // One cell's hazard is read directly, since a difference would lose digits.
            double hazard = end == first + 1 ? at[first] : cumulative[end] - cumulative[first];
            double survivalOdds = 1 / Special.Expm1(hazard);
            sum -= count * Special.Log1p(survivalOdds);
            failureScores.Add(first, end, count * survivalOdds);
            information[i] = count * survivalOdds * (1 + survivalOdds);
        }

        double[] fromFailures = failureScores.ToArray();
        for (int j = 0; j < at.Length; j++)
        {
            scores[j] = fromFailures[j] - survivors[j];
        }

        return sum;
    }

    /// <summary>
    /// A backtracking line search that keeps hazards at 0 or more. It gives the gain that the whole step promised.
    /// </summary>
    private double Advance(double[] step)
    {
        double promised = step.Select((change, j) => change * scores[j]).Sum();
        double rounding = SumRounding * Magnitude;
        for (double fraction = 1; fraction > ShortestStep; fraction /= 2)
        {
            double[] trial = [.. hazards.Select((hazard, j) => Math.Max(0, hazard + (fraction * step[j])))];
            double reached = Evaluate(trial);
            if (reached >= logLikelihood + (SufficientGain * fraction * promised) - rounding)
            {
                hazards = trial;
                logLikelihood = reached;
                return Math.Abs(promised);
            }
        }

        // The derivatives are still those of the last trial.
        Evaluate(hazards);
        return Math.Abs(promised);
    }

    /// <summary>The step that empties every cell but the first of each pool.</summary>
    private double[] MinorantStep()
    {
        ReadOnlySpan<Pool> pools = PoolAdjacentViolators();
        double[] step = Array.ConvertAll(hazards, hazard => -hazard);
        for (int k = 1; k < pools.Length; k++)
        {
            double emptied = 0;
            for (int j = pools[k - 1].First + 1; j < pools[k].First; j++)
            {
                emptied += hazards[j];
            }

            step[pools[k].First] = emptied + pools[k].Shift - pools[k - 1].Shift;
        }

        return step;
    }

    /// <summary>Newton's step for each cumulative hazard alone, made monotone by isotonic regression.</summary>
    private ReadOnlySpan<Pool> PoolAdjacentViolators()
    {
        int cells = hazards.Length;
        var curvatures = new double[cells + 1];
        for (int i = 0; i < spans.Length; i++)
        {
            curvatures[spans[i].First] += information[i];
            curvatures[spans[i].End] += information[i];
        }

        // The first pool holds the cumulative hazard at 0 before any cell.
        var pools = new Pool[cells + 1];
        pools[0] = new(First: -1, Level: 0, Shift: 0, Weight: double.PositiveInfinity);
        int top = 0;
        double level = 0;
        for (int j = 0; j < cells; j++)
        {
            level += hazards[j];
            double score = scores[j] - (j + 1 < cells ? scores[j + 1] : 0);
            double weight = Math.Max(curvatures[j + 1], LeastCurvature * survivors[j]);
            top++;
            pools[top] = new(j, level, score / weight, weight);
            while (top > 0 && pools[top].RiseFrom(pools[top - 1]) <= 0)
            {
                pools[top - 1] = pools[top - 1].JoinedWith(pools[top]);
                top--;
            }
        }

        return pools.AsSpan(0, top + 1);
    }

    /// <summary>
    /// Newton's step over the cells that hold probability. With their cumulative hazards as nodes and the spans
    /// as edges, the information matrix is the Laplacian of a graph.
    /// </summary>
    private double[] NewtonStep()
    {
        int[] cells = [.. Enumerable.Range(0, hazards.Length).Where(j => hazards[j] > 0)];
        var nodeScores = new double[cells.Length + 1];
        for (int k = 0; k < cells.Length; k++)
        {
            nodeScores[k + 1] = scores[cells[k]] - (k + 1 < cells.Length ? scores[cells[k + 1]] : 0);
        }

        double[] shifts = new GroundedLaplacian(cells.Length, Edges()).Solve(nodeScores);
        var step = new double[hazards.Length];
        for (int k = 0; k < cells.Length; k++)
        {
            step[cells[k]] = shifts[k + 1] - shifts[k];
        }

        return step;
    }

    /// <summary>An edge between the ends of each span. Spans that differ only in empty cells share one.</summary>
    private WeightedEdge[] Edges()
    {
        var nodeBefore = new int[hazards.Length + 1];
        for (int j = 0; j < hazards.Length; j++)
        {
            nodeBefore[j + 1] = nodeBefore[j] + (hazards[j] > 0 ? 1 : 0);
        }

        // The spans are in order, so only the latest edge into a node can be met again.
        var edges = new WeightedEdge[spans.Length];
        var latestInto = new int[nodeBefore[^1] + 1];
        int count = 0;
        for (int i = 0; i < spans.Length; i++)
        {
            int from = nodeBefore[spans[i].First];
            int to = nodeBefore[spans[i].End];
            WeightedEdge latest = edges[latestInto[to]];
            if (latest.From == from && latest.To == to)
            {
                edges[latestInto[to]] = latest with { Weight = latest.Weight + information[i] };
            }
            else
            {
                latestInto[to] = count;
                edges[count++] = new(from, to, information[i]);
            }
        }

        return edges[..count];
    }

    /// <summary>Neighbouring cells that will share one cumulative hazard.</summary>
    /// <param name="First">The first of them.</param>
    /// <param name="Level">The cumulative hazard at its end, before the step.</param>
    /// <param name="Shift">The step, kept apart from the level, whose rounding would swamp the last steps.</param>
    /// <param name="Weight">The sum of their curvatures.</param>
    private readonly record struct Pool(int First, double Level, double Shift, double Weight)
    {
        public double RiseFrom(Pool previous) => Level - previous.Level + Shift - previous.Shift;

        /// <summary>Both pools at their weighted mean.</summary>
        public Pool JoinedWith(Pool next)
        {
            double total = Weight + next.Weight;
            return this with { Shift = Shift + (next.RiseFrom(this) * next.Weight / total), Weight = total };
        }
    }
}
