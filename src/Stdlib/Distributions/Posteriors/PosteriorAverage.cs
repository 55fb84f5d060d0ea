namespace LifeScript.Stdlib;

/// <summary>
/// A life that is built on Bayes fits, as the mixture over their posterior of the same life with known parameters.
/// One rule serves every time, so the result is smooth and a true distribution. Safe to share between threads.
/// </summary>
internal sealed class PosteriorAverage(Distribution life, Posterior posterior)
{
    // These bound the time of one value to some milliseconds: the members, and their steps in all.
    private const double MostMembers = 12_000;
    private const double MostSteps = 200_000;

    // Work that integrates each member many times takes about a second over so many.
    // The lightest are left out: they cost most, and add next to nothing.
    private const double MostMainMembers = 800;
    private const double LeastMainWeight = 1e-11;

    // The mean of a member with more steps takes some tens of milliseconds.
    private const double MostStepsOfQuickMember = 300;

    // A rule is judged at these quantiles of the central member. The outer ones show gaps between narrow members.
    private static readonly double[] Probes = [0.001, 0.1, 0.5, 0.9, 0.999];

    private double? mean;
    private double? variance;

    public Posterior Posterior => posterior;

    public double Mean => mean ??= Expectation(member => member.Mean);

    /// <summary>By the law of total variance.</summary>
    public double Variance => variance ??= double.IsFinite(Mean)
        ? Expectation(member => member.Variance + Math.Pow(member.Mean - Mean, 2))
        : double.PositiveInfinity;

    private Weighted<Distribution>[] Members => field ??= MembersUpTo(MostMembers);

    private double Steps => (life.Unwrapped as DerivedDistribution)?.Nesting.Steps ?? 1;

    /// <summary>Null where the life holds no Bayes fit.</summary>
    public static PosteriorAverage? Of(Distribution life) =>
        Posterior.Of(life) is { } posterior ? new(life, posterior) : null;

    /// <summary>The posterior mean of a property of the members; infinite where it diverges.</summary>
    public double Expectation(Func<Distribution, double> property)
    {
        double PropertyAt(ParameterPoint point) => property(point.Fix(life));
        if (!life.IsDiscrete && Steps <= MostStepsOfQuickMember)
        {
            return posterior.Expectation(PropertyAt);
        }

        // In a far tail a discrete life has too many points to sum. One whose mean diverges is refused for the same.
        double? divergence = life.IsDiscrete ? null : posterior.Divergence(PropertyAt);
        return divergence ?? MainMembers().Sum(member => member.Weight * property(member.Value));
    }

    /// <summary>A few members without those of the far tails, for work that needs many integrals of each.</summary>
    public Weighted<Distribution>[] MainMembers() =>
        Array.FindAll(MembersUpTo(MostMainMembers), member => member.Weight > LeastMainWeight);

    public LifePoint At(double t, bool withHazard)
    {
        Computation.CheckCancelled();
        ExponentialSum failed = new();
        ExponentialSum surviving = new();
        foreach ((Distribution member, double weight, _) in Members)
        {
            LifePoint point = LifePoint.Of(member, t, withHazard);
            failed.Add(weight, point.LogCdf);

            // An undefined hazard at the start stands for a limit. Later it comes from overflow at extreme parameters.
            bool hasHazard = withHazard && (!double.IsNaN(point.LogHazard) || t == life.Support.Lower);
            surviving.Add(weight, point.LogReliability, hasHazard ? Math.Exp(point.LogHazard) : 0);
        }

        return double.IsNegativeInfinity(surviving.Log)
            ? LifePoint.Failed
            : LifePoint.FromSmaller(failed.Log, surviving.Log, Math.Log(surviving.MeanValue));
    }

    /// <summary>The members' own, weighted by their chances of reaching the age.</summary>
    public double MeanResidualLife(double age)
    {
        double logR = life.LogReliability(age);
        double Contribution(Distribution member) =>
            Math.Exp(member.LogReliability(age) - logR) is > 0 and var share ? share * member.MeanResidualLife(age) : 0;

        if (!double.IsFinite(logR))
        {
            return double.NaN;
        }

        return double.IsPositiveInfinity(Mean) ? Mean : Expectation(Contribution);
    }

    /// <summary>The life at each node of a rule that is fine enough for its curves.</summary>
    private Weighted<Distribution>[] MembersUpTo(double most)
    {
        double[]? times = null;
        bool IsFineEnough(Weighted<Distribution>[] rule)
        {
            times ??= Array.ConvertAll(Probes, rule.MaxBy(node => node.Weight).Value.Quantile);
            return times.Where(double.IsFinite).All(t =>
                posterior.Agrees(rule, member => Math.Exp(member.LogCdf(t)))
                && posterior.Agrees(rule, member => member.Reliability(t)));
        }

        return posterior.AtNodes(point => point.Fix(life), IsFineEnough, Math.Min(most, MostSteps / Steps));
    }
}
