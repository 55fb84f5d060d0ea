namespace LifeScript.Tests;

/// <summary>A refusal tells a C# caller what to write in C#, and a script what to write in LifeScript.</summary>
public class RemedyTests
{
    private static readonly Sample Failures = Sample.Complete(3, 5, 7, 18, 43);
    private static readonly FamilyMember Life = Families.Weibull.Create(2, 3);
    private static readonly FamilyModel Weibull = new(Families.Weibull);
    private static readonly Quantity Median = Quantity.Of(Weibull.Fit(Failures), life => life.Median);

    private static readonly Dictionary<string, Func<object>> Mistakes = new()
    {
        ["Write it as 0.95."] = () => new Confidence(95),
        ["write 0.3."] = () => new Defective(Life, 30),
        ["Divide a percentage by 100."] = () => Life.Quantile(10),
        ["WaldScale.Identity"] = () => Median.Estimate(by: IntervalMethod.Wald(WaldScale.Logit)),
        ["ComposedDistribution"] = () => Quantity.Of(Life, life => life.Mean),
        ["WithKnown(\"shape\", 1)"] = () => CompositeModel.Mixture([Weibull, Weibull]).Fit(Sample.Complete(4, 4, 5, 5)),
        ["Estimator.MaximumSpacings"] = () => Families.Gamma.Fit(Failures, Estimator.RankRegressionOnX),
        ["Plan.Type1(n, end)"] = () => Plan.Complete(50).Draw(new Defective(Life, 0.1), new(1)),
        ["LogRankTest"] = () => new HazardOrderTest(new([Observation.Running(1)]), Failures),
        ["KOutOfN"] = () => new StatedComponents(2, x => Math.Exp(-x[0] - (2 * x[1]))),
    };

    public static TheoryData<string> Remedies => [.. Mistakes.Keys];

    [Theory]
    [MemberData(nameof(Remedies))]
    public void A_direct_call_is_answered_in_C_sharp(string remedy) =>
        Assert.Contains(remedy, Assert.Throws<StatisticsException>(Mistakes[remedy]).Message);

    [Fact]
    public void So_is_a_warning() => Assert.Contains(
        "IntervalMethod.Bootstrap(", string.Concat(Median.Estimate(by: IntervalMethod.Bootstrap(19)).Warnings));

    [Theory]
    [InlineData("fit Gamma to [3, 5, 7] by rrx", "by mle or mps")]
    [InlineData("simulate 3 times { fit Gamma to [3, 5, 7] by rrx }", "by mle or mps")]
    public void A_script_is_answered_in_its_own_words(string script, string remedy) =>
        Assert.Contains(remedy, Assert.Throws<LifeScriptException>(() => new LifeEngine().Run(script)).Message);
}
