namespace LifeScript.Stdlib;

/// <summary>
/// Unbiased estimators, and the published formulas that they correct. They need a test whose number of failures was
/// fixed in advance.
/// </summary>
public static class UnbiasedEstimators
{
    /// <summary>
    /// The minimum variance unbiased estimator, or an exactly unbiased one where none is known. It takes Exponential,
    /// Exponential2, TruncatedExponential, GE or GL with lambda known, Lomax with beta known, and Weibull with its
    /// shape known.
    /// </summary>
    public static Estimator Umvue { get; } = new UmvueEstimator();

    /// <summary>
    /// Hassan and Ahmad's (2014) maximum likelihood formula for GE, as printed. It is wrong for censored data, and
    /// always warns.
    /// </summary>
    public static Estimator PublishedMle { get; } = new PublishedEstimator(unbiased: false);

    /// <summary>
    /// Hassan and Ahmad's (2014) UMVUE for GE, or Omer and Abdulkhalek's for TruncatedExponential, as printed. It
    /// always warns.
    /// </summary>
    public static Estimator PublishedUmvue { get; } = new PublishedEstimator(unbiased: true);
}
