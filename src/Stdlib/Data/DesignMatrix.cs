namespace LifeScript.Stdlib;

/// <summary>
/// The columns of any regression: each numeric term, an indicator for each level of a factor but the first, and an
/// intercept if the model has one. A search sees them centred and orthonormal, so no unit or offset can mislead it.
/// </summary>
internal sealed class DesignMatrix
{
    /// <summary>A column with less of its spread left over repeats the earlier ones. R's lm uses the same.</summary>
    public const double CollinearForCoefficients = 1e-7;

    /// <summary>Fitted values stay accurate well after coefficients have lost their meaning.</summary>
    public const double CollinearForFittedValues = 1e-9;

    // Beside the intercept. Each Newton step costs the square of this for every row.
    private const int MostColumns = 200;

    // A column whose range is this small a part of its values differs only by rounding.
    private const double Constant = 1e-14;

    // The relative error of a value, with a little to spare.
    private const double LastDigits = 1e-15;

    // An earlier column with a smaller share in a collinear one is not named as its cause.
    private const double WorthNaming = 1e-5;

    private readonly IReadOnlyList<Covariate> terms;
    private readonly string[]?[] levels;

    // These start with the constant column, which a model without an intercept is spared: it then absorbs no centre.
    private readonly string[] names;
    private readonly double[][] basis;
    private readonly double[] centres;
    private readonly double[] spreads;
    private readonly int first;

    // Centred and scaled column j is the sum over i ≤ j of triangle[j][i] times basis column i.
    private readonly double[][] triangle;

    /// <param name="terms">The columns of the data.</param>
    /// <param name="rows">Which of their rows to use.</param>
    /// <param name="rowName">What errors call a row.</param>
    /// <param name="hasIntercept">False where a baseline takes its place, as in Cox regression.</param>
    /// <param name="collinear">The share of its spread that a column must keep.</param>
    public DesignMatrix(
        IReadOnlyList<Covariate> terms,
        int[] rows,
        Func<int, string> rowName,
        bool hasIntercept = true,
        double collinear = CollinearForCoefficients)
    {
        this.terms = terms;
        Rows = rows;
        first = hasIntercept ? 0 : 1;
        levels = [.. terms.Select(term => term.Labels is null ? null : LevelsOf(term))];
        names = ["intercept", .. terms.SelectMany(NamesOf)];
        if (names.Length - 1 > MostColumns)
        {
            throw new StatisticsException($"A regression takes up to {Show(MostColumns)} columns, "
                + $"but these terms need {Show(names.Length - 1)}. Merge levels, or leave out a factor.");
        }

        basis = [[.. rows.Select(_ => 1.0)], .. terms.SelectMany((term, t) => ColumnsOf(term, levels[t], rowName))];
        centres = new double[names.Length];
        spreads = [.. names.Select(_ => 1.0)];
        triangle = [.. names.Select(_ => new double[names.Length])];
        triangle[0][0] = 1;
        for (int j = 1; j < names.Length; j++)
        {
            Standardize(j);
            Orthogonalize(j, collinear);
        }

        Names = names[first..];
        Basis = basis[first..];
    }

    public string[] Names { get; }

    public int Size => Names.Length;

    /// <summary>The rows of the data that it covers.</summary>
    public int[] Rows { get; }

    /// <summary>Orthogonal columns of mean square 1 that span what the terms do, over <see cref="Rows"/>.</summary>
    public double[][] Basis { get; }

    /// <summary>The factors, each with its levels by character code. The first is the baseline.</summary>
    public IEnumerable<(Covariate Factor, string[] Levels)> Factors =>
        terms.Zip(levels).Where(each => each.Second is not null)!;

    /// <summary>For each coefficient, its derivative in the coordinates of the basis.</summary>
    public double[][] Coefficients => field ??= [.. Enumerable.Range(first, Size).Select(Coefficient)];

    /// <summary>The mean of the products of two columns.</summary>
    public static double MeanProduct(double[] a, double[] b)
    {
        double sum = 0;
        for (int i = 0; i < a.Length; i++)
        {
            sum += a[i] * b[i];
        }

        return sum / a.Length;
    }

    /// <summary>The row of the basis for one value of each term, each given as a column with this row.</summary>
    public double[] At(IReadOnlyList<Covariate> values, int row)
    {
        var columns = new List<double> { 1 };
        for (int t = 0; t < terms.Count; t++)
        {
            if (levels[t] is { } known)
            {
                string label = LabelIn(values[t], row, terms[t].Name, known);
                columns.AddRange(known.Skip(1).Select(level => level == label ? 1.0 : 0));
            }
            else
            {
                columns.Add(NumberIn(values[t], row, terms[t].Name));
            }
        }

        return InBasis([.. columns.Select((value, j) => (value - centres[j]) / spreads[j])]);
    }

    /// <summary>The linear predictor in each row, at a point in the coordinates of the basis.</summary>
    public double[] Predictor(ReadOnlySpan<double> point)
    {
        var predictor = new double[Rows.Length];
        for (int j = 0; j < Size; j++)
        {
            AddMultiple(predictor, point[j], Basis[j]);
        }

        return predictor;
    }

    /// <summary>The fitted values of least squares.</summary>
    public double[] LeastSquares(double[] response)
    {
        double[] residuals = [.. response];
        return Predictor(Array.ConvertAll(Basis, column => TakeOut(column, residuals)));
    }

    private static void AddMultiple(double[] target, double factor, double[] column)
    {
        for (int i = 0; i < target.Length; i++)
        {
            target[i] += factor * column[i];
        }
    }

