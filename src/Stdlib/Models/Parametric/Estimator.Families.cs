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
}
