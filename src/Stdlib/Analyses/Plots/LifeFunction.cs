namespace LifeScript.Stdlib;

/// <summary>The way that a function of time goes, whatever the distribution.</summary>
internal enum Trend
{
    None,
    Rising,
    Falling,
}

/// <summary>A function of time that any distribution has, with a scale on which its estimate is nearly normal.</summary>
/// <param name="At">Its value.</param>
/// <param name="Linked">Its value on that scale.</param>
/// <param name="Link">From a value to that scale.</param>
/// <param name="Unlink">And back.</param>
internal sealed record LifeFunction(Func<Distribution, double, double> At, Func<Distribution, double, double> Linked, Func<double, double> Link, Func<double, double> Unlink)
{
    public static LifeFunction Reliability { get; } = new((d, t) => d.Reliability(t), LogHazard, r => Math.Log(-Math.Log(r)), z => Math.Exp(-Math.Exp(z))) { Trend = Trend.Falling };

    public static LifeFunction Cdf { get; } = new((d, t) => d.Cdf(t), LogHazard, p => Math.Log(-Special.Log1p(-p)), z => -Special.Expm1(-Math.Exp(z))) { Trend = Trend.Rising };

    public static LifeFunction CumulativeHazard { get; } = Positive((d, t) => d.CumulativeHazard(t)) with { Trend = Trend.Rising };

    public static LifeFunction Pdf { get; } = Positive((d, t) => d.Pdf(t));

    public static LifeFunction Hazard { get; } = Positive((d, t) => d.Hazard(t));

    public static LifeFunction MeanResidualLife { get; } = Positive((d, t) => d.MeanResidualLife(t));

    public Trend Trend { get; private init; }

    private static double LogHazard(Distribution d, double t) => Math.Log(d.CumulativeHazard(t));

    private static LifeFunction Positive(Func<Distribution, double, double> at) => new(at, (d, t) => Math.Log(at(d, t)), Math.Log, Math.Exp);
}
