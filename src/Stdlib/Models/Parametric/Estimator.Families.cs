namespace LifeScript.Stdlib;

// The estimators that take only a plain family. They are members of Estimator, and are declared beside their code.
partial class Estimator
{
    /// <summary>Median rank regression of (log) time on the probability scale.</summary>
    public static Estimator RankRegressionOnX => new RankRegressionEstimator(onTime: true);

    /// <summary>Median rank regression of the probability scale on (log) time.</summary>
    public static Estimator RankRegressionOnY => new RankRegressionEstimator(onTime: false);

    /// <summary>Maximum product of spacings.</summary>
    public static Estimator MaximumSpacings => new SpacingsEstimator();

    /// <summary>
    /// For few failures or none, under Exponential or a Weibull of known shape. Without a failure the fit is the 63%
    /// lower bound on life. Its limits are exact and conservative.
    /// </summary>
    public static Estimator Weibayes => new WeibayesEstimator();
}
