using LifeScript.Runtime;

namespace LifeScript.Library;

/// <summary>A dry run as scripts see it.</summary>
internal static class DryRunResult
{
    public static Record Of(DryRun run)
    {
        Record Each(Func<int, double> read) => Record.Of(run.Names.Select((name, i) => (name, (Value)read(i))));
        return Record.Of(
            ("bias", Each(run.RelativeBias)),
            ("se", Each(run.RelativeError)),
            ("mean", Each(i => run.Means[i])),
            ("truth", Each(i => run.TrueValues[i])),
            ("runs", DryRun.Runs),
            ("failed", run.Failures.Count))
            .Described("dry run", () => Describe(run));
    }

    private static Description Describe(DryRun run) => new Description($"Dry run of {run.Model} by {run.Method}")
        .Fact("Plan", $"n = {Show(run.Plan.Units)}, {run.Plan}")
        .Fact("Truth", run.Truth + (run.IsAssumed ? "" : ", since no `assuming DISTRIBUTION` was given"))
        .Fact("Runs", Show(DryRun.Runs - run.Failures.Count))
        .Table(
            ["parameter", "true value", "mean estimate", "relative bias", "relative std. error"],
            run.Names.Select((name, i) => (string[])[name, Show(run.TrueValues[i]), Show(run.Means[i], 4), Show(100 * run.RelativeBias(i), 2) + "%", Show(100 * run.RelativeError(i), 3) + "%"]))
        .Note("These are simulated, since the plan has no failure times. To fit real ones, attach them: data x = PLAN from [t1, t2, ...].");
}
