namespace LifeScript.Stdlib;

/// <summary>
/// The truncated exponential after Omer and Abdulkhalek, and after Holla (1967) where the limit is known and the sample
/// complete.
/// </summary>
internal sealed class TruncatedEstimate : ClosedFormEstimate
{
    // The places of the family's parameters.
    public const int RateIndex = 0;
    public const int LimitIndex = 1;

    private readonly Statistic data;
    private readonly double rate;
    private readonly double limit;
    private readonly bool isLimitKnown;
    private readonly bool asPrinted;

    private TruncatedEstimate(Statistic data, double knownLimit, bool asPrinted)
    {
        this.data = data;
        this.asPrinted = asPrinted;
        isLimitKnown = !double.IsNaN(knownLimit);
        rate = (data.DensityRatio(1, 0) - data.DensityRatio(1, 1)) / data.End;
        limit = isLimitKnown ? knownLimit : EstimateLimit(data, rate);
        Values = isLimitKnown ? [rate] : [rate, limit];
    }

    public override double[] Values { get; }

    public override Distribution Curve =>
        new TruncatedCurve(data.End, data.Count, data.Sum, data.Units, asPrinted ? 0 : data.Failures - data.Count);

    public override Distribution Parent => AtAnyRate(rate, limit);

    public override string LimitsMethod => "95% Wald limits, untransformed, since an unbiased rate can be negative";

    public override string? NoInterval => double.IsFinite(limit)
        ? null
        : "An interval needs a TruncatedExponential to resample from, and none with the unbiased rate leaves "
            + "so many survivors. Fit Exponential or KaplanMeier instead.";

    public override IReadOnlyList<string> Warnings => [.. Cautions()];

    public override IEnumerable<string> Notes => asPrinted ? [] : [isLimitKnown ? RateNote : $"{RateNote} {LimitNote}"];

    private string RateNote => data.IsComplete
        ? "The rate and the fit's reliability are minimum variance unbiased."
        : "The rate is exactly unbiased.";

    private string LimitNote => data.IsComplete
        ? $"The limit is the last failure, which is biased low; the cdf jumps there by 1/{Show(data.Units)}."
        : "The limit is not: it is set so that the model agrees with the share of units that failed.";

    public static TruncatedEstimate Of(FamilyModel model, FailureDesign design, bool asPrinted)
    {
        string word = asPrinted ? PublishedUmvue : Umvue;
        if (!design.IsType2)
        {
            throw new StatisticsException($"{word} for TruncatedExponential needs a complete or type 2 sample, "
                + $"but this one is {design.Plan}. {UmvueEstimator.Remedy}");
        }

        double limit = model.Known[LimitIndex];
        double last = design.LastFailure;
        if (last > limit)
        {
            throw new StatisticsException($"The failure at {Show(last)} comes after the known limit, {Show(limit)}. "
                + "Raise the limit, or leave it out.");
        }

        // The range ends at the known limit if every unit failed. Otherwise the last failure is spent on ending it.
        bool endsAtLimit = model.IsKnown(LimitIndex) && design.Failures == design.Units;
        double end = endsAtLimit ? limit : last;
        int spent = endsAtLimit ? 0 : 1;
        double count = design.Failures - spent;
        if (count < 2)
        {
            throw new StatisticsException($"{word} needs at least {2 + spent} failures for {model}, "
                + $"but the sample has {Show(design.Failures)}. Fit Exponential instead.");
        }

        double sum = Descriptive.Sum([.. design.Rows.Select(row => row.Failed * (row.Time / end)), -spent]);
        if (!(sum > 0 && sum < count))
        {
            throw new StatisticsException($"{word} has no estimate: failures all at 0 or at {Show(end)} "
                + "say nothing of the rate. Record finer times.");
        }

        return new(new Statistic(end, count, sum, design.Units, design.Failures), limit, asPrinted);
    }

    /// <summary>The rate's square less the unbiased estimate of that square is unbiased for its variance.</summary>
    public override double StandardError(int parameter)
    {
        if (parameter != RateIndex || data.Count < 3)
        {
            return double.NaN;
        }

        double unbiasedSquare = data.DensityRatio(2, 0) - (2 * data.DensityRatio(2, 1)) + data.DensityRatio(2, 2);
        return Math.Sqrt(Math.Pow(rate * data.End, 2) - unbiasedSquare) / data.End;
    }

