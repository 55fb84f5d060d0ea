using LifeScript.Runtime;

namespace LifeScript.Library;

/// <summary>A regression has no single distribution, so it is drawn at each condition of its data, or with its data moved to one of them.</summary>
internal static class RegressionSubjects
{
    private const int MostConditions = 10;

    public static IEnumerable<Subject> Of(PlotRequest request, ParametricFit fit, string name)
    {
        var sample = (Sample)fit.Data;
        IReadOnlyList<Covariate> columns = (fit.Model as ScriptRegression)?.Sources ?? sample.Covariates;
        int[] rows = [.. Enumerable.Range(0, sample.RowCount).Where(row => sample[row].Count > 0)];
        string Condition(int row, int digits) => string.Join(", ", columns.Select(column => $"{column.Name}={column.Labels?[row] ?? Show(column.Numbers![row], digits)}"));
        Distribution LifeAt(int row) => Regression.Given(fit, sample.Covariates, row);
        Subject At(int row, IEnumerable<Observation> units) => new(Subject.Joined(", ", name, Condition(row, ValueText.Digits)), LifeAt(row), new Sample(units)) { Fit = fit };
        if (rows.Select(row => Condition(row, 15)).Distinct().Take(MostConditions + 1).Count() <= MostConditions)
        {
            return rows.GroupBy(row => Condition(row, 15)).Select(same => At(same.First(), same.Select(row => sample[row]))).OrderByDescending(subject => subject.Life!.Median);
        }

        double[] medians = Array.ConvertAll(rows, row =>
        {
            Computation.CheckCancelled();
            return LifeAt(row).Median;
        });
        int middle = Enumerable.Range(0, rows.Length).OrderBy(i => medians[i]).ElementAt(rows.Length / 2);
        request.Note("Each unit's time is scaled by the fitted model to the one condition shown, which is that of the middle unit.");
        return [At(rows[middle], rows.Select((row, i) => Stretched(sample[row], medians[middle] / medians[i])))];
    }

    private static Observation Stretched(Observation row, double factor) => new(row.Lower * factor, row.Upper * factor, row.Count, row.Entry * factor);
}
