namespace LifeScript.Stdlib;

/// <summary>
/// Median rank regression: a least-squares line through the points of the family's probability paper.
/// </summary>
/// <param name="onTime">True to regress time on the probability scale (rrx), false for the reverse (rry).</param>
internal sealed class RankRegressionEstimator(bool onTime)
    : Estimator(onTime ? "rank regression on x" : "rank regression on y")
{
    // A threshold is sought between e^−12 and e^12 times the failures' range below the first failure.
    // A best fit in the last unit at either end is taken to be on its way to that limit.
    private const int ThresholdReach = 12;

    internal override Fit Apply(Model model, LifeData data)
    {
        FamilyModel plain = FamilyModel.From(model, "Rank regression");
        PaperLine line = PaperLine.Of(plain.Family) ?? throw NotStraight(plain.Family);
        if (!data.Samples.All(MedianRanks.Exist))
        {
            throw new StatisticsException("Rank regression needs exact failure times and suspensions of whole units, "
                + $"all observed from age 0. Fit these data by {Mle}.");
        }

        FamilyLikelihood likelihood = plain.LikelihoodOf(data);
        if (data.Samples.Count > 1 && likelihood.Coordinates.Any(coordinate => coordinate.Part < 0))
        {
            throw new StatisticsException("Rank regression fits each group alone, so it cannot share a parameter. "
                + $"Fit by {Mle}, or leave out {Sharing}.");
        }

        var values = new double[likelihood.Dimension];
        bool excludesFailure = false;
        for (int part = 0; part < data.Samples.Count; part++)
        {
            double[] member = Member(plain, line, data.Samples[part]);
            for (int i = 0; i < member.Length; i++)
            {
                if (likelihood.Slot(part, i) is >= 0 and var slot)
                {
                    values[slot] = member[i];
                }
            }

            excludesFailure |= plain.Family.Create(member).Support.Lower > data.Samples[part].FailureTimes[0];
        }

        string Excluded() => "The fitted location lies after the first failure, "
            + $"which this fit therefore calls impossible. Prefer {Mle} or {Mps} here.";
        return new RankRegressionFit(likelihood, this, values) { Warnings = excludesFailure ? [Excluded()] : [] };
    }

    private static StatisticsException NotStraight(Family family)
    {
        IEnumerable<Family> straight = Families.All.Where(each => PaperLine.Of(each) is not null);
        return new($"{family} is not a straight line on any probability paper, so it has no rank regression. "
            + $"Fit it by {Mle} or {Mps}, or choose {Listed(straight.Select(each => each.Name), "or")}.");
    }

    /// <summary>The slope of y on x, through a given point.</summary>
    private static double SlopeOf(double[] x, double[] y, double x0, double y0) =>
        x.Zip(y, (a, b) => (a - x0) * (b - y0)).Sum() / x.Sum(a => (a - x0) * (a - x0));

    /// <summary>The threshold that makes the plot straightest, by its squared correlation.</summary>
    private static double StraightestThreshold(double[] times, double[] z)
    {
        double range = times[^1] - times[0];
        double zMean = z.Average();
        double Straightness(double logGap)
        {
            double[] x = Array.ConvertAll(times, time => Special.Log1p((time - times[0]) / range * Math.Exp(-logGap)));
            return SlopeOf(x, z, x.Average(), zMean) * SlopeOf(z, x, zMean, x.Average());
        }

        double[] logGaps = [.. Enumerable.Range(-2 * ThresholdReach, (4 * ThresholdReach) + 1).Select(i => 0.5 * i)];
        double best = Roots.Highest(Straightness, logGaps).At;
        if (!(Math.Abs(best) < ThresholdReach - 1))
        {
            string end = best > 0 ? "minus infinity, where the model is SEV" : "the first failure";
            throw new StatisticsException("No location straightens this Weibull plot: "
                + $"it improves all the way to {end}. Fit Weibull, or fix the location.");
        }

        return times[0] - (range * Math.Exp(best));
    }

    /// <summary>The parameters of the line through one sample's points.</summary>
    private double[] Member(FamilyModel model, PaperLine line, Sample sample)
    {
        (double[] times, double[] positions) = MedianRanks.Of(sample);
        int free = model.Free.Count();
        if (times.Distinct().Count() < free)
        {
            throw new StatisticsException($"Rank regression needs failures at {Show(free)} or more different times "
                + $"to estimate {Counted(free, "parameter")}. Fix a parameter, or fit by {Mle}.");
        }

        double[] member = model.Known.ToArray();
        double[] z = Array.ConvertAll(positions, line.Height);
        if (line.Threshold is { } threshold && !model.IsKnown(threshold))
        {
            member[threshold] = StraightestThreshold(times, z);
        }

        // The line passes through the known intercept, or else through the means.
        double[] x = Array.ConvertAll(times, time => line.Place(time, member));
        double intercept = line.InterceptOf(member);
        (double z0, double x0) = double.IsNaN(intercept) ? (z.Average(), x.Average()) : (0, intercept);
        double slope = line.SlopeOf(member);
        if (double.IsNaN(slope))
        {
            slope = onTime ? SlopeOf(z, x, z0, x0) : 1 / SlopeOf(x, z, x0, z0);
        }

        if (!(slope > 0 && double.IsFinite(slope + x0)))
        {
            throw new StatisticsException("No rising line fits these points with the known parameters. "
                + "Check those, and that every failure is after the location.");
        }

        line.FillUnknown(member, x0 - (slope * z0), slope);
        return member;
    }

    private sealed class RankRegressionFit(LifeLikelihood likelihood, Estimator method, double[] values)
        : ParametricFit(likelihood, method, new(likelihood, values))
    {
        internal override IEnumerable<string> Notes =>
        [
            "Least squares on ranks gives no valid standard errors. "
                + $"{Worded(script: "`estimate`", code: "A Quantity")} finds intervals by bootstrap.",
        ];
    }
}