    public override double Limit(int parameter, double tail, bool upper)
    {
        double z = upper ? -StandardNormal.Quantile(tail) : StandardNormal.Quantile(tail);
        return asPrinted ? double.NaN : rate + (z * StandardError(parameter));
    }

    // The rate is reflected as it stands, since it may change sign.
    // A censored sample's limit errs to both sides, and may be infinite, so it is left alone.
    public override ClosedFormEstimate Reflect(ClosedFormEstimate replicate) => data.IsComplete && !isLimitKnown
        ? new Reflected((2 * rate) - replicate.Values[RateIndex], (2 * limit) - replicate.Values[LimitIndex])
        : replicate;

    public override FamilyLikelihood LikelihoodOf(FamilyModel model, LifeData data, int parts) =>
        new TruncatedLikelihood(model, data, parts);

    private static Distribution AtAnyRate(double rate, double limit) =>
        rate > 0 ? Families.TruncatedExponential.Create(rate, limit) : new RisingToLimit(-rate, limit);

    /// <summary>
    /// The limit at which the cdf at the last failure is the share that failed; infinite where even the exponential's
    /// cdf is higher.
    /// </summary>
    private static double EstimateLimit(Statistic data, double rate)
    {
        if (data.IsComplete)
        {
            return data.End;
        }

        if (rate == 0)
        {
            return data.End / data.ShareFailed;
        }

        // 1 − exp(−rate·limit): what the exponential has before the limit.
        double kept = -Special.Expm1(-rate * data.End) / data.ShareFailed;
        return kept < 1 ? -Special.Log1p(-kept) / rate : double.PositiveInfinity;
    }

    private IEnumerable<string> Cautions()
    {
        if (asPrinted)
        {
            yield return "Omer and Abdulkhalek's formula leaves out the last failure's share of 1/n, "
                + $"so its cdf stops at {Show(data.Count / data.Units)} and is biased low. "
                + $"For a sound estimate fit by {Umvue}.";
        }
        else if (!data.IsComplete)
        {
            yield return $"The test stopped at {Show(data.End)}, so the cdf stays at {Show(data.ShareFailed)} "
                + "from there on, and is biased low near that time and beyond. "
                + $"For later times, or the mean, fit by {Mle}.";
        }

        if (!(rate > 0))
        {
            yield return $"The unbiased rate is {Show(rate)}, which no TruncatedExponential has: "
                + "the failures do not thin out with time. The fit's reliability stands, but .model does not exist.";
        }
        else if (double.IsInfinity(limit))
        {
            yield return "At the unbiased rate no limit leaves so many survivors, so the limit is inf and .model "
                + "describes these data badly. Use the fit's own reliability, or fit Exponential.";
        }
    }

    /// <summary>The end M of the range, and the count k and sum s of the times before it, in units of M.</summary>
    private sealed record Statistic(double End, double Count, double Sum, double Units, double Failures)
    {
        public bool IsComplete => Failures == Units;

        public double ShareFailed => Failures / Units;

        /// <summary>h_(k − fewer)(s − shift)/h_k(s), where h_k is the density of a sum of k uniforms.</summary>
        public double DensityRatio(int fewer, int shift) =>
            Math.Exp(UniformSum.LogDensity(Count - fewer, Sum - shift) - UniformSum.LogDensity(Count, Sum));
    }

    /// <summary>A replicate whose curve is smooth, as the unbiased one never falls below 1/n before its end.</summary>
    private sealed class Reflected(double rate, double limit) : ClosedFormEstimate
    {
        public override double[] Values { get; } = [rate, limit];

        public override Distribution Curve => AtAnyRate(rate, limit);

        public override double StandardError(int parameter) => double.NaN;
    }

    /// <summary>The truncated exponential with a rate of 0 or less: the mirror image of a member.</summary>
    private sealed class RisingToLimit(double growth, double limit) : Distribution
    {
        private readonly FamilyMember mirror =
            growth > 0 ? Families.TruncatedExponential.Create(growth, limit) : Families.Uniform.Create(0, limit);

        public override (double Lower, double Upper) Support => (0, limit);

        public override double LogPdf(double t) => mirror.LogPdf(limit - t);

        public override double LogCdf(double t) => mirror.LogReliability(limit - t);

        public override double LogReliability(double t) => mirror.LogCdf(limit - t);

        internal override double TimeAt(double logReliability) =>
            Math.Max(0, limit - mirror.TimeAt(Special.Log1mExp(logReliability)));
    }
}
