namespace LifeScript.Stdlib;

/// <summary>A family whose log life is linear in some of the sample's covariates: the accelerated failure time model.</summary>
internal class RegressionModel : Model
{
    // The parameter that stretches time, and whether life grows (+1) or shrinks (−1) with it.
    private static readonly (Family Family, string Parameter, int Sign)[] Scales =
    [
        (Families.Weibull, "scale", 1), (Families.Lognormal, "mu", 1), (Families.LogLogistic, "scale", 1), (Families.Exponential, "rate", -1),
        (Families.Gamma, "rate", -1), (Families.GenGamma, "mu", 1), (Families.GE, "lambda", -1), (Families.ExpWeibull, "scale", 1), (Families.Lomax, "beta", 1),
    ];

    /// <param name="life">The family, with any parameter but its scale known.</param>
    /// <param name="terms">The names of the covariates.</param>
    public RegressionModel(Model life, IReadOnlyList<string> terms)
    {
        (Life, Terms) = (life.AsFamily("A regression"), terms);
        (Family? family, string parameter, Sign) = Array.Find(Scales, scale => scale.Family == Life.Family);
        Scale = family?.IndexOf(parameter) ?? throw new StatisticsException(
            $"A regression stretches the time axis, and {Life.Family.Name} has no parameter that does only that. "
                + $"Use {Listed(Scales.Select(scale => scale.Family.Name), "or")}.");
        if (Life.IsKnown(Scale))
        {
            throw new StatisticsException($"In a regression the terms determine {parameter}, so it cannot be given too. Leave it out of {Life}.");
        }

        if (terms.Count == 0 || terms.Distinct().Count() < terms.Count)
        {
            throw new StatisticsException(terms.Count == 0 ? "A regression needs at least one term. For none, leave out `with`."
                : $"The term {terms.CountBy(name => name).First(count => count.Value > 1).Key} is given twice, and so is collinear with itself. Leave one out.");
        }
    }

    public FamilyModel Life { get; }

    public IReadOnlyList<string> Terms { get; }

    /// <summary>The parameter that the terms determine. Its working coordinate is <see cref="Sign"/> times the linear predictor.</summary>
    public int Scale { get; }

    public int Sign { get; }

    /// <summary>How to name conditions, for errors.</summary>
    public virtual string GivenExample => "Regression.Given";

    public override string Formula => $"{Life.Formula}, {LogLife(Life.Family.Parameters[Scale])} = sum of coef*term";

    /// <summary>The same units, with these covariates in place of the sample's own.</summary>
    public static Sample WithTerms(Sample sample, IReadOnlyList<Covariate> terms)
    {
        sample.RequireUnits("A regression");
        if (terms.FirstOrDefault(term => (term.Numbers?.Count ?? term.Labels!.Count) != sample.RowCount) is { } misfit)
        {
            throw new StatisticsException($"{misfit.Name} needs one value for each of the sample's {Counted(sample.RowCount, "row")}.");
        }

        double[] Column(Func<Observation, double> read) => [.. sample.Rows.Select(read)];
        double[]? entries = sample.HasEntries ? Column(row => row.Entry) : null;
        return new(Column(row => row.Lower), Column(row => row.Upper), Column(row => row.Count), entries, null, sample.RowNames) { Covariates = terms };
    }

    public override string ToString() => $"{Life} with [{string.Join(", ", Terms)}]";

    internal override Likelihood LikelihoodOf(LifeData data)
    {
        Sample sample = data.Single("A regression");
        DataCheck.FitsSupport(Life.Family, sample);
        DataCheck.HasFailures(sample, "The sample");
        return new RegressionLikelihood(this, sample, new Design(sample, [.. Terms.Select(name => sample.Covariates.First(column => column.Name == name))]));
    }

    private string LogLife(Parameter scale) => scale.Domain == Domain.Real ? scale.Name : $"log({(Sign < 0 ? "1/" : "")}{scale.Name})";
}
