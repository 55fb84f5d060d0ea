namespace LifeScript.Stdlib;

/// <summary>The chance that a part withstands its load.</summary>
public static class StressStrength
{
    // Log odds at which the range is split, for both distributions, so that no panel can step over either's bulk.
    private static readonly double[] Ladder = [-36, -16, -7, -2.5, 0, 2.5, 7, 16, 36];

    /// <summary>P(stress &lt; strength) for independent variables, to 1e-10. A tie is a failure.</summary>
    public static double Reliability(Distribution strength, Distribution stress) => Math.Clamp(
        (strength.Unwrapped is FamilyMember a && stress.Unwrapped is FamilyMember b && a.Family == b.Family ? a.Family.Withstands(a.Values, b.Values) : null)
        ?? (stress.IsDiscrete ? Expectations.OverAtoms(stress, double.NegativeInfinity, load => Withstood(strength, load))
            : strength.IsDiscrete ? Expectations.OverAtoms(strength, double.NegativeInfinity, limit => stress.Cdf(Math.Min(limit, double.MaxValue)))
            : Integral(strength, stress)),
        0,
        1);

    private static double Withstood(Distribution strength, double load) => double.IsPositiveInfinity(load) ? 0 : strength.Reliability(load);

    /// <summary>Integrates over the log odds of the stress's own probability: no unit of measure enters, and no infinite density.</summary>
    private static double Integral(Distribution strength, Distribution stress)
    {
        static double At(Distribution d, double logOdds) => d.TimeAt(-Special.Log1pExp(logOdds));
        IEnumerable<double> marks = Ladder.Select(logOdds => At(strength, logOdds)).Concat(strength.Breakpoints).Concat(stress.Breakpoints).Append(double.MaxValue).Where(double.IsFinite);
        double[] inner = [.. marks.Select(load => stress.LogCdf(load) - stress.LogReliability(load)).Where(logOdds => Math.Abs(logOdds) < 600).Concat(Ladder).Distinct().Order()];
        double Term(double logOdds) => Math.Exp(-Special.Log1pExp(logOdds) - Special.Log1pExp(-logOdds)) * Withstood(strength, At(stress, logOdds));

        // A strength falls as the load rises, so what lies above the last fixed rung is negligible, while what lies below the first may be all there is.
        return Quadrature.Over(Term, [inner[0] - 30, .. inner.Where(logOdds => logOdds <= Ladder[^1])], absoluteTolerance: 1e-300);
    }
}
