namespace LifeScript.Stdlib;

/// <summary>
/// Interval methods that rest on a pivot, and so hold at any sample size. They need a test whose number of failures
/// was fixed in advance.
/// </summary>
public static class PivotIntervals
{
    /// <summary>
    /// Equal-tailed exact limits for a monotone function of one parameter: that of Exponential, of GE or GL with lambda
    /// known, of Lomax with beta known or of Weibull with its shape known, or either of Exponential2's. Conservative
    /// for a function that turns.
    /// </summary>
    public static IntervalMethod Exact { get; } = new ExactMethod();

    /// <summary>
    /// Generalized confidence limits for any function of Exponential2 fits; exact for a reliability, a quantile or the
    /// mean.
    /// </summary>
    public static IntervalMethod Generalized { get; } = new GeneralizedMethod(shortest: false);

    /// <summary>The shortest generalized interval, which can cover less often than its level.</summary>
    public static IntervalMethod ShortestGeneralized { get; } = new GeneralizedMethod(shortest: true);
}
