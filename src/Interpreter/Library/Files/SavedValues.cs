using System.Text;
using LifeScript.Files;
using LifeScript.Output;
using LifeScript.Runtime;

namespace LifeScript.Library;

/// <summary>How <c>save</c> lays each kind of value out in a file.</summary>
internal static class SavedValues
{
    public static Value Save(Arguments args)
    {
        string path = args[1].Text(), extension = Path.GetExtension(path).ToUpperInvariant();
        if (extension == ".JSON")
        {
            string json = JsonOutput.Of(args[0].Value) + "\n";
            args.Context.Files.Write(path, args[1].Place, stream => stream.Write(Encoding.UTF8.GetBytes(json)));
        }
        else if (extension is ".CSV" or ".TSV")
        {
            Table table = TableOf(args[0]);
            args.Context.Files.Write(path, args[1].Place, stream => CsvWriter.Write(stream, table, extension == ".CSV" ? ',' : '\t'));
        }
        else
        {
            throw args[1].Error($"save writes files whose names end in .csv, .tsv or .json, and {ReadLog.Quote(path)} does not. Spreadsheets open .csv; for a plot, use plot ... to \"file.svg\".");
        }

        return Value.Nothing;
    }

    private static Table TableOf(Argument argument) => argument.Value.Ref switch
    {
        Table table => table,
        Sample sample => RowsOf(sample, argument),
        Groups groups => Stacked(groups, argument),
        Value[] items when Array.TrueForAll(items, item => item.Ref is Sample) => Stacked((Groups)argument.Data(), argument),
        Record { Names.Length: > 0 } record when record.Fields.All(field => field.Value.Ref is Sample) => Stacked((Groups)argument.Data(), argument),
        Value[] { Length: > 0 } items when items[0].Ref is Record first && Array.TrueForAll(items, item => item.Ref is Record other && other.Names.SequenceEqual(first.Names)) =>
            Table.Of(first.Names.Select((name, i) => (name, Value.List(items.Select(item => ((Record)item.Ref!)[i]))))),
        Record { Names.Length: > 0 } record when record.Fields.All(field => field.Value.IsList && field.Value.Count == record[0].Count) => Table.Of(record.Fields),
        Record { Names.Length: > 0 } record => Table.Of(record.Fields.Select(field => (field.Name, Value.List([field.Value])))),
        double[] or bool[] or Value[] => Table.Of(("value", argument.Value)),
        _ when argument.Value.IsNumber || argument.Value.IsBoolean || argument.Value.Ref is string => Table.Of(("value", Value.List([argument.Value]))),
        _ => throw argument.Error($"{ValueText.Capitalized(ValueText.Kind(argument.Value))} has no rows and columns. Save it as .json, or save a record of the fields you want, such as {{shape: m.shape}}."),
    };

    private static Table RowsOf(Sample sample, Argument argument)
    {
        if (sample.Plan is ExposurePlan)
        {
            throw argument.Error("An exposure has no rows. Save a record such as {time: x.time, failures: x.r}.");
        }

        if (sample.Plan is { ObservesUnits: false })
        {
            throw argument.Error($"Rows cannot hold the plan of this sample ({sample.Plan}), and would load as other data. Save its .times, and attach them to the plan with `from`.");
        }

        return (Table)Indexing.FindField(Value.Of(sample), "rows")!.Value.Ref!;
    }

    /// <summary>The groups' rows under one another. A column that some group lacks is missing there.</summary>
    private static Table Stacked(Groups groups, Argument argument)
    {
        Table[] parts = [.. groups.Samples.Select(sample => RowsOf(sample, argument))];
        Value Column(string name) => Value.List(parts.SelectMany(part => part.Find(name)?.Items ?? Enumerable.Repeat<Value>(name == "entry" ? 0 : double.NaN, part.RowCount)));
        return Table.Of(
        [
            ("group", Value.List(parts.SelectMany((part, i) => Enumerable.Repeat(groups.Names[i], part.RowCount)))),
            .. parts.SelectMany(part => part.Names).Distinct().Select(name => (name, Column(name))),
        ]);
    }
}
