namespace LifeScript.Stdlib;

/// <summary>What the caller writes to ask for a method.</summary>
internal static class MethodName
{
    public static string Mle => Worded(script: "mle", code: "Estimator.MaximumLikelihood");

    public static string Mps => Worded(script: "mps", code: "Estimator.MaximumSpacings");

    public static string Weibayes => Worded(script: "weibayes", code: "Estimator.Weibayes");

    public static string Bayesian => Worded(script: "bayes", code: "Bayes");

    public static string Umvue => Worded(script: "umvue", code: "UnbiasedEstimators.Umvue");

    public static string PublishedMle => Worded(script: "published_mle", code: "UnbiasedEstimators.PublishedMle");

    public static string PublishedUmvue => Worded(script: "published_umvue", code: "UnbiasedEstimators.PublishedUmvue");

    public static string Gci => Worded(script: "gci", code: "PivotIntervals.Generalized");
}
