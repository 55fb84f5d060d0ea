namespace LifeScript.Stdlib;

/// <summary>
/// A sample read as a test whose number of failures was fixed in advance. Unbiased estimates and exact intervals hold
/// only for such tests.
/// </summary>
internal sealed class FailureDesign
{
    private readonly Sample sample;

    private FailureDesign(Sample sample, DesignRow[] rows)
    {
        this.sample = sample;
        Rows = rows;
    }

    public DesignRow[] Rows { get; }

    public double Units => sample.Units;

    public double Failures => sample.Failures;

    public double Survivors => Units - Failures;

    public double FirstFailure => Rows.Min(row => row.Failed > 0 ? row.Time : double.PositiveInfinity);

    public double LastFailure => Rows.Max(row => row.Failed > 0 ? row.Time : double.NegativeInfinity);

    /// <summary>False for records and generalized order statistics.</summary>
    public bool ObservesUnits => sample.Plan?.ObservesUnits ?? true;

    public bool IsLeftCensored => Array.Exists(Rows, row => row.Before != 0);

    /// <summary>True for a complete sample too.</summary>
    public bool IsType2 => ObservesUnits && !IsLeftCensored && SurvivorsLeaveAt(LastFailure);

    /// <summary>The sample's plan, or the one that its rows were read as.</summary>
    public Plan Plan => sample.Plan
        ?? (IsLeftCensored ? Plan.LeftCensored((int)Units, (int)Failures) : Plan.Type2((int)Units, (int)Failures));

    /// <summary>What was assumed of censored data that came without a plan; null if nothing was.</summary>
    public string? Assumption
    {
        get
        {
            if (sample.Plan is not null || (Units == Failures && !IsLeftCensored))
            {
                return null;
            }

            return IsLeftCensored
                ? "Every left-censored unit lies before the first timed failure, "
                    + "so the data are read as a test that set out to time only its last failures."
                : "Every survivor was last seen at the last failure, "
                    + $"so the data are read as a test planned to stop at failure {Show(Failures)} (type 2).";
        }
    }

    /// <summary>
    /// The design of a sample, or an error that names <paramref name="method"/> and ends in <paramref name="remedy"/>.
    /// </summary>
    public static FailureDesign Of(Sample sample, string method, string remedy)
    {
        StatisticsException Refusal(string fact, string further = "") => new(
            $"{method} needs a test whose number of failures was fixed in advance, "
            + $"such as a complete or type 2 sample, but {fact}. {remedy}{further}");

        if (sample.Plan is { } plan && !FixesFailures(plan))
        {
            throw Refusal($"this one is {plan}");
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

            if (WhatIsUnsuitable(row) is { } unsuitable)
            {
                throw Refusal($"these data have {unsuitable}");
            }

            // A plan such as records raises R or F to a power of its own at each failure.
            double Counting(Censoring kind) => row.Kind == kind ? row.Count : 0;
            double PowerOf(Curve curve) => powers is var (raised, weights) && raised == curve ? weights[i] : 0;
            rows.Add(new(
                row.Time,
                Failed: Counting(Censoring.Exact),
                Beyond: Counting(Censoring.Right) + PowerOf(Curve.Reliability),
                Before: Counting(Censoring.Left) + PowerOf(Curve.Cdf)));
        }

        var design = new FailureDesign(sample, [.. rows]);
        if (sample.Plan is not null || design.IsType2 || design.TimesOnlyTheLast())
        {
            return design;
        }

        string progressive = Worded(
            script: "censored(progressive, removed=[...]) from [times]",
            code: "Plan.Progressive(removed).Observe(times)");
        string hint = $" If survivors were withdrawn at failures by design, say so: {progressive}.";
        throw sample.Failures == 0
            ? Refusal("these data have no failures")
            : Refusal("these data were censored at other times", hint);
    }

    /// <summary>True where a sample of timed failures and survivors has a design.</summary>
    public static bool Describes(Sample sample)
    {
        if (sample.Plan is { } plan)
        {
            return FixesFailures(plan);
        }

        Observation[] rows = sample.OccupiedRows();
        double lastFailure = rows.Max(row => row.Kind == Censoring.Right ? double.NegativeInfinity : row.Time);
        return Array.TrueForAll(
            rows, row => WhatIsUnsuitable(row) is null && (row.Kind != Censoring.Right || row.Time == lastFailure));
    }

    private static bool FixesFailures(Plan plan) => plan.Failures is not null && plan is StoppedPlan
        or ProgressivePlan or LeftCensoredPlan or RecordPlan or GeneralizedOrderPlan or ExposurePlan;

    private static string? WhatIsUnsuitable(Observation row) => row switch
    {
        { Kind: Censoring.Interval } => "failures known only to an interval",
        { Entry: > 0 } => "units that entered late",
        _ when row.Count != Math.Floor(row.Count) => "counts that are not whole numbers",
        _ => null,
    };

    private bool SurvivorsLeaveAt(double time) => Array.TrueForAll(Rows, row => row.Beyond == 0 || row.Time == time);

    /// <summary>True where every unit failed, and those that were not timed did so before the first that was.</summary>
    private bool TimesOnlyTheLast()
    {
        double first = FirstFailure;
        return Array.TrueForAll(Rows, row => row.Beyond == 0 && (row.Before == 0 || row.Time == first));
    }
}

/// <summary>A row's factor in the likelihood: f^Failed · R^Beyond · F^Before at its time.</summary>
internal readonly record struct DesignRow(double Time, double Failed, double Beyond, double Before);
