namespace LifeScript.Stdlib;

/// <summary>Says why a search found no maximum, and what to try.</summary>
internal static class NoMaximum
{
    public static StatisticsException Explain(Likelihood likelihood, double[]? start, Search? failed)
    {
        string model = likelihood.Model.ToString();
        if (start is null || failed is not { Outcome: not SearchOutcome.Undefined } search)
        {
            return new($"{model} gives these data a likelihood of zero wherever it was tried. Check that the known parameters allow every observed time, and that they are in the data's time unit.");
        }

        int[] byMove = [.. Enumerable.Range(0, start.Length).OrderByDescending(i => Math.Abs(search.Point[i] - start[i]) / likelihood.StepUnit(i))];
        bool Rising(int i) => search.Point[i] > start[i];
        double Move(int i) => Math.Abs(search.Point[i] - start[i]) / likelihood.StepUnit(i);
        string lead = Lead(likelihood);
        if (Degeneracy(likelihood.Data) is not null && likelihood.Dimension > 1 && likelihood is not FamilyLikelihood { Family.CanBeNarrow: false, Data.Failures: > 1 })
        {
            return OfDegenerate(likelihood);
        }

        if (byMove.FirstOrDefault(i => likelihood.Coordinates[i].Parameter.Scale == Domain.Positive && Math.Abs(search.Point[i]) > 590, -1) is >= 0 and var huge)
        {
            string instead = likelihood.Limit(huge, search.Point[huge] > 0) is { } family ? $"Fit {family}, which it then equals." : FixOne(likelihood);
            return new($"{lead}{likelihood.NameOf(huge)} passes the range of numbers (1e-300 to 1e300) with the likelihood still rising. {instead}");
        }

        if (likelihood is FamilyLikelihood { Family: var family3 } && family3 == Families.Weibull3 && search.Point.Length == 3 && search.Point[0] < 0.1)
        {
            return new($"{lead}the likelihood grows without bound as location runs into the first failure, and has no peak before it. Fit Weibull, or fix the location, as in Weibull3(location=0).");
        }

        int runaway = byMove.FirstOrDefault(i => Move(i) > 3 && likelihood.Limit(i, Rising(i)) is not null, byMove[0]);
        if (Move(runaway) <= 3)
        {
            return new($"{lead}the likelihood has a flat ridge, along which the data cannot tell the parameters apart. {FixOne(likelihood)}");
        }

        (double lower, double upper) = likelihood.Coordinates[runaway].Parameter.Bounds;
        string path = Rising(runaway) ? (double.IsFinite(upper) ? $"rises to {Show(upper)}" : "grows without bound") : double.IsFinite(lower) ? $"falls to {Show(lower)}" : "falls without bound";
        string limit = likelihood.Limit(runaway, Rising(runaway)) is not { } name ? $". {FixOne(likelihood)}"
            : Families.All.Any(family => family.Name == name) ? $", where the model becomes {name}. Fit {name} instead."
            : $", where the model becomes {name}. {FixOne(likelihood)}";
        return new($"{lead}the likelihood keeps rising as {likelihood.NameOf(runaway)} {path}{limit}");
    }

    public static StatisticsException OfDegenerate(Likelihood likelihood) =>
        new($"{Lead(likelihood)}{Degeneracy(likelihood.Data) ?? "they show no spread"}. {FixOne(likelihood)}");

    private static string Lead(Likelihood likelihood) => $"{likelihood.Model} has no maximum likelihood estimate for these data: ";

    /// <summary>Whether one instant could explain every row of some sample, so that ever narrower distributions fit ever better.</summary>
    private static string? Degeneracy(LifeData data)
    {
        foreach (Sample sample in data.Samples.Where(sample => sample.Plan is not StepStressPlan))
        {
            Terms terms = sample.TermsFor(Families.Normal);
            if (terms.Reached <= terms.FirstFailure && sample.Failures > 0)
            {
                return terms.Exact.Count == 0 ? "one instant lies inside every unit's interval, so they say nothing of the spread"
                    : sample.Failures == 1 ? "the only failure is also the longest time, so ever narrower distributions fit ever better"
                    : $"every failure is at {Show(terms.FirstFailure)} and no unit outlived it, so ever narrower distributions fit ever better";
            }
        }

        return null;
    }

    private static string FixOne(Likelihood likelihood)
    {
        if (likelihood.Model is not FamilyModel model || model.Free.Count() < 2)
        {
            return "Try a simpler model, or fit by bayes with priors.";
        }

        string name = model.Free.FirstOrDefault(p => p.Name is "shape" or "sigma" or "alpha" or "scale", model.Free.First()).Name;
        return $"Fix a parameter from experience, as in {model.Family.Name}({name}=2), or fit by bayes with priors.";
    }
}
