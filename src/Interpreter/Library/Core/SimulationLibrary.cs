using LifeScript.Output;
using LifeScript.Runtime;

namespace LifeScript.Library;

internal static class SimulationLibrary
{
    private const string Study = "runs = simulate 500 times seed 1 {\n  m = fit Weibull to censored(type2, n=20, r=10) from Weibull(2, 100)\n  {shape: m.shape, scale: m.scale}\n}\n";

    public static void Declare(Catalog.Topic topic)
    {
        topic.Add(
            Catalog.Phrases,
            "simulate",
            "simulate COUNT times [seed NUMBER] { ... }. Runs the body on every core, and gives a table with a row for each replicate, or a list where the body gives a number or a boolean. "
                + "The result is the same on any number of threads. Replicates that fail are left out, counted, and reported with their reasons.",
            Study + "mean(runs.shape)",
            _ => throw new System.Diagnostics.UnreachableException("simulate has a node of its own."));
        topic.Function(
            "summarize(runs, truth?)",
            "A row for each numeric column of a simulation: its mean, sd and Monte Carlo standard error of the mean (mcse), and its bias and mse where truth has a field of its name.",
            Study + "summarize(runs, truth={shape: 2, scale: 100})",
            Summarize);
        topic.Function("seed(n)", "Restarts the random numbers. Without it a script starts from a fixed seed.", "seed(42)\ndraw(Exponential(1), 2)", args =>
        {
            args.Context.Random = new(SimulateNode.SeedOf(args[0].Value, args[0].Place));
            return Value.Nothing;
        });
    }

    private static Value Summarize(Arguments args)
    {
        Table runs = args[0].Value.IsList ? Table.Of(("value", args[0].Value)) : args[0].Table();
        Record truth = !args[1].IsGiven ? Record.Of() : args[0].Value.IsList && args[1].Value.Ref is not Record ? Record.Of(("value", args[1].Value)) : args[1].Record();
        foreach (string name in truth.Names.Except(runs.Names))
        {
            throw args[1].Error($"truth names '{name}', which is not a column of the runs.{Syntax.Spelling.Suggest(name, runs.Names)} They have {Listed(runs.Names)}.");
        }

        var rows = runs.Names.SelectMany((name, i) => Series(name, runs.Columns[i], truth.Find(name), args)).ToArray();
        Value Column(Func<double[], double, double> statistic) => Lists.Build(rows.Length, i => statistic(rows[i].Values, rows[i].Truth));
        Table summary = Table.Of(
            ("name", Value.List(rows.Select(row => row.Name))),
            ("mean", Column((x, _) => Descriptive.Mean(x))),
            ("sd", Column((x, _) => Math.Sqrt(Descriptive.Variance(x)))),
            ("bias", Column((x, target) => Descriptive.Mean(x) - target)),
            ("mse", Column((x, target) => Descriptive.Mean(Array.ConvertAll(x, each => (each - target) * (each - target))))),
            ("mcse", Column((x, _) => Math.Sqrt(Descriptive.Variance(x) / x.Length))));
        return summary.Described(() => new Description($"Summary of {Counted(runs.RowCount, "replicate")}").Rows(summary));
    }

    /// <summary>A column of numbers, or one series for each place in a column of lists.</summary>
    private static IEnumerable<(string Name, double[] Values, double Truth)> Series(string name, Value column, Value? truth, Arguments args)
    {
        if (column.Ref is double[] or bool[])
        {
            return [(name, args[0].With(column).Numbers(), truth is { } target ? args[1].With(target).Number() : double.NaN)];
        }

        if (column.Count > 0 && column[0].IsList && column.Items.All(item => item.IsList && item.Count == column[0].Count))
        {
            return Enumerable.Range(0, column[0].Count).SelectMany(i => Series(
                $"{name}[{Show(i + 1)}]", Lists.Build(column.Count, row => column[row][i]), truth is { IsList: true } list && list.Count == column[0].Count ? list[i] : truth, args));
        }

        args.Warn($"Column '{name}' does not hold numbers, so it has no row.");
        return [];
    }
}
