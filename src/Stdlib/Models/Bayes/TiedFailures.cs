namespace LifeScript.Stdlib;

/// <summary>
/// Where all the failures are at one time, the likelihood grows without bound as the life narrows around it, as a power
/// of the parameter that sets its width. The posterior exists only if that parameter's prior falls faster.
/// </summary>
internal static class TiedFailures
{
    // The likelihood's power is read between lives narrowed by these factors, which a double still resolves.
    private const double Narrow = 1e5, Narrower = 1e7;

    // The prior's power is read near the end of the doubles.
    private const double Far = 1e250, Farther = 1e280;

    // The likelihood's power is a whole number of halves, but for this error. Any other growth is slower than a power.
    private const double PowerError = 0.05;

    // Equal powers diverge too, as the integral of 1/x does. This allows for rounding in the prior's.
    private const double Rounding = 1e-9;

    /// <param name="likelihood">The likelihood.</param>
    /// <param name="coordinate">A parameter with a continuous prior.</param>
    /// <param name="prior">That prior.</param>
    /// <param name="factors">The factors of the likelihood in its block.</param>
    /// <param name="logLikelihood">At a value of that parameter, with the others integrated out.</param>
    /// <exception cref="StatisticsException">The posterior does not exist.</exception>
    public static void CheckProper(
        FamilyLikelihood likelihood,
        int coordinate,
        Distribution prior,
        LikelihoodFactor[] factors,
        Func<double, double> logLikelihood)
    {
        Parameter parameter = likelihood.Coordinates[coordinate].Parameter;
        SampleColumns[] tied =
        [
            .. from factor in factors
               where factor.Coordinates.Contains(coordinate)
               where factor.Columns is { FitOneInstant: true, Exact.Count: > 0 }
               select factor.Columns,
        ];
        if (tied.Length == 0 || NarrowingOf(likelihood.Family, parameter, tied[0].FirstFailure) is not { } narrowed)
        {
            return;
        }

        double Power(Func<double, double> log, double from, double to) =>
            (log(narrowed(to)) - log(narrowed(from))) / Math.Log(to / from);

        // No failure raises the likelihood by more than the first power, so most priors need no further test.
        double fall = -Power(value => prior.LogPdf(value) + Math.Log(value), Far, Farther) - Rounding;
        if (!(fall <= tied.Sum(columns => columns.Exact.TotalWeight)))
        {
            return;
        }

        double rise = Power(logLikelihood, Narrow, Narrower);
        double power = Math.Round(2 * rise) / 2;
        if (power > 0 && power >= fall && Math.Abs(rise - power) < PowerError)
        {
            string name = likelihood.NameOf(coordinate);
            string runs = parameter.Role == ParameterRole.Spread ? "falls to 0" : "grows";
            throw new StatisticsException(
                $"The posterior does not exist: the failures are all at {Show(tied[0].FirstFailure)}, so as {name} "
                + $"{runs} the likelihood rises faster than the prior falls. Give rounded times as intervals, "
                + $"or give {name} a prior with limits, such as a Uniform.");
        }
    }

    /// <summary>Its value in a life that is narrowed by a factor; null if it does not set the width.</summary>
    private static Func<double, double>? NarrowingOf(Family family, Parameter parameter, double time)
    {
        double unit = time == 0 ? 1 : Math.Abs(time);
        return parameter switch
        {
            { Role: ParameterRole.Spread } when family.IndexOf(ParameterRole.LogScale) >= 0 => factor => 1 / factor,
            { Role: ParameterRole.Spread } => factor => unit / factor,
            { Role: ParameterRole.Rate, Narrowing: not null } => factor => factor / unit,
            { Role: ParameterRole.Shape, Domain: Domain.Positive } => factor => factor,
            _ => null,
        };
    }
}
