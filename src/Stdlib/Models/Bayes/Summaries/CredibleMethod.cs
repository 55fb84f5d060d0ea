namespace LifeScript.Stdlib;

/// <summary>
/// The posterior mean, or LINEX estimate, of any quantity over Bayes fits, with its sd and equal-tailed limits.
/// </summary>
internal sealed class CredibleMethod(double? linex) : IntervalMethod
{
    // A relative error above this shows in the third printed digit.
    private const double WorthAWarning = 3e-3;

    // The elements of a list often visit the same points. This many of their numbers are kept.
    private const int MostRemembered = 2_000_000;

    // What a dictionary's entry and its two arrays cost beside their numbers, in doubles.
    private const int EntryOverhead = 10;

    internal override string Word => "credible";

    internal override IntervalPrecedence Precedence => IntervalPrecedence.Posterior;

    /// <summary>What to tell a reader of an integral with this relative error, if anything.</summary>
    public static IEnumerable<string> AccuracyWarning(double error)
    {
        if (error > WorthAWarning)
        {
            string percent = Show(Math.Min(100, 100 * error), 1);
            yield return "The posterior is hard to integrate (very vague, heavy-tailed or with separate peaks), "
                + $"so these numbers may be off by {percent}% or more. Tighter priors help.";
        }
    }

    private protected override IntervalEstimates Find(Quantity quantity, Confidence confidence, RandomStream random)
    {
        BayesFit[] fits = [.. quantity.Fits.Select(fit => fit as BayesFit ?? throw NoPosterior(quantity, fit))];
        var posterior = new JointPosterior(fits.Select(fit => fit.Posterior.Blocks));
        Func<double[], double[]> evaluate = Remembering(quantity.TryAt);
        var warnings = new List<string>();
        IntervalEstimate RowOf(int[] used, int element) =>
            Row(new(posterior.Conditionals(used), point => evaluate(point)[element]), confidence, warnings);
        IntervalEstimate[] rows = [.. posterior.Dependence(evaluate).Select(RowOf)];
        string limits = confidence.Sides == Sides.Both ? "equal tails" : "a posterior quantile";
        string value = linex is { } c ? $"the LINEX estimate at c = {Show(c)}" : "the posterior mean";
        string method = $"{limits}, with {value} and the posterior sd";
        return new(rows, method) { Kind = "credible", Warnings = [.. warnings.Distinct()] };
    }

    private static StatisticsException NoPosterior(Quantity quantity, IFit fit)
    {
        if (quantity.Fits.Any(each => each is BayesFit))
        {
            return new($"This expression mixes a Bayes fit with {fit}, which has no posterior. "
                + $"Fit both by {Bayesian}, or neither.");
        }

        return new($"linex needs a posterior, and {fit} has none. "
            + Worded(script: "Fit it by bayes(...), or leave out `by`.", code: "Fit it by Bayes, or pass no method."));
    }

    private static Func<double[], double[]> Remembering(Func<double[], double[]> compute)
    {
        var remembered = new Dictionary<double[], double[]>(EqualityComparer<double[]>.Create(
            (a, b) => a.AsSpan().SequenceEqual(b), point => point.Aggregate(0, HashCode.Combine)));
        return point =>
        {
            if (!remembered.TryGetValue(point, out double[]? values))
            {
                values = compute(point);
                long entrySize = values.Length + point.Length + EntryOverhead;
                if (values.Length > 1 && remembered.Count * entrySize < MostRemembered)
                {
                    remembered[[.. point]] = values;
                }
            }

            return values;
        };
    }

    private IntervalEstimate Row(PosteriorSummary summary, Confidence confidence, List<string> warnings)
    {
        if (summary.UndefinedMass > 0)
        {
            string percent = Show(100 * summary.UndefinedMass, 2);
            warnings.Add($"The expression has no value on about {percent}% of the posterior, "
                + "so it has no estimate. Rewrite it, or use priors that rule those parameters out.");
            return new(double.NaN, double.NaN, double.NaN, double.NaN);
        }

        IntervalEstimate row = confidence.Bound(
            linex is { } c ? summary.Linex(c) : summary.Mean,
            summary.Deviation,
            lower: () => summary.Limit(confidence.Tail, 1),
            upper: () => summary.Limit(confidence.Tail, -1));
        if (!double.IsFinite(row.Value))
        {
            string median = Show(summary.Limit(0.5, 1));
            warnings.Add("The posterior mean diverges: the expression grows too fast at extreme parameters "
                + $"that the priors allow. The limits hold, and the posterior median is {median}.");
        }

        warnings.AddRange(AccuracyWarning(summary.RelativeError));
        return row;
    }
}
