namespace LifeScript.Stdlib;

/// <summary>The posterior mean, or the LINEX estimate, of any quantity over Bayes fits, with its sd and equal-tailed limits.</summary>
internal sealed class CredibleMethod(double? linex) : IntervalMethod
{
    /// <summary>An estimated relative error above this is told to the reader.</summary>
    public const double WorthAWarning = 3e-3;

    // The elements of a list often visit the same points. This many of their numbers are kept.
    private const int MostRemembered = 2_000_000;

    internal override int Precedence => 2;

    public static string Roughly(double doubt) =>
        $"The posterior is hard to integrate (very vague, heavy-tailed or with separate peaks), so these numbers may be off by {Show(Math.Min(100, 100 * doubt), 1)}% or more. Tighter priors help.";

    internal override IntervalEstimates Apply(Quantity quantity, Confidence confidence, RandomStream random)
    {
        BayesFit[] fits = [.. quantity.Fits.Select(fit => fit as BayesFit ?? throw new StatisticsException(quantity.Fits.Any(each => each is BayesFit)
            ? $"This expression mixes a Bayes fit with {fit}, which has no posterior. Fit both by bayes, or neither."
            : $"linex needs a posterior, and {fit} has none. Fit it by bayes(...), or leave out `by`."))];
        var posterior = new JointPosterior(fits.Select(fit => fit.Blocks));
        var remembered = new Dictionary<double[], double[]>(EqualityComparer<double[]>.Create((a, b) => a.AsSpan().SequenceEqual(b), point => point.Aggregate(0, HashCode.Combine)));
        double[] Evaluate(double[] point)
        {
            if (!remembered.TryGetValue(point, out double[]? values))
            {
                Computation.CheckCancelled();
                int next = 0;
                values = quantity.TryWith(Array.ConvertAll(fits, fit => fit.At(point[next..(next += fit.Values.Length)])));
                if (values.Length > 1 && (long)remembered.Count * (values.Length + point.Length + 10) < MostRemembered)
                {
                    remembered[[.. point]] = values;
                }
            }

            return values;
        }

        var warnings = new List<string>();
        IntervalEstimate[] rows = [.. posterior.Dependence(Evaluate).Select((used, i) => Row(new(posterior.Conditionals(used), point => Evaluate(point)[i]), confidence, warnings))];
        string value = linex is { } c ? $"the LINEX estimate at c = {Show(c)}" : "the posterior mean";
        return new(rows, $"{(confidence.Sides == Sides.Both ? "equal tails" : "a posterior quantile")}, with {value} and the posterior sd") { Kind = "credible", Warnings = [.. warnings.Distinct()] };
    }

    private IntervalEstimate Row(PosteriorSummary summary, Confidence confidence, List<string> warnings)
    {
        if (summary.UndefinedMass > 0)
        {
            warnings.Add($"The expression has no value on about {Show(100 * summary.UndefinedMass, 2)}% of the posterior, so it has no estimate. Rewrite it, or use priors that rule those parameters out.");
            return new(double.NaN, double.NaN, double.NaN, double.NaN);
        }

        IntervalEstimate row = confidence.Bound(linex is { } c ? summary.Linex(c) : summary.Mean, summary.Deviation, () => summary.Limit(confidence.Tail, 1), () => summary.Limit(confidence.Tail, -1));
        if (!double.IsFinite(row.Value))
        {
            warnings.Add($"The posterior mean diverges: the expression grows too fast at extreme parameters that the priors allow. The limits hold, and the posterior median is {Show(summary.Limit(0.5, 1))}.");
        }

        warnings.AddRange(summary.RelativeError > WorthAWarning ? [Roughly(summary.RelativeError)] : []);
        return row;
    }
}
