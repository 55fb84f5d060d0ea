namespace LifeScript.Stdlib;

/// <summary>
/// The logistic regression of an exposure, 0 or 1, on confounders. Only its fitted values are wanted.
/// </summary>
internal sealed class PropensityModel(DesignMatrix design, double[] exposure) : IObjective
{
    public int Dimension => design.Size;

    /// <summary>The fitted log odds.</summary>
    public double[] LogOdds()
    {
        Search search = Newton.Maximize(this, [Special.Logit(exposure.Average()), .. new double[Dimension - 1]]);
        if (!search.Converged)
        {
            throw new StatisticsException(
                "The confounders separate the arms: some kinds of subject are always exposed, or never, "
                + "so no weighting can compare them. "
                + "Keep only the subjects where the arms overlap, merge rare levels, or leave a confounder out.");
        }

        return design.Predictor(search.Point);
    }

    public double StepUnit(int coordinate) => 1;

    public double Evaluate(ReadOnlySpan<double> point, Span<double> gradient, Span<double> hessian)
    {
        int n = exposure.Length;
        double[] logOdds = design.Predictor(point);
        var residuals = new double[n];
        var variances = new double[n];
        double total = 0;
        for (int row = 0; row < n; row++)
        {
            double sign = (2 * exposure[row]) - 1;
            double miss = Special.Logistic(-sign * logOdds[row]);
            total -= Special.Log1pExp(-sign * logOdds[row]);
            residuals[row] = sign * miss;
            variances[row] = miss * (1 - miss);
        }

        var weighted = new double[n];
        for (int i = 0; i < Dimension; i++)
        {
            Computation.CheckCancelled();
            double[] column = design.Basis[i];
            gradient[i] = n * DesignMatrix.MeanProduct(residuals, column);
            for (int row = 0; row < n; row++)
            {
                weighted[row] = variances[row] * column[row];
            }

            for (int j = 0; j <= i; j++)
            {
                double information = n * DesignMatrix.MeanProduct(weighted, design.Basis[j]);
                hessian[(i * Dimension) + j] = -information;
                hessian[(j * Dimension) + i] = -information;
            }
        }

        return total;
    }
}
