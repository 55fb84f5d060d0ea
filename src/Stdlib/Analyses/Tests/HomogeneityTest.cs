namespace LifeScript.Stdlib;

/// <summary>
/// The likelihood ratio test that groups have one scale, their other parameters being shared or known
/// (Shanubhogue and Raykundaliya, 2015, for any family).
/// </summary>
public sealed class HomogeneityTest
{
    // With an estimated shape and 5 failures in each of two groups, a 5% test rejects 11%; with 30, 6.4%.
    private const double FewFailures = 25;

    // An estimate this close to a failure, as a share of it, lies on it.
    private const double OnFailure = 1e-6;

    /// <summary>Fits both models, and takes p from the χ² distribution.</summary>
    /// <exception cref="StatisticsException">There is one group, or a model has no estimate.</exception>
    public HomogeneityTest(Groups groups, FamilyModel model)
    {
        ArgumentNullException.ThrowIfNull(groups);
        ArgumentNullException.ThrowIfNull(model);
        if (groups.Samples.Count < 2)
        {
            throw new StatisticsException("A test of homogeneity needs two groups or more, and there is one.");
        }

        Parameter[] free = [.. model.Free];
        if (free.Length == 0)
        {
            throw new StatisticsException(
                "Every parameter is known, so the groups cannot differ. Leave the scale out of the model.");
        }

        Compared = free.MinBy(Precedence)!.Name;
        FamilyModel separate = model;
        foreach (Parameter other in free.Where(parameter => parameter.Name != Compared))
        {
            separate = separate.Sharing(other.Name);
        }

        Separate = separate.Fit(groups);
        Pooled = separate.Sharing(Compared).Fit(groups);
        Statistic = Ratio(Separate, Pooled);

        ParameterEstimate[] each = [.. Separate.Estimates.Where(row => row.Name == Compared)];
        bool endsSupport = free.First(parameter => parameter.Name == Compared).End != SupportEnd.None;
        int Degrees(LifeData data, double estimate) => endsSupport && HasFailureAt(data, estimate) ? 2 : 1;
        int separately = groups.Samples.Select((sample, group) => Degrees(sample, each[group].Value)).Sum();
        DegreesOfFreedom = Math.Max(each.Length - 1, separately - Degrees(groups, Pooled[Compared].Value));

        double enough = Math.Max(FewFailures, ChiSquareCaution.EnoughFailures(DegreesOfFreedom));
        IsRough = free.Length > 1 && groups.Samples.Min(sample => sample.Failures) < enough;
    }

    /// <summary>The parameter that may differ between groups.</summary>
    public string Compared { get; }

    /// <summary>The fit with one value of it.</summary>
    public ParametricFit Pooled { get; }

    /// <summary>The fit with a value for each group.</summary>
    public ParametricFit Separate { get; }

    /// <summary>Twice the difference of their log likelihoods.</summary>
    public double Statistic { get; }

    /// <summary>
    /// The number of groups less one. An end of the support that lies on a failure counts twice (Hogg, 1956).
    /// </summary>
    public int DegreesOfFreedom { get; }

    /// <summary>The p-value from the χ² distribution, which is somewhat too small after few failures.</summary>
    public double P => Special.ChiSquareTail(Statistic, DegreesOfFreedom);

    /// <summary>True where failures are so few that <see cref="P"/> runs small. Use <see cref="Bootstrap"/>.</summary>
    public bool IsRough { get; }

    /// <summary>The p-value from samples drawn under the pooled fit, each group with its own censoring.</summary>
    /// <exception cref="StatisticsException">Most of the samples have no estimate.</exception>
    public BootstrapP Bootstrap(int replicates, RandomStream random) =>
        BootstrapP.Of(Statistic, replicates, random, SimulatedRatio);

    private static double Ratio(ParametricFit separate, ParametricFit pooled) =>
        Math.Max(0, 2 * (separate.LogLikelihood - pooled.LogLikelihood));

    private static bool HasFailureAt(LifeData data, double time) => data.Samples
        .SelectMany(sample => sample.Rows)
        .Any(row => row.Kind == Censoring.Exact && Math.Abs(row.Time - time) <= OnFailure * Math.Abs(time));

    private double SimulatedRatio(RandomStream stream)
    {
        LifeData data = Pooled.Resample(stream);
        return Ratio((ParametricFit)Separate.Refit(data), (ParametricFit)Pooled.Refit(data));
    }

    /// <summary>
    /// The lowest is the parameter that sets the length of life: a location if there is one, else a scale.
    /// </summary>
    private static int Precedence(Parameter parameter) => parameter switch
    {
        { ComparesGroups: true } or { Role: ParameterRole.Location or ParameterRole.LogScale } => 0,
        { Role: ParameterRole.Scale or ParameterRole.Rate or ParameterRole.Spread } => 1,
        { Role: ParameterRole.Threshold } => 2,
        _ => 3,
    };
}
