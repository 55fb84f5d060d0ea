namespace LifeScript.Stdlib;

/// <summary>Median rank regression: a least-squares line through the points of the family's probability paper.</summary>
/// <param name="onTime">True to regress time on the probability scale (rrx), false for the reverse (rry).</param>
internal sealed class RankRegressionEstimator(bool onTime) : Estimator(onTime ? "rank regression on x" : "rank regression on y")
{
    // How far below the first failure a Weibull3 location is sought, in logarithms of the failures' range.
    private const int LocationReach = 12;

    // On its paper each family is x = intercept + slope·z: which parameter gives which, and how.
    private static readonly Dictionary<Family, Paper> Papers = new()
    {
        [Families.Weibull] = new(InLogs: true, Intercept: 1, Slope: 0, ByShape: true),
        [Families.Weibull3] = new(InLogs: true, Intercept: 1, Slope: 0, ByShape: true),
        [Families.LogLogistic] = new(InLogs: true, Intercept: 1, Slope: 0, ByShape: true),
        [Families.Lognormal] = new(InLogs: true, Intercept: 0, Slope: 1, ByShape: false),
        [Families.Normal] = new(InLogs: false, Intercept: 0, Slope: 1, ByShape: false),
        [Families.Logistic] = new(InLogs: false, Intercept: 0, Slope: 1, ByShape: false),
        [Families.SEV] = new(InLogs: false, Intercept: 0, Slope: 1, ByShape: false),
        [Families.LEV] = new(InLogs: false, Intercept: 0, Slope: 1, ByShape: false),
        [Families.Exponential2] = new(InLogs: false, Intercept: 0, Slope: 1, ByShape: false),
        [Families.Exponential] = new(InLogs: false, Intercept: -1, Slope: 0, ByShape: true),
    };

    internal override Fit Apply(Model model, LifeData data)
    {
        FamilyModel plain = model.AsFamily("Rank regression");
        if (!Papers.TryGetValue(plain.Family, out Paper? paper))
        {
            throw new StatisticsException($"{plain.Family} is not a straight line on any probability paper, so it has no rank regression. Fit it by mle or mps, or choose {Listed(Papers.Keys.Select(family => family.Name), "or")}.");
        }

        if (!data.Samples.All(PlottingPositions.Exist))
        {
            throw new StatisticsException("Rank regression needs exact failure times and suspensions of whole units, all observed from age 0. Fit these data by mle.");
        }

        var likelihood = (FamilyLikelihood)plain.LikelihoodOf(data);
        if (data.Samples.Count > 1 && likelihood.Coordinates.Any(coordinate => coordinate.Part < 0))
        {
            throw new StatisticsException("Rank regression fits each group alone, so it cannot share a parameter. Fit by mle, or leave out `sharing`.");
        }

        var values = new double[likelihood.Dimension];
        var warnings = new List<string>();
        for (int part = 0; part < data.Samples.Count; part++)
        {
            double[] member = Line(plain, paper, data.Samples[part]);
            for (int i = 0; i < member.Length; i++)
            {
                if (likelihood.Slot(part, i) is >= 0 and var slot)
                {
                    values[slot] = member[i];
                }
            }

            if (plain.Family.Create(member).Support.Lower > data.Samples[part].FailureTimes[0])
            {
                warnings.Add("The fitted location lies after the first failure, which this fit therefore calls impossible. Prefer mle or mps here.");
            }
        }

        return new RankRegressionFit(likelihood, this, values) { Warnings = [.. warnings.Distinct()] };
    }

    /// <summary>The slope of y on x, through a given point or through the means.</summary>
    private static double SlopeOf(double[] x, double[] y, double x0, double y0) => x.Zip(y, (a, b) => (a - x0) * (b - y0)).Sum() / x.Sum(a => (a - x0) * (a - x0));

    /// <summary>The location that makes the Weibull plot straightest.</summary>
    private static double StraightestLocation(double[] times, double[] z)
    {
        double range = times[^1] - times[0], zMean = z.Average();
        double Straightness(double logGap)
        {
            double[] x = Array.ConvertAll(times, time => Special.Log1p((time - times[0]) / range * Math.Exp(-logGap)));
            return SlopeOf(x, z, x.Average(), zMean) * SlopeOf(z, x, zMean, x.Average());
        }

        double best = Roots.Highest(Straightness, [.. Enumerable.Range(-2 * LocationReach, (4 * LocationReach) + 1).Select(i => 0.5 * i)]).At;
        return Math.Abs(best) < LocationReach - 1
            ? times[0] - (range * Math.Exp(best))
            : throw new StatisticsException($"No location straightens this Weibull plot: it improves all the way to {(best > 0 ? "minus infinity, where the model is SEV" : "the first failure")}. Fit Weibull, or fix the location.");
    }

    private double[] Line(FamilyModel model, Paper paper, Sample sample)
    {
        (double[] times, double[] positions) = PlottingPositions.Of(sample);
        double[] member = model.Known.ToArray();
        int free = model.Free.Count();
        if (times.Distinct().Count() < free)
        {
            throw new StatisticsException($"Rank regression needs failures at {Show(free)} or more different times to estimate {Counted(free, "parameter")}. Fix a parameter, or fit by mle.");
        }

        FamilyMember standard = model.Family.Create([.. member.Select((_, i) => i == paper.Slope || (i == paper.Intercept && paper.ByShape) ? 1.0 : 0)]);
        double[] z = Array.ConvertAll(positions, p => paper.InLogs ? Math.Log(standard.Quantile(p)) : standard.Quantile(p));
        double origin = member.Length < 3 ? 0 : member[2] = model.IsKnown(2) ? member[2] : StraightestLocation(times, z);
        double[] x = Array.ConvertAll(times, time => paper.InLogs ? Math.Log(time - origin) : time);
        double intercept = paper.Intercept < 0 ? 0 : paper.ByShape ? Math.Log(member[paper.Intercept]) : member[paper.Intercept];
        (double z0, double x0) = double.IsNaN(intercept) ? (z.Average(), x.Average()) : (0, intercept);
        double slope = model.IsKnown(paper.Slope) ? (paper.ByShape ? 1 / member[paper.Slope] : member[paper.Slope]) : onTime ? SlopeOf(z, x, z0, x0) : 1 / SlopeOf(x, z, x0, z0);
        if (!(slope > 0 && double.IsFinite(slope + x0)))
        {
            throw new StatisticsException("No rising line fits these points with the known parameters. Check those, and that every failure is after the location.");
        }

        member[paper.Slope] = model.IsKnown(paper.Slope) ? member[paper.Slope] : paper.ByShape ? 1 / slope : slope;
        if (double.IsNaN(intercept))
        {
            member[paper.Intercept] = paper.ByShape ? Math.Exp(x0 - (slope * z0)) : x0 - (slope * z0);
        }

        return member;
    }

    /// <summary>With <paramref name="ByShape"/> the parameters are 1/slope and e^intercept; otherwise they are the slope and the intercept.</summary>
    private sealed record Paper(bool InLogs, int Intercept, int Slope, bool ByShape);

    private sealed class RankRegressionFit(Likelihood likelihood, Estimator method, double[] values) : ParametricFit(likelihood, method, values)
    {
        internal override IEnumerable<string> Notes => ["Least squares on ranks gives no valid standard errors. `estimate` finds intervals by bootstrap."];
    }
}
