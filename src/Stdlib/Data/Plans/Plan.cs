namespace LifeScript.Stdlib;

/// <summary>The design of a life test: how many units, and what is observed of them. Immutable.</summary>
public abstract class Plan
{
    /// <summary>The most units, or records, that a plan may have. Their times take 800 MB.</summary>
    internal const int MaxUnits = 100_000_000;

    private protected Plan(int units)
    {
        if (units is < 1 or > MaxUnits)
        {
            throw new StatisticsException($"A plan needs from 1 to {Show(MaxUnits)} units, but n is {Show(units)}.");
        }

        Units = units;
    }

    /// <summary>The number of units on test, or of records.</summary>
    public int Units { get; }

    /// <summary>The number of failures that the plan observes; null where that is random.</summary>
    public abstract int? Failures { get; }

    /// <summary>False where the rows are not the lives of separate units under one stress.</summary>
    internal virtual bool ObservesUnits => true;

    /// <summary>False where the life changes during the test, so that no one distribution describes the rows.</summary>
    internal virtual bool HasOneLife => true;

    /// <summary>What to do with a sample whose rows are not the lives of units.</summary>
    internal virtual string HowToFit => "Such data serve only to fit a family.";

    /// <summary>For each row, a further power of R or F at its time in the likelihood.</summary>
    internal virtual (Curve Curve, double[] Weights)? Powers => null;

    /// <summary>Every failure is observed.</summary>
    public static Plan Complete(int n) => new StoppedPlan(n, n, double.PositiveInfinity);

    /// <summary>The test stops at the r-th failure.</summary>
    public static Plan Type2(int n, int r) => new StoppedPlan(n, r, double.PositiveInfinity);

    /// <summary>The test stops at a fixed time.</summary>
    public static Plan Type1(int n, double end) => new StoppedPlan(n, n, end);

    /// <summary>The test stops at the r-th failure or at a fixed time, whichever comes first.</summary>
    public static Plan Hybrid(int n, int r, double end) => new StoppedPlan(n, r, end);

    /// <summary>At the i-th failure, <paramref name="removed"/>[i] survivors leave the test.</summary>
    public static Plan Progressive(params ReadOnlySpan<int> removed) => new ProgressivePlan(removed.ToArray());

    /// <summary>Only the last r of n failures are timed.</summary>
    public static Plan LeftCensored(int n, int r) => new LeftCensoredPlan(n, r);

    /// <summary>The first n successive maxima of a sequence of lives.</summary>
    public static Plan UpperRecords(int n) => new RecordPlan(n, upper: true);

    /// <summary>The first n successive minima of a sequence of lives.</summary>
    public static Plan LowerRecords(int n) => new RecordPlan(n, upper: false);

    /// <summary>
    /// The generalized order statistics of Kamps (1995); <paramref name="m"/> has one number, or n − 1.
    /// </summary>
    public static Plan GeneralizedOrder(int n, IReadOnlyList<double> m, double k) => new GeneralizedOrderPlan(n, m, k);

    /// <summary>Attaches the observed failure times, in any order.</summary>
    /// <exception cref="StatisticsException">The times could not have come from this plan.</exception>
    public Sample Observe(params ReadOnlySpan<double> times)
    {
        for (int i = 0; i < times.Length; i++)
        {
            if (!double.IsFinite(times[i]))
            {
                throw new StatisticsException(
                    $"Time {Show(i + 1)} in the list is {Show(times[i])}. Give only the failures that were observed.");
            }
        }

        return FromSorted(Descriptive.Sorted(times.ToArray()));
    }

    /// <summary>Runs the plan on units with this life. They share one draw of a Bayes fit's parameters.</summary>
    public abstract Sample Draw(Distribution life, RandomStream random);

    /// <summary>Runs the plan with one life for each stress level.</summary>
    internal virtual Sample Draw(IReadOnlyList<Distribution> lives, RandomStream random) => lives.Count == 1
        ? Draw(lives[0], random)
        : throw new StatisticsException(
            $"This plan draws from one distribution, not from {Show(lives.Count)}. "
            + "For groups, write a list of samples.");

    private protected static int CheckFailures(int n, int r) => r >= 1 && r <= n
        ? r
        : throw new StatisticsException(
            $"r counts the failures observed, so it lies between 1 and n = {Show(n)}, but it is {Show(r)}.");

    /// <summary>
    /// The first order statistics, from exponential spacings: nothing is sorted, and no survivor is drawn.
    /// </summary>
    /// <param name="life">The life of one unit.</param>
    /// <param name="atRisk">The units at risk before each failure.</param>
    /// <param name="random">The stream.</param>
    private protected static double[] DrawOrdered(Distribution life, ReadOnlySpan<double> atRisk, RandomStream random)
    {
        var times = new double[atRisk.Length];
        random.FillExponential(times);
        double hazard = 0;
        for (int i = 0; i < times.Length; i++)
        {
            hazard += times[i] / atRisk[i];
            times[i] = hazard;
        }

        Posterior.Drawn(life, random).TimesAtHazards(times);
        return double.IsFinite(times[^1]) ? times : throw NeverEnds();
    }

    private protected static StatisticsException NeverEnds() => new(
        "The test would never end: some of the units it waits for never fail. "
        + $"Stop it at a time, with {Worded(script: "censored(type1, n, end)", code: "Plan.Type1(n, end)")}.");

    private protected abstract Sample FromSorted(double[] times);

    private protected StatisticsException WrongCount(int given, string wanted) => new(
        $"This plan ({this}) takes {wanted}, but {Counted(given, "time")} {(given == 1 ? "was" : "were")} given. "
        + "Check the list against the plan.");
}
