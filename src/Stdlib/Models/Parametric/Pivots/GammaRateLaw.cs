namespace LifeScript.Stdlib;

/// <summary>Where every censored unit adds to the total, a·S is Gamma(r).</summary>
internal sealed class GammaRateLaw(double failures, double logTotal) : RateLaw(failures, logTotal)
{
    // The search is in x = log(a·S). It goes about as far as e^x stays a double, and finds e^x to its last digits.
    private const double Reach = 700;
    private const double Tolerance = 1e-15;

    protected override double LogMoment(double order)
    {
        double r = Failures;
        if (r + order <= 0)
        {
            return double.PositiveInfinity;
        }

        if (order == -1)
        {
            return -Math.Log(r - 1);
        }

        // log Γ(r + order) − log Γ(r) in Stirling's form: the plain difference loses a digit for each digit of r.
        double leading = ((r + order - 0.5) * Special.Log1p(order / r)) + (order * (Math.Log(r) - 1));
        return leading + StirlingError(r + order) - StirlingError(r);
    }

    protected override double LogQuantile(double tail, bool upper)
    {
        double Excess(double x) => upper
            ? Math.Log(tail) - Special.LogGammaQ(Failures, Math.Exp(x))
            : Special.LogGammaP(Failures, Math.Exp(x)) - Math.Log(tail);

        double twoDeviations = 2 / Math.Sqrt(Failures);
        return Roots.OfIncreasing(Excess, start: Math.Log(Failures), step: twoDeviations, Reach, Tolerance);
    }

    private static double StirlingError(double x) => Real.StirlingError<Scalar>(1 / x).First;
}
