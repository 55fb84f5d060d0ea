namespace LifeScript.Stdlib;

/// <summary>
/// Maximises a likelihood some of whose parameters end the support. Such a maximum is usually on an observation, not
/// stationary.
/// </summary>
internal static class SupportEndSearch
{
    // An end is tried this many step units away from the data: near enough to show the slope at the observation.
    private const double Nudge = 1e-6;

    // A gain below this share of the log likelihood is the rounding of a long sum.
    private const double Rounding = 1e-13;

    // A search that stalls within this many step units of a kink is taken to have stalled on it.
    private const double NearKink = 1e-3;

    public static Peak Climb(Likelihood likelihood, double[] start)
    {
        int n = likelihood.Dimension;
        var held = new bool[n];
        double[] point = [.. start];

        // An end stays on its observation if the likelihood is finite there; a survivor at that very time forbids it.
        for (int i = 0; i < n; i++)
        {
            if (EndOf(likelihood, i) != SupportEnd.None)
            {
                point[i] = likelihood.Boundary(i);
                held[i] = double.IsFinite(likelihood.ValueAt(point));
                point[i] = held[i] ? point[i] : start[i];
            }
        }

        // There are rounds enough for each end to be released once and held once.
        Search search = default;
        for (int round = 0; round <= 2 * n; round++)
        {
            search = HeldObjective.Maximize(likelihood, point, held);
            point = [.. search.Point];
            bool hasChanged = search.Converged
                ? Release(likelihood, point, held, search.Value)
                : HoldAtKink(likelihood, point, held);
            if (!hasChanged)
            {
                break;
            }
        }

        return new(search, held);
    }

    private static SupportEnd EndOf(Likelihood likelihood, int i) => likelihood.Coordinates[i].Parameter.End;

    /// <summary>Frees a held end if the likelihood rises as it moves away from the data.</summary>
    private static bool Release(Likelihood likelihood, double[] point, bool[] held, double value)
    {
        for (int i = 0; i < point.Length; i++)
        {
            if (!held[i])
            {
                continue;
            }

            double at = point[i];
            int outward = EndOf(likelihood, i) == SupportEnd.Lower ? -1 : 1;
            point[i] += Nudge * likelihood.StepUnit(i) * outward;
            if (likelihood.ValueAt(point) > value + (Rounding * Math.Abs(value)))
            {
                held[i] = false;
                return true;
            }

            point[i] = at;
        }

        return false;
    }

    /// <summary>
    /// A search stalls where an end crosses a censored time. It is held there, and the other parameters finish.
    /// </summary>
    private static bool HoldAtKink(Likelihood likelihood, double[] point, bool[] held)
    {
        for (int i = 0; i < point.Length; i++)
        {
            if (held[i] || EndOf(likelihood, i) == SupportEnd.None)
            {
                continue;
            }

            double at = point[i];
            double nearest = likelihood.Kinks.MinBy(time => Math.Abs(time - at));
            if (Math.Abs(nearest - at) < NearKink * likelihood.StepUnit(i))
            {
                point[i] = nearest;
                held[i] = true;
                return true;
            }
        }

        return false;
    }
}
