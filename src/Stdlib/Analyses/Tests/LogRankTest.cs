using MathNet.Numerics.LinearAlgebra;

namespace LifeScript.Stdlib;

/// <summary>The log-rank test that several groups have one hazard, with the hypergeometric variance. It assumes no family.</summary>
public sealed class LogRankTest
{
    private const int MostGroups = 500;

    /// <summary>Runs the test on exact failures and survivors, with or without entry times.</summary>
    /// <exception cref="StatisticsException">A row is left- or interval-censored, or no failure tells two groups apart.</exception>
    public LogRankTest(Groups groups)
    {
        int count = groups.Samples.Count;
        if (count is < 2 or > MostGroups)
        {
            throw new StatisticsException($"The log-rank test compares from 2 to {Show(MostGroups)} groups, but there {(count == 1 ? "is" : "are")} {Show(count)}. "
                + "Check what the data are grouped by.");
        }

        RiskCursor[] cursors = [.. groups.Samples.Select(sample => new RiskCursor(sample))];
        double[] expected = new double[count], atRisk = new double[count];
        var variance = new double[count, count];
        for (double time; (time = cursors.Max(cursor => cursor.NextTime)) >= 0;)
        {
            Computation.CheckCancelled();
            double all = 0, failed = 0;
            for (int g = 0; g < count; g++)
            {
                (atRisk[g], double failures) = cursors[g].BackTo(time);
                (all, failed) = (all + atRisk[g], failed + failures);
            }

            double spread = all > 1 ? failed * (all - failed) / (all - 1) : 0;
            for (int g = 0; g < count && failed > 0; g++)
            {
                expected[g] += failed * atRisk[g] / all;
                for (int h = 0; h < count; h++)
                {
                    variance[g, h] += spread * atRisk[g] / all * ((g == h ? all : 0) - atRisk[h]) / all;
                }
            }
        }

        // The variance is singular, and more so where some groups are never at risk together with the rest.
        Expected = expected;
        var eigen = Matrix<double>.Build.DenseOfArray(variance).Evd(Symmetricity.Symmetric);
        var excess = eigen.EigenVectors.TransposeThisAndMultiply(Vector<double>.Build.Dense(count, g => groups.Samples[g].Failures - expected[g]));
        double[] sizes = [.. eigen.EigenValues.Select(size => size.Real)];
        int[] informative = [.. Enumerable.Range(0, count).Where(k => sizes[k] > 1e-10 * sizes.Max())];
        (Statistic, DegreesOfFreedom) = informative.Length > 0 ? (informative.Sum(k => excess[k] * excess[k] / sizes[k]), informative.Length)
            : throw new StatisticsException(groups.Failures == 0
                ? "No group has a failure, so the log-rank test has nothing to compare. Observe for longer."
                : "No failure occurred while two groups had units at risk and some survived it, so the log-rank test has nothing to compare. Test under a model instead.");
    }

    /// <summary>The failures that each group would have had if all had one hazard.</summary>
    public IReadOnlyList<double> Expected { get; }

    /// <summary>The chi-square statistic.</summary>
    public double Statistic { get; }

    /// <summary>One less than the number of groups that were at risk together.</summary>
    public int DegreesOfFreedom { get; }

    /// <summary>The chance of so large a statistic if the hazards are equal.</summary>
    public double P => Special.ChiSquareTail(Statistic, DegreesOfFreedom);

    /// <summary>Walks one group's risk set from its last time back to its first.</summary>
    private sealed class RiskCursor
    {
        private readonly RiskTable table;
        private readonly double[] entries, entering;
        private int row, late;
        private double atRisk;

        public RiskCursor(Sample sample)
        {
            table = RiskTable.Of(sample, "The log-rank test", "Test under a model instead, as in test homogeneity of groups under Weibull.");
            (entries, entering) = RiskTable.LateEntries(sample);
            (row, late) = (table.Times.Length - 1, entries.Length - 1);
        }

        public double NextTime => row >= 0 ? table.Times[row] : -1;

        public (double AtRisk, double Failed) BackTo(double time)
        {
            for (; late >= 0 && entries[late] >= time; late--)
            {
                atRisk -= entering[late];
            }

            return NextTime == time ? (atRisk = table.AtRisk[row], table.Failed[row--]) : (Math.Max(0, atRisk), 0);
        }
    }
}
