namespace LifeScript.Stdlib;

/// <summary>
/// A fit of any kind, as the interval methods see it. It need not be a distribution, nor its data a sample.
/// Its own part in being rebuilt is to hand itself to the replacement.
/// </summary>
internal interface IFit : IMadeFromEstimates
{
    bool IMadeFromEstimates.HoldsFit => true;

    IMadeFromEstimates IMadeFromEstimates.Rebuild(FitReplacement replace) => replace(this);

    /// <summary>How an interval for a quantity that reaches this fit is found, where no method is named.</summary>
    IntervalMethod DefaultInterval(Quantity quantity);

    /// <summary>Why a method would not measure this fit's uncertainty, with a remedy; null where it would.</summary>
    string? Refusal(IntervalMethod method) => null;

    /// <summary>The same model, fitted in the same way to data drawn like its own.</summary>
    IFit Replicate(RandomStream random);

    /// <summary>What stands in for its replicates where failures are too few; null if nothing does.</summary>
    ConfidenceDistribution? ConfidenceDistributionFor(Quantity quantity) => null;
}

/// <summary>A fit whose estimates belong to a likelihood, which gives it profile and Wald intervals too.</summary>
internal interface IParametricFit : IFit
{
    FittedParameters Parameters { get; }

    /// <summary>The plain model at other values of the parameters.</summary>
    IParametricFit At(double[] values);

    /// <summary>A bootstrap replicate with its error turned about this estimate.</summary>
    IParametricFit Reflect(IParametricFit replicate) => At(Parameters.Reflect(replicate.Parameters));
}
