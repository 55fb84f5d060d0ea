namespace LifeScript.Stdlib;

/// <summary>A posterior in closed form: gamma for a parameter that is a power of R or of F, beta for the geometric p.</summary>
internal sealed class Conjugate
{
    // The beta predictive is a product with a term for each cycle. Beyond this many, quadrature is quicker.
    private const int MostCycles = 2000;

    /// <summary>The member whose parameter is 1, and which of its curves the parameter raises to a power.</summary>
    private readonly (FamilyMember Unit, Curve Curve)? power;

    private Conjugate(FamilyMember posterior, (FamilyMember, Curve)? power) => (Posterior, this.power) = (posterior, power);

    public FamilyMember Posterior { get; }

    /// <summary>The posterior of the one free parameter of these factors; null where it has no closed form.</summary>
    public static Conjugate? Of(FamilyLikelihood likelihood, int coordinate, Distribution prior, LikelihoodFactor[] factors)
    {
        (Family family, (Parameter parameter, int part)) = (likelihood.Family, likelihood.Coordinates[coordinate]);
        Curve curve = family == Families.GE || family == Families.GL ? Curve.Cdf : Curve.Reliability;
        if (prior is not FamilyMember member || family.Parameters[0] != parameter
            || !factors.All(factor => factor.Terms is { Starts.Count: 0 } terms && (curve == Curve.Cdf ? terms.Right : terms.Left).Count == 0))
        {
            return null;
        }

        double Total(Func<double, double> f) => Descriptive.Sum([.. factors.SelectMany(factor => new[] { factor.Terms!.Exact, factor.Terms.Right, factor.Terms.Left })
            .SelectMany(column => column.Times.Zip(column.Weights, (time, weight) => weight * f(time)))]);
        double failures = factors.Sum(factor => factor.Terms!.Exact.TotalWeight);
        if (family == Families.Geometric && member.Family == Families.Beta)
        {
            return new(Families.Beta.Create(member.Values[0] + failures, member.Values[1] + Total(time => time) - failures), null);
        }

        if (member.Family != Families.Gamma || !(curve == Curve.Cdf || family == Families.Exponential || family == Families.Lomax))
        {
            return null;
        }

        FamilyMember unit = family.Create(LikelihoodFactor.ParametersOf(likelihood, Math.Max(0, part), [.. Enumerable.Repeat(1.0, likelihood.Dimension)]));
        double exposure = -Total(curve == Curve.Cdf ? unit.LogCdf : unit.LogReliability);
        return new(Families.Gamma.Create(member.Values[0] + failures, member.Values[1] + exposure), (unit, curve));
    }

    /// <summary>The logarithm of one curve of the predictive distribution; null where it is left to quadrature.</summary>
    public double? Predictive(Curve curve, double t)
    {
        (double a, double b) = (Posterior.Values[0], Posterior.Values[1]);
        if (power is var (unit, raised))
        {
            double fall = Special.Log1p(-(raised == Curve.Cdf ? unit.LogCdf(t) : unit.LogReliability(t)) / b);
            return curve != Curve.Pdf ? (curve == raised ? -a * fall : Special.Log1mExp(-a * fall))
                : double.IsInfinity(fall) ? double.NegativeInfinity
                : Math.Log(a / b) + Math.Log(raised == Curve.Cdf ? unit.ReversedHazard(t) : unit.Hazard(t)) - ((a + 1) * fall);
        }

        if (t > MostCycles)
        {
            return null;
        }

        double logR = 0;
        for (int cycle = 0; cycle < Math.Floor(t) - (curve == Curve.Pdf ? 1 : 0); cycle++)
        {
            logR -= Special.Log1p(a / (b + cycle));
        }

        return curve == Curve.Reliability ? logR
            : curve == Curve.Cdf ? Special.Log1mExp(logR)
            : t >= 1 && t == Math.Floor(t) ? logR + Math.Log(a / (a + b + t - 1)) : double.NegativeInfinity;
    }
}
