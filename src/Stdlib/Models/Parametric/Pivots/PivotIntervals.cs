namespace LifeScript.Stdlib;

/// <summary>
/// Interval methods that rest on a pivot or on a count of failures, and so hold at any sample size.
/// </summary>
public static class PivotIntervals
{
    /// <summary>
    /// Equal-tailed exact limits for a monotone function of one parameter: that of Exponential, of GE or GL with lambda
    /// known, of Lomax with beta known or of Weibull with its shape known, either of Exponential2's, or Bernoulli's.
    /// Conservative for Bernoulli, for a test that stopped at a time, and for a function that turns. GE, GL and a
    /// free location need a test whose number of failures was fixed in advance.
    /// </summary>
    public static IntervalMethod Exact { get; } = new ExactMethod();

    /// <summary>
    /// Generalized confidence limits for any function of Exponential2 fits; exact for a reliability, a quantile or the
    /// mean. They need a test whose number of failures was fixed in advance.
    /// </summary>
    public static IntervalMethod Generalized { get; } = new GeneralizedMethod(shortest: false);

    /// <summary>The shortest generalized interval, which can cover less often than its level.</summary>
    public static IntervalMethod ShortestGeneralized { get; } = new GeneralizedMethod(shortest: true);
}
