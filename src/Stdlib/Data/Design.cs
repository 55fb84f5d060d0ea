namespace LifeScript.Stdlib;

/// <summary>
/// The columns of a regression: an intercept, each numeric term, and an indicator for each level of a factor but the first.
/// The search sees them centred and orthonormal, so no unit or offset of a covariate can slow or mislead it.
/// </summary>
internal sealed class Design
{
    private const int MostColumns = 100;

    // A column with less than this fraction of its spread left over is a combination of the earlier ones. R's lm uses the same.
    private const double Collinear = 1e-7;

    private readonly Covariate[] terms;
    private readonly string[]?[] levels;
    private readonly double[] centres, spreads;

    // Centred and scaled column j is the sum over i ≤ j of triangle[j][i] times basis column i.
    private readonly double[][] triangle;

    public Design(Sample sample, Covariate[] terms)
    {
        this.terms = terms;
        Rows = [.. Enumerable.Range(0, sample.RowCount).Where(row => sample[row].Count > 0)];
        levels = [.. terms.Select(term => term.Labels is { } labels ? LevelsOf(term.Name, labels, sample) : null)];
        Names = ["intercept", .. terms.SelectMany((term, t) => levels[t]?.Skip(1).Select(level => $"{term.Name}={level}") ?? [term.Name])];
        if (Size > MostColumns)
        {
            throw new StatisticsException(
                $"A regression takes up to {Show(MostColumns)} coefficients, but these terms need {Show(Size)}. Merge levels, or leave out a factor.");
        }

        Basis = [[.. Rows.Select(_ => 1.0)], .. terms.SelectMany((term, t) =>
            levels[t]?.Skip(1).Select(level => Array.ConvertAll(Rows, row => term.Labels![row] == level ? 1.0 : 0)) ?? [NumbersOf(term, sample)])];
        (centres, spreads, triangle) = (new double[Size], [.. Names.Select(_ => 1.0)], [.. Names.Select(_ => new double[Size])]);
        triangle[0][0] = 1;
        for (int j = 1; j < Size; j++)
        {
            Standardize(j);
            Orthogonalize(j);
        }
    }

    public string[] Names { get; }

    public int Size => Names.Length;

    /// <summary>The sample's rows that hold units.</summary>
    public int[] Rows { get; }

    /// <summary>Orthogonal columns with a mean square of 1, an entry for each of <see cref="Rows"/>. They span what the terms do.</summary>
    public double[][] Basis { get; }

    /// <summary>The factors, each with its baseline level.</summary>
    public IEnumerable<(string Factor, string Level)> Baselines =>
        terms.Zip(levels).Where(each => each.Second is not null).Select(each => (each.First.Name, each.Second![0]));

    /// <summary>For each coefficient, its derivative in the coordinates of the basis.</summary>
    public double[][] Coefficients =>
        field ??= [.. Names.Select((_, j) => InBasis([.. Names.Select((_, i) => (j == 0 ? (i == 0 ? 1 : -centres[i]) : i == j ? 1 : 0) / spreads[i])]))];

    /// <summary>The row of the basis for one value of each term, each given as a column with this row.</summary>
    public double[] At(IReadOnlyList<Covariate> values, int row)
    {
        var columns = new List<double> { 1 };
        for (int t = 0; t < terms.Length; t++)
        {
            string name = terms[t].Name;
            if (levels[t] is not { } known)
            {
                double number = values[t].Numbers?[row]
                    ?? throw new StatisticsException($"{name} was fitted as a number, but here it is the text \"{values[t].Labels![row]}\". Give it a number.");
                columns.Add(double.IsFinite(number) ? number
                    : throw new StatisticsException($"The term {name} is {Show(number)} under these conditions. Give values at which it is finite."));
                continue;
            }

            string label = values[t].Labels?[row] ?? Show(values[t].Numbers![row]);
            columns.AddRange(known.Contains(label) ? known.Skip(1).Select(level => level == label ? 1.0 : 0)
                : throw new StatisticsException($"The fit has no level \"{label}\" of {name}. Choose {Listed(known.Select(level => $"\"{level}\""), "or")}."));
        }

