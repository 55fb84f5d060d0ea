using static LifeScript.Stdlib.SmallMatrix;

namespace LifeScript.Stdlib;

/// <summary>
/// Data sets drawn once at a fit's maximum, over which Skovgaard's covariances are taken (Pierce and Bellio, 2017).
/// Nothing is refitted. Derivatives are along the fit's <see cref="FittedParameters.Axes"/>.
/// </summary>
internal sealed class SimulatedScores
{
    // The data sets are kept if they have this many rows in all, in about 100 MB. Otherwise each pass draws them again.
    private const double MostRowsKept = 2e6;

    // Beyond this many rows in all, a pass is worth the start of other threads.
    private const double MostRowsOnOneThread = 2e5;

    // Data with more rows than this get fewer draws in proportion, down to a fifth: with 200 draws the tails are
    // nearly as good. The error falls with the root of draws × failures, so many failures need fewer still.
    private const double MostRowsForAllDraws = 200;
    private const double LeastShare = 0.2;
    private const double FailuresForAllDraws = 10;

    // A covariance matrix needs several draws for each parameter.
    private const int DrawsForEachParameter = 10;

    private readonly FittedParameters maximum;
    private readonly LikelihoodSimulator simulator;
    private readonly long seed;
    private readonly int draws, n;
    private readonly LogLikelihoodFunction[]? kept;

    // For each draw, the log likelihood at the maximum and then the score there; and the same at a trial point.
    private readonly double[] atMaximum, atTrial;

    // The expected information, factored.
    private readonly double[] information;

    /// <param name="maximum">A regular maximum.</param>
    /// <param name="simulator">What draws there.</param>
    /// <param name="wanted">The most draws.</param>
    /// <param name="seed">Independent fits have different ones.</param>
    /// <exception cref="StatisticsException">The draws do not vary enough.</exception>
    public SimulatedScores(FittedParameters maximum, LikelihoodSimulator simulator, int wanted, long seed)
    {
        this.maximum = maximum;
        this.simulator = simulator;
        this.seed = seed;
        n = maximum.Count;
        draws = DrawsFor(maximum, simulator, wanted);
        bool isKept = draws * simulator.Rows <= MostRowsKept;
        Computation.Current?.Allowance?.Reserve(2.0 * sizeof(double) * draws * (n + 1));
        kept = isKept ? new LogLikelihoodFunction[draws] : null;
        atMaximum = new double[draws * (n + 1)];
        atTrial = new double[atMaximum.Length];
        Evaluate(maximum.Working, atMaximum);

        information = new double[n * n];
        for (int draw = 0; draw < draws; draw++)
        {
            AddOuter(information, Score(atMaximum, draw), Score(atMaximum, draw));
        }

        if (!Cholesky.Factor(information, n))
        {
            throw new StatisticsException(
                $"calibrated cannot be found for {maximum.Likelihood.Subject}: data drawn from the fit say nothing of "
                + "some parameter. Use profile, and take its bounds as too narrow.");
        }
    }

    public static int DrawsFor(FittedParameters maximum, LikelihoodSimulator simulator, int wanted)
    {
        double enough = Math.Min(LeastShare, FailuresForAllDraws / maximum.Likelihood.Failures);
        double share = Math.Max(enough, MostRowsForAllDraws / simulator.Rows);
        double affordable = Math.Min(wanted, share * Math.Max(wanted, CalibratedMethod.DefaultDraws));
        return (int)Math.Max(affordable, DrawsForEachParameter * (maximum.Count + 1));
    }

    /// <summary>
    /// Regresses the fall of the log likelihood to a trial point, and the score there, on the score at the maximum.
    /// In Skovgaard's terms the rows are î⁻¹q and then the columns of î⁻¹S.
    /// </summary>
    /// <param name="working">The trial point.</param>
    public double[][] Regress(double[] working)
    {
        Evaluate(working, atTrial);
        double[][] slopes = [.. Enumerable.Range(0, n + 1).Select(_ => new double[n])];
        for (int draw = 0; draw < draws; draw++)
        {
            int first = draw * (n + 1);
            ReadOnlySpan<double> score = Score(atMaximum, draw);
            Add(slopes[0], atMaximum[first] - atTrial[first], score);
            for (int i = 1; i <= n; i++)
            {
                Add(slopes[i], atTrial[first + i], score);
            }
        }

        Array.ForEach(slopes, row => Cholesky.Solve(information, row));
        return slopes;
    }

    private ReadOnlySpan<double> Score(double[] table, int draw) => table.AsSpan((draw * (n + 1)) + 1, n);

    /// <summary>Fills a table with each draw's log likelihood and score, less their means.</summary>
    private void Evaluate(double[] working, double[] table)
    {
        Action<int> Worker()
        {
            var score = new double[n];
            var hessian = new double[n * n];
            double[] axes = maximum.Axes!;
            return draw =>
            {
                LogLikelihoodFunction drawn = kept?[draw] ?? simulator.Draw(new(seed, draw));
                kept?[draw] = drawn;
                Span<double> row = table.AsSpan(draw * (n + 1), n + 1);
                row.Clear();
                row[0] = drawn(working, score, hessian);
                for (int i = 0; i < n; i++)
                {
                    Add(row[1..], score[i], axes.AsSpan(i * n, n));
                }
            };
        }

        Replicates.Body OnThread()
        {
            Action<int> evaluate = Worker();
            return (draw, _) => evaluate(draw);
        }

        if (draws * simulator.Rows <= MostRowsOnOneThread)
        {
            Action<int> evaluate = Worker();
            for (int draw = 0; draw < draws; draw++)
            {
                Computation.CheckCancelled();
                evaluate(draw);
            }
        }
        else if (Replicates.Run("calibrated", draws, seed, OnThread) is { Count: > 0 } failures)
        {
            throw new StatisticsException(failures.Kinds.First().Text);
        }

        Centre(table);
    }

    private void Centre(double[] table)
    {
        var total = new double[n + 1];
        for (int draw = 0; draw < draws; draw++)
        {
            Add(total, 1, table.AsSpan(draw * (n + 1), n + 1));
        }

        for (int draw = 0; draw < draws; draw++)
        {
            Add(table.AsSpan(draw * (n + 1)), -1.0 / draws, total);
        }
    }
}
