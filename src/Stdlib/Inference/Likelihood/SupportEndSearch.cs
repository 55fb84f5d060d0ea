namespace LifeScript.Stdlib;

/// <summary>Maximises a likelihood some of whose parameters end the support. Such a maximum is usually on an observation, not stationary.</summary>
internal static class SupportEndSearch
{
    public static Peak Climb(Likelihood likelihood, double[] start)
    {
        int n = likelihood.Dimension;
        bool[] held = [.. likelihood.Coordinates.Select(coordinate => coordinate.Parameter.End != SupportEnd.None)];
        double[] point = [.. start];

        // An end stays on its observation if the likelihood is finite there; a survivor at that very time forbids it.
        for (int i = 0; i < n; i++)
        {
            point[i] = held[i] ? likelihood.Boundary(i) : point[i];
            if (held[i] && !double.IsFinite(likelihood.ValueAt(point)))
            {
                (point[i], held[i]) = (start[i], false);
            }
        }

        Search search = default;
        for (int round = 0; round <= 2 * n; round++)
        {
            search = HeldObjective.Maximize(likelihood, point, held);
            point = [.. search.Point];
            if (search.Converged ? !Release(likelihood, point, held, search.Value) : !HoldAtKink(likelihood, point, held))
            {
                break;
            }
        }

        return new(search, held);
    }

    /// <summary>Frees a held end if the likelihood rises as it moves away from the data.</summary>
    private static bool Release(Likelihood likelihood, double[] point, bool[] held, double value)
    {
        for (int i = 0; i < point.Length; i++)
        {
            double at = point[i];
            point[i] += 1e-6 * likelihood.StepUnit(i) * (likelihood.Coordinates[i].Parameter.End == SupportEnd.Lower ? -1 : 1);
            if (held[i] && likelihood.ValueAt(point) > value + (1e-13 * Math.Abs(value)))
            {
                held[i] = false;
                return true;
            }

            point[i] = at;
        }

        return false;
    }

    /// <summary>A search stalls where an end crosses a censored time. It is held there, and the other parameters finish.</summary>
    private static bool HoldAtKink(Likelihood likelihood, double[] point, bool[] held)
    {
        for (int i = 0; i < point.Length; i++)
        {
            if (held[i] || likelihood.Coordinates[i].Parameter.End == SupportEnd.None)
            {
                continue;
            }

            double at = point[i];
            double nearest = likelihood.Kinks.MinBy(time => Math.Abs(time - at));
            if (Math.Abs(nearest - at) < 1e-3 * likelihood.StepUnit(i))
            {
                (point[i], held[i]) = (nearest, true);
                return true;
            }
        }

        return false;
    }
}
