namespace LifeScript.Stdlib;

/// <summary>The truncated exponential after Omer and Abdulkhalek, and after Holla (1967) where the limit is known and the sample complete.</summary>
internal sealed class TruncatedEstimate : ClosedFormEstimate
{
    private readonly Statistic data;
    private readonly double knownLimit, rate, limit;
    private readonly bool asPrinted;

    private TruncatedEstimate(Statistic data, double knownLimit, bool asPrinted)
    {
        (this.data, this.knownLimit, this.asPrinted) = (data, knownLimit, asPrinted);
        rate = (Ratio(1, 0) - Ratio(1, 1)) / data.End;
        limit = IsLimitKnown ? knownLimit : data.IsComplete ? data.End : LimitReaching(rate, data.End, data.Failures / data.Units);
        Values = IsLimitKnown ? [rate] : [rate, limit];
    }

    public override double[] Values { get; }

    public override Distribution Curve => new TruncatedCurve(data.End, data.Count, data.Sum, data.Units, asPrinted ? 0 : data.Failures - data.Count);

    public override Distribution Parent => AtAnyRate(rate, limit);

    public override string LimitsMethod => "95% Wald limits, untransformed, since an unbiased rate can be negative";

    public override string? NoInterval => double.IsFinite(limit) ? null
        : "An interval needs a TruncatedExponential to resample from, and none with the unbiased rate leaves so many survivors. Fit Exponential or KaplanMeier instead.";

    public override IReadOnlyList<string> Warnings => [.. Cautions()];

    public override IEnumerable<string> Notes => asPrinted ? [] :
    [
        (data.IsComplete ? "The rate and the fit's reliability are minimum variance unbiased." : "The rate is exactly unbiased.")
            + (IsLimitKnown ? ""
                : data.IsComplete ? $" The limit is the last failure, which is biased low; the cdf jumps there by 1/{Show(data.Units)}."
                : " The limit is not: it is set so that the model agrees with the share of units that failed."),
    ];

    private bool IsLimitKnown => !double.IsNaN(knownLimit);

    public static TruncatedEstimate Of(FamilyModel model, FailureDesign design, bool asPrinted)
    {
        string word = asPrinted ? "published_umvue" : UmvueEstimator.Word;
        double limit = model.Known[1], last = design.LastFailure;
        bool wholeRange = model.IsKnown(1) && design.Failures == design.Units;
        double end = wholeRange ? limit : last, count = wholeRange ? design.Units : design.Failures - 1;
        double sum = Descriptive.Sum([.. design.Rows.Select(row => row.Failed * (row.Time / end)), wholeRange ? 0 : -1]);
        string? fault = !design.IsType2 ? $"{word} for TruncatedExponential needs a complete or type 2 sample, but this one is {design.Plan}. {UmvueEstimator.Remedy}"
            : last > limit ? $"The failure at {Show(last)} comes after the known limit, {Show(limit)}. Raise the limit, or leave it out."
            : count < 2 ? $"{word} needs at least {(wholeRange ? 2 : 3)} failures for {model}, but the sample has {Show(design.Failures)}. Fit Exponential instead."
            : !(sum > 0 && sum < count) ? $"{word} has no estimate: failures all at 0 or at {Show(end)} say nothing of the rate. Record finer times."
            : null;
        return fault is null ? new(new(end, count, sum, design.Units, design.Failures), limit, asPrinted) : throw new StatisticsException(fault);
    }

    /// <summary>From the unbiased estimate of the variance, the square of the rate less the unbiased estimate of that square.</summary>
    public override double StandardError(int parameter) => parameter > 0 || data.Count < 3 ? double.NaN
        : Math.Sqrt(Math.Pow(rate * data.End, 2) - (Ratio(2, 0) - (2 * Ratio(2, 1)) + Ratio(2, 2))) / data.End;

