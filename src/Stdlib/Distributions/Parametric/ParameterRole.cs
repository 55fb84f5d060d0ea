namespace LifeScript.Stdlib;

/// <summary>
/// What a parameter does to the time axis. Regression, rank regression, starting values, mixtures and the test of
/// homogeneity go by this, never by a parameter's name.
/// </summary>
internal enum ParameterRole
{
    /// <summary>It is the same in every unit of time.</summary>
    Shape,

    /// <summary>It multiplies time, as Weibull's scale does.</summary>
    Scale,

    /// <summary>It divides time.</summary>
    Rate,

    /// <summary>Its exponential multiplies time, as that of the lognormal's mu does.</summary>
    LogScale,

    /// <summary>It shifts time, and is no end of the support.</summary>
    Location,

    /// <summary>It is a time at which the support starts or ends.</summary>
    Threshold,

    /// <summary>It is the width about a location or threshold; beside a log scale, the width of log time.</summary>
    Spread,
}
