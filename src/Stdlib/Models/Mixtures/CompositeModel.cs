namespace LifeScript.Stdlib;

/// <summary>
/// A model made of families: a mixture, competing risks of unknown cause,
/// or a population of which only a fraction can fail.
/// </summary>
public sealed class CompositeModel : Model
{
    // The starts, and with them the time, grow with the components; data that tell more apart are rare.
    private const int MostComponents = 6;

    private readonly string text;
    private readonly Func<CompositeModel, Sample, LifeLikelihood> likelihoodOf;

    private CompositeModel(
        string text,
        string formula,
        FamilyModel[] components,
        Func<CompositeModel, Sample, LifeLikelihood> likelihoodOf)
    {
        this.text = text;
        this.likelihoodOf = likelihoodOf;
        Components = [.. components];
        IEnumerable<Family> families = components.Select(component => component.Family).Distinct();
        Formula = string.Join("; ", families.Select(family => $"{family.Name} has {family.Formula}").Prepend(formula));
        CheckComponents();
    }

    /// <summary>The families, with what is known of each.</summary>
    public IReadOnlyList<FamilyModel> Components { get; }

    /// <inheritdoc/>
    public override string Formula { get; }

    /// <summary>
    /// Each unit comes from one component. Components with the same model are fitted in order of their medians.
    /// </summary>
    /// <param name="components">From 2 to 6.</param>
    /// <param name="weights">Their shares, where those are known.</param>
    /// <exception cref="StatisticsException">The components or weights are not of that form.</exception>
    public static CompositeModel Mixture(IReadOnlyList<FamilyModel> components, IReadOnlyList<double>? weights = null)
    {
        FamilyModel[] populations = Require.NoNulls(components);
        CheckCount(populations.Length, "A mixture");
        double[]? known = weights is null ? null : Stdlib.Mixture.Normalized(weights, populations.Length);
        if (known is not null && known.Contains(0))
        {
            throw new StatisticsException("A component of weight 0 cannot be fitted. Leave it out.");
        }

        string given = known is null ? "" : $", [{string.Join(", ", known.Select(weight => Show(weight)))}]";
        return new(
            $"mixture([{Joined(populations)}]{given})",
            "F = sum of weights[k]*F[k]",
            populations,
            (model, sample) => new MixtureLikelihood(model, sample, known));
    }

    /// <summary>Each unit fails of whichever independent cause strikes first; the data do not say which did.</summary>
    /// <exception cref="StatisticsException">There are not from 2 to 6 components, or they are discrete.</exception>
    public static CompositeModel Series(params IReadOnlyList<FamilyModel> components)
    {
        FamilyModel[] causes = Require.NoNulls(components);
        CheckCount(causes.Length, "A series");
        if (causes.Any(cause => cause.Family.IsDiscrete))
        {
            throw new StatisticsException(
                "Competing risks need continuous families, since two discrete causes can strike at once. "
                + "Use Exponential in place of Geometric.");
        }

        return new(
            $"series({Joined(causes)})",
            "R = product of R[k]",
            causes,
            (model, sample) => new CompetingRisksLikelihood(model, sample));
    }

    /// <summary>Only a fraction p of the units can fail.</summary>
    /// <param name="life">The life of those that can.</param>
    /// <param name="fraction">p, where it is known.</param>
    /// <exception cref="StatisticsException">The fraction is out of range, or the family has its own p.</exception>
    public static CompositeModel Defective(FamilyModel life, double? fraction = null)
    {
        ArgumentNullException.ThrowIfNull(life);
        if (!CanBeDefective(life))
        {
            throw new StatisticsException($"{life.Family.Name} has a parameter p, and so has defective. "
                + "Use a family without one, such as Weibull or Exponential.");
        }

        string given = fraction is { } p ? $", {Show(Stdlib.Defective.Checked(p))}" : "";
        return new(
            $"defective({life}{given})",
            "F = p*F of those that can fail",
            [life],
            (model, sample) => new DefectiveLikelihood(model, sample, fraction));
    }

    /// <inheritdoc cref="Model.FitTo"/>
    public ParametricFit Fit(LifeData data, Estimator? by = null) => (ParametricFit)FitTo(data, by);

    /// <inheritdoc/>
    public override string ToString() => text;

    /// <summary>False where the family has taken the name of the fraction that can fail.</summary>
    internal static bool CanBeDefective(FamilyModel life) => life.Family.IndexOf("p") < 0;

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

    private static string Joined(IEnumerable<FamilyModel> components) => string.Join(", ", components);

    private static void CheckCount(int count, string subject)
    {
        if (count is < 2 or > MostComponents)
        {
            throw new StatisticsException($"{subject} to fit has from 2 to {Show(MostComponents)} components, "
                + $"but this has {Show(count)}. Two are the usual choice.");
        }
    }

    private void CheckComponents()
    {
        foreach (FamilyModel component in Components)
        {
            Family family = component.Family;
            if (component.Free.FirstOrDefault(p => p.Role == ParameterRole.Threshold) is { } threshold)
            {
                throw new StatisticsException(
                    $"{family.Name}'s {threshold.Name} ends its support, and cannot be estimated inside {text}. "
                    + $"Give it, as in {WithKnown(family.Name, threshold.Name, "...")}, or use Weibull.");
            }

            if (family.IsDiscrete != Components[0].Family.IsDiscrete)
            {
                throw new StatisticsException($"{text} has both discrete and continuous components, "
                    + "whose likelihoods cannot be compared. Use one kind.");
            }
        }
    }
}
