using MathNet.Numerics.LinearAlgebra;

namespace LifeScript.Stdlib;

/// <summary>Standard errors of any quantity, from the covariance of its fits' parameters.</summary>
internal static class DeltaMethod
{
    // Central differences over this fraction of a standard error: truncation and rounding both stay near 1e-8.
    private const double Step = 2e-4;

    /// <summary>One for each of the quantity's numbers; NaN where a fit has no covariance.</summary>
    public static double[] StandardErrors(Quantity quantity)
    {
        var errors = new double[quantity.Values.Length];
        foreach (IFit each in quantity.Fits)
        {
            if (each is not IParametricFit { Parameters.WorkingCovariance: { } covariance } fit)
            {
                return [.. errors.Select(_ => double.NaN)];
            }

            foreach (double[] axis in Axes(fit.Parameters, covariance))
            {
                // Where a standard error is longer than a step unit, the fraction is taken of that instead.
                Likelihood likelihood = fit.Parameters.Likelihood;
                double length = axis.Select((entry, i) => Math.Abs(entry) / likelihood.StepUnit(i)).Max();
                double step = Step / Math.Max(1, length);
                double[] above = quantity.Moved(fit, axis, step);
                double[] below = quantity.Moved(fit, axis, -step);
                for (int i = 0; i < errors.Length; i++)
                {
                    errors[i] = double.Hypot(errors[i], (above[i] - below[i]) / (2 * step));
                }
            }
        }

        return errors;
    }

    /// <summary>Directions one standard error long in which the estimates are uncorrelated.</summary>
    private static IEnumerable<double[]> Axes(FittedParameters fit, double[] covariance)
    {
        int n = fit.Values.Length;
        int[] regular = [.. Enumerable.Range(0, n).Where(i => fit.IsRegular(i) && covariance[(i * n) + i] > 0)];
        if (regular.Length == 0)
        {
            yield break;
        }

        double[] sd = [.. regular.Select(i => Math.Sqrt(covariance[(i * n) + i]))];
        double Correlation(int i, int j) => covariance[(regular[i] * n) + regular[j]] / sd[i] / sd[j];
        var eigen = Matrix<double>.Build.Dense(regular.Length, regular.Length, Correlation).Evd(Symmetricity.Symmetric);
        for (int k = 0; k < regular.Length; k++)
        {
            double length = Math.Sqrt(Math.Max(0, eigen.EigenValues[k].Real));
            var axis = new double[n];
            for (int i = 0; i < regular.Length; i++)
            {
                axis[regular[i]] = sd[i] * eigen.EigenVectors[i, k] * length;
            }

            yield return axis;
        }
    }
}
