namespace LifeScript.Stdlib;

/// <summary>The check for results that hold only where all components have one continuous distribution.</summary>
internal static class IdenticalComponents
{
    private static readonly double[] Probes = [1e-6, 0.01, 0.1, 0.3, 0.5, 0.7, 0.9, 0.99, 0.999999];

    /// <summary>That distribution. Components are compared by their values, so Exponential(1) and Weibull(1, 1) are the same.</summary>
    public static Distribution Continuous(CoherentSystem system, string purpose)
    {
        IReadOnlyList<Distribution> components = system.Components;
        Distribution first = components[0];
        double[]? times = null;
        for (int i = 1; i < components.Count; i++)
        {
            if (components[i].Unwrapped != components[i - 1].Unwrapped && !Agree(first, components[i], times ??= TimesToCompare(first)))
            {
                throw new StatisticsException(
                    $"{purpose} needs identical components, but component 1 is {first} and component {Show(i + 1)} is {components[i]}. Use one distribution in every place.");
            }
        }

        return double.IsFinite(first.NextAtom(double.NegativeInfinity))
            ? throw new StatisticsException($"{purpose} needs components that never fail together, but lives from {first} can tie. Use a continuous family, such as Weibull.")
            : first;
    }

    private static double[] TimesToCompare(Distribution d) => [.. Probes.Select(p => d.Quantile(p * AgeGrid.ShareThatFails(d))).Where(double.IsFinite)];

    private static bool Agree(Distribution a, Distribution b, double[] times) =>
        a.Support == b.Support && Array.TrueForAll(times, t => Math.Abs(a.CumulativeHazard(t) - b.CumulativeHazard(t)) is var gap && !(gap > 1e-11 * a.CumulativeHazard(t)));
}
