namespace LifeScript.Stdlib;

/// <summary>
/// The regression of an exposure on confounders, with an intercept. Only fitted values are wanted, so it works in an orthonormal
/// basis of the columns, where neither their units nor their correlation matter.
/// </summary>
internal sealed class PropensityModel : IObjective
{
    private const int MostColumns = 200;

    // A column that keeps less of its spread than this, once the earlier ones are taken out, repeats them.
    private const double Collinear = 1e-9;

    private readonly List<double[]> basis = [];
    private readonly double[] exposure;

    public PropensityModel((string Name, double[] Values)[] columns, IReadOnlyList<bool> exposed)
    {
        exposure = [.. exposed.Select(flag => flag ? 1.0 : 0)];
        basis.Add([.. exposure.Select(_ => 1.0)]);
        foreach ((string name, double[] values) in columns.Length <= MostColumns ? columns
            : throw new StatisticsException($"The confounders make {Show(columns.Length)} columns, and the limit is {Show(MostColumns)}. Leave some out, or merge levels."))
        {
            (double least, double range) = (values.Min(), values.Max() - values.Min());
            double[] rest = range > 0 ? Array.ConvertAll(values, value => (value - least) / range)
                : throw new StatisticsException($"The confounder '{name}' is the same for every subject. Leave it out.");

            // Twice, since one pass of Gram-Schmidt leaves rounding behind.
            foreach (double[] axis in basis.Concat(basis))
            {
                Computation.CheckCancelled();
                AddMultiple(rest, -MeanProduct(rest, axis), axis);
            }

            double size = Math.Sqrt(MeanProduct(rest, rest));
            basis.Add(size > Collinear ? Array.ConvertAll(rest, value => value / size)
                : throw new StatisticsException($"The confounder '{name}' is a linear combination of those before it. Leave it out."));
        }
    }

    public int Dimension => basis.Count;

    /// <summary>A numeric column as it is; a factor as an indicator for each level, the first by character code being the baseline.</summary>
    public static IEnumerable<(string Name, double[] Values, bool IsBaseline)> Columns(Covariate confounder)
    {
        if (confounder.Labels is not { } labels)
        {
            return [(confounder.Name, [.. confounder.Numbers!], false)];
        }

        string[] levels = [.. labels.Distinct().Order(StringComparer.Ordinal)];
        return levels.Length is > 1 and <= MostColumns
            ? levels.Select((level, i) => ($"{confounder.Name}: {level}", labels.Select(label => label == level ? 1.0 : 0).ToArray(), i == 0))
            : throw new StatisticsException($"The confounder '{confounder.Name}' has {Counted(levels.Length, "level")}, and a factor needs from 2 to {Show(MostColumns)}. Leave it out, or merge levels.");
    }

    public double[] LeastSquares() => Combine([.. basis.Select(axis => MeanProduct(exposure, axis))]);

    /// <summary>The fitted log odds of logistic regression.</summary>
    public double[] LogOdds()
    {
        Search search = Newton.Maximize(this, [Special.Logit(exposure.Average()), .. new double[Dimension - 1]]);
        return search.Converged ? Combine(search.Point) : throw new StatisticsException(
            "The confounders separate the arms: some kinds of subject are always exposed, or never, so no weighting can compare them. "
            + "Keep only the subjects where the arms overlap, merge rare levels, or leave a confounder out.");
    }

    public double StepUnit(int coordinate) => 1;

    public double Evaluate(ReadOnlySpan<double> point, Span<double> gradient, Span<double> hessian)
    {
        double[] logOdds = Combine(point), residuals = new double[exposure.Length], variances = new double[exposure.Length], weighted = new double[exposure.Length];
        double total = 0;
        for (int row = 0; row < exposure.Length; row++)
        {
            double sign = (2 * exposure[row]) - 1, miss = Special.Logistic(-sign * logOdds[row]);
            total -= Special.Log1pExp(-sign * logOdds[row]);
            (residuals[row], variances[row]) = (sign * miss, miss * (1 - miss));
        }

        for (int i = 0; i < Dimension; i++)
        {
            Computation.CheckCancelled();
            gradient[i] = exposure.Length * MeanProduct(residuals, basis[i]);
            for (int row = 0; row < weighted.Length; row++)
            {
                weighted[row] = variances[row] * basis[i][row];
            }

            for (int j = 0; j <= i; j++)
            {
                hessian[(i * Dimension) + j] = hessian[(j * Dimension) + i] = -exposure.Length * MeanProduct(weighted, basis[j]);
            }
        }

        return total;
    }

    private static double MeanProduct(double[] a, double[] b)
    {
        double sum = 0;
        for (int row = 0; row < a.Length; row++)
        {
            sum += a[row] * b[row];
        }

        return sum / a.Length;
    }

    private static void AddMultiple(double[] target, double factor, double[] column)
    {
        for (int row = 0; row < target.Length; row++)
        {
            target[row] += factor * column[row];
        }
    }

    private double[] Combine(ReadOnlySpan<double> coefficients)
    {
        var fitted = new double[exposure.Length];
        for (int i = 0; i < Dimension; i++)
        {
            AddMultiple(fitted, coefficients[i], basis[i]);
        }

        return fitted;
    }
}
