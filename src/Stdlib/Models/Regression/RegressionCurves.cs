namespace LifeScript.Stdlib;

/// <summary>A regression's lives: one at each condition of its data, or with all the data moved to one.</summary>
internal static class RegressionCurves
{
    // More lines than this cannot be told apart in one plot.
    private const int MostConditions = 10;

    // Conditions are told apart by all their digits, and named by a few.
    private const int AllDigits = 15;
    private const int NamingDigits = 7;

    public static FittedCurves Of(Fit fit, RegressionModel model)
    {
        var sample = (Sample)fit.Data;
        Covariate[] sources = [.. fit.Model.Terms.SelectMany(term => term.Sources).Distinct()];
        int[] rows = sample.RowsWithUnits();
        string Condition(int row, int digits) =>
            string.Join(", ", sources.Select(column => Setting(column, row, digits)));
        Distribution LifeAt(int row) => fit.LifeAt(sample.Covariates, row);
        FittedCurve CurveAt(int row, IEnumerable<Observation> units) =>
            new(Condition(row, NamingDigits), LifeAt(row), new Sample(units));

        bool hasTooMany = rows.Select(row => Condition(row, AllDigits)).Distinct().Skip(MostConditions).Any();
        if (!hasTooMany)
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
        Observation AtMiddleCondition(int row, int i) => model.Moved(
            sample[row], model.ShiftsTime ? medians[middle] - medians[i] : Math.Log(medians[middle] / medians[i]));

        return new(
            [CurveAt(rows[middle], rows.Select(AtMiddleCondition))],
            $"Each unit's time is {(model.ShiftsTime ? "shifted" : "scaled")} by the fitted model "
            + "to the one condition shown, which is that of the middle unit.");
    }

    private static string Setting(Covariate column, int row, int digits) =>
        $"{column.Name}={column.Labels?[row] ?? Show(column.Numbers![row], digits)}";
}
