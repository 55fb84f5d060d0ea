namespace LifeScript.Stdlib;

/// <summary>Scales of time and probability on which a family's cdf is a straight line.</summary>
/// <param name="Name">The family.</param>
/// <param name="InLogs">True where time goes on a log scale.</param>
/// <param name="Place">The height of a probability: the family's quantile function, on the scale of time.</param>
internal sealed record ProbabilityPaper(string Name, bool InLogs, Func<double, double> Place)
{
    // No plot reaches further into either tail than this.
    private const double FarTail = 1e-9;

    /// <summary>True where the line is straight only once times are counted from the family's threshold.</summary>
    public bool FromThreshold { get; init; }

    /// <summary>The distribution it was ruled for, where one paper does not serve the whole family.</summary>
    public FamilyMember? Member { get; private init; }

    /// <summary>The one paper on which every member of a family is straight; null where there is none.</summary>
    public static ProbabilityPaper? Of(Family family) => family.Paper is { FromThreshold: false } paper ? paper : null;

    /// <summary>The paper on which this member is straight; null where it is discrete or its tails overflow.</summary>
    public static ProbabilityPaper? Of(FamilyMember member)
    {
        if (Of(member.Family) is { } common)
        {
            return common;
        }

        bool inLogs = member.Support is ( >= 0, double.PositiveInfinity);
        double Place(double p) => inLogs ? Math.Log(member.Quantile(p)) : member.Quantile(p);
        bool canBeRuled = !member.IsDiscrete && double.IsFinite(Place(1 - FarTail) - Place(FarTail));
        return canBeRuled ? new(member.Family.Name, inLogs, Place) { Member = member } : null;
    }

    public static double Hazard(double p) => -Special.Log1p(-p);

    public static double LogHazard(double p) => Math.Log(Hazard(p));

    public static double Probit(double p) => p is 0 or 1 ? Special.Logit(p) : StandardNormal.Quantile(p);
}
