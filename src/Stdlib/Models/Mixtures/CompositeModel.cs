namespace LifeScript.Stdlib;

/// <summary>A model made of families: a mixture, competing risks of unknown cause, or a population of which only a fraction can fail.</summary>
public sealed class CompositeModel : Model
{
    // The starts, and with them the time, grow with the components; data that tell more apart are rare.
    private const int MostComponents = 6;

    private readonly string text;
    private readonly Func<CompositeModel, Sample, LifeLikelihood> likelihoodOf;

    private CompositeModel(string text, string formula, IReadOnlyList<FamilyModel> components, Func<CompositeModel, Sample, LifeLikelihood> likelihoodOf)
    {
        (this.text, Components, this.likelihoodOf) = (text, [.. components], likelihoodOf);
        Formula = string.Join("; ", components.Select(each => each.Family).Distinct().Select(family => $"{family.Name} has {family.Formula}").Prepend(formula));
        foreach (FamilyModel component in components)
        {
            Family family = component.Family;
            if (component.Free.FirstOrDefault(p => p.Role == ParameterRole.Threshold) is { } end)
            {
                throw new StatisticsException(
                    $"{family.Name}'s {end.Name} ends its support, and cannot be estimated inside {text}. Give it, as in {WithKnown(family.Name, end.Name, "...")}, or use Weibull.");
            }

            if (family.IsDiscrete != components[0].Family.IsDiscrete)
            {
                throw new StatisticsException($"{text} has both discrete and continuous components, whose likelihoods cannot be compared. Use one kind.");
            }
        }
    }

    /// <summary>The families, with what is known of each.</summary>
    public IReadOnlyList<FamilyModel> Components { get; }

    /// <inheritdoc/>
    public override string Formula { get; }

    /// <summary>Each unit comes from one component. Components with the same model are fitted in order of their medians.</summary>
    /// <param name="components">From 2 to 6.</param>
    /// <param name="weights">Their shares, where those are known.</param>
    /// <exception cref="StatisticsException">The components or weights are not of that form.</exception>
    public static CompositeModel Mixture(IReadOnlyList<FamilyModel> components, IReadOnlyList<double>? weights = null)
    {
        CheckCount(components, "A mixture");
        double[]? known = weights is null ? null : Stdlib.Mixture.Normalized(weights, components.Count);
        string given = known is null ? "" : known.Contains(0) ? throw new StatisticsException("A component of weight 0 cannot be fitted. Leave it out.")
            : $", [{string.Join(", ", known.Select(weight => Show(weight)))}]";
        return new($"mixture([{string.Join(", ", components)}]{given})", "F = sum of weights[k]*F[k]", components,
            (model, sample) => new MixtureLikelihood(model, sample, known));
    }

    /// <summary>Each unit fails of whichever independent cause strikes first, and the data do not say which did.</summary>
    /// <exception cref="StatisticsException">There are not from 2 to 6 components, or they are discrete.</exception>
    public static CompositeModel Series(params IReadOnlyList<FamilyModel> components)
    {
        CheckCount(components, "A series");
        return components.Any(each => each.Family.IsDiscrete)
            ? throw new StatisticsException(
                "Competing risks need continuous families, since two discrete causes can strike at once. Use Exponential in place of Geometric.")
            : new($"series({string.Join(", ", components)})", "R = product of R[k]", components, (model, sample) => new CompetingRisksLikelihood(model, sample));
    }

    /// <summary>Only a fraction p of the units can fail.</summary>
    /// <param name="life">The life of those that can.</param>
    /// <param name="fraction">p, where it is known.</param>
    /// <exception cref="StatisticsException">The fraction is out of range, or the family has a p of its own.</exception>
    public static CompositeModel Defective(FamilyModel life, double? fraction = null) => life.Family.IndexOf("p") >= 0
        ? throw new StatisticsException($"{life.Family.Name} has a parameter p, and so has defective. Use a family without one, such as Weibull or Exponential.")
        : new($"defective({life}{(fraction is { } p ? $", {Show(Stdlib.Defective.Checked(p))}" : "")})", "F = p*F of those that can fail", [life],
            (model, sample) => new DefectiveLikelihood(model, sample, fraction));

    /// <inheritdoc cref="Model.FitTo"/>
    public ParametricFit Fit(LifeData data, Estimator? by = null) => (ParametricFit)FitTo(data, by);

    /// <inheritdoc/>
    public override string ToString() => text;

    internal override LifeLikelihood LikelihoodOf(LifeData data)
    {
        Sample sample = data.Single(text);
        sample.RequireUnits(text);
        foreach (FamilyModel component in Components)
        {
            DataCheck.FitsSupport(component.Family, sample);
        }

        return likelihoodOf(this, sample);
    }

    private static void CheckCount(IReadOnlyList<FamilyModel> components, string subject)
    {
        if (components.Count is < 2 or > MostComponents)
        {
            throw new StatisticsException(
                $"{subject} to fit has from 2 to {Show(MostComponents)} components, but this has {Show(components.Count)}. Two are the usual choice.");
        }
    }
}
