namespace LifeScript.Stdlib;

/// <summary>
/// The mean and standard deviation of an estimate of R(t) over repeated tests, in the designs whose total is gamma distributed:
/// complete or left-censored samples of GE and GL, and complete or right-censored samples of Exponential, Lomax and Weibull.
/// </summary>
/// <param name="Mean">The estimate's mean.</param>
/// <param name="StandardDeviation">Its standard deviation.</param>
public readonly record struct SamplingMoments(double Mean, double StandardDeviation)
{
    /// <summary>The moments of the maximum likelihood estimate from r failures, with GE's or GL's lambda, Lomax's beta or Weibull's shape known.</summary>
    /// <exception cref="StatisticsException">The family is another, or there is no failure.</exception>
    public static SamplingMoments OfMle(FamilyMember truth, int failures, double time) => Of(truth, failures, time, unbiased: false);

    /// <summary>The moments of the UMVUE, whose mean is R(t) itself.</summary>
    /// <exception cref="StatisticsException">The family is another, or there are fewer than two failures.</exception>
    public static SamplingMoments OfUmvue(FamilyMember truth, int failures, double time) => Of(truth, failures, time, unbiased: true);

    // The closed forms need Bessel functions that overflow, and a 1 − E(F) that cancels, so these are integrals over G = e^x.
    private static SamplingMoments Of(FamilyMember truth, int r, double time, bool unbiased)
    {
        ArgumentNullException.ThrowIfNull(truth);

        // A threshold is seldom known, and the moments would be wrong for one that was estimated.
        if (truth.Family.Clock is not { } clock || truth.Family.IndexOf(ParameterRole.Threshold) >= 0)
        {
            throw new StatisticsException($"Sampling moments are known for GE, GL, Exponential, Lomax and Weibull, not for {truth.Family.Name}. Use simulate.");
        }

        if (r < (unbiased ? 2 : 1))
        {
            throw new StatisticsException($"This estimate needs at least {Counted(unbiased ? 2 : 1, "failure")}, but r is {Show(r)}.");
        }

        // W = exp(−z) is F for GE and GL, and R for the others. Whichever of W and 1 − W is smaller keeps its digits.
        bool backwards = clock.At(truth.Values.ToArray()).RunsBackwards;
        double logW = backwards ? truth.LogCdf(time) : truth.LogReliability(time);
        double logZ = Math.Log(-logW), reliability = truth.Reliability(time);
        if (!double.IsFinite(logZ))
        {
            return new(reliability, 0);
        }

        bool complement = logW > -Special.Ln2;
        double LogEstimate(double x)
        {
            double logHazard = unbiased ? Math.Log(r - 1) + ExponentialClock.LogReadingOf(Math.Min(0, logZ - x)) : Math.Log(r) + logZ - x;
            return complement ? ExponentialClock.LogComplement(logHazard) : -Math.Exp(logHazard);
        }

        double logMean = unbiased ? (complement ? Special.Log1mExp(logW) : logW) : LogExpectation(LogEstimate, r, logZ);
        double LogSquaredError(double x) => LogEstimate(x) is var log ? 2 * Special.LogDifference(Math.Max(log, logMean), Math.Min(log, logMean)) : 0;
        double mean = unbiased ? reliability : complement == backwards ? Math.Exp(logMean) : -Special.Expm1(logMean);
        return new(mean, Math.Exp(0.5 * LogExpectation(LogSquaredError, r, logZ)));
    }

    /// <summary>log E(g) from log g as a function of x = log G, where G is Gamma(r).</summary>
    private static double LogExpectation(Func<double, double> logTerm, double r, double logZ)
    {
        FamilyMember gamma = Families.Gamma.Create(r, 1);
        double LogIntegrand(double x) => logTerm(x) + gamma.LogPdf(Math.Exp(x)) + x;

        // The weight lies about r, down at z where that is tiny, or up to 2(z + r) where the estimate is a rare event.
        double width = 1 / Math.Sqrt(r), centre = Math.Log(r), z = Math.Exp(Math.Min(logZ, 700));
        double from = Math.Max(-740, Math.Min(centre, logZ) - 50), to = Math.Log((3 * (z + r)) + 100);
        double[] knots = [.. Enumerable.Range(0, 401).Select(i => double.Lerp(from, to, i / 400.0))
            .Concat(Enumerable.Range(-12, 25).Select(i => centre + (i * width)))
            .Append(logZ).Where(x => x >= from && x <= to).Distinct().Order()];
        (double peak, double top) = Roots.Highest(LogIntegrand, knots);
        if (top < -1600)
        {
            return double.NegativeInfinity;
        }

        double reach = Math.Exp(-0.5 * Math.Max(peak, 0));
        double[] around = [.. Enumerable.Range(-8, 17).Select(i => peak + (i * reach)).Where(x => x > from && x < to)];
        return top + Math.Log(Quadrature.Over(x => Math.Exp(LogIntegrand(x) - top), Descriptive.Sorted([.. knots, .. around])));
    }
}
