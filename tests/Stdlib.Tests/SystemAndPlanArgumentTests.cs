using LifeScript.Stdlib;

namespace LifeScript.Tests;

/// <summary>What a C# caller of systems, plans and planning meets on a mistake.</summary>
public class SystemAndPlanArgumentTests
{
    private static readonly Distribution Life = Families.Weibull.Create(2, 3);
    private static readonly CoherentSystem Pair = CoherentSystem.Series(Life, Life);
    private static readonly Sample Failures = Plan.Complete(3).Observe(1, 2, 3);

    [Fact]
    public void Planning_names_a_null_argument()
    {
        Assert.Throws<ArgumentNullException>("d", () => AgeReplacement.Best(null!, 1, 2));
        Assert.Throws<ArgumentNullException>("d", () => BurnIn.ForMeanLife(null!));
        Assert.Throws<ArgumentNullException>("d", () => BurnIn.ForMission(null!, 1));
        Assert.Throws<ArgumentNullException>("d", () => HazardShape.Of(null!));
        Assert.Throws<ArgumentNullException>("life", () => new Forecast((Distribution)null!, Failures, 1));
        Assert.Throws<ArgumentNullException>("data", () => new Forecast(Life, null!, 1));
        Assert.Throws<ArgumentNullException>("second", () => new HazardOrderTest(Failures, null!));
    }

    [Fact]
    public void Plans_name_a_null_argument()
    {
        Plan[] plans =
        [
            Plan.Type2(3, 2),
            Plan.Progressive(1, 0),
            Plan.LeftCensored(3, 2),
            Plan.LowerRecords(2),
            Plan.GeneralizedOrder(2, [0], 1),
        ];
        foreach (Plan plan in plans)
        {
            Assert.Throws<ArgumentNullException>("life", () => plan.Draw((Distribution)null!, new RandomStream(1)));
            Assert.Throws<ArgumentNullException>("random", () => plan.Draw(Life, null!));
        }

        Assert.Throws<ArgumentNullException>("m", () => Plan.GeneralizedOrder(2, null!, 1));
    }

    [Fact]
    public void Systems_name_a_null_argument()
    {
        Assert.Throws<ArgumentNullException>("system", () => MinimalSets.MinimalCuts(null!));
        Assert.Throws<ArgumentNullException>("system", () => Signatures.Signature(null!));
        Assert.Throws<ArgumentNullException>("system", () => new SurvivorLife(null!));
        Assert.Throws<ArgumentNullException>("times", () => new SurvivorLife(Pair).JointReliability(null!));
        Assert.Throws<ArgumentNullException>("component", () => new IndependentComponents(null!, 2));
        Assert.Throws<ArgumentNullException>(
            "jointReliability", () => new StatedComponents(2, (Func<double[], double>)null!));
    }

    [Fact]
    public void Remedies_are_in_the_terms_of_CSharp()
    {
        static string MessageOf(Func<object> call) => Assert.Throws<StatisticsException>(call).Message;
        Sample survivors = new([Observation.Running(1)]);

        Assert.EndsWith("Write it as 0.95.", MessageOf(() => Demonstration.Units(95, 0.9)));
        Assert.Contains("LogRankTest", MessageOf(() => new HazardOrderTest(survivors, Failures)));
        Assert.Contains("KOutOfN", MessageOf(() => new StatedComponents(2, x => Math.Exp(-x[0] - (2 * x[1])))));
    }
}
