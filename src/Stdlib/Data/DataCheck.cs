namespace LifeScript.Stdlib;

/// <summary>Refuses data that a method cannot use, naming the row.</summary>
internal static class DataCheck
{
    /// <summary>Refuses data that no member of a family can have produced.</summary>
    public static void FitsSupport(Family family, LifeData data)
    {
        IReadOnlyList<Sample> samples = data.Samples;
        for (int group = 0; group < samples.Count; group++)
        {
            Sample sample = samples[group];
            if (sample.Plan is ExposurePlan && (!family.IsMemoryless || family.IsDiscrete))
            {
                throw new StatisticsException($"{family.Name} needs the age of each unit, and an exposure has only "
                    + $"their total. {sample.Plan.HowToFit}");
            }

            SampleColumns columns = sample.ColumnsFor(family);
            bool startsInSupport = family.Times == TimeRange.WholeLine || columns.Least > 0;
            if (startsInSupport && !family.IsDiscrete && double.IsInfinity(family.Greatest))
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

    /// <summary>Refuses what is not a set of units' ages.</summary>
    public static void AreAges(Sample sample, string method)
    {
        sample.RequireUnits(method);
        for (int i = 0; i < sample.RowCount; i++)
        {
            Observation row = sample[i];
            if (row.Count > 0 && FirstTime(row) < 0)
            {
                throw new StatisticsException(
                    $"{sample.RowName(i)} is negative ({Show(FirstTime(row))}), and {method} takes ages. "
                    + "Correct it, or fit a family on the whole line, such as Normal.");
            }
        }
    }

    public static void HasFailures(LifeData data, string subject)
    {
        if (data.Failures == 0)
        {
            throw new StatisticsException(
                $"{subject} has no failures, so no estimate exists: the longer the life, the better it fits. "
                + $"For a lower bound on life, fit Exponential or a Weibull of known shape by {Weibayes}. "
                + $"Or fit by {Bayesian} with priors.");
        }
    }

    /// <summary>Refuses a factor with a blank label, or with a level at which no unit failed.</summary>
    public static void EveryLevelFails(Sample sample, Covariate factor)
    {
        // More names than this would bury the message.
        const int MostNamed = 5;

        var hasFailure = new Dictionary<string, bool>();
        foreach (int row in sample.RowsWithUnits())
        {
            string level = factor.Labels![row];
            if (level.Length == 0)
            {
                throw new StatisticsException(
                    $"{sample.RowName(row)} has no value of {factor.Name}. Fill it in, or leave the row out.");
            }

            hasFailure[level] = hasFailure.GetValueOrDefault(level) || sample[row].Kind != Censoring.Right;
        }

        IEnumerable<string> levels = hasFailure.Keys.Order(StringComparer.Ordinal);
        string[] without = [.. levels.Where(level => !hasFailure[level]).Select(level => $"\"{level}\"")];
        if (without.Length > 0)
        {
            string[] named = without.Length > MostNamed
                ? [.. without[..MostNamed], $"{Show(without.Length - MostNamed)} more"]
                : without;
            throw new StatisticsException(
                $"No unit failed where {factor.Name} is {Listed(named, "or")}, so the life there has no estimate: "
                + "the longer, the better it fits. Merge the level with another, or leave its rows out.");
        }
    }

    /// <summary>Why ever narrower distributions fit some sample ever better; null if they do not.</summary>
    public static string? Degeneracy(LifeData data)
    {
        const string Narrower = "so ever narrower distributions fit ever better";
        foreach (Sample sample in data.Samples.Where(sample => sample.Plan is not { HasOneLife: false }))
        {
            SampleColumns columns = sample.ColumnsFor(TimeRange.WholeLine);
            if (!columns.FitOneInstant || sample.Failures == 0)
            {
                continue;
            }

            if (columns.Exact.Count == 0)
            {
                return "one instant lies inside every unit's interval, so they say nothing of the spread";
            }

            return sample.Failures == 1
                ? $"the only failure is also the longest time, {Narrower}"
                : $"every failure is at {Show(columns.FirstFailure)} and no unit outlived it, {Narrower}";
        }

        return null;
    }

    private static double FirstTime(Observation row) => row.Kind == Censoring.Left ? row.Upper : row.Lower;

    private static string? Fault(Family family, Observation row)
    {
        double least = FirstTime(row);
        if (least < 0)
        {
            return $"is negative ({Show(least)}), and {family.Name} lives are not. "
                + "Correct it, or fit a family on the whole line, such as Normal";
        }

        if (row.Upper == 0 && (family.Times == TimeRange.Positive || row.Kind == Censoring.Left))
        {
            return $"is a failure at time 0, which {family.Name} cannot fit. "
                + "If it failed before the first reading, left-censor it there: "
                + Worded(script: "lifetimes(failed=[...], left=[time])", code: "Observation.FailedBy(time)");
        }

        if (family.IsDiscrete && (least != Math.Floor(least) || row.Time != Math.Floor(row.Time)))
        {
            return $"is not a whole number ({Show(row.Time)}), and {family.Name} counts. "
                + "Use a continuous family, such as Exponential";
        }

        bool isTooLarge = family.IsDiscrete ? least > family.Greatest : least >= family.Greatest;
        if (isTooLarge)
        {
            return $"is {Show(least)}, and {family.Name} lies between 0 and {Show(family.Greatest)}. "
                + "Rescale the data, or use another family";
        }

        return null;
    }
}
