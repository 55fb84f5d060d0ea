namespace LifeScript.Stdlib;

/// <summary>
/// How deep and how costly a distribution built from others is. The limits keep its evaluation within the stack and
/// within patience.
/// </summary>
/// <param name="Depth">Constructions around its innermost part.</param>
/// <param name="Steps">Parts and diagram nodes visited for one time, each place counted.</param>
internal readonly record struct Nesting(int Depth, double Steps)
{
    public const int MaxDepth = 1000;
    public const int MaxSteps = 1_000_000;

    // One each for F, R and the density.
    private const int SeparateReadings = 3;

    /// <summary>Of a construction that takes steps of its own and reads each part some number of times.</summary>
    /// <exception cref="StatisticsException">It is past a limit.</exception>
    public static Nesting Around(IReadOnlyList<Distribution> parts, double ownSteps = 1, double readings = 1) =>
        Around(parts, ownSteps, readings, level: 1);

    private static Nesting Around(IReadOnlyList<Distribution> parts, double ownSteps, double readings, int level)
    {
        int depth = level;
        double steps = ownSteps;
        foreach (Distribution part in parts)
        {
            Nesting inner = part.Unwrapped switch
            {
                DerivedDistribution derived => derived.Nesting,
                { Parts: { Count: > 0 } others } when level <= MaxDepth => OfForeign(others, level),
                _ => new(0, 1),
            };
            depth = Math.Max(depth, level + inner.Depth);
            steps += readings * inner.Steps;
            CheckLimits(depth, steps);
        }

        return new(depth - level + 1, steps);
    }

    /// <summary>
    /// Any other construction has no <see cref="LifePoint"/> of its own, so a derived part is evaluated anew for F, R
    /// and the density.
    /// </summary>
    private static Nesting OfForeign(IReadOnlyList<Distribution> parts, int level)
    {
        int readings = parts.Any(part => part is DerivedDistribution) ? SeparateReadings : 1;
        return Around(parts, ownSteps: 1, readings, level + 1);
    }

    private static void CheckLimits(int depth, double steps)
    {
        if (depth > MaxDepth)
        {
            string residual = Wording.Worded(script: "residual", code: "a ResidualLife");
            throw new StatisticsException(
                $"Distributions are built on one another more than {Show(MaxDepth)} deep, which is the limit. "
                + $"Build it in one step: give a system all its components as one list, or {residual} the whole age.");
        }

        if (steps > MaxSteps)
        {
            string orderStatistic = Wording.Worded(script: "order_statistic(d, k, n)", code: "an OrderStatistic");
            throw new StatisticsException(
                $"This distribution is too large: one value of it would take more than {Show(MaxSteps)} steps, "
                + $"which is the limit. For many identical components use {orderStatistic}.");
        }
    }
}
