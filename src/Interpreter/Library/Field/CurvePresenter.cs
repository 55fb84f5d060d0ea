using LifeScript.Runtime;

namespace LifeScript.Library;

/// <summary>A Kaplan-Meier, Nelson-Aalen or Turnbull fit: its steps, or a line for each group.</summary>
internal sealed class CurvePresenter() : Presenter<NonparametricFit>("fit")
{
    private const int MostSteps = 25;

    private static readonly double Z = new Confidence(0.95).Z;

    /// <summary>A row for each drop of the curve.</summary>
    private static Table Steps(StepCurve curve)
    {
        Value Column(Func<int, double> read) => Enumerable.Range(0, curve.Times.Length).Select(read).ToArray();
        return Table.Of(Columns(curve).Select(column => (column.Name, Column(column.Read))));
    }

    /// <summary>Adds the steps, or an even choice of them, and the curve's landmarks.</summary>
    private static Description WithSteps(Description description, StepCurve curve)
    {
        int count = curve.Times.Length, shown = Math.Min(count, MostSteps);
        var columns = Columns(curve);
        if (count > 0)
        {
            IEnumerable<int> steps = Enumerable.Range(0, shown).Select(i => shown == count ? i : (int)((long)i * (count - 1) / (shown - 1)));
            description.Table([.. columns.Select(column => column.Header)],
                steps.Select(i => columns.Select(column => Description.Cell(column.Read(i))).ToArray()), leftColumns: 0);
        }

        return description
            .Note(shown < count ? [$"{Show(shown)} of {Show(count)} steps; the field .steps has them all."] : [])
            .Note($"Median {MedianText(curve)}, mean {Show(curve.Mean)}{(curve.ReachesZero ? "" : $" counting life up to {Show(curve.End)}, where the data end")}.")
            .Note(count > 0 && curve.Errors is not null ? ["Greenwood standard errors, and limits on the log-log scale."] : [])
            .Note(curve.Starts.SequenceEqual(curve.Times) ? [] : ["The data do not say where between start and end a drop lies; it is taken at the end."]);
    }

    protected override IEnumerable<string> NamesOf(NonparametricFit subject) => ["steps", "n", "r", "method", "warnings"];

    protected override Value? FieldOf(NonparametricFit subject, string name) => name switch
    {
        "steps" => subject.Data is Sample ? Steps(subject.Curve()) : Value.List(subject.PartNames.Select((_, i) => (Value)Steps(subject.Curve(i)))),
        "n" => subject.Data.Units,
        "r" => subject.Data.Failures,
        "method" => subject.Method.Name,
        "warnings" => Value.List(subject.Warnings),
        _ => default(Value?),
    };

    protected override PartList PartsOf(NonparametricFit subject) => new(subject.PartNames.Count, i => subject.Part(i), () => subject.PartNames);

    protected override Description DescriptionOf(NonparametricFit subject)
    {
        Description heading = FitPresenter<ParametricFit>.Heading(subject);
        string[] Row(string name, StepCurve curve) => [name, MedianText(curve), Show(curve.Mean), Show(curve.End), Show(curve.Reliability(curve.End))];
        return subject.Data is Sample
            ? WithSteps(heading, subject.Curve())
            : heading.Table(["group", "median", "mean", "last time", "reliability then"], subject.PartNames.Select((name, i) => Row(name, subject.Curve(i))))
                .Note("Each mean counts life up to its group's last time. The field .steps has a table for each group.");
    }

    private static string MedianText(StepCurve curve) => double.IsFinite(curve.Median) ? Show(curve.Median) : "not reached";

    private static (string Name, string Header, Func<int, double> Read)[] Columns(StepCurve curve)
    {
        double Level(int step) => Math.Exp(curve.LogLevels[step]);
        return curve.Errors is not { } errors
            ? [("start", "start", i => curve.Starts[i]), ("end", "end", i => curve.Times[i]), ("reliability", "reliability", Level)]
            :
            [
                ("time", "time", i => curve.Times[i]),
                ("at_risk", "at risk", errors.AtRisk),
                ("failed", "failed", errors.Failed),
                ("reliability", "reliability", Level),
                ("se", "std. error", i => Level(i) * errors.LogError(i + 1)),
                ("lower", "95% lower", i => Math.Exp(errors.LogLimit(curve.Times[i], -Z))),
                ("upper", "95% upper", i => Math.Exp(errors.LogLimit(curve.Times[i], Z))),
            ];
    }
}
