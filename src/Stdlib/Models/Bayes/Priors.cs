namespace LifeScript.Stdlib;

/// <summary>The prior of each coordinate of a likelihood, checked against the model.</summary>
internal sealed class Priors
{
    private readonly FamilyLikelihood likelihood;
    private readonly IReadOnlyDictionary<string, IReadOnlyList<Distribution>> byName;

    /// <summary>For a coordinate whose prior depends on another's value, that other; else −1.</summary>
    private readonly int[] governors;

    public Priors(FamilyLikelihood likelihood, IReadOnlyDictionary<string, IReadOnlyList<Distribution>> byName)
    {
        (this.likelihood, this.byName) = (likelihood, byName);
        var model = (FamilyModel)likelihood.Model;
        Family family = model.Family;
        foreach ((string name, IReadOnlyList<Distribution> priors) in byName)
        {
            int index = family.IndexOf(name);
            if (index < 0 || model.IsKnown(index))
            {
                throw new StatisticsException(index < 0 ? $"{family.Name} has no parameter '{name}'. Write {Form(model)}."
                    : $"{name} is known in {model}, so it takes no prior. Leave it out of the model, or out of bayes(...).");
            }

            foreach (Distribution prior in priors)
            {
                CheckRange(family.Parameters[index], prior);
            }
        }

        string[] missing = [.. model.Free.Select(parameter => parameter.Name).Where(name => !byName.TryGetValue(name, out var list) || list.Count == 0)];
        governors = missing.Length == 0 ? [.. Enumerable.Range(0, likelihood.Dimension).Select(FindGovernor)] : throw new StatisticsException(
            $"bayes needs a prior for {Listed(missing)}. Write {Form(model)}, with numbers that say what you knew before the test.");
    }

    /// <summary>The coordinate on whose value this one's prior depends; −1 if none.</summary>
    public int GovernorOf(int coordinate) => governors[coordinate];

    /// <summary>The prior of a coordinate, given the value of its governor if it has one.</summary>
    public Distribution Of(int coordinate, double[] values)
    {
        IReadOnlyList<Distribution> list = ListOf(coordinate);
        return governors[coordinate] is >= 0 and var governor ? list[((Discrete)Of(governor, values)).Values.ToList().IndexOf(values[governor])]
            : list[list.Count == 1 ? 0 : likelihood.Coordinates[coordinate].Part];
    }

    /// <summary>The prior of a coordinate in words.</summary>
    public string Describe(int coordinate) => governors[coordinate] is >= 0 and var governor
        ? $"{string.Join(", ", ListOf(coordinate))}: one for each value of {likelihood.NameOf(governor)}"
        : $"{Of(coordinate, [])}";

    private static string Form(FamilyModel model) => $"bayes({string.Join(", ", model.Free.Select(parameter => $"{parameter.Name}={Suggestion(parameter)}"))})";

    private static string Suggestion(Parameter parameter) => parameter.Domain switch
    {
        Domain.Positive => "Gamma(shape, rate)",
        Domain.Probability => "Beta(a, b)",
        Domain.AboveMinusOne => "Uniform(a, b)",
        _ => "Normal(mu, sigma)",
    };

    private static void CheckRange(Parameter parameter, Distribution prior)
    {
        (double lower, double upper) = prior.Support;
        if (prior.IsDiscrete ? !parameter.Allows(lower) || !(parameter.Allows(upper) || (double.IsInfinity(upper) && upper == parameter.Bounds.Upper))
            : lower < parameter.Bounds.Lower || upper > parameter.Bounds.Upper)
        {
            (double mean, double variance) = prior is FamilyMember && !prior.IsDiscrete ? (prior.Mean, prior.Variance) : (double.NaN, double.NaN);
            double size = (mean * (1 - mean) / variance) - 1;
            string? twin = parameter.Domain == Domain.Positive && mean > 0 && double.IsFinite(variance) ? $"Gamma({Show(mean * mean / variance, 4)}, {Show(mean / variance, 4)})"
                : parameter.Domain == Domain.Probability && size > 0 ? $"Beta({Show(mean * size, 4)}, {Show((1 - mean) * size, 4)})"
                : null;
            throw new StatisticsException($"{parameter.Name} must be {parameter.Range}, but its prior {prior} runs from {Show(lower)} to {Show(upper)}. "
                + (twin is null ? $"Write one inside that range, such as {parameter.Name}={Suggestion(parameter)}." : $"Write {parameter.Name}={twin}, which has the same mean and spread."));
        }

        if (prior is not FamilyMember && prior.Reliability(double.MaxValue) > 1e-9)
        {
            throw new StatisticsException($"The prior of {parameter.Name} puts some of its probability on no value at all. Write a proper one, such as {parameter.Name}={Suggestion(parameter)}.");
        }
    }

    private IReadOnlyList<Distribution> ListOf(int coordinate) => byName[likelihood.Coordinates[coordinate].Parameter.Name];

    private bool StandsAlone(int coordinate) => ListOf(coordinate).Count is var count && (count == 1 || (likelihood.Coordinates[coordinate].Part >= 0 && count == likelihood.PartCount));

    private int FindGovernor(int coordinate)
    {
        if (StandsAlone(coordinate))
        {
            return -1;
        }

        ((string name, _), int part) = likelihood.Coordinates[coordinate];
        int count = ListOf(coordinate).Count;
        int[] found = [.. Enumerable.Range(0, likelihood.Dimension).Where(other => StandsAlone(other) && likelihood.Coordinates[other].Part is var its && (its < 0 || its == part)
            && ListOf(other)[ListOf(other).Count == 1 ? 0 : its] is Discrete discrete && discrete.Values.Count == count && discrete.Values.Distinct().Count() == count)];
        return found is [var governor] ? governor : throw new StatisticsException(found.Length > 1
            ? $"The {Show(count)} priors of {name} could go with the values of {Listed(found.Select(likelihood.NameOf), "or")}. Give {name} a single prior."
            : $"{name} has a list of {Show(count)} priors. Give it one, {(part >= 0 ? $"one for each of the {Show(likelihood.PartCount)} groups or stress levels, " : "")}"
                + "or one for each distinct value of another parameter's Discrete prior.");
    }
}
