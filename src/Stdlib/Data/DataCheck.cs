namespace LifeScript.Stdlib;

/// <summary>Refuses data that a family cannot have produced, naming the row.</summary>
internal static class DataCheck
{
    public static void FitsSupport(Family family, LifeData data)
    {
        IReadOnlyList<Sample> samples = data.Samples;
        for (int group = 0; group < samples.Count; group++)
        {
            Sample sample = samples[group];
            Terms terms = sample.TermsFor(family);
            if (!family.IsDiscrete && family != Families.Beta && (family.Times == TimeRange.WholeLine || terms.Least > 0))
            {
                continue;
            }

            for (int i = 0; i < sample.RowCount; i++)
            {
                if (sample[i].Count > 0 && Fault(family, sample[i]) is { } fault)
                {
                    string where = data is Groups groups ? $" (group {groups.Names[group]})" : "";
                    throw new StatisticsException($"{sample.RowName(i)}{where} {fault}.");
                }
            }
        }
    }

    public static void HasFailures(LifeData data, string subject)
    {
        if (data.Failures == 0)
        {
            throw new StatisticsException(
                $"{subject} has no failures, so no estimate exists: the longer the life, the better it fits. "
                + "Fit by bayes with priors, or use demonstration() to see what a test without failures shows.");
        }
    }

    private static string? Fault(Family family, Observation row)
    {
        double least = row.Kind == Censoring.Left ? row.Upper : row.Lower;
        return least < 0 ? $"is negative ({Show(least)}), and {family.Name} lives are not. Correct it, or fit a family on the whole line, such as Normal"
            : row.Upper == 0 && (family.Times == TimeRange.Positive || row.Kind == Censoring.Left)
                ? $"is a failure at time 0, which {family.Name} cannot fit. If it failed before the first reading, left-censor it there: lifetimes(failed=[...], left=[time])"
            : family.IsDiscrete && (least != Math.Floor(least) || row.Time != Math.Floor(row.Time))
                ? $"is not a whole number ({Show(row.Time)}), and {family.Name} counts. Use a continuous family, such as Exponential"
            : (family == Families.Beta && least >= 1) || (family == Families.Bernoulli && least > 1)
                ? $"is {Show(least)}, and {family.Name} lies between 0 and 1. Rescale the data, or use another family"
            : null;
    }
}
