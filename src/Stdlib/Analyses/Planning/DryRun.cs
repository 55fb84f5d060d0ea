namespace LifeScript.Stdlib;

/// <summary>What a plan would deliver: the bias and spread of each estimate over simulated runs of it.</summary>
internal sealed class DryRun
{
    // Enough to give a bias to a hundredth of the estimate's standard deviation.
    public const int Runs = 10_000;

    /// <param name="model">What would be fitted.</param>
    /// <param name="plan">The test.</param>
    /// <param name="method">The estimator.</param>
    /// <param name="truth">
    /// The true life; if null, the model with each free parameter at 1, or mid-range where 1 is not allowed.
    /// </param>
    /// <param name="random">The source of the seed.</param>
    public DryRun(FamilyModel model, Plan plan, Estimator method, Distribution? truth, RandomStream random)
    {
        if (plan is StepStressPlan)
        {
            throw new StatisticsException(
                "A step-stress plan has a life for each level, so it has no dry run. "
                + "Attach failure times with PLAN from [times], or study the plan with "
                + "simulate 1000 times { m = fit MODEL to (PLAN from [LIFE1, LIFE2]); ... }.");
        }

        Model = model;
        Plan = plan;
        Method = method;
        IsAssumed = truth is not null;
        Truth = truth?.Unwrapped ?? DefaultTruth(model);
        if (Truth is not FamilyMember member || member.Family != model.Family)
        {
            throw new StatisticsException(
                "A dry run measures bias against the true parameters, "
                + $"so `assuming` needs a {model.Family.Name} with all of them given. For other truths use simulate.");
        }

        Names = [.. model.Free.Select(p => p.Name)];
        TrueValues = [.. Names.Select(name => member.Values[model.Family.IndexOf(name)])];
        (double[][] estimates, Failures) = Replicates.Collect("dry run", Runs, random.NextSeed(), EstimateOnce);
        if (estimates.Length < 2)
        {
            throw new StatisticsException(Failures.Kinds.First().Text);
        }

        double[][] columns = [.. Names.Select((_, i) => estimates.Select(run => run[i]).ToArray())];
        Means = [.. columns.Select(column => Descriptive.Mean(column))];
        Deviations = [.. columns.Select(column => Math.Sqrt(Descriptive.Variance(column)))];
    }

    public FamilyModel Model { get; }

    public Plan Plan { get; }

    public Estimator Method { get; }

    public Distribution Truth { get; }

    public bool IsAssumed { get; }

    public string[] Names { get; }

    public double[] TrueValues { get; }

    public double[] Means { get; }

    public double[] Deviations { get; }

    public ReplicateMessages Failures { get; }

    /// <summary>As a fraction of the true value; absolute where that is 0.</summary>
    public double RelativeBias(int i) => (Means[i] - TrueValues[i]) / Size(i);

    public double RelativeError(int i) => Deviations[i] / Size(i);

    private static FamilyMember DefaultTruth(FamilyModel model)
    {
        double ValueOf(Parameter parameter, int i) => model.IsKnown(i) ? model.Known[i] : DefaultValue(parameter);
        return model.Family.Create([.. model.Family.Parameters.Select(ValueOf)]);
    }

    private static double DefaultValue(Parameter parameter) => parameter.Domain == Domain.Probability ? 0.5 : 1;

    private double[] EstimateOnce(RandomStream random) =>
        ((ParametricFit)Model.FitTo(Plan.Draw(Truth, random), Method)).Values;

    private double Size(int i) => TrueValues[i] == 0 ? 1 : Math.Abs(TrueValues[i]);
}
