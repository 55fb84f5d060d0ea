namespace LifeScript.Stdlib;

/// <summary>n units run until the r-th failure or a fixed time: complete, type 1, type 2 and hybrid tests.</summary>
internal sealed class StoppedPlan(int n, int r, double end) : Plan(n)
{
    private double[]? fullCounts;

    public int MostFailures { get; } = CheckFailures(n, r);

    public double End { get; } = end > double.NegativeInfinity ? end : throw new StatisticsException($"The end of a test must be a time, but it is {Show(end)}.");

    public override int? Failures => double.IsFinite(End) ? null : MostFailures;

    public bool IsComplete => Failures == Units;

    public override Sample Draw(Distribution life, RandomStream random)
    {
        double[] times = double.IsFinite(End) ? HazardsUntil(life.CumulativeHazard(End), random) : Hazards(random);
        life.TimesAtHazards(times);
        for (int i = times.Length - 1; i >= 0 && times[i] > End; i--)
        {
            times[i] = End;
        }

        return times.Length == 0 || double.IsFinite(times[^1]) ? Stop(times) : throw NeverEnds();
    }

    public override string ToString() =>
        IsComplete ? "complete"
        : double.IsInfinity(End) ? $"type 2 censored at failure {Show(MostFailures)} of {Show(Units)}"
        : MostFailures == Units ? $"type 1 censored at time {Show(End)}"
        : $"hybrid censored at failure {Show(MostFailures)} or time {Show(End)}";

    private protected override Sample FromSorted(double[] times)
    {
        if (times.Length == Units)
        {
            return Stop([.. times.Take(MostFailures).TakeWhile(time => time <= End)]);
        }

        if (times.Length > MostFailures || (times.Length < MostFailures && double.IsInfinity(End)))
        {
            string failures = $"{(double.IsFinite(End) ? "at most " : "")}{Counted(MostFailures, "failure time")}";
            throw WrongCount(times.Length, MostFailures == Units ? failures : $"{failures}, or all {Show(Units)} lifetimes");
        }

        return times.Length > 0 && times[^1] > End
            ? throw new StatisticsException($"The failure at {Show(times[^1])} comes after the test's end at {Show(End)}. Leave it out, or give all {Show(Units)} lifetimes.")
            : Stop(times);
    }

    private double[] Hazards(RandomStream random)
    {
        var hazards = new double[MostFailures];
        random.FillExponential(hazards);
        double sum = 0, atRisk = Units;
        for (int i = 0; i < hazards.Length; i++, atRisk--)
        {
            hazards[i] = sum += hazards[i] / atRisk;
        }

        return hazards;
    }

    private double[] HazardsUntil(double last, RandomStream random)
    {
        var hazards = new List<double>();
        for (double sum = 0; hazards.Count < MostFailures && (sum += random.NextExponential() / (Units - hazards.Count)) <= last;)
        {
            hazards.Add(sum);
        }

        return [.. hazards];
    }

    private Sample Stop(double[] failures)
    {
        int seen = failures.Length;
        if (seen == Units)
        {
            return new(failures, failures, null, null, this);
        }

        return seen == MostFailures
            ? new([.. failures, failures[^1]], [.. failures, double.PositiveInfinity], fullCounts ??= Counts(seen), null, this)
            : new([.. failures, End], [.. failures, double.PositiveInfinity], Counts(seen), null, this);
    }

    private double[] Counts(int failures)
    {
        var counts = new double[failures + 1];
        counts.AsSpan().Fill(1);
        counts[failures] = Units - failures;
        return counts;
    }
}