        return InBasis([.. columns.Select((value, j) => (value - centres[j]) / spreads[j])]);
    }

    private static double MeanProduct(double[] a, double[] b)
    {
        double sum = 0;
        for (int i = 0; i < a.Length; i++)
        {
            sum += a[i] * b[i];
        }

        return sum / a.Length;
    }

    private double[] InBasis(double[] standardized)
    {
        for (int j = 1; j < Size; j++)
        {
            for (int i = 0; i < j; i++)
            {
                standardized[j] -= triangle[j][i] * standardized[i];
            }

            standardized[j] /= triangle[j][j];
        }

        return standardized;
    }

    private double[] NumbersOf(Covariate term, Sample sample) => Array.ConvertAll(Rows, row => double.IsFinite(term.Numbers![row])
        ? term.Numbers[row]
        : throw new StatisticsException($"{sample.RowName(row)} has no finite value of {term.Name}: it is {Show(term.Numbers[row])}. Correct the row, or leave it out."));

    private string[] LevelsOf(string name, IReadOnlyList<string> labels, Sample sample)
    {
        var failures = new Dictionary<string, double>(StringComparer.Ordinal);
        foreach (int row in Rows)
        {
            string label = labels[row].Length > 0 ? labels[row]
                : throw new StatisticsException($"{sample.RowName(row)} has no value of {name}. Fill it in, or leave the row out.");
            failures[label] = failures.GetValueOrDefault(label) + (sample[row].Kind == Censoring.Right ? 0 : sample[row].Count);
        }

        string[] found = [.. failures.Keys.Order(StringComparer.Ordinal)], idle = [.. found.Where(level => failures[level] == 0)];
        return found.Length == 1 ? throw new StatisticsException($"{name} is \"{found[0]}\" in every row, so its effect cannot be estimated. Leave it out.")
            : idle.Length > 0 ? throw new StatisticsException(
                $"No unit failed where {name} is {Listed(idle.Take(5).Select(level => $"\"{level}\"").Concat(idle.Length > 5 ? [$"{Show(idle.Length - 5)} more"] : []), "or")}, "
                + "so the life there has no estimate: the longer, the better it fits. Merge the level with another, or leave its rows out.")
            : found;
    }

    private void Standardize(int j)
    {
        double[] column = Basis[j];
        (double least, double most) = (column.Min(), column.Max());
        if (most - least <= 1e-14 * Math.Abs(most))
        {
            throw new StatisticsException($"{Names[j]} is {Show(most)} in every row, so its effect cannot be told from the intercept. Leave it out.");
        }

        (centres[j], spreads[j]) = ((0.5 * least) + (0.5 * most), (0.5 * most) - (0.5 * least));
        for (int i = 0; i < column.Length; i++)
        {
            column[i] = (column[i] - centres[j]) / spreads[j];
        }
    }

    /// <summary>Modified Gram-Schmidt. Math.NET's QR neither works in place nor says which columns are dependent.</summary>
    private void Orthogonalize(int j)
    {
        double[] column = Basis[j];
        double spread = 1;
        for (int k = 0; k < j; k++)
        {
            Computation.CheckCancelled();
            double along = triangle[j][k] = MeanProduct(column, Basis[k]);
            for (int i = 0; i < column.Length; i++)
            {
                column[i] -= along * Basis[k][i];
            }

            spread = k == 0 ? Math.Sqrt(MeanProduct(column, column)) : spread;
        }

        // A covariate far from 0 is known to fewer digits of its spread.
        double rounding = 1e-15 * Enumerable.Range(1, j).Max(k => Math.Abs(centres[k]) / spreads[k]), length = triangle[j][j] = Math.Sqrt(MeanProduct(column, column));
        if (j > 1 && length < Math.Max(Collinear * spread, rounding))
        {
            throw new StatisticsException($"{Listed([.. Partners(j), Names[j]])} are collinear: "
                + "in these data the last is a linear function of the rest, so their effects cannot be told apart. Leave one out.");
        }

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

        return Names.Where((_, k) => k > 0 && k < j && Math.Abs(shares[k]) > 1e-5);
    }
}
