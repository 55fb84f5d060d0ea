namespace LifeScript.Stdlib;

/// <summary>n units run until the r-th failure or a fixed time: complete, type 1, type 2 and hybrid tests.</summary>
internal sealed class StoppedPlan(int n, int r, double end) : Plan(n)
{
    // The rows' counts in a test that reaches its r-th failure, which all such samples share.
    private double[]? fullCounts;

    public int MostFailures { get; } = CheckFailures(n, r);

    public double End { get; } = end > double.NegativeInfinity
        ? end
        : throw new StatisticsException($"The end of a test must be a time, but it is {Show(end)}.");

    public override int? Failures => double.IsFinite(End) ? null : MostFailures;

    public bool IsComplete => Failures == Units;

    public override Sample Draw(Distribution life, RandomStream random)
    {
        ArgumentNullException.ThrowIfNull(life);
        ArgumentNullException.ThrowIfNull(random);
        life = Posterior.Drawn(life, random);
        double[] times = double.IsFinite(End) ? HazardsUntil(life.CumulativeHazard(End), random) : Hazards(random);
        life.TimesAtHazards(times);

        // Rounding in the inversion can put a failure just past the end.
        for (int i = times.Length - 1; i >= 0 && times[i] > End; i--)
        {
            times[i] = End;
        }

        return times.Length == 0 || double.IsFinite(times[^1]) ? Stop(times) : throw NeverEnds();
    }

    public override string ToString()
    {
        if (double.IsInfinity(End))
        {
            return IsComplete ? "complete" : $"type 2 censored at failure {Show(MostFailures)} of {Show(Units)}";
        }

        return MostFailures == Units
            ? $"type 1 censored at time {Show(End)}"
            : $"hybrid censored at failure {Show(MostFailures)} or time {Show(End)}";
    }

    private protected override Sample FromSorted(double[] times)
    {
        if (times.Length == Units)
        {
            return Stop([.. times.Take(MostFailures).TakeWhile(time => time <= End)]);
        }

        if (times.Length > MostFailures || (times.Length < MostFailures && double.IsInfinity(End)))
        {
            string failures = $"{(double.IsFinite(End) ? "at most " : "")}{Counted(MostFailures, "failure time")}";
            string lifetimes = MostFailures == Units ? "" : $", or all {Show(Units)} lifetimes";
            throw WrongCount(times.Length, failures + lifetimes);
        }

        if (times.Length > 0 && times[^1] > End)
        {
            throw new StatisticsException(
                $"The failure at {Show(times[^1])} comes after the test's end at {Show(End)}. "
                + $"Leave it out, or give all {Show(Units)} lifetimes.");
        }

        return Stop(times);
    }

    /// <summary>The cumulative hazards at the first r failures, from exponential spacings.</summary>
    private double[] Hazards(RandomStream random)
    {
        var hazards = new double[MostFailures];
        random.FillExponential(hazards);
        double sum = 0;
        double atRisk = Units;
        for (int i = 0; i < hazards.Length; i++, atRisk--)
        {
            sum += hazards[i] / atRisk;
            hazards[i] = sum;
        }

        return hazards;
    }

    /// <summary>Those of them that come by the end of the test.</summary>
    private double[] HazardsUntil(double hazardAtEnd, RandomStream random)
    {
        var hazards = new List<double>();
        double sum = 0;
        while (hazards.Count < MostFailures)
        {
            sum += random.NextExponential() / (Units - hazards.Count);
            if (!(sum <= hazardAtEnd))
            {
                break;
            }

            hazards.Add(sum);
        }

        return [.. hazards];
    }

    /// <summary>The failures, and one row for the units still running when the test stops.</summary>
    private Sample Stop(double[] failures)
    {
        int seen = failures.Length;
        if (seen == Units)
        {
            return new(failures, failures, null, null, this);
        }

        double[] upper = [.. failures, double.PositiveInfinity];
        if (seen < MostFailures)
        {
            return new([.. failures, End], upper, Counts(seen), null, this);
        }

        fullCounts ??= Counts(seen);
        return new([.. failures, failures[^1]], upper, fullCounts, null, this);
    }

    private double[] Counts(int failures)
    {
        var counts = new double[failures + 1];
        counts.AsSpan().Fill(1);
        counts[failures] = Units - failures;
        return counts;
    }
}
