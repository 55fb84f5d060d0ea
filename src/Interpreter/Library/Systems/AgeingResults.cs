using LifeScript.Runtime;

namespace LifeScript.Library;

/// <summary>The records that hazard_shape, burn_in and replacement give, and how they read.</summary>
internal static class AgeingResults
{
    public static Record Of(HazardShape found)
    {
        string shape = found.Trend == HazardTrend.UpsideDown ? "upside-down" : found.Trend.ToString().ToLowerInvariant();
        double[] turns = [.. found.Turns];
        return Record.Of(("shape", shape), ("turns", turns)).Described("record", () =>
            new Description("Shape of the hazard").Fact("shape", shape).Fact("turns", turns.Length == 0 ? "none" : ValueText.Inline(turns, digits: 6)));
    }

    public static Record BurnIn(Distribution d, double? mission)
    {
        BurnIn best = mission is { } length ? Stdlib.BurnIn.ForMission(d, length) : Stdlib.BurnIn.ForMeanLife(d);
        return Record.Of(("time", best.Time), ("value", best.Value)).Described("record", () =>
        {
            string measure = mission is { } t ? $"reliability over a mission of {Show(t)}" : "mean residual life";
            double ValueAt(double age) =>
                mission is { } end ? new ResidualLife(d, age).Reliability(end) : new ResidualLife(d, age).Mean;
            double asNew = ValueAt(0);
            return new Description($"Burn-in for the best {measure}").Fact("time", Show(best.Time)).Fact("value", Show(best.Value)).Note(best.Time switch
            {
                0 => "No burn-in improves on a new unit.",
                double.PositiveInfinity => $"The value, {Show(asNew)} for a new unit, is highest in the limit of great age, which hardly any unit reaches. "
                    + (best.LocalPeak is { } peak ? $"Before that it peaks at {Show(ValueAt(peak))}, after a burn-in of {Show(peak)}." : "Let cost set the burn-in."),
                _ => $"Without burn-in the value is {Show(asNew)}. Burn-in loses {Show(-100 * Special.Expm1(d.LogReliability(best.Time)), 3)}% of the units.",
            });
        });
    }

    public static Record Replacement(Distribution d, double planned, double failure)
    {
        AgeReplacement best = AgeReplacement.Best(d, planned, failure);
        return Record.Of(("time", best.Time), ("cost_rate", best.CostRate)).Described("record", () =>
            new Description($"Age replacement, at {Show(planned)} when planned and {Show(failure)} after a failure")
                .Fact("time", Show(best.Time))
                .Fact("cost_rate", Show(best.CostRate))
                .Note(double.IsInfinity(best.Time) ? "No planned replacement pays: run each unit until it fails."
                    : $"{Saving(best)} "
                    + $"{Show(-100 * Special.Expm1(d.LogReliability(best.Time)), 3)}% of units fail before their replacement."));
    }

    private static string Saving(AgeReplacement best) => double.IsNaN(best.RunToFailureRate)
        ? "The data do not show what running to failure would cost."
        : $"That is {Show(100 * (1 - (best.CostRate / best.RunToFailureRate)), 3)}% "
            + $"below the {Show(best.RunToFailureRate)} of running to failure.";
}
