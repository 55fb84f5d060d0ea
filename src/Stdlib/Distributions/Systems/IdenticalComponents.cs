namespace LifeScript.Stdlib;

/// <summary>The check for results that hold only where all components have one continuous distribution.</summary>
internal static class IdenticalComponents
{
    // Two formulas for one distribution give cumulative hazards that differ by less than this share.
    private const double Roundoff = 1e-11;

    // The quantiles at which components are compared: the body, and well into both tails.
    private const double Tail = 1e-6;
    private static readonly double[] Probabilities = [Tail, 0.01, 0.1, 0.3, 0.5, 0.7, 0.9, 0.99, 1 - Tail];

    /// <summary>
    /// That distribution. Components are compared by their values, so Exponential(1) and Weibull(1, 1) are the same.
    /// </summary>
    public static Distribution Continuous(CoherentSystem system, string purpose)
    {
        IReadOnlyList<Distribution> components = system.Components;
        Distribution first = components[0];
        double[]? times = null;
        for (int i = 1; i < components.Count; i++)
        {
            if (components[i].Unwrapped == components[i - 1].Unwrapped)
            {
                continue;
            }

            times ??= TimesToCompare(first);
            if (!Agree(first, components[i], times))
            {
                throw new StatisticsException(
                    $"{purpose} needs identical components, but component 1 is {first} "
                    + $"and component {Show(i + 1)} is {components[i]}. Use one distribution in every place.");
            }
        }

        if (double.IsFinite(first.NextAtom(double.NegativeInfinity)))
        {
            throw new StatisticsException(
                $"{purpose} needs components that never fail together, but lives from {first} can tie. "
                + "Use a continuous family, such as Weibull.");
        }

        return first;
    }

    private static double[] TimesToCompare(Distribution d)
    {
        double share = AgeGrid.ShareThatFails(d);
        return [.. Probabilities.Select(p => d.Quantile(p * share)).Where(double.IsFinite)];
    }

    private static bool Agree(Distribution a, Distribution b, double[] times)
    {
        bool DifferAt(double t)
        {
            double hazard = a.CumulativeHazard(t);
            return Math.Abs(hazard - b.CumulativeHazard(t)) > Roundoff * hazard;
        }

        bool haveOnePosterior = Posterior.BlocksOf(a).SequenceEqual(Posterior.BlocksOf(b));
        return haveOnePosterior && a.Support == b.Support && !Array.Exists(times, DifferAt);
    }
}
