namespace LifeScript.Stdlib;

/// <summary>Gives the fit that stands in for another: the same one at other parameter values, or refitted.</summary>
internal delegate IMadeFromEstimates FitReplacement(IMadeFromEstimates fit);

/// <summary>
/// Whatever may be made from estimates: a fit of any kind, and any distribution or other model built on fits.
/// Every interval method stands on being able to make it again with other fits in their places.
/// </summary>
internal interface IMadeFromEstimates
{
    /// <summary>False where every number in it was given, so that it has no uncertainty.</summary>
    bool HoldsFit { get; }

    /// <summary>The same construction, with each fit inside it replaced.</summary>
    IMadeFromEstimates Rebuild(FitReplacement replace);
}
