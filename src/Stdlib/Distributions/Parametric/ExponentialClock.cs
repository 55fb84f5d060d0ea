namespace LifeScript.Stdlib;

/// <summary>
/// A change of time on which a model with one free parameter is exponential: R = exp(−a·H(t)), or where the clock runs backwards F = exp(−a·H(t)).
/// Readings are logarithms, since H under- or overflows at ordinary times.
/// </summary>
/// <param name="LogReading">log H(t).</param>
/// <param name="LogSpeed">log |H′(t)|.</param>
/// <param name="TimeOf">The inverse of <paramref name="LogReading"/>.</param>
internal sealed record ExponentialClock(Func<double, double> LogReading, Func<double, double> LogSpeed, Func<double, double> TimeOf)
{
    // Beyond this, two terms of the series of log(1 + e^−x) are exact to a double.
    private const double Far = 20;

    private static readonly ExponentialClock Plain = From(0);

    /// <summary>True where H falls as time passes, so that survivors are censored on its left.</summary>
    public bool RunsBackwards { get; private init; }

    /// <summary>The model's free parameter is a to this power.</summary>
    public double Power { get; private init; } = 1;

    /// <summary>The first possible time.</summary>
    public double Start { get; private init; }

    /// <summary>The model's clock; null where it has none.</summary>
    public static ExponentialClock? Of(FamilyModel model) => (model.Family.Name, model.Known.ToArray()) switch
    {
        ("Exponential", [double.NaN]) => Plain,
        ("Exponential2", [not double.NaN and var location, double.NaN]) => From(location) with { Power = -1 },
        ("Weibull", [> 0 and var shape, double.NaN]) => Weibull(shape),
        ("Lomax", [double.NaN, > 0 and var beta]) => new(t => Math.Log(Special.Log1p(t / beta)), t => -Math.Log(beta + t), log => beta * Special.Expm1(Math.Exp(log))),
        ("GE", [double.NaN, > 0 and var lambda]) => GE(lambda),
        ("GL", [double.NaN, > 0 and var lambda]) => GL(lambda),
        _ => null,
    };

    /// <summary>How to write a family so that it has a clock, such as "GE(lambda=...)"; null where there is no need, or no way.</summary>
    public static string? Spelling(Family family) => family.Name switch
    {
        "GE" or "GL" => $"{family.Name}(lambda=...)",
        "Weibull" => "Weibull(shape=...)",
        "Lomax" => "Lomax(beta=...)",
        _ => null,
    };

    /// <summary>log(1 − exp(−H)) from log H.</summary>
    public static double LogComplement(double logReading) => Real.LogCdfFromLogHazard<Scalar>(logReading).First;

    /// <summary>The inverse of <see cref="LogComplement"/>.</summary>
    public static double LogReadingOf(double logComplement) => Real.LogHazardFromLogCdf<Scalar>(logComplement).First;

    private static ExponentialClock From(double start) => new(t => Math.Log(t - start), _ => 0, log => start + Math.Exp(log)) { Start = start };

    private static ExponentialClock Weibull(double shape) =>
        new(t => shape * Math.Log(t), t => Math.Log(shape) + (shape == 1 ? 0 : (shape - 1) * Math.Log(t)), log => Math.Exp(log / shape)) { Power = -1 / shape };

    private static ExponentialClock GE(double lambda) =>
        new(t => LogReadingOf(-lambda * t), t => Math.Log(lambda) - (lambda * t) - Special.Log1mExp(-lambda * t), log => -LogComplement(log) / lambda)
        {
            RunsBackwards = true,
        };

    private static ExponentialClock GL(double lambda) => new(
        t => lambda * t > Far ? (-lambda * t) - (0.5 * Math.Exp(-lambda * t)) : Math.Log(Special.Log1pExp(-lambda * t)),
        t => Math.Log(lambda) - Special.Log1pExp(lambda * t),
        log => -(Math.Exp(log) + LogComplement(log)) / lambda)
    {
        RunsBackwards = true,
        Start = double.NegativeInfinity,
    };
}
