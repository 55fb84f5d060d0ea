namespace LifeScript.Stdlib;

/// <summary>The chance that a part withstands its load.</summary>
public static class StressStrength
{
    // Odds much beyond e to this power leave the range of numbers.
    private const double MostLogOdds = 600;

    // The integral starts this far below the first split, where the stress's density has fallen by a further 1e-13.
    private const double LowerTail = 30;

    // In effect none, so that a tiny chance is found to the same relative accuracy as a large one.
    private const double AbsoluteTolerance = 1e-300;

    // Log odds at which the range is split, for both distributions, so that no panel can step over the mass of either.
    private static readonly double[] Splits = [-36, -16, -7, -2.5, 0, 2.5, 7, 16, 36];

    /// <summary>
    /// P(stress &lt; strength) for independent variables, to 1e-10. A tie is a failure. Over Bayes fits it is the
    /// posterior mean.
    /// </summary>
    public static double Reliability(Distribution strength, Distribution stress)
    {
        ArgumentNullException.ThrowIfNull(strength);
        ArgumentNullException.ThrowIfNull(stress);
        if (Posterior.Of(strength, stress) is { } posterior && Posterior.IsShared([strength, stress]))
        {
            return posterior.Mean(point => Reliability(point.Fix(strength), point.Fix(stress)));
        }

        return Math.Clamp(ClosedForm(strength, stress) ?? Numerically(strength, stress), 0, 1);
    }

    private static double? ClosedForm(Distribution strength, Distribution stress) =>
        strength.Unwrapped is FamilyMember a && stress.Unwrapped is FamilyMember b && a.Family == b.Family
            ? a.Family.Withstands(a.Values, b.Values)
            : null;

    private static double Numerically(Distribution strength, Distribution stress)
    {
        if (stress.IsDiscrete)
        {
            return Expectations.OverAtoms(stress, double.NegativeInfinity, load => Withstood(strength, load));
        }

        if (strength.IsDiscrete)
        {
            double StressBelow(double limit) => stress.Cdf(Math.Min(limit, double.MaxValue));
            return Expectations.OverAtoms(strength, double.NegativeInfinity, StressBelow);
        }

        return Integral(strength, stress);
    }

    private static double Withstood(Distribution strength, double load) =>
        double.IsPositiveInfinity(load) ? 0 : strength.Reliability(load);

    private static double QuantileAt(Distribution d, double logOdds) => d.TimeAt(-Special.Log1pExp(logOdds));

    /// <summary>
    /// Integrates over the log odds of the stress's own probability, which are logistic: no unit of measure enters,
    /// and no infinite density.
    /// </summary>
    private static double Integral(Distribution strength, Distribution stress)
    {
        double Term(double logOdds)
        {
            double density = Math.Exp(-Special.Log1pExp(logOdds) - Special.Log1pExp(-logOdds));
            return density * Withstood(strength, QuantileAt(stress, logOdds));
        }

        IEnumerable<double> loads = Splits.Select(logOdds => QuantileAt(strength, logOdds))
            .Concat(strength.Breakpoints)
            .Concat(stress.Breakpoints)
            .Append(double.MaxValue)
            .Where(double.IsFinite);
        IEnumerable<double> ofLoads = loads
            .Select(load => stress.LogCdf(load) - stress.LogReliability(load))
            .Where(logOdds => Math.Abs(logOdds) < MostLogOdds);

        // The chance of withstanding falls as the load rises. So what lies above the last fixed split is negligible,
        // while what lies below the first may be all there is.
        double[] splits = [.. ofLoads.Concat(Splits).Distinct().Order().Where(logOdds => logOdds <= Splits[^1])];
        return Quadrature.Over(Term, [splits[0] - LowerTail, .. splits], absoluteTolerance: AbsoluteTolerance);
    }
}
