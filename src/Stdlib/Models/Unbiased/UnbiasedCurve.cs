namespace LifeScript.Stdlib;

/// <summary>
/// The UMVUE of exp(−a·H(t)) from a Gamma(r) total S: W = max(0, 1 − H(t)/S)^(r − 1). It is R, or F where the clock
/// runs backwards.
/// </summary>
/// <param name="clock">H.</param>
/// <param name="logTotal">log S.</param>
/// <param name="power">r − 1.</param>
internal sealed class UnbiasedCurve(ExponentialClock clock, double logTotal, double power) : Distribution
{
    public override (double Lower, double Upper) Support { get; } =
        clock.RunsBackwards ? (clock.TimeOf(logTotal), double.PositiveInfinity) : (clock.Start, clock.TimeOf(logTotal));

    internal override IEnumerable<double> Breakpoints => new[] { Support.Lower, Support.Upper }.Where(double.IsFinite);

    public override double LogPdf(double t)
    {
        double logShare = LogShare(t);
        if (t < clock.Start || logShare >= 0 || double.IsInfinity(t))
        {
            return double.NegativeInfinity;
        }

        return Math.Log(power) + ((power - 1) * Special.Log1mExp(logShare)) + clock.LogSpeed(t) - logTotal;
    }

    public override double LogCdf(double t) => clock.RunsBackwards ? LogW(t) : LogOneLessW(t);

    public override double LogReliability(double t) => clock.RunsBackwards ? LogOneLessW(t) : LogW(t);

    public override string ToString() => "Unbiased estimate of the distribution";

    internal override double TimeAt(double logReliability)
    {
        double logShare = clock.RunsBackwards
            ? ExponentialClock.LogComplement(ExponentialClock.LogReadingOf(logReliability) - Math.Log(power))
            : Special.Log1mExp(logReliability / power);
        return clock.TimeOf(logTotal + logShare);
    }

    /// <summary>log(H/S), at most 0.</summary>
    private double LogShare(double t) => Math.Min(0, clock.LogReading(Math.Max(t, clock.Start)) - logTotal);

    private double LogW(double t) => power * Special.Log1mExp(LogShare(t));

    // By way of log(−log W), which keeps its digits where H/S underflows.
    private double LogOneLessW(double t) =>
        ExponentialClock.LogComplement(Math.Log(power) + ExponentialClock.LogReadingOf(LogShare(t)));
}
