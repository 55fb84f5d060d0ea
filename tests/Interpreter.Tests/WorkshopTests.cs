namespace LifeScript.Tests;

/// <summary>What Bayes fits, step stress and the two-sample methods refuse, warn of and print.</summary>
public class WorkshopTests
{
    private const string Setup = """
        x = [120, 340, 410, 520, 700, 880]
        b = fit Exponential to x by bayes(rate=Gamma(2, 500))
        s = step_stress(n=6, change=5, end=12) from [6, 8, 11]
        t = table(y=[1, 2, 3, 4, 5, 6], z=[0, 1, 0, 1, 1, 1], g=["a", "a", "a", "a", "b", "b"], u=[1, 2, 3, 1, 2, 3], twice=[2, 4, 6, 2, 4, 6], one=repeat(1, 6))

        """;

    [Theory]
    [InlineData("fit Weibull to x by bayes(shape=Gamma(1, 1))", "needs a prior for scale")]
    [InlineData("fit Exponential to x by bayes(rate=Normal(2, 0.5))", "Write rate=Gamma(16, 8)")]
    [InlineData("fit Geometric to x by bayes(p=Gamma(2, 10))", "Write p=Beta(")]
    [InlineData("fit Exponential to x by bayes(rate=Discrete([0, 1], [1, 1]))", "must be above 0")]
    [InlineData("fit Exponential to x by bayes(rate=2)", "needs a prior distribution")]
    [InlineData("fit Exponential to x by bayes(scale=Gamma(1, 1))", "has no parameter 'scale'")]
    [InlineData("fit Exponential to x by bayes(rate=[Gamma(1, 1), Gamma(2, 1)])", "a list of 2 priors")]
    [InlineData("fit Weibull(shape=1) to x by bayes(shape=Gamma(1, 1), scale=Gamma(1, 1))", "takes no prior")]
    [InlineData("fit Exponential2(scale=1) to x by bayes(location=Uniform(400, 500))", "impossible")]
    [InlineData("fit Weibull3(scale=1) to [2, 2, 3] by bayes(shape=Gamma(2, 1), location=Uniform(0, 5))", "does not exist")]
    [InlineData("fit Weibull to s by bayes(shape=Gamma(2, 1), scale=Gamma(2, 1))", "at most 3")]
    [InlineData("estimate b.rate / (fit Exponential to x).rate", "mixes a Bayes fit")]
    [InlineData("estimate (fit Exponential to x).rate by linex(1)", "needs a posterior")]
    [InlineData("estimate b.rate by linex(0)", "other than 0")]
    [InlineData("estimate mean(b) by linex(-0.001)", "diverges")]
    [InlineData("estimate b.rate by profile", "does not apply")]
    [InlineData("step_stress(n=5, change=9, end=4)", "before the test ends")]
    [InlineData("step_stress(n=5, change=2, end=4) from Exponential(1)", "two distributions")]
    [InlineData("step_stress(n=5, change=2.5, end=4) from [Geometric(0.1), Geometric(0.2)]", "whole numbers")]
    [InlineData("fit Exponential to step_stress(n=5, change=2, end=4)", "no dry run")]
    [InlineData("fit Exponential to s", "level 1 has no failures")]
    [InlineData("fit Exponential to [s, s]", "a life for each stress level")]
    [InlineData("fit Exponential2 to s", "cannot use Exponential2")]
    [InlineData("test hazard_order of x", "two samples")]
    [InlineData("test hazard_order of [lifetimes(right=[5]), x]", "no failure times")]
    [InlineData("test hazard_order of [lifetimes(failed=[9], right=[5]), x]", "censored at 5")]
    [InlineData("iptw(t, \"y\", \"z\", [\"g\"])", "separate the arms")]
    [InlineData("iptw(t, \"y\", \"z\", [\"u\", \"twice\"])", "u and twice are collinear")]
    [InlineData("iptw(t, \"y\", \"one\", [\"u\"])", "No subject is unexposed")]
    [InlineData("iptw(t, \"y\", \"u\", [\"g\"])", "row 2 of 'u' is 2")]
    [InlineData("iptw(t, \"y\", \"z\", [\"w\"])", "no column 'w'")]
    [InlineData("iptw(t, \"y\", \"z\", [\"y\"])", "named twice")]
    public void Bad_input_is_refused_with_its_reason(string script, string reason) => Assert.Contains(reason, Life.Error(Setup + script).Message);

    [Theory]
    [InlineData("test hazard_order of [censored(type2, n=30, r=5) from 1..5, 11..40] by kochar(average)", "looks worse")]
    [InlineData("test hazard_order of [x, [120, 130]]", "equals a time")]
    [InlineData("test hazard_order of [censored(type1, n=5, end=300) from [100], x]", "ran on")]
    [InlineData("estimate mean(fit Lomax(beta=900) to x by bayes(alpha=Gamma(3, 1)))", "mean diverges")]
    [InlineData("estimate log(b.rate - 0.002)", "has no value")]
    [InlineData("iptw(table(y=1..60, z=concat(repeat(0, 29), repeat(1, 30), [0]), g=concat([1], repeat(0, 27), [0, 0], repeat(1, 30))), \"y\", \"z\", [\"g\"])", "Extreme weights")]
    public void Doubtful_results_warn(string script, string warning) => Assert.Contains(Life.Run(Setup + script).Warnings, each => each.Message.Contains(warning));

    [Theory]
    [InlineData("b", "giving the posterior Gamma(shape=8, rate=3470)")]
    [InlineData("test hazard_order of [x, [50, 90]]", "kochar(average)")]
    [InlineData("iptw(t, \"y\", \"z\", [\"u\"])", "imbalance after")]
    public void Results_print_what_a_reader_needs(string script, string text) => Assert.Contains(text, Life.Output(Setup + script));
}
