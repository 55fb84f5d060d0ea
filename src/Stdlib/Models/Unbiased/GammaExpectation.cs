namespace LifeScript.Stdlib;

/// <summary>
/// The expectation of a function of z/G, where G is Gamma(r), as an integral over x = log G. The integrand's weight
/// lies about G = r, down at z where that is tiny, or up to 2(z + r) where the estimate is a rare event.
/// </summary>
internal static class GammaExpectation
{
    // Below both z and r the integrand falls at least as fast as e^x, so this far down in x it is lost in rounding.
    private const double LogMarginBelow = 50;

    // The range of G ends at 3(z + r) + 100: past 2(z + r), with room for the exponential tail where both are small.
    private const double FactorAbove = 3;
    private const double MarginAbove = 100;

    // Within these, G neither underflows nor overflows.
    private const double LeastLog = -740;
    private const double MostLog = 700;

    // Even knots, a few units apart over the widest range, find the peak wherever it lies. A peak may be far narrower,
    // so knots one width apart cover the gamma density's and the integrand's, out to where a normal one is negligible.
    private const int EvenSteps = 400;
    private const int WidthsAboutGamma = 12;
    private const int WidthsAboutPeak = 8;

    // Even the square root of so small an expectation underflows.
    private const double LogOfNothing = -1600;

    /// <summary>log E(g), from log g as a function of x.</summary>
    public static double Log(Func<double, double> logTerm, double r, double logZ)
    {
        FamilyMember gamma = Families.Gamma.Create(r, 1);
        double LogIntegrand(double x) => logTerm(x) + gamma.LogPdf(Math.Exp(x)) + x;

        double z = Math.Exp(Math.Min(logZ, MostLog));
        double from = Math.Max(LeastLog, Math.Min(Math.Log(r), logZ) - LogMarginBelow);
        double to = Math.Log((FactorAbove * (z + r)) + MarginAbove);
        var even = Enumerable.Range(0, EvenSteps + 1).Select(i => double.Lerp(from, to, (double)i / EvenSteps));
        var aboutGamma = About(Math.Log(r), width: 1 / Math.Sqrt(r), WidthsAboutGamma);

        // The unbiased estimate has a kink at G = z.
        double[] knots = [.. even.Concat(aboutGamma).Append(logZ).Where(x => x >= from && x <= to).Distinct().Order()];
        (double peak, double top) = Roots.Highest(LogIntegrand, knots);
        if (top < LogOfNothing)
        {
            return double.NegativeInfinity;
        }

        // The factor exp(−G) makes a peak 1/√G wide.
        double peakWidth = Math.Exp(-0.5 * Math.Max(peak, 0));
        var aboutPeak = About(peak, peakWidth, WidthsAboutPeak).Where(x => x > from && x < to);
        double[] allKnots = Descriptive.Sorted([.. knots, .. aboutPeak]);
        return top + Math.Log(Quadrature.Over(x => Math.Exp(LogIntegrand(x) - top), allKnots));
    }

    private static IEnumerable<double> About(double centre, double width, int widths) =>
        Enumerable.Range(-widths, (2 * widths) + 1).Select(i => centre + (i * width));
}
