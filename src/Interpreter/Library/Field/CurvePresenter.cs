using LifeScript.Runtime;

namespace LifeScript.Library;

/// <summary>A Kaplan-Meier, Nelson-Aalen or Turnbull fit: its steps, or a line for each group.</summary>
internal sealed class CurvePresenter() : Presenter<NonparametricFit>("fit")
{
    private const int MostSteps = 25;

    private const string Limits = "Greenwood standard errors, and limits on the log-log scale. "
        + "These are rough where few have failed or remain; `estimate ... by beta_product` holds there.";

    private static readonly Column Reliability = new("reliability", "reliability", step => step.Reliability);

    private static readonly Column[] OfIntervals =
        [new("start", "start", step => step.Start), new("end", "end", step => step.Time), Reliability];

    private static readonly Column[] OfTimes =
    [
        new("time", "time", step => step.Time),
        new("at_risk", "at risk", step => step.AtRisk),
        new("failed", "failed", step => step.Failed),
        Reliability,
        new("se", "std. error", step => step.StandardError),
        new("lower", "95% lower", step => step.Lower),
        new("upper", "95% upper", step => step.Upper),
    ];

    /// <summary>A row for each drop of the curve.</summary>
    private static Table Steps(StepCurve curve)
    {
        CurveStep[] steps = CurveStep.Of(curve, Confidence.Usual);
        return Table.Of(Columns(curve).Select(column => (column.Name, (Value)steps.Select(column.Read).ToArray())));
    }

    /// <summary>Adds the steps, or an even choice of them, and the curve's landmarks.</summary>
    private static Description WithSteps(Description description, StepCurve curve)
    {
        int count = curve.Times.Length, shown = Math.Min(count, MostSteps);
        Column[] columns = Columns(curve);
        string[] Cells(CurveStep step) => [.. columns.Select(column => Description.Cell(column.Read(step)))];
        if (count > 0)
        {
            IEnumerable<int> steps = Enumerable.Range(0, shown).Select(i => shown == count ? i : (int)((long)i * (count - 1) / (shown - 1)));
            description.Table([.. columns.Select(column => column.Header)],
                CurveStep.Of(curve, Confidence.Usual, steps).Select(Cells), leftColumns: 0);
        }

        return description
            .Note(shown < count ? [$"{Show(shown)} of {Show(count)} steps; the field .steps has them all."] : [])
            .Note($"Median {MedianText(curve)}, mean {Show(curve.Mean)}{(curve.ReachesZero ? "" : $" counting life up to {Show(curve.End)}, where the data end")}.")
            .Note(count > 0 && curve.Errors is not null ? [Limits] : [])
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

    private static Column[] Columns(StepCurve curve) => curve.Errors is null ? OfIntervals : OfTimes;

    private sealed record Column(string Name, string Header, Func<CurveStep, double> Read);
}
