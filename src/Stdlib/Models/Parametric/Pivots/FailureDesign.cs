namespace LifeScript.Stdlib;

/// <summary>A sample read as a test whose number of failures was fixed in advance. Unbiased estimates and exact intervals hold only for such tests.</summary>
internal sealed class FailureDesign
{
    private readonly Sample sample;

    private FailureDesign(Sample sample, DesignRow[] rows) => (this.sample, Rows) = (sample, rows);

    public DesignRow[] Rows { get; }

    public double Units => sample.Units;

    public double Failures => sample.Failures;

    public double FirstFailure => Rows.Min(row => row.Failed > 0 ? row.Time : double.PositiveInfinity);

    public double LastFailure => Rows.Max(row => row.Failed > 0 ? row.Time : double.NegativeInfinity);

    /// <summary>False for records and generalized order statistics.</summary>
    public bool ObservesUnits => sample.Plan?.ObservesUnits ?? true;

    public bool IsLeftCensored => Array.Exists(Rows, row => row.Before != 0);

    /// <summary>True for a complete sample too.</summary>
    public bool IsType2 => ObservesUnits && !IsLeftCensored && LastFailure is var last && Array.TrueForAll(Rows, row => row.Beyond == 0 || row.Time == last);

    /// <summary>The sample's plan, or the one that its rows were read as.</summary>
    public Plan Plan => sample.Plan ?? (IsLeftCensored ? Plan.LeftCensored((int)Units, (int)Failures) : Plan.Type2((int)Units, (int)Failures));

    /// <summary>What was assumed of censored data that came without a plan; null if nothing was.</summary>
    public string? Assumption => sample.Plan is not null || Units == Failures && !IsLeftCensored ? null
        : IsLeftCensored ? "Every left-censored unit lies before the first timed failure, so the data are read as a test that set out to time only its last failures."
        : $"Every survivor was last seen at the last failure, so the data are read as a test planned to stop at failure {Show(Failures)} (type 2).";

    /// <summary>The design of a sample, or an error that names <paramref name="method"/> and ends in <paramref name="remedy"/>.</summary>
    public static FailureDesign Of(Sample sample, string method, string remedy)
    {
        StatisticsException Refuse(string fact, string further = "") =>
            new($"{method} needs a test whose number of failures was fixed in advance, such as a complete or type 2 sample, but {fact}. {remedy}{further}");

        if (sample.Plan is { } plan && (plan.Failures is null || plan is not (StoppedPlan or ProgressivePlan or LeftCensoredPlan or RecordPlan or GeneralizedOrderPlan)))
        {
            throw Refuse($"this one is {plan}");
        }

        var rows = new List<DesignRow>(sample.RowCount);
        (Curve Curve, double[] Weights)? powers = sample.Plan?.Powers;
        for (int i = 0; i < sample.RowCount; i++)
        {
            Observation row = sample[i];
            if (row.Count == 0)
            {
                continue;
            }

            if (row.Kind == Censoring.Interval || row.Entry > 0 || row.Count != Math.Floor(row.Count))
            {
                throw Refuse(row.Kind == Censoring.Interval ? "these data have failures known only to an interval"
                    : row.Entry > 0 ? "these data have units that entered late" : "these data have counts that are not whole numbers");
            }

            double Power(Censoring kind, Curve curve) => (row.Kind == kind ? row.Count : 0) + (powers is var (of, weights) && of == curve ? weights[i] : 0);
            rows.Add(new(row.Time, row.Kind == Censoring.Exact ? row.Count : 0, Power(Censoring.Right, Curve.Reliability), Power(Censoring.Left, Curve.Cdf)));
        }

        var design = new FailureDesign(sample, [.. rows]);
        return sample.Plan is not null || design.IsType2 || design.TimesOnlyTheLast() ? design
            : sample.Failures == 0 ? throw Refuse("these data have no failures")
            : throw Refuse("these data were censored at other times",
                " If survivors were withdrawn at failures by design, say so: censored(progressive, removed=[...]) from [times].");
    }

    private bool TimesOnlyTheLast() => FirstFailure is var first && Array.TrueForAll(Rows, row => row.Beyond == 0 && (row.Before == 0 || row.Time == first));
}

/// <summary>A row's factor in the likelihood: f^Failed · R^Beyond · F^Before at its time.</summary>
internal readonly record struct DesignRow(double Time, double Failed, double Beyond, double Before);
