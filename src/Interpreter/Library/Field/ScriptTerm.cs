using LifeScript.Runtime;
using LifeScript.Syntax;

namespace LifeScript.Library;

/// <summary>
/// One term after <c>with</c>: an expression over the sample's columns. It is computed a row at a time,
/// so that it means the same in the fit as in <c>given</c>, which has no column to take a mean of.
/// </summary>
internal sealed class ScriptTerm : Term
{
    private readonly Deferred expression;

    // The term at two rows of the fitted data, to notice if a variable in it changes afterwards.
    private readonly List<(Value[] Inputs, Value Result)> witnesses = [];

    private readonly string[] inputs;

    public ScriptTerm(Deferred expression, Sample sample, Context context)
    {
        this.expression = expression;
        Name = string.Join(' ', expression.Place.Text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
        inputs = [.. expression.Names.Where(name => ColumnOf(sample, name) is not null)];
        if (inputs.Length == 0)
        {
            throw expression.Place.Error($"The term {Name} uses none of the sample's columns.{Suggestions(sample)}");
        }

        Sources = [.. inputs.Select(name => ColumnOf(sample, name)!)];
        Column = Over(sample, context, expression.Place);
        double[] numbers = [.. Column.Numbers ?? [0]];
        foreach (int row in (int[])[Array.IndexOf(numbers, numbers.Min()), Array.IndexOf(numbers, numbers.Max())])
        {
            witnesses.Add(([.. Sources.Select(source => Cell(source, row))], Cell(Column, row)));
        }
    }

    public override string Name { get; }

    public override Covariate Column { get; }

    public override IReadOnlyList<string> Inputs => inputs;

    public override IReadOnlyList<Covariate> Sources { get; }

    /// <summary>Its value in each row of a sample.</summary>
    public Covariate Over(Sample sample, Context context, Place place)
    {
        CheckUnchanged(context, place);
        Covariate[] columns = [.. Inputs.Select(name =>
            ColumnOf(sample, name) ?? throw place.Error($"The term {Name} needs a column {name}, and these data have none.{Suggestions(sample)}"))];
        if (expression.Word is not null)
        {
            return columns[0].Named(Name);
        }

        Value[] cells = new Value[columns.Length], results = new Value[sample.RowCount];
        for (int row = 0; row < results.Length; row++)
        {
            bool repeats = row > 0;
            for (int i = 0; i < cells.Length; i++)
            {
                Value cell = Cell(columns[i], row);
                (repeats, cells[i]) = (repeats && Same(cell, cells[i]), cell);
            }

            try
            {
                results[row] = repeats ? results[row - 1] : Compute(cells, context);
            }
            catch (LifeScriptException fault) when (fault.Kind == FaultKind.Runtime)
            {
                throw fault.Diagnostic.Place.Error(
                    $"{fault.Diagnostic.Message} A term is computed for one row at a time; this was {sample.RowName(row)}.{NotANumber(columns, sample)}");
            }
        }

        return Collect(results);
    }

    /// <summary>Its value at one value of each input, as a column of one row.</summary>
    public Covariate At(Value[] values, Context context, Place place)
    {
        CheckUnchanged(context, place);
        return Collect([Compute(values, context)]);
    }

    /// <summary>Says which cell made a column text, where most of it looks like numbers.</summary>
    public static string NotANumber(IEnumerable<Covariate> columns, Sample sample)
    {
        static bool IsNumber(string text) => double.TryParse(text, System.Globalization.CultureInfo.InvariantCulture, out _);
        return string.Concat(columns.Select(column =>
            column.Labels is { } labels && 2 * labels.Count(IsNumber) > labels.Count && labels.ToList().FindIndex(label => !IsNumber(label)) is >= 0 and var row
            ? $" The column {column.Name} is text, because {sample.RowName(row)} holds \"{labels[row]}\"." : ""));
    }

    public static Covariate? ColumnOf(Sample sample, string name) => sample.Covariates.FirstOrDefault(column => column.Name == name)
        ?? (sample.Covariates.Where(column => Spelled(column.Name) == name).ToArray() is [var only] ? only : null);

    private static Value Cell(Covariate column, int row) => column.Numbers is { } numbers ? numbers[row] : (Value)column.Labels![row];

    private static bool Same(Value a, Value b) => a.Number.Equals(b.Number) && a.Ref as string == b.Ref as string;

    private string Suggestions(Sample sample)
    {
        string[] names = [.. sample.Covariates.Select(column => AsName(column.Name))];
        return names.Length == 0 ? " The sample has only times. Load it with its other columns, as in load(table(time=[...], status=[...], temp=[...]))."
            : $"{expression.Names.Except(Inputs).Select(name => Spelling.Suggest(name, names)).FirstOrDefault(hint => hint != "")} The columns, "
                + $"written without quotes, are {Listed(names.Take(30))}.";
    }

    /// <summary>Its value for these inputs, which is missing if it rests on a comparison with a missing one.</summary>
    private Value Compute(Value[] values, Context context)
    {
        Value? Input(string name) => Array.IndexOf(inputs, name) is >= 0 and var i ? values[i] : default(Value?);

        bool isMissing = false;
        Action<Value>? outer = context.OnMissingInTerm;
        context.OnMissingInTerm = missing => isMissing |= missing.IsNumber || values.Any(cell => cell.Ref is "");
        try
        {
            return expression.Evaluate(context, Input) switch
            {
                { Ref: string } text => isMissing ? (Value)"" : text,
                var number when number.IsNumber || number.IsBoolean => isMissing ? (Value)double.NaN : number,
                var other => throw expression.Place.Error(
                    $"A term gives a number, or text for a factor, but {Name} gives {ValueText.Kind(other)}."),
            };
        }
        finally
        {
            context.OnMissingInTerm = outer;
        }
    }

    private Covariate Collect(Value[] results) => results.All(result => result.Ref is string) ? new(Name, Array.ConvertAll(results, result => (string)result.Ref!))
        : results.Any(result => result.Ref is string)
            ? throw expression.Place.Error($"The term {Name} gives text in some rows and numbers in others. Make it one or the other.")
        : new(Name, Array.ConvertAll(results, result => result.Number));

    private void CheckUnchanged(Context context, Place place)
    {
        if (witnesses.Any(witness => !Same(Compute(witness.Inputs, context), witness.Result)))
        {
            throw place.Error($"The term {Name} no longer gives what it gave in the fit: a variable or function in it has changed since. Restore that, or fit again.");
        }
    }
}
