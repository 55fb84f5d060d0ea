namespace LifeScript.Stdlib;

/// <summary>A regression's lives: one at each condition of its data, or with all its data moved to one of them.</summary>
internal static class RegressionCurves
{
    // More lines than this cannot be told apart in one plot.
    private const int MostConditions = 10;

    // Conditions are told apart by all their digits, and named by a few.
    private const int AllDigits = 15;
    private const int NamingDigits = 7;

    public static FittedCurves Of(Fit fit)
    {
        var sample = (Sample)fit.Data;
        Covariate[] sources = [.. fit.Model.Terms.SelectMany(term => term.Sources).Distinct()];
        int[] rows = [.. Enumerable.Range(0, sample.RowCount).Where(row => sample[row].Count > 0)];
        string Condition(int row, int digits) => string.Join(
            ", ", sources.Select(column => $"{column.Name}={column.Labels?[row] ?? Show(column.Numbers![row], digits)}"));
        Distribution LifeAt(int row) => fit.LifeAt(sample.Covariates, row);
        FittedCurve CurveAt(int row, IEnumerable<Observation> units) =>
            new(Condition(row, NamingDigits), LifeAt(row), new Sample(units));

        if (!rows.Select(row => Condition(row, AllDigits)).Distinct().Skip(MostConditions).Any())
        {
            return new(rows.GroupBy(row => Condition(row, AllDigits))
                .Select(same => CurveAt(same.First(), same.Select(row => sample[row])))
                .OrderByDescending(curve => curve.Life.Median));
        }

        double[] medians = Array.ConvertAll(rows, row =>
        {
            Computation.CheckCancelled();
            return LifeAt(row).Median;
        });
        int middle = Enumerable.Range(0, rows.Length).OrderBy(i => medians[i]).ElementAt(rows.Length / 2);
        return new(
            [CurveAt(rows[middle], rows.Select((row, i) => Stretched(sample[row], medians[middle] / medians[i])))],
            "Each unit's time is scaled by the fitted model to the one condition shown, which is that of the middle unit.");
    }

    private static Observation Stretched(Observation row, double factor) =>
        new(row.Lower * factor, row.Upper * factor, row.Count, row.Entry * factor);
}
