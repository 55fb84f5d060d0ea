using LifeScript.Files;
using LifeScript.Output;
using LifeScript.Runtime;
using LifeScript.Syntax;

namespace LifeScript.Library;

internal static class FileLibrary
{
    public static void Declare(Catalog.Topic topic)
    {
        topic.Function(
            "load(source, time?, status?, event?, count?, entry?, start?, end?, group?, sheet?, decimal?, dates?: dmy|mdy, until?)",
            "A sample, or groups, from a CSV, text or Excel file or from a table. Columns with the usual names are found unaided, and the others stay with the sample for regression. "
                + "time, status, count, entry (left truncation), start, end and group give a column by name or number, or false for none; time=\"all\" reads every cell as a time. "
                + "event is the status, or list of them, that means failure. "
                + "start and end bound a failure or, as dates, give an age in days; until is the date that units without an end date have reached. "
                + "sheet, decimal (\".\" or \",\") and dates settle what a file leaves open.",
            "load(table(hours=[120, 340, 600], state=[\"F\", \"F\", \"S\"], qty=[1, 2, 17]))",
            args => Reading(args, BlockReadingOf(args), table => Value.Of(SampleLoader.Load(table, Options(args, table)))));
        topic.Function(
            "read(path, sheet?, decimal?)",
            "The table in a CSV, text or Excel file. A column is numbers if all its cells are, and a missing number is undefined. decimal is \".\" or \",\".",
            "save(table(unit=[\"A\", \"B\"], hours=[120, 340]), \"units.csv\")\nread(\"units.csv\")",
            Read);
        topic.Function(
            "save(value, path)",
            "Writes a value to a .csv, .tsv or .json file, whole or not at all. A saved sample loads again with the same rows.",
            "save(lifetimes(failed=[120, 340], right=[600]), \"sample.csv\")\nload(\"sample.csv\")",
            SavedValues.Save);
    }

    private static Value Read(Arguments args)
    {
        args[0].Text();
        return Reading(args, BlockReading.Never, source =>
        {
            Table table = source.ToTable();
            List<string> notes = source.Log.Notes;
            return notes.Count == 0 ? table : table.Described(() => new Description().Rows(table).Note(notes));
        });
    }

    private static BlockReading BlockReadingOf(Arguments args) => args["time"].IsGiven && args["time"].Value.Ref is TimeBlock.All ? BlockReading.Always
        : args["event"].IsGiven || Enum.GetValues<ColumnRole>().Any(role => args[Roles.Option(role)].IsGiven) ? BlockReading.Never
        : BlockReading.IfPlain;

    private static Value Reading(Arguments args, BlockReading block, Func<SourceTable, Value> use)
    {
        (Argument source, Argument sheet, Argument mark) = (args[0], args["sheet"], args["decimal"]);
        var log = new ReadLog(source.Value.Ref as string ?? "the table", args.Place);
        var hints = new FileHints(
            !sheet.IsGiven ? null : sheet.Value.IsNumber ? Show(sheet.Integer(1)) : sheet.Text(),
            !mark.IsGiven ? null : mark.Value.Ref is string text and ("." or ",") ? text[0] : throw mark.Needs("\".\" or \",\""),
            block);
        try
        {
            Value result = use(source.Value.Ref switch
            {
                string path => DataFile.Read(args.Context.Files, path, source.Place, hints, log),
                Table when sheet.IsGiven => throw sheet.Error("A table has no sheets. Leave out sheet=."),
                Table table => SourceTable.Of(table, hints.DecimalMark, log),
                _ => throw source.Needs("a file name or a table", source.Value.IsList ? "A list of failure times needs no load: write data x = [...]." : ""),
            });
            args.Warn(log.Warnings);
            return result;
        }
        catch (OutOfMemoryException)
        {
            throw log.TooLarge("it does not fit in the memory that this program may use");
        }
    }

    private static LoadOptions Options(Arguments args, SourceTable table)
    {
        var columns = new Dictionary<ColumnRole, Column?>();
        foreach (ColumnRole role in Enum.GetValues<ColumnRole>().Where(role => args[Roles.Option(role)].IsGiven))
        {
            Argument option = args[Roles.Option(role)];
            Column? column = ColumnOf(option, table);
            if (column is not null && columns.ContainsValue(column))
            {
                throw option.Error($"{column.Quoted} is named for two options. Each needs a column of its own.");
            }

            columns[role] = column;
        }

        Argument events = args["event"];
        Argument[] statuses = !events.IsGiven ? [] : events.Value.IsList && events.Value.Count > 0 ? events.Items() : [events];
        return new(
            columns,
            Array.ConvertAll(statuses, StatusOf),
            args["dates"].IsGiven ? args["dates"].Choice() == "dmy" : null,
            args["until"].IsGiven ? args["until"].Text() : null,
            args.Context.Environment.Clock);
    }

    private static string StatusOf(Argument status) =>
        status.Value.IsNumber ? CellNumber.Exact(status.Number())
        : status.Value.IsBoolean || status.Value.Ref is string ? CellText.Tidy(ValueText.Plain(status.Value))
        : throw status.Needs("the status that means failure, such as \"F\" or 1,");

    private static Column? ColumnOf(Argument option, SourceTable table)
    {
        IEnumerable<string> names = table.Columns.Select(column => column.Name);
        return option.Value.IsBoolean && !option.Boolean() ? null
            : option.Value.IsNumber ? table.Columns[option.Integer(1, table.Columns.Count) - 1]
            : option.Value.Ref is not string name ? throw option.Needs("a column's name or number")
            : TimeBlock.IsAskedFor(name, table) ? table.Columns[0]
            : Roles.Named(table, name) ?? throw option.Error($"There is no column {ReadLog.Quote(name)} in {table.Log.Source}.{Spelling.Suggest(name, names)} It has {ReadLog.QuoteAll(names)}.");
    }
}
