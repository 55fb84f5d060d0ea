using LifeScript.Stdlib;

namespace LifeScript.Tests;

/// <summary>What a C# caller of intervals, comparisons and tests meets on a mistake.</summary>
public class IntervalArgumentTests
{
    private static readonly Sample Failures = Sample.Complete(3, 5, 7, 18, 43);
    private static readonly FamilyModel Weibull = new(Families.Weibull);

    [Fact]
    public void Remedies_are_in_the_terms_of_CSharp()
    {
        static string MessageOf(Func<object> call) => Assert.Throws<StatisticsException>(call).Message;
        Quantity median = Quantity.Of(Weibull.FitTo(Failures), life => life.Median);

        Assert.EndsWith("Write it as 0.95.", MessageOf(() => new Confidence(95)));
        Assert.EndsWith(
            "Use WaldScale.Identity.", MessageOf(() => median.Estimate(by: IntervalMethod.Wald(WaldScale.Logit))));
        Assert.Contains(
            median.Estimate(by: IntervalMethod.Bootstrap(19)).Warnings,
            warning => warning.Contains("IntervalMethod.Bootstrap(", StringComparison.Ordinal));
    }

    [Fact]
    public void Comparisons_and_tests_name_a_null_argument()
    {
        Distribution life = Families.Weibull.Create(2, 3);

        Assert.Throws<ArgumentNullException>("stress", () => StressStrength.Reliability(life, null!));
        Assert.Throws<ArgumentNullException>("models", () => ModelRanking.Rank(null!, Failures));
        Assert.Throws<ArgumentNullException>("data", () => ModelRanking.Rank([Weibull], null!));
        Assert.Throws<ArgumentNullException>("groups", () => new HomogeneityTest(null!, Weibull));
        Assert.Throws<ArgumentNullException>("fit", () => new GoodnessOfFit(null!, default, new RandomStream(1)));
    }

    [Fact]
    public void An_undefined_choice_is_refused()
    {
        Assert.Throws<ArgumentOutOfRangeException>("sides", () => new Confidence(0.9, (Sides)7));
        Assert.Throws<ArgumentOutOfRangeException>("by", () => ModelRanking.Rank([Weibull], Failures, (Criterion)7));
    }
}
