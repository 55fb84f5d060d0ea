using LifeScript.Stdlib;

namespace LifeScript.Tests;

/// <summary>Simulated field data, and their likelihood by the plainest route.</summary>
internal static class FieldData
{
    /// <summary>Rows of every kind, some with counts and some that enter late. Inspections fall on multiples of a period.</summary>
    public static Sample Draw(Func<int, Distribution> lifeOfRow, int rows, double period, RandomStream random, bool entries = true) =>
        new(Enumerable.Range(0, rows).Select(i =>
    {
        Distribution life = lifeOfRow(i);
        double entry = entries && i % 4 == 3 ? period * random.NextIndex(3) : 0, time = life.TimeAt(life.LogReliability(entry) - random.NextExponential());
        double stop = entry + (period * (2 + random.NextIndex(25))), width = period * (1 + random.NextIndex(3)),
            before = entry + (width * Math.Floor((time - entry) / width));
        Observation row = time > stop ? Observation.Running(stop) : i % 3 == 0 ? new(before, before + width) : Observation.Failed(time);
        return row with { Count = 1 + (i % 5 / 4), Entry = entry };
    }).ToArray());

    public static double LogLikelihood(Sample sample, Func<int, Distribution> lifeOfRow) => sample.Rows.Select((row, i) => row.Count * (
        Math.Log(row.Kind == Censoring.Exact ? lifeOfRow(i).Pdf(row.Time)
            : lifeOfRow(i).Reliability(row.Lower) - (row.Kind == Censoring.Right ? 0 : lifeOfRow(i).Reliability(row.Upper)))
        - (row.Entry > 0 ? lifeOfRow(i).LogReliability(row.Entry) : 0))).Sum();

    /// <summary>Holds a likelihood's gradient and Hessian to central differences, a little away from the fit.</summary>
    public static void AssertDerivatives(ParametricFit fit)
    {
        const double Step = 1e-6;
        int n = fit.Values.Length;
        (double Value, double[] Gradient, double[] Hessian) At(int moved, double step)
        {
            double[] gradient = new double[n], hessian = new double[n * n];
            return (fit.Likelihood.Evaluate([.. fit.Parameters.Working.Select((at, i) => at + 0.05 + (i == moved ? step : 0))], gradient, hessian), gradient, hessian);
        }

        var centre = At(0, 0);
        for (int i = 0; i < n; i++)
        {
            var (above, below) = (At(i, Step), At(i, -Step));
            Assert.Equal((above.Value - below.Value) / (2 * Step), centre.Gradient[i], 1e-5 * (1 + Math.Abs(centre.Gradient[i])));
            for (int j = 0; j < n; j++)
            {
                Assert.Equal((above.Gradient[j] - below.Gradient[j]) / (2 * Step), centre.Hessian[(i * n) + j], 1e-5 * (1 + Math.Abs(centre.Hessian[(i * n) + j])));
            }
        }
    }
}
