namespace LifeScript.Stdlib;

/// <summary>
/// The mean and standard deviation of an estimate of R(t) over repeated tests, in the designs whose total is gamma
/// distributed: complete or left-censored samples of GE and GL, and complete or right-censored samples of Exponential,
/// Lomax and Weibull.
/// </summary>
/// <param name="Mean">The estimate's mean.</param>
/// <param name="StandardDeviation">Its standard deviation.</param>
public readonly record struct SamplingMoments(double Mean, double StandardDeviation)
{
    /// <summary>
    /// The moments of the maximum likelihood estimate from r failures, with GE's or GL's lambda, Lomax's beta or
    /// Weibull's shape known.
    /// </summary>
    /// <exception cref="StatisticsException">The family is another, or there is no failure.</exception>
    public static SamplingMoments OfMle(FamilyMember truth, int failures, double time) =>
        Of(truth, failures, time, unbiased: false);

    /// <summary>The moments of the UMVUE, whose mean is R(t) itself.</summary>
    /// <exception cref="StatisticsException">The family is another, or there are fewer than two failures.</exception>
    public static SamplingMoments OfUmvue(FamilyMember truth, int failures, double time) =>
        Of(truth, failures, time, unbiased: true);

    // The closed forms need Bessel functions that overflow, and a 1 − E(F) that cancels.
    // So these are integrals over x = log G, where G is the total in units of the true rate, and is Gamma(r).
    private static SamplingMoments Of(FamilyMember truth, int r, double time, bool unbiased)
    {
        ArgumentNullException.ThrowIfNull(truth);
        ExponentialClock clock = ClockOf(truth);
        int leastFailures = unbiased ? 2 : 1;
        if (r < leastFailures)
        {
            throw new StatisticsException(
                $"This estimate needs at least {Counted(leastFailures, "failure")}, but r is {Show(r)}.");
        }

        // W = exp(−z) is F for GE and GL, and R for the others.
        double logW = clock.RunsBackwards ? truth.LogCdf(time) : truth.LogReliability(time);
        double logZ = Math.Log(-logW);
        double reliability = truth.Reliability(time);
        if (!double.IsFinite(logZ))
        {
            return new(reliability, 0);
        }

        // Whichever of W and 1 − W is smaller keeps its digits, so that is the one integrated.
        bool complement = logW > -Special.Ln2;
        double LogEstimate(double x)
        {
            // W is estimated as (1 − z/G)^(r − 1) without bias, and as exp(−r·z/G) by maximum likelihood.
            double logEstimateOfZ = unbiased
                ? Math.Log(r - 1) + ExponentialClock.LogReadingOf(Math.Min(0, logZ - x))
                : Math.Log(r) + logZ - x;
            return complement ? ExponentialClock.LogComplement(logEstimateOfZ) : -Math.Exp(logEstimateOfZ);
        }

        double logTruth = complement ? Special.Log1mExp(logW) : logW;
        double logMean = unbiased ? logTruth : GammaExpectation.Log(LogEstimate, r, logZ);
        double LogSquaredError(double x)
        {
            double log = LogEstimate(x);
            return 2 * Special.LogDifference(Math.Max(log, logMean), Math.Min(log, logMean));
        }

        bool isOfReliability = complement == clock.RunsBackwards;
        double integratedMean = isOfReliability ? Math.Exp(logMean) : -Special.Expm1(logMean);
        double logVariance = GammaExpectation.Log(LogSquaredError, r, logZ);
        return new(unbiased ? reliability : integratedMean, Math.Exp(0.5 * logVariance));
    }

    private static ExponentialClock ClockOf(FamilyMember truth)
    {
        // A threshold is seldom known, and the moments would be wrong for one that was estimated.
        if (truth.Family.Clock is not { } clock || truth.Family.IndexOf(ParameterRole.Threshold) >= 0)
        {
            throw new StatisticsException("Sampling moments are known for GE, GL, Exponential, Lomax and Weibull, "
                + $"not for {truth.Family.Name}. Use simulate.");
        }

        return clock.At(truth.Values.ToArray());
    }
}
