namespace LifeScript.Stdlib;

/// <summary>
/// The prior of each coordinate of a likelihood, checked against the model. A parameter is given one prior, or one for
/// each group, or one for each value of another parameter's <see cref="Discrete"/> prior. That other is its parent.
/// </summary>
internal sealed class Priors
{
    private const int NoParent = -1;

    // Up to this much probability beyond every double is put down to rounding.
    private const double MostMassAtInfinity = 1e-9;

    private readonly FamilyLikelihood likelihood;
    private readonly IReadOnlyDictionary<string, IReadOnlyList<Distribution>> byName;
    private readonly int[] parents;

    public Priors(FamilyLikelihood likelihood, IReadOnlyDictionary<string, IReadOnlyList<Distribution>> byName)
    {
        this.likelihood = likelihood;
        this.byName = byName;

        var model = (FamilyModel)likelihood.Model;
        foreach ((string name, IReadOnlyList<Distribution> priors) in byName)
        {
            Parameter parameter = FreeParameter(model, name);
            foreach (Distribution prior in priors)
            {
                CheckRange(parameter, prior);
                CheckProper(parameter, prior);
            }
        }

        CheckNoneMissing(model);
        parents = [.. Enumerable.Range(0, likelihood.Dimension).Select(FindParent)];
    }

    /// <summary>The coordinate on whose value this one's prior depends; −1 if none.</summary>
    public int ParentOf(int coordinate) => parents[coordinate];

    /// <summary>The prior of a coordinate, given the value of its parent if it has one.</summary>
    public Distribution Of(int coordinate, double[] values)
    {
        int parent = parents[coordinate];
        if (parent == NoParent)
        {
            return UnconditionalPrior(coordinate);
        }

        var parentPrior = (Discrete)UnconditionalPrior(parent);
        return ListOf(coordinate)[parentPrior.Values.ToList().IndexOf(values[parent])];
    }

    /// <summary>The prior of a coordinate in words.</summary>
    public string Describe(int coordinate) => parents[coordinate] == NoParent
        ? $"{UnconditionalPrior(coordinate)}"
        : $"{string.Join(", ", ListOf(coordinate))}: one for each value of {likelihood.NameOf(parents[coordinate])}";

    private static Parameter FreeParameter(FamilyModel model, string name)
    {
        Family family = model.Family;
        int index = family.IndexOf(name);
        if (index < 0)
        {
            throw new StatisticsException($"{family.Name} has no parameter '{name}'. Write {ExampleMethod(model)}.");
        }

        if (model.IsKnown(index))
        {
            throw new StatisticsException($"{name} is known in {model}, so it takes no prior. " + Worded(
                script: "Leave it out of the model, or out of bayes(...).",
                code: "Leave out its WithKnown, or its WithPrior."));
        }

        return family.Parameters[index];
    }

    private static void CheckRange(Parameter parameter, Distribution prior)
    {
        if (IsWithinRange(parameter, prior))
        {
            return;
        }

        (double lower, double upper) = prior.Support;
        string advice = MomentMatchedPrior(parameter, prior) is { } matched
            ? $"Write {matched}, which has the same mean and spread."
            : $"Write one inside that range, such as {ExamplePrior(parameter)}.";
        throw new StatisticsException(
            $"{parameter.Name} must be {parameter.Range}, "
            + $"but its prior {prior} runs from {Show(lower)} to {Show(upper)}. {advice}");
    }

    /// <summary>
    /// A continuous prior may reach the parameter's bounds. A discrete one has mass at its finite ends,
    /// so the parameter must allow those values themselves.
    /// </summary>
    private static bool IsWithinRange(Parameter parameter, Distribution prior)
    {
        (double lower, double upper) = prior.Support;
        if (!prior.IsDiscrete)
        {
            bool sticksOut = lower < parameter.Bounds.Lower || upper > parameter.Bounds.Upper;
            return !sticksOut;
        }

        bool bothAreEndless = double.IsInfinity(upper) && upper == parameter.Bounds.Upper;
        return parameter.Allows(lower) && (parameter.Allows(upper) || bothAreEndless);
    }

    private static void CheckProper(Parameter parameter, Distribution prior)
    {
        double beyondAll = prior is FamilyMember ? double.PositiveInfinity : double.MaxValue;
        if (prior.Reliability(beyondAll) > MostMassAtInfinity)
        {
            throw new StatisticsException(
                $"The prior of {parameter.Name} puts some of its probability on no value at all. "
                + $"Write a proper one, such as {ExamplePrior(parameter)}.");
        }
    }

