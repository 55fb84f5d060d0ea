namespace LifeScript.Stdlib;

/// <summary>The way that a function of time goes, whatever the distribution.</summary>
internal enum Trend
{
    None,
    Rising,
    Falling,
}

/// <summary>
/// A function of time that any distribution has, with a scale on which its estimate is nearly normal.
/// </summary>
public sealed class LifeFunction
{
    private LifeFunction(Func<Distribution, double, double> at, Trend trend = Trend.None)
    {
        At = at;
        Trend = trend;
        Linked = (life, t) => Math.Log(at(life, t));
    }

    /// <summary>R(t).</summary>
    public static LifeFunction Reliability { get; } = new((life, t) => life.Reliability(t), Trend.Falling)
    {
        Linked = LogCumulativeHazard,
        Link = r => Math.Log(-Math.Log(r)),
        Unlink = z => Math.Exp(-Math.Exp(z)),
    };

    /// <summary>F(t).</summary>
    public static LifeFunction Cdf { get; } = new((life, t) => life.Cdf(t), Trend.Rising)
    {
        Linked = LogCumulativeHazard,
        Link = p => Math.Log(-Special.Log1p(-p)),
        Unlink = z => -Special.Expm1(-Math.Exp(z)),
    };

    /// <summary>−log R(t).</summary>
    public static LifeFunction CumulativeHazard { get; } = new((life, t) => life.CumulativeHazard(t), Trend.Rising);

    /// <summary>The density.</summary>
    public static LifeFunction Pdf { get; } = new((life, t) => life.Pdf(t));

    /// <summary>f/R.</summary>
    public static LifeFunction Hazard { get; } = new((life, t) => life.Hazard(t));

    /// <summary>The mean further life of a unit of age t.</summary>
    public static LifeFunction MeanResidualLife { get; } = new((life, t) => life.MeanResidualLife(t));

    internal Func<Distribution, double, double> At { get; }

    internal Trend Trend { get; }

    /// <summary>Its value on that scale, which is the logarithm unless it is a probability.</summary>
    internal Func<Distribution, double, double> Linked { get; private init; }

    /// <summary>From a value to that scale.</summary>
    internal Func<double, double> Link { get; private init; } = Math.Log;

    internal Func<double, double> Unlink { get; private init; } = Math.Exp;

    private static double LogCumulativeHazard(Distribution life, double t) => Math.Log(life.CumulativeHazard(t));
}