    /// <summary>Subtracts from a column its projection on an axis, and returns the length of that.</summary>
    private static double TakeOut(double[] axis, double[] column)
    {
        Computation.CheckCancelled();
        double along = MeanProduct(column, axis);
        AddMultiple(column, -along, axis);
        return along;
    }

    private static double NumberIn(Covariate given, int row, string name)
    {
        double number = given.Numbers?[row] ?? throw new StatisticsException(
            $"{name} was fitted as a number, but here it is the text \"{given.Labels![row]}\". Give it a number.");
        return double.IsFinite(number) ? number : throw new StatisticsException(
            $"The term {name} is {Show(number)} under these conditions. Give values at which it is finite.");
    }

    private static string LabelIn(Covariate given, int row, string name, string[] known)
    {
        string label = given.Labels?[row] ?? Show(given.Numbers![row]);
        if (!known.Contains(label))
        {
            string choices = Listed(known.Select(level => $"\"{level}\""), "or");
            throw new StatisticsException($"The fit has no level \"{label}\" of {name}. Choose {choices}.");
        }

        return label;
    }

    private IEnumerable<string> NamesOf(Covariate term, int index) =>
        levels[index]?.Skip(1).Select(level => $"{term.Name}={level}") ?? [term.Name];

    private string[] LevelsOf(Covariate factor)
    {
        IReadOnlyList<string> labels = factor.Labels!;
        string[] found = [.. Rows.Select(row => labels[row]).Distinct().Order(StringComparer.Ordinal)];
        return found.Length > 1 ? found : throw new StatisticsException(
            $"{factor.Name} is \"{found[0]}\" in every row, so its effect cannot be estimated. Leave it out.");
    }

    private IEnumerable<double[]> ColumnsOf(Covariate term, string[]? ownLevels, Func<int, string> rowName)
    {
        double Indicator(int row, string level) => term.Labels![row] == level ? 1 : 0;

        double Number(int row)
        {
            double number = term.Numbers![row];
            return double.IsFinite(number) ? number : throw new StatisticsException(
                $"{rowName(row)} has no finite value of {term.Name}: it is {Show(number)}. "
                + "Correct the row, or leave it out.");
        }

        return ownLevels is null
            ? [Array.ConvertAll(Rows, Number)]
            : ownLevels.Skip(1).Select(level => Array.ConvertAll(Rows, row => Indicator(row, level)));
    }

    /// <summary>
    /// The intercept is the predictor where every column is 0; another is its rise for a unit of one.
    /// </summary>
    private double[] Coefficient(int j)
    {
        double[] centred = j == 0 ? Array.ConvertAll(centres, centre => -centre) : new double[names.Length];
        centred[j] = 1;
        return InBasis([.. centred.Select((value, i) => value / spreads[i])]);
    }

    private double[] InBasis(double[] standardized)
    {
        for (int j = 1; j < names.Length; j++)
        {
            for (int i = 0; i < j; i++)
            {
                standardized[j] -= triangle[j][i] * standardized[i];
            }

            standardized[j] /= triangle[j][j];
        }

        return standardized[first..];
    }

    /// <summary>Brings a column to the range −1 to 1.</summary>
    private void Standardize(int j)
    {
        double[] column = basis[j];
        double least = column.Min();
        double most = column.Max();
        if (most - least <= Constant * Math.Abs(most))
        {
            throw new StatisticsException(
                $"{names[j]} is {Show(most)} in every row, so its effect cannot be told from the intercept. "
                + "Leave it out.");
        }

        centres[j] = (0.5 * least) + (0.5 * most);
        spreads[j] = (0.5 * most) - (0.5 * least);
        for (int i = 0; i < column.Length; i++)
        {
            column[i] = (column[i] - centres[j]) / spreads[j];
        }
    }

    /// <summary>Modified Gram-Schmidt. Math.NET's QR neither works in place nor names dependent columns.</summary>
    private void Orthogonalize(int j, double collinear)
    {
        double[] column = basis[j];
        triangle[j][0] = TakeOut(basis[0], column);
        double spread = Math.Sqrt(MeanProduct(column, column));
        for (int k = 1; k < j; k++)
        {
            triangle[j][k] = TakeOut(basis[k], column);
        }

        // A covariate far from 0 is known to fewer digits of its spread.
        double rounding = LastDigits * Enumerable.Range(1, j).Max(k => Math.Abs(centres[k]) / spreads[k]);
        double length = Math.Sqrt(MeanProduct(column, column));
        if (j > 1 && length < Math.Max(collinear * spread, rounding))
        {
            throw new StatisticsException(
                $"{Listed([.. Partners(j), names[j]])} are collinear: in these data the last is a linear function "
                + "of the rest, so their effects cannot be told apart. Leave one out.");
        }

        triangle[j][j] = length;
        for (int i = 0; i < column.Length; i++)
        {
            column[i] /= length;
        }
    }

    /// <summary>The earlier columns of which column j is a combination.</summary>
    private IEnumerable<string> Partners(int j)
    {
        double[] shares = triangle[j][..j];
        for (int k = j - 1; k > 0; k--)
        {
            shares[k] /= triangle[k][k];
            for (int i = 0; i < k; i++)
            {
                shares[i] -= shares[k] * triangle[k][i];
            }
        }

        return Enumerable.Range(1, j - 1).Where(k => Math.Abs(shares[k]) > WorthNaming).Select(k => names[k]);
    }
}
