using LifeScript.Output;
using LifeScript.Runtime;

namespace LifeScript.Library;

internal static class FileLibrary
{
    public static void Declare(Catalog.Topic topic) => topic.Function(
        "load(source, time?, status?, event?, count?, entry?, start?, end?, group?)",
        "Makes a sample, or groups, of a table. The options name its columns, and event is the status that means failure.",
        "load(table(time=[120, 340, 600], status=[\"F\", \"F\", \"S\"]))",
        Load);

    private static Value Load(Arguments args)
    {
        Table table = args[0].Table();
        var used = new HashSet<string>();
        Value? Column(string role)
        {
            string name = args[role].IsGiven ? args[role].Text() : role;
            used.Add(name);
            return table.Find(name) ?? (args[role].IsGiven ? throw args[role].Error($"The table has no column '{name}'.") : default(Value?));
        }

        double[]? Numbers(string role) => Column(role) is { } column ? args[0].With(column).Numbers() : null;
        double[]? time = Numbers("time"), counts = Numbers("count"), entries = Numbers("entry");
        double[] lower = [.. Numbers("start") ?? time ?? throw args.Error("Name the column of times with time=.")], upper = [.. Numbers("end") ?? lower];
        Value? status = Column("status"), group = Column("group");
        for (int i = 0; status is { } codes && i < lower.Length; i++)
        {
            string code = args["event"].IsGiven ? (ValueText.Plain(codes[i]) == ValueText.Plain(args["event"].Value) ? "1" : "0") : ValueText.Plain(codes[i]);
            (lower[i], upper[i]) = code.ToUpperInvariant() switch
            {
                "1" or "F" or "FAILED" or "TRUE" or "INTERVAL" => (lower[i], upper[i]),
                "0" or "S" or "C" or "CENSORED" or "RIGHT" or "FALSE" => (lower[i], double.PositiveInfinity),
                "LEFT" => (double.NegativeInfinity, upper[i]),
                _ => throw args.Error($"Row {Show(i + 1)} has the unknown status '{code}'. Name the status that means failure with event=."),
            };
        }

        Sample Of(int[] rows)
        {
            double[]? Pick(double[]? column) => column is null ? null : Array.ConvertAll(rows, row => column[row]);
            Covariate Keep(string name, Value column) =>
                column.Ref is double[] numbers ? new(name, Pick(numbers)!) : new(name, Array.ConvertAll(rows, row => ValueText.Plain(column[row])));
            return new Sample(Pick(lower)!, Pick(upper)!, Pick(counts), Pick(entries), rowName: row => $"Row {Show(rows[row] + 1)}")
            {
                Covariates = [.. table.Names.Except(used).Select(name => Keep(name, table.Find(name)!.Value))],
            };
        }

        IEnumerable<int> all = Enumerable.Range(0, lower.Length);
        IGrouping<string, int>[] groups = group is { } labels ? [.. all.GroupBy(row => ValueText.Plain(labels[row]))] : [];
        return Value.Of(group is null ? Of([.. all]) : new Groups(groups.Select(rows => Of([.. rows])), groups.Select(rows => rows.Key)));
    }
}
