namespace LifeScript.Stdlib;

/// <summary>The number of failures in a fleet, mixed over a posterior or over Weibayes's doubt.</summary>
internal static class PosteriorCount
{
    // Strata change the mean by about 1e-6 of itself at the first number, and by 1e-4 at the second.
    private const int StrataForMean = 2000, StrataForBounds = 250;

    // The nodes of a rule times the strata. This bounds the time to about a second.
    private const double MostChances = 3e6;

    // A rule is fine enough if its coarse rule moves the probability beyond a bound by less than this share of it.
    private const double TailAgreement = 0.02;

    // Neighbours then differ by under 0.2% of the rate at a 95% bound. The last leaves out this share of the tail.
    private const int NodesOfExponential = 2000;
    private const double ShareLeftOut = 4e-4;

    /// <summary>Means add, so each life needs only its own parameters.</summary>
    public static double Expected(Fleet fleet) => fleet.ByLife.Sum(own =>
    {
        Posterior posterior = Posterior.Of(own.Lives)!;
        Fleet strata = own.InStrata(StrataForMean, posterior.Centre.Fix);
        return posterior.Mean(point => strata.Cohorts(point.Fix).Sum(cohort => cohort.Mean));
    });

    /// <summary>The smallest counts whose cdf reaches the tail, and 1 less the tail.</summary>
    public static (double Lower, double Upper) Bounds(Fleet fleet, double tail)
    {
        Posterior posterior = Posterior.Of(fleet.Lives)!;
        Fleet strata = fleet.InStrata(StrataForBounds, posterior.Centre.Fix);
        (double Lower, double Upper) bounds = default;
        bool IsFineEnough(Weighted<Count>[] rule)
        {
            bool IsSettled(double count) => TailAgreement * tail >
                Math.Abs(rule.Sum(node => (node.Weight - node.CoarseWeight) * node.Value.Cdf(count)));

            bounds = (Quantile(rule, tail, fleet.Units), Quantile(rule, 1 - tail, fleet.Units));
            return IsSettled(bounds.Lower) && IsSettled(bounds.Upper);
        }

        _ = posterior.AtNodes(point => new Count(strata, point.Fix), IsFineEnough, MostChances / strata.Rows.Length);
        return bounds;
    }

    /// <summary>
    /// The upper bound under Weibayes fits to no failures, where the number that was to be expected in the test is a
    /// unit exponential. Several fits all take the same one, which is conservative.
    /// </summary>
    public static double UpperAfterNoFailure(Fleet fleet, double tail)
    {
        Fleet strata = fleet.InStrata(StrataForBounds, life => life);
        double step = -Math.Log(ShareLeftOut * tail) / NodesOfExponential;
        Weighted<Count> Node(int i)
        {
            double beyond = Math.Exp(-(i + 0.5) * step);
            double weight = 2 * beyond * Math.Sinh(step / 2);
            var count = new Count(strata, life => life.Rebuild(fit => ((TimeOnTestFit)fit).AtShortLife(beyond)));
            return new(count, weight, CoarseWeight: weight);
        }

        return Quantile([.. Enumerable.Range(0, NodesOfExponential).Select(Node)], 1 - tail, fleet.Units);
    }

    private static double Quantile(Weighted<Count>[] rule, double p, double units) =>
        Roots.LeastCount(tooFew: -1, units, count => rule.Sum(node => node.Weight * node.Value.Cdf(count)) >= p);

    /// <summary>The count at one value of the parameters.</summary>
    private sealed class Count
    {
        // Bernstein's inequality leaves under 1e-7 beyond this many deviations and this many more units.
        private const double Deviations = 5.7, Margin = 11;

        // From this variance the normal cdf with a term for skewness is within 1e-4, and far closer once mixed.
        private const double LargeVariance = 200;

        private readonly double mean, variance, thirdMoment;
        private readonly Lazy<PoissonBinomial> exact;

        public Count(Fleet fleet, Func<Distribution, Distribution> fix)
        {
            foreach (Cohort cohort in fleet.Cohorts(fix))
            {
                mean += cohort.Mean;
                variance += cohort.Variance;
                thirdMoment += cohort.Variance * (1 - (2 * cohort.Chance));
            }

            exact = new(() => new(fleet.Cohorts(fix)));
        }

        public double Cdf(double count)
        {
            double deviation = Math.Sqrt(variance);
            if (!(Math.Abs(count - mean) <= (Deviations * deviation) + Margin))
            {
                return count > mean ? 1 : 0;
            }

            if (variance < LargeVariance)
            {
                return exact.Value.Cdf(count);
            }

            double z = (count + 0.5 - mean) / deviation;
            double density = Math.Exp((-0.5 * z * z) - StandardNormal.LogRootTwoPi);
            double skewness = thirdMoment / (variance * deviation);
            return Math.Exp(StandardNormal.LogCdf(z)) + (skewness * (1 - (z * z)) * density / 6);
        }
    }
}
