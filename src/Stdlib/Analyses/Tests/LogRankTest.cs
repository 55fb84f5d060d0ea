using MathNet.Numerics.LinearAlgebra;

namespace LifeScript.Stdlib;

/// <summary>
/// The log-rank test that groups have one hazard, with the hypergeometric variance. It assumes no family.
/// </summary>
public sealed class LogRankTest
{
    // Each failure time costs the square of this.
    private const int MostGroups = 500;

    // An eigenvalue this far below the largest is a zero, blurred by rounding.
    private const double Singular = 1e-10;

    private const string Name = "The log-rank test";

    private readonly Groups groups;

    /// <summary>Runs the test on exact failures and survivors, with or without entry times.</summary>
    /// <exception cref="StatisticsException">
    /// A row is left- or interval-censored, or no failure tells two groups apart.
    /// </exception>
    public LogRankTest(Groups groups)
    {
        ArgumentNullException.ThrowIfNull(groups);
        this.groups = groups;
        int count = groups.Samples.Count;
        if (count is < 2 or > MostGroups)
        {
            throw new StatisticsException($"{Name} compares from 2 to {Show(MostGroups)} groups, "
                + $"but there {(count == 1 ? "is" : "are")} {Show(count)}. Check what the data are grouped by.");
        }

        (double[] expected, double[,] variance) = Moments(groups);
        Expected = expected;

        // The variance is singular, and more so where some groups are never at risk together with the rest.
        var eigen = Matrix<double>.Build.DenseOfArray(variance).Evd(Symmetricity.Symmetric);
        var excess = Vector<double>.Build.Dense(count, g => groups.Samples[g].Failures - expected[g]);
        var rotated = eigen.EigenVectors.TransposeThisAndMultiply(excess);
        double[] sizes = [.. eigen.EigenValues.Select(size => size.Real)];
        int[] informative = [.. Enumerable.Range(0, count).Where(k => sizes[k] > Singular * sizes.Max())];
        Statistic = informative.Sum(k => rotated[k] * rotated[k] / sizes[k]);
        DegreesOfFreedom = informative.Length > 0 ? informative.Length : throw NothingToCompare(groups);
    }

    /// <summary>The failures that each group would have had if all had one hazard.</summary>
    public IReadOnlyList<double> Expected { get; }

    /// <summary>The chi-square statistic.</summary>
    public double Statistic { get; }

    /// <summary>One less than the number of groups that were at risk together.</summary>
    public int DegreesOfFreedom { get; }

    /// <summary>The chance of so large a statistic if the hazards are equal.</summary>
    public double P => Special.ChiSquareTail(Statistic, DegreesOfFreedom);

    /// <summary>
    /// True where failures are so few that <see cref="P"/> can run small. Use <see cref="Bootstrap"/>.
    /// </summary>
    public bool IsRough => Expected.Min() < ChiSquareCaution.EnoughFailures(DegreesOfFreedom);

    /// <summary>The p-value from samples drawn under the pooled hazard, each group with its own censoring.</summary>
    /// <exception cref="StatisticsException">Counts are not whole, or most samples compare nothing.</exception>
    public BootstrapP Bootstrap(int replicates, RandomStream random)
    {
        // The statistic depends only on the order of the times. On the clock of the hazard, lives are exponential.
        Func<double, double> hazardAt = PooledHazard();
        Observation OnClock(Observation row) =>
            new(hazardAt(row.Lower), hazardAt(row.Upper), row.Count, row.Entry > 0 ? hazardAt(row.Entry) : 0);
        Distribution life = Families.Exponential.Create(1);
        Resampler[] resamplers = [.. groups.Samples
            .Select(sample => new Sample(sample.OccupiedRows().Select(OnClock)))
            .Select(sample => new Resampler(sample, _ => life))];
        return BootstrapP.Of(Statistic, replicates, random, stream =>
        {
            var drawn = new Groups(resamplers.Select(resampler => resampler.Draw(stream)));
            return drawn.Failures == 0 ? 0 : new LogRankTest(drawn).Statistic;
        });
    }

    /// <summary>
    /// The mean and covariance of the groups' failures, summed over the risk sets of all their units.
    /// </summary>
    private static (double[] Expected, double[,] Variance) Moments(Groups groups)
    {
        (Sample pooled, int[] groupOf) = groups.Pooled(Name);
        string example = Worded(script: "test homogeneity of groups under Weibull", code: nameof(HomogeneityTest));
        var sets = new RiskSets(pooled, Name, $"Test under a model instead, as in {example}.");
        int count = groups.Samples.Count;
        var atRisk = new double[count];
        var expected = new double[count];
        var variance = new double[count, count];
        for (int step = sets.Times.Length - 1; step >= 0; step--)
        {
            Computation.CheckCancelled();
            foreach (int row in sets.Ending(step))
            {
                atRisk[groupOf[row]] += pooled.CountOf(row);
            }

            foreach (int row in sets.EnteringLater(step))
            {
                atRisk[groupOf[row]] = Math.Max(0, atRisk[groupOf[row]] - pooled.CountOf(row));
            }

            // Summed afresh, so that a group alone at risk has a variance of exactly 0.
            double all = atRisk.Sum();
            double failed = sets.Failed[step];
            double spread = all > 1 ? failed * Math.Max(0, all - failed) / (all - 1) : 0;
            for (int g = 0; g < count && failed > 0; g++)
            {
                expected[g] += failed * atRisk[g] / all;
                for (int h = 0; h < count; h++)
                {
                    variance[g, h] += spread * atRisk[g] / all * ((g == h ? all : 0) - atRisk[h]) / all;
                }
            }
        }

        return (expected, variance);
    }

    /// <summary>
    /// Nelson and Aalen's cumulative hazard of all the units, made to rise steadily between failures.
    /// </summary>
    private Func<double, double> PooledHazard()
    {
        // Beyond the last failure it rises by this share, so that a test that ran on is not read as stopped there.
        const double Beyond = 1e-9;

        var sets = new RiskSets(groups.Pooled(Name).Sample, Name, otherwise: "");
        List<double> times = [0], hazards = [0];
        foreach (int step in Enumerable.Range(0, sets.Times.Length).Where(step => sets.Failed[step] > 0))
        {
            times.Add(sets.Times[step]);
            hazards.Add(hazards[^1] + (sets.Failed[step] / sets.AtRisk[step]));
        }

        return time =>
        {
            int next = Roots.FirstWhere(times.Count, i => times[i] > time);
            if (next < times.Count)
            {
                double share = (time - times[next - 1]) / (times[next] - times[next - 1]);
                return hazards[next - 1] + (share * (hazards[next] - hazards[next - 1]));
            }

            return double.IsFinite(time) ? hazards[^1] * (time > times[^1] ? 1 + Beyond : 1) : time;
        };
    }

    private static StatisticsException NothingToCompare(Groups groups) => new(groups.Failures == 0
        ? "No group has a failure, so the log-rank test has nothing to compare. Observe for longer."
        : "No failure occurred while two groups had units at risk and some survived it, "
            + "so the log-rank test has nothing to compare. Test under a model instead.");
}
