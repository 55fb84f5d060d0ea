namespace LifeScript.Stdlib;

/// <summary>
/// The accelerated failure time model: a family whose log life is linear in some covariates.
/// A life on the whole line has no logarithm, and there its location is linear in them.
/// </summary>
internal sealed class RegressionModel : Model
{
    private const string Subject = "A regression";

    /// <param name="life">The family, with any parameter but its scale or location known.</param>
    /// <param name="terms">The terms.</param>
    public RegressionModel(Model life, IReadOnlyList<Term> terms)
    {
        Life = FamilyModel.From(life, Subject);
        Terms = terms;
        Scale = ScaleOf(Life.Family) ?? throw new StatisticsException(
            $"A regression stretches or shifts the time axis, and {Life.Family.Name} has no parameter "
            + $"that does only that. Use {Listed(SuitableFamilies, "or")}.");
        Sign = ScaleParameter.Role == ParameterRole.Rate ? -1 : 1;
        if (Life.IsKnown(Scale))
        {
            throw new StatisticsException($"In a regression the terms determine {ScaleParameter.Name}, "
                + $"so it cannot be given too. Leave it out of {Life}.");
        }

        if (terms.Count == 0)
        {
            throw new StatisticsException("A regression needs at least one term. "
                + $"For none, {Worded(script: "leave out `with`", code: "fit the family itself")}.");
        }

        if (terms.CountBy(term => term.Name).FirstOrDefault(each => each.Value > 1).Key is { } repeated)
        {
            throw new StatisticsException(
                $"The term {repeated} is given twice, and so is collinear with itself. Leave one out.");
        }
    }

    public FamilyModel Life { get; }

    /// <summary>The parameter that the terms determine.</summary>
    public int Scale { get; }

    public Parameter ScaleParameter => Life.Family.ParameterArray[Scale];

    /// <summary>Its working coordinate is this times the linear predictor: −1 for a rate, else 1.</summary>
    public int Sign { get; }

    /// <summary>True where that parameter is a location, so that the terms add to life.</summary>
    public bool ShiftsTime => ScaleParameter.Role == ParameterRole.Location;

    public override string Formula => $"{Life.Formula}, {Predictor} = sum of coef*term";

    internal override IReadOnlyList<Term> Terms { get; }

    internal override bool IsQuickToProfile => Life.IsQuickToProfile;

    private static IEnumerable<string> SuitableFamilies =>
        Families.All.Where(family => ScaleOf(family) is not null).Select(family => family.Name);

    private string Predictor => ScaleParameter.Role switch
    {
        ParameterRole.LogScale or ParameterRole.Location => ScaleParameter.Name,
        ParameterRole.Rate => $"log(1/{ScaleParameter.Name})",
        _ => $"log({ScaleParameter.Name})",
    };

    /// <summary>The sample that the terms were taken from, with them in place of its own covariates.</summary>
    public Sample WithTerms(Sample sample)
    {
        sample.RequireUnits(Subject);
        return sample.With([.. Terms.Select(term => term.Column)]);
    }

    /// <summary>A row as it would have been with its linear predictor higher by this much.</summary>
    public Observation Moved(Observation row, double effect)
    {
        if (!ShiftsTime)
        {
            double factor = Math.Exp(effect);
            return new(row.Lower * factor, row.Upper * factor, row.Count, row.Entry * factor);
        }

        // A lower end of 0 marks left censoring, and an entry of 0 marks none. Neither is a time to move.
        double lower = row.Kind == Censoring.Left ? double.NegativeInfinity : row.Lower + effect;
        double entry = row.Entry > 0 ? Math.Max(0, row.Entry + effect) : 0;
        return new(lower, row.Upper + effect, row.Count, entry);
    }

    public override string ToString() => $"{Life} with [{string.Join(", ", Terms.Select(term => term.Name))}]";

    internal override RegressionLikelihood LikelihoodOf(LifeData data)
    {
        Sample sample = data.Single(Subject);
        DataCheck.FitsSupport(Life.Family, sample);
        DataCheck.HasFailures(sample, "The sample");
        Covariate[] columns = [.. Terms.Select(term => ColumnOf(sample, term))];
        foreach (Covariate factor in columns.Where(column => column.Labels is not null))
        {
            DataCheck.EveryLevelFails(sample, factor);
        }

        return new(this, sample, new DesignMatrix(columns, sample.RowsWithUnits(), sample.RowName));
    }

    /// <summary>
    /// The parameter that stretches time, or on the whole line shifts it; or null.
    /// A moving end of the support would make the likelihood unbounded at every row.
    /// </summary>
    private static int? ScaleOf(Family family) => family switch
    {
        { MovingSupport: not null } => null,
        { Times: TimeRange.WholeLine } => family.IndexOf(ParameterRole.Location) is >= 0 and var index ? index : null,
        _ => family.TimeScale,
    };

    private static Covariate ColumnOf(Sample sample, Term term) =>
        sample.Covariates.FirstOrDefault(column => column.Name == term.Name)
        ?? throw new StatisticsException(
            $"These data have no column for the term {term.Name}. Make a new regression for them.");
}
