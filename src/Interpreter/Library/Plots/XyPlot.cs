using LifeScript.Output;
using LifeScript.Runtime;
using LifeScript.Syntax;

namespace LifeScript.Library;

internal static class XyPlot
{
    // Points on a line are marked while they are few enough to count.
    private const int MostMarked = 30;

    public static PlotKind Kind { get; } = new(
        "xy",
        "The numeric columns of a table against the first, or those that the options x and y name: lines where x rises from row to row, else points. "
            + "Columns named lower and upper make a band.",
        "t = linspace(0, 2000, 41)\nplot xy of table(hours=t, one=reliability(Weibull(2, 1000), t), two=reliability(Weibull(2, 1000), t)^2)",
        ["x", "y", "log"],
        Draw);

    private static Plot Draw(PlotRequest request)
    {
        Table table = TableOf(request);
        string[] numeric = [.. table.Names.Where((_, i) => table.Columns[i].Ref is double[] or bool[])];
        double[] Column(string name) => numeric.Contains(name) ? request.Subject.With(table.Find(name)!.Value).Numbers()
            : throw request.OptionError($"The table has no column of numbers named '{name}'.{Spelling.Suggest(name, numeric)} It has {Listed(numeric.DefaultIfEmpty("none"))}.");
        Value? chosen = request.Option("y", "a column's name, or a list of names", value => value.Ref is string || (value.Ref is Value[] items && items.All(item => item.Ref is string)));
        string[]? given = chosen is not { } names ? null : [.. (names.IsList ? names.Items : [names]).Select(name => (string)name.Ref!)];
        string? across = request.Text("x") ?? numeric.FirstOrDefault(name => given?.Contains(name) != true);
        string[] columns = given ?? [.. numeric.Where(name => name != across)];
        if (across is null || columns.Length == 0 || table.RowCount == 0)
        {
            throw request.Subject.Error("plot xy needs a table with rows and at least two columns of numbers, as in table(hours=t, cost=c).");
        }

        double[] xs = Column(across);
        bool rises = xs.Length > 1 && xs.Zip(xs.Skip(1)).All(pair => pair.First < pair.Second), hasBand = rises && columns.Length > 2 && columns.Contains("lower") && columns.Contains("upper");
        string[] lines = hasBand ? [.. columns.Except(["lower", "upper"])] : columns;
        request.CheckCount(lines.Length);
        (bool logX, bool logY) = (request.IsLog("x") ?? false, request.IsLog("y") ?? false);
        Axis x = Axis.Around(across, logX, xs);
        x = request.GivenAxis(across, logX, x.Min) ?? x;
        Axis y = Axis.Around(lines is [var only] ? only : "", logY, columns.SelectMany(name => Column(name).Where((_, row) => x.Holds(xs[row]))));
        if (columns.Any(name => Column(name).Where((value, row) => !double.IsFinite(x.Fraction(xs[row]) + y.Fraction(value))).Any()))
        {
            request.Note($"Values that are undefined or infinite{(logX || logY ? ", or not above 0 on a log scale," : "")} are left out.");
        }

        Mark MarkOf(Role role, string name) => new(role, xs, Array.ConvertAll(Column(name), value => double.IsFinite(y.Fraction(value)) || role != Role.Line ? value : double.NaN));
        Mark Edge(Role role, string name) => Overdraw.ThinLine(MarkOf(role, name), x);
        Trace TraceOf(string name, int i) => new(lines.Length > 1 ? name : "",
        [
            .. rises ? [MarkOf(Role.Line, name)] : (Mark[])[],
            .. !rises || xs.Length <= MostMarked ? [MarkOf(Role.Points, name)] : (Mark[])[],
            .. hasBand && i == 0 ? [Edge(Role.Lower, "lower"), Edge(Role.Upper, "upper")] : (Mark[])[],
        ]);
        if (hasBand)
        {
            request.Note("Band: from lower to upper.");
        }

        return request.Plot(lines.Length <= 3 ? $"{Listed(lines)} against {across}" : "", x, y, [.. lines.Select(TraceOf)]);
    }

    /// <summary>A record of lists of one length serves as a table.</summary>
    private static Table TableOf(PlotRequest request) =>
        request.Subject.Value.Ref is Record { Names.Length: > 0 } record && record.Fields.All(field => field.Value.IsList && field.Value.Count == record[0].Count)
            ? Table.Of(record.Fields)
            : request.Subject.Value.Ref as Table ?? throw request.Subject.Needs("a table", "Make one with table(x=[...], y=[...]).");
}
