namespace LifeScript.Stdlib;

/// <summary>Scales of time and probability on which a family's cdf is a straight line.</summary>
/// <param name="Name">The family.</param>
/// <param name="InLogs">True where time goes on a log scale.</param>
/// <param name="Place">The height of a probability: the family's quantile function, on the scale of time.</param>
internal sealed record ProbabilityPaper(string Name, bool InLogs, Func<double, double> Place)
{
    private const double FarTail = 1e-9;

    private static readonly Dictionary<Family, ProbabilityPaper> Printed = new()
    {
        [Families.Weibull] = new("Weibull", InLogs: true, p => Math.Log(Hazard(p))),
        [Families.SEV] = new("Smallest extreme value", InLogs: false, p => Math.Log(Hazard(p))),
        [Families.LEV] = new("Largest extreme value", InLogs: false, p => -Math.Log(-Math.Log(p))),
        [Families.Lognormal] = new("Lognormal", InLogs: true, Probit),
        [Families.Normal] = new("Normal", InLogs: false, Probit),
        [Families.LogLogistic] = new("Log-logistic", InLogs: true, Special.Logit),
        [Families.Logistic] = new("Logistic", InLogs: false, Special.Logit),
        [Families.Exponential] = new("Exponential", InLogs: false, Hazard),
        [Families.Exponential2] = new("Exponential", InLogs: false, Hazard),
        [Families.Geometric] = new("Exponential", InLogs: false, Hazard),
        [Families.Uniform] = new("Uniform", InLogs: false, p => p),
    };

    /// <summary>The distribution it was ruled for, where one paper does not serve the whole family.</summary>
    public FamilyMember? Member { get; private init; }

    /// <summary>The one paper of a family of location and scale, in time or in its logarithm; null for any other family.</summary>
    public static ProbabilityPaper? Of(Family family) => Printed.GetValueOrDefault(family);

    /// <summary>The paper on which this member is straight; null where it is discrete or its tails overflow.</summary>
    public static ProbabilityPaper? Of(FamilyMember member)
    {
        bool inLogs = member.Support is ( >= 0, double.PositiveInfinity);
        double Place(double p) => inLogs ? Math.Log(member.Quantile(p)) : member.Quantile(p);
        return Of(member.Family)
            ?? (!member.IsDiscrete && double.IsFinite(Place(1 - FarTail) - Place(FarTail)) ? new(member.Family.Name, inLogs, Place) { Member = member } : null);
    }

    private static double Hazard(double p) => -Special.Log1p(-p);

    private static double Probit(double p) => p is 0 or 1 ? Special.Logit(p) : StandardNormal.Quantile(p);
}
