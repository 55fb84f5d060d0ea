namespace LifeScript.Stdlib;

/// <summary>The time that units spend working between two ages.</summary>
internal static class SurvivalArea
{
    // Steps between the quantiles of the grid. A search refines between them, and each step costs an integral.
    private const int StepsPerGap = 6;

    /// <summary>Ages from 0 with no atom between neighbours, and with any further ones that lie among them.</summary>
    /// <exception cref="StatisticsException">No unit outlives the age 0, or none ever fails.</exception>
    public static double[] Grid(Distribution d, IEnumerable<double> further)
    {
        _ = ResidualLife.Survivor(d, 0);
        double[] grid = AgeGrid.Of(d, StepsPerGap);
        IEnumerable<double> ages = grid.Concat(further.Where(t => t < grid[^1]));
        return [.. ages.Where(t => t > 0 && t < d.Support.Upper).Append(0).Distinct().Order()];
    }

    /// <summary>∫ R between neighbours of a <see cref="Grid"/>, over the reliability whose log is given.</summary>
    public static double Between(Distribution d, double from, double to, double logGiven = 0)
    {
        double Reliability(double t) => Math.Exp(d.LogReliability(t) - logGiven);
        if (d.IsDiscrete)
        {
            return (to - from) * Reliability(from);
        }

        double start = d.Support.Lower;
        return Quadrature.Over(Reliability, from < start && start < to ? [from, start, to] : [from, to]);
    }
}
