using LifeScript.Runtime;

namespace LifeScript.Library;

/// <summary>What a fit of any kind has if it has parameters: a field for each, their errors, and their table.</summary>
internal abstract class ParametersPresenter<T>() : Presenter<T>("fit") where T : class, IParametricFit
{
    private static readonly string[] Header = ["parameter", "estimate", "std. error", "95% lower", "95% upper"];

    protected override IEnumerable<string> NamesOf(T subject) =>
    [
        .. FreeNames(subject.Parameters.Table),
        .. subject.Parameters.Likelihood.Known.Select(known => known.Name),
        "se", "lower", "upper", "cov",
    ];

    protected override Value? FieldOf(T subject, string name)
    {
        ParameterTable table = subject.Parameters.Table;
        return Gather(table, name, static (table, i) => table.Value(i)) ?? name switch
        {
            "se" => PerParameter(table, static (table, i) => table.StandardError(i)),
            "lower" => PerParameter(table, static (table, i) => table.Limits(i).Lower),
            "upper" => PerParameter(table, static (table, i) => table.Limits(i).Upper),
            "cov" => Covariances(table),
            _ => OtherField(subject, name) ?? KnownValue(subject.Parameters.Likelihood, name),
        };
    }

    /// <summary>A field that this kind of fit adds; null if there is none of that name.</summary>
    protected virtual Value? OtherField(T subject, string name) => null;

    /// <summary>Adds the estimates, leaving out columns that the method does not give.</summary>
    /// <param name="description">The heading.</param>
    /// <param name="subject">The fit.</param>
    /// <param name="remarks">Lines to put between the table and its footnotes.</param>
    protected static Description WithEstimates(Description description, T subject, params IEnumerable<string> remarks)
    {
        ParameterTable table = subject.Parameters.Table;
        ParameterEstimate[] estimates = table.Estimates;
        bool hasErrors = estimates.Any(row => !double.IsNaN(row.StandardError));
        bool hasLimits = estimates.Any(row => !double.IsNaN(row.Lower));
        int columns = hasLimits ? Header.Length : hasErrors ? 3 : 2;
        BoundsCheck check = BoundsCheck.Of(subject);
        string[] Row(ParameterEstimate row, int i) => [.. Cells(table.NameOf(i), row)[..columns], .. check.Cell(i, Sides.Both)];
        return description
            .Table([.. Header[..columns], .. check.Header()], estimates.Select(Row))
            .Note(remarks)
            .Note(hasLimits ? [subject.Parameters.LimitsMethod + "."] : [])
            .Note(check.Note())
            .Note(subject.Parameters.Likelihood.Notes);
    }

    protected static string[] Cells(string name, ParameterEstimate row) =>
        [name, .. ((double[])[row.Value, row.StandardError, row.Lower, row.Upper]).Select(number => Description.Cell(number))];

    private static Value? KnownValue(Likelihood likelihood, string name) =>
        likelihood.Known.Where(known => known.Name == name).Select(known => (Value?)known.Value).FirstOrDefault();

    private static string[] FreeNames(ParameterTable table)
    {
        var names = new List<string>(Family.MaxParameters);
        foreach (Coordinate coordinate in table.Coordinates)
        {
            if (!names.Contains(coordinate.Parameter.Name))
            {
                names.Add(coordinate.Parameter.Name);
            }
        }

        return [.. names];
    }

    /// <summary>A number for a parameter that stands alone, a list for one with several coordinates, null for none.</summary>
    private static Value? Gather(ParameterTable table, string name, Func<ParameterTable, int, double> read)
    {
        Coordinate[] coordinates = table.Coordinates;
        List<double>? list = null;
        for (int i = 0; i < coordinates.Length; i++)
        {
            if (coordinates[i].Parameter.Name == name)
            {
                if (coordinates[i].Part < 0)
                {
                    return read(table, i);
                }

                (list ??= []).Add(read(table, i));
            }
        }

        return list is null ? default(Value?) : list.ToArray();
    }

    private static Record PerParameter(ParameterTable table, Func<ParameterTable, int, double> read)
    {
        string[] names = FreeNames(table);
        var values = new Value[names.Length];
        for (int i = 0; i < names.Length; i++)
        {
            values[i] = Gather(table, names[i], read)!.Value;
        }

        return new(names, values);
    }

    private static Table Covariances(ParameterTable table)
    {
        int[] free = [.. Enumerable.Range(0, table.Count).Where(table.IsFree)];
        string[] names = Array.ConvertAll(free, table.NameOf);
        double[][] columns = Array.ConvertAll(free, j => Array.ConvertAll(free, i => table.Covariance(i, j)));
        string[] Row(string name, int i) => [name, .. columns.Select(column => Description.Cell(column[i]))];
        return new Table(names, Array.ConvertAll(columns, column => (Value)column))
            .Described(() => new Description().Table(["", .. names], names.Select(Row)));
    }
}
