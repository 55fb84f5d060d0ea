namespace LifeScript.Stdlib;

/// <summary>
/// A change of time H on which a life is exponential: R = exp(−a·H(t)), or on a clock that runs backwards
/// F = exp(−a·H(t)). Readings are logarithms, since H under- or overflows at ordinary times.
/// </summary>
/// <param name="LogReading">log H(t).</param>
/// <param name="LogSpeed">log |H′(t)|.</param>
/// <param name="TimeOf">The inverse of <paramref name="LogReading"/>.</param>
/// <param name="RunsBackwards">True where H falls as time passes, so that survivors are censored on its left.</param>
/// <param name="Power">The family's free parameter is a to this power.</param>
/// <param name="Start">The first possible time.</param>
internal sealed record ExponentialClock(
    Func<double, double> LogReading,
    Func<double, double> LogSpeed,
    Func<double, double> TimeOf,
    bool RunsBackwards = false,
    double Power = 1,
    double Start = 0)
{
    /// <summary>Time itself.</summary>
    public static ExponentialClock Plain { get; } = From(0);

    /// <summary>Time since a start.</summary>
    public static ExponentialClock From(double start) =>
        new(t => Math.Log(t - start), _ => 0, log => start + Math.Exp(log), Start: start);

    /// <summary>log(1 − exp(−H)) from log H.</summary>
    public static double LogComplement(double logReading) => Real.LogCdfFromLogHazard<Scalar>(logReading).First;

    /// <summary>The inverse of <see cref="LogComplement"/>.</summary>
    public static double LogReadingOf(double logComplement) => Real.LogHazardFromLogCdf<Scalar>(logComplement).First;
}

/// <summary>The clock that a family has once all but one of its parameters are known.</summary>
/// <param name="Free">The parameter that is left.</param>
/// <param name="At">The clock, given the parameters in the family's order; the free one is not read.</param>
internal sealed record FamilyClock(int Free, Func<double[], ExponentialClock> At);