    /// <summary>How to write a gamma or beta prior with the same mean and variance; null if none fits.</summary>
    private static string? MomentMatchedPrior(Parameter parameter, Distribution prior)
    {
        if (prior is not FamilyMember || prior.IsDiscrete)
        {
            return null;
        }

        double mean = prior.Mean;
        double variance = prior.Variance;
        if (parameter.Domain == Domain.Positive && mean > 0 && double.IsFinite(variance))
        {
            return Written(parameter, "Gamma", $"{Show(mean * mean / variance, 4)}, {Show(mean / variance, 4)}");
        }

        double sampleSize = (mean * (1 - mean) / variance) - 1;
        if (parameter.Domain == Domain.Probability && sampleSize > 0)
        {
            return Written(parameter, "Beta", $"{Show(mean * sampleSize, 4)}, {Show((1 - mean) * sampleSize, 4)}");
        }

        return null;
    }

    private static string ExampleMethod(FamilyModel model)
    {
        string[] priors = [.. model.Free.Select(ExamplePrior)];
        return Worded(script: $"bayes({string.Join(", ", priors)})", code: $"new Bayes().{string.Join('.', priors)}");
    }

    private static string ExamplePrior(Parameter parameter) => parameter.Domain switch
    {
        Domain.Positive => Written(parameter, "Gamma", "shape, rate"),
        Domain.Probability => Written(parameter, "Beta", "a, b"),
        Domain.AboveMinusOne => Written(parameter, "Uniform", "a, b"),
        _ => Written(parameter, "Normal", "mu, sigma"),
    };

    /// <summary>A prior as the caller would write it.</summary>
    private static string Written(Parameter parameter, string family, string arguments) => Worded(
        script: $"{parameter.Name}={family}({arguments})",
        code: $"WithPrior(\"{parameter.Name}\", Families.{family}.Create({arguments}))");

    private void CheckNoneMissing(FamilyModel model)
    {
        bool IsMissing(string name) => !byName.TryGetValue(name, out var priors) || priors.Count == 0;
        string[] missing = [.. model.Free.Select(parameter => parameter.Name).Where(IsMissing)];
        if (missing.Length > 0)
        {
            throw new StatisticsException(
                $"{Worded(script: "bayes", code: "Bayes")} needs a prior for {Listed(missing)}. "
                + $"Write {ExampleMethod(model)}, with numbers that say what you knew before the test.");
        }
    }

    /// <summary>The group or stress level of a coordinate; negative if all share it.</summary>
    private int PartOf(int coordinate) => likelihood.Coordinates[coordinate].Part;

    private IReadOnlyList<Distribution> ListOf(int coordinate) =>
        byName[likelihood.Coordinates[coordinate].Parameter.Name];

    /// <summary>True if the parameter has a single prior, or one for each group.</summary>
    private bool IsUnconditional(int coordinate)
    {
        int count = ListOf(coordinate).Count;
        return count == 1 || (PartOf(coordinate) >= 0 && count == likelihood.PartCount);
    }

    private Distribution UnconditionalPrior(int coordinate)
    {
        IReadOnlyList<Distribution> list = ListOf(coordinate);
        return list[list.Count == 1 ? 0 : PartOf(coordinate)];
    }

    private int FindParent(int coordinate)
    {
        if (IsUnconditional(coordinate))
        {
            return NoParent;
        }

        IEnumerable<int> all = Enumerable.Range(0, likelihood.Dimension);
        int[] candidates = [.. all.Where(candidate => CanBeParent(candidate, coordinate))];
        if (candidates is [var parent])
        {
            return parent;
        }

        string name = likelihood.Coordinates[coordinate].Parameter.Name;
        string count = Show(ListOf(coordinate).Count);
        if (candidates.Length > 1)
        {
            string names = Listed(candidates.Select(likelihood.NameOf), "or");
            throw new StatisticsException(
                $"The {count} priors of {name} could go with the values of {names}. Give {name} a single prior.");
        }

        string perGroup = PartOf(coordinate) >= 0
            ? $"one for each of the {Show(likelihood.PartCount)} groups or stress levels, "
            : "";
        throw new StatisticsException(
            $"{name} has a list of {count} priors. Give it one, {perGroup}"
            + "or one for each distinct value of another parameter's Discrete prior.");
    }

    /// <summary>A parent is shared or in the child's group, and has a distinct value for each of its priors.</summary>
    private bool CanBeParent(int candidate, int child)
    {
        bool reachesChild = PartOf(candidate) < 0 || PartOf(candidate) == PartOf(child);
        if (!reachesChild || !IsUnconditional(candidate) || UnconditionalPrior(candidate) is not Discrete prior)
        {
            return false;
        }

        int count = ListOf(child).Count;
        return prior.Values.Count == count && prior.Values.Distinct().Count() == count;
    }
}
