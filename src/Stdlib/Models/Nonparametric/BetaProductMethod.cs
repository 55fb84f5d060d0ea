namespace LifeScript.Stdlib;

/// <summary>
/// Limits over curves that hold however few the failures: computed for a level or a quantile of a curve with exact
/// times, and simulated for anything else.
/// </summary>
internal sealed class BetaProductMethod : IntervalMethod
{
    internal override string Word => Worded(script: "beta_product", code: "NonparametricModel.BetaProduct");

    private protected override IntervalEstimates Find(Quantity quantity, Confidence confidence, RandomStream random)
    {
        if (!quantity.Fits.Any(fit => fit is NonparametricFit))
        {
            throw new StatisticsException(
                $"{Word} is for curves such as KaplanMeier, but this expression reads none. {UseDefault}");
        }

        var intervals = new ReadingIntervals(quantity, confidence);
        if (intervals.ReadsOnly(CurveReadingKind.Level, CurveReadingKind.Quantile)
            && intervals.Rows((reading, z) => reading.BetaProductLimit(z)) is { } rows)
        {
            const string Method = "beta product limits, which are conservative";
            IEnumerable<Sample> samples = quantity.Fits.Cast<Fit>().SelectMany(fit => fit.Data.Samples);
            IEnumerable<string> thinStarts = samples.Select(FirstEntries.Caution).OfType<string>();
            return new(rows, Method) { Warnings = [.. intervals.Cautions(rows), .. thinStarts] };
        }

        return MeldedLimits.Of(quantity, confidence, random);
    }
}
