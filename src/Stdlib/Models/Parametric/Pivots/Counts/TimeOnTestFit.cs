namespace LifeScript.Stdlib;

/// <summary>
/// A fit from the failures and the total time on test alone: by Weibayes, or to an exposure. Its limits are exact.
/// </summary>
internal sealed class TimeOnTestFit : ParametricFit
{
    private TimeOnTestFit(FamilyLikelihood likelihood, Estimator method, TimeOnTest[] counts)
        : base(likelihood, method, ParametersOf(likelihood, counts)) => Counts = counts;

    /// <summary>One for each parameter.</summary>
    public TimeOnTest[] Counts { get; }

    internal override IEnumerable<string> Notes =>
        Counts.Index().Where(each => each.Item.IsOpen).Select(each => NoEstimate(each.Index));

    /// <param name="likelihood">Of a model with a clock that runs forwards, over samples that are timed.</param>
    /// <param name="method">The estimator.</param>
    /// <param name="stoppedAtFailure">Whether a sample's number of failures was fixed in advance.</param>
    public static TimeOnTestFit Of(FamilyLikelihood likelihood, Estimator method, Func<Sample, bool> stoppedAtFailure)
    {
        ExponentialClock clock = likelihood.Model.Clock!;
        TimeOnTest Count(IReadOnlyList<Sample> samples) => new(clock, samples, samples.All(stoppedAtFailure));
        return new(likelihood, method, CountLimits.ForEachParameter(likelihood, Count));
    }

    /// <summary>The fit with each parameter at its limit on the side of short life.</summary>
    public ParametricFit AtShortLife(double tail) =>
        At(Array.ConvertAll(Counts, count => count.Limit(tail, upper: !count.RisesWithLife)));

    internal override IntervalMethod DefaultInterval(Quantity quantity) => ExactOrMelded.Method;

    internal override string? Refusal(IntervalMethod method) =>
        method is LikelihoodMethod or BootstrapMethod && Array.Exists(Counts, count => count.IsOpen)
            ? $"{method.Word} needs an estimate, and without a failure {this} has only a bound. "
                + IntervalMethod.UseDefault
            : null;

    // An exposure has no units to draw beside its curve.
    internal override FittedCurves Curves() => new(base.Curves().Each.Select(
        curve => curve.Data?.Plan is ExposurePlan ? curve with { Data = null } : curve));

    /// <summary>With a failure behind each, they are the likelihood's maximum, and serve wherever one does.</summary>
    private static FittedParameters ParametersOf(Likelihood likelihood, TimeOnTest[] counts)
    {
        var counted = new CountedParameters(likelihood, counts);
        return Array.TrueForAll(counts, count => count.Failures >= 1) ? LikelihoodMaximum.At(counted) : counted;
    }

    private string NoEstimate(int i)
    {
        string side = Counts[i].RisesWithLife ? "lower" : "upper";
        string remedy = Worded(script: "`estimate`", code: "Quantity.Estimate");
        return $"Nothing has failed, so {Likelihood.NameOf(i)} is no estimate but a 63% {side} bound: "
            + $"it takes a first failure to be imminent. {remedy} gives bounds at other levels.";
    }

    private sealed class CountedParameters(Likelihood likelihood, TimeOnTest[] counts)
        : FittedParameters(likelihood, Array.ConvertAll(counts, count => count.Estimate))
    {
        public override string LimitsMethod => Array.TrueForAll(counts, count => count.Remark is null)
            ? "Exact 95% limits"
            : "Exact 95% limits, which are conservative";

        // A bound has no likelihood to compare with that of an estimate.
        public override double LogLikelihood => double.NaN;

        public override double StandardError(int i) => Values[i] * counts[i].RelativeError;

        public override (double Lower, double Upper) Limits(int i) =>
            (counts[i].Limit(Confidence.Usual.Tail, upper: false), counts[i].Limit(Confidence.Usual.Tail, upper: true));
    }
}