    public override double Limit(int parameter, double tail, bool upper) =>
        asPrinted ? double.NaN : rate + ((upper ? -1 : 1) * StandardNormal.Quantile(tail) * StandardError(parameter));

    // The rate is reflected as it stands, since it may change sign. A censored sample's limit errs to both sides, and may be infinite, so it is left alone.
    public override ClosedFormEstimate Reflect(ClosedFormEstimate replicate) =>
        data.IsComplete && !IsLimitKnown ? new Smooth((2 * rate) - replicate.Values[0], (2 * limit) - replicate.Values[1]) : replicate;

    public override FamilyLikelihood LikelihoodOf(FamilyModel model, LifeData data, int parts) =>
        new TruncatedLikelihood(model, data, parts);

    private static Distribution AtAnyRate(double rate, double limit) => rate > 0 ? Families.TruncatedExponential.Create(rate, limit) : new RisingToLimit(-rate, limit);

    /// <summary>The limit at which the cdf at <paramref name="time"/> is <paramref name="share"/>; infinite where even the exponential's is higher.</summary>
    private static double LimitReaching(double rate, double time, double share) =>
        rate == 0 ? time / share : Special.Expm1(-rate * time) / share is > -1 and var fall ? -Special.Log1p(fall) / rate : double.PositiveInfinity;

    private IEnumerable<string> Cautions()
    {
        if (asPrinted)
        {
            yield return $"Omer and Abdulkhalek's formula leaves out the last failure's share of 1/n, so its cdf stops at {Show(data.Count / data.Units)} and is biased low. "
                + "For a sound estimate fit by umvue.";
        }
        else if (!data.IsComplete)
        {
            yield return $"The test stopped at {Show(data.End)}, so the cdf stays at {Show(data.Failures / data.Units)} from there on, "
                + "and is biased low near that time and beyond. For later times, or the mean, fit by mle.";
        }

        if (!(rate > 0))
        {
            yield return $"The unbiased rate is {Show(rate)}, which no TruncatedExponential has: the failures do not thin out with time. "
                + "The fit's reliability stands, but .model does not exist.";
        }
        else if (double.IsInfinity(limit))
        {
            yield return "At the unbiased rate no limit leaves so many survivors, so the limit is inf and .model describes these data badly. "
                + "Use the fit's own reliability, or fit Exponential.";
        }
    }

    /// <summary>h_(k − fewer)(s − shift)/h_k(s).</summary>
    private double Ratio(int fewer, int shift) => Math.Exp(UniformSum.LogDensity(data.Count - fewer, data.Sum - shift) - UniformSum.LogDensity(data.Count, data.Sum));

    /// <summary>The end M of the range, and the count k and sum s of the times before it, in units of M.</summary>
    private sealed record Statistic(double End, double Count, double Sum, double Units, double Failures)
    {
        public bool IsComplete => Failures == Units;
    }

    /// <summary>A reflected replicate. The unbiased curve would not serve: it never falls below 1/n before its end.</summary>
    private sealed class Smooth(double rate, double limit) : ClosedFormEstimate
    {
        public override double[] Values { get; } = [rate, limit];

        public override Distribution Curve => AtAnyRate(rate, limit);

        public override double StandardError(int parameter) => double.NaN;
    }

    /// <summary>The truncated exponential with a rate of 0 or less: the mirror image of a member.</summary>
    private sealed class RisingToLimit(double growth, double limit) : Distribution
    {
        private readonly FamilyMember mirror = growth > 0 ? Families.TruncatedExponential.Create(growth, limit) : Families.Uniform.Create(0, limit);

        public override (double Lower, double Upper) Support => (0, limit);

        public override double LogPdf(double t) => mirror.LogPdf(limit - t);

        public override double LogCdf(double t) => mirror.LogReliability(limit - t);

        public override double LogReliability(double t) => mirror.LogCdf(limit - t);

        internal override double TimeAt(double logReliability) => Math.Max(0, limit - mirror.TimeAt(Special.Log1mExp(logReliability)));
    }
}
