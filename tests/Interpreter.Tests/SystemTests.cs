namespace LifeScript.Tests;

/// <summary>What systems and the ageing functions print, and what they refuse.</summary>
public class SystemTests
{
    private const string Parts = "c = Weibull(2, 1); e = Exponential(1); pair = series(c, c)\n";

    [Theory]
    [InlineData("series()", "at least one component")]
    [InlineData("k_of_n(3, c, c)", "k is 3, but this system has 2 components")]
    [InlineData("parallel([c, c], c)", "all in one list")]
    [InlineData("parallel(iid(c, 2), c)", "order_statistic(joint, k)")]
    [InlineData("system([c, c], paths=[[1], [2, 3]])", "Path 2 names component 3")]
    [InlineData("system([c, c], paths=[[1], [0, 2]])", "Path 2 names component 0")]
    [InlineData("system([c, c], paths=[[1, 2], []])", "Path 2 is empty")]
    [InlineData("system([c, c], paths=[[1.5]])", "holds 1.5")]
    [InlineData("system([c, c, c], paths=[[1, 3]])", "Component 2 is in no path")]
    [InlineData("signature(c)", "needs a system")]
    [InlineData("signature(series(c, c, e), failed_at=1)", "component 3 is Exponential")]
    [InlineData("signature(series(Geometric(0.5), Geometric(0.5)), working_at=1)", "can tie")]
    [InlineData("signature(pair, failed_at=1, failed_by=2)", "one condition")]
    [InlineData("signature(pair, 1)", "Say what is known")]
    [InlineData("signature(pair, failed_by=0)", "cannot have failed by 0")]
    [InlineData("survivor_life(parallel(c, pair))", "none may be left")]
    [InlineData("survivors_reliability(pair, [1, 1])", "give 1 time, not 2")]
    [InlineData("order_statistic(c, 3, 2)", "k must be from 1 to 2")]
    [InlineData("order_statistic(c, 2)", "the number of units")]
    [InlineData("order_statistic(iid(c, 3), 2, 4)", "already number 3")]
    [InlineData("residual(Uniform(0, 1), 1)", "every life ends by 1")]
    [InlineData("upper_record(Geometric(0.5), 2)", "continuous")]
    [InlineData("entropy(c, 0)", "above 0")]
    [InlineData("entropy(series(c, Geometric(0.5)))", "partly discrete")]
    [InlineData("replacement(c, 0, 1)", "above 0")]
    [InlineData("system_mrl(pair, 1, 1)", "exchangeable components")]
    [InlineData("system_mrl(iid(c, 3), 1, 1, r=2)", "r must be from 1 to k")]
    [InlineData("joint_reliability(iid(c, 3), 1, [1, 2], 2, [1, 2, 3])", "differ in length")]
    [InlineData("exchangeable(2, fn(x) => 0.5)", "is 1 when every time is 0")]
    [InlineData("exchangeable(2, fn(x) => exp(-x))", "one probability")]
    [InlineData("exchangeable(2, fn(x) => exp(-x[1] - 2 * x[2]))", "not exchangeable")]
    [InlineData("reliability(order_statistic(exchangeable(3, fn(x) => exp(-sum(x)^4)), 2), 0.2)", "no joint reliability")]
    [InlineData("mean(order_statistic(exchangeable(40, fn(x) => exp(-sum(x))), 20))", "fewer than six digits")]
    [InlineData("cdf(order_statistic(exchangeable(4, fn(x) => exp(-sum(x))), 4), 1e-5)", "fewer than six digits")]
    [InlineData("r = 1; j = exchangeable(2, fn(x) => exp(-r * sum(x))); r = 2; system_mrl(j, 2, 1)", "has changed since")]
    [InlineData("j = exchangeable(1, fn(x) => reliability(c, x[1])); c = order_statistic(j, 1); mean(c)", "its own result")]
    public void Bad_input_is_named(string script, string expected) => Assert.Contains(expected, Life.Error(Parts + script).Message);

    [Theory]
    [InlineData("for i in 1..100 { c = series(c, c) }", "limit is 100000")]
    [InlineData("for i in 1..100000 { c = residual(c, 0.001) }", "1000 deep")]
    [InlineData("for i in 1..100000 { c = parallel(c, e) }", "1000 deep")]
    [InlineData("for i in 1..100 { c = series(residual(c, 0), residual(c, 0)) }", "1000000 steps")]
    [InlineData("survivor_life(series(repeat(survivor_life(pair), 2)))", "1000000 steps")]
    [InlineData("k_of_n(600, map(1..1200, fn(i) => Exponential(i)))", "limit is 300000")]
    [InlineData("system(repeat(c, 100), paths=concat(map(1..200, fn(i) => ceil(draw(Uniform(0, 100), 5))), [1..100]))", "300000 nodes")]
    [InlineData("min_paths(series(repeat(parallel(c, c, c), 20)))", "3486784401 minimal paths")]
    [InlineData("min_cuts(k_of_n(30, repeat(c, 60)))", "200000 sets")]
    [InlineData("signature(parallel(repeat(pair, 1001)))", "at most 2000 components")]
    public void A_limit_is_named(string script, string expected) => Assert.Contains(expected, Life.Error(Parts + script).Message);

    [Fact]
    public void Nesting_just_below_the_limit_is_evaluated() =>
        Assert.Equal(1000, Life.Number("s = Exponential(1); for i in 1..999 { s = series(s, Exponential(1)) }; hazard(s, 2)"), 1e-8);

    [Fact]
    public void A_system_prints_as_a_numbered_tree()
    {
        string[] lines = [.. Life.Output(Parts + "series(e, k_of_n(2, c, c, c), parallel(pair, pair))").Split('\n').Select(line => line.Trim())];
        Assert.Equal(
            [
                "System of 8 components", "series", "├─ 1: Exponential(rate=1)", "├─ 2 of 3 must work", "│  └─ 2-4: 3 × Weibull(shape=2, scale=1)",
                "└─ parallel", "└─ 5-8: 2 × series, each like the first", "└─ 5-6: 2 × Weibull(shape=2, scale=1)",
            ],
            lines[..8]);
    }

    [Fact]
    public void Endless_burn_in_names_the_peak_on_the_way()
    {
        // At 1 the weak half is gone, and the Lomax has R = 1/8 and an area of 1/8 left: the mean life left is 4.500125/1.000125.
        string printed = Life.Output("burn_in(mixture([Uniform(0, 1), Uniform(5, 6), Lomax(3, 1)], [1, 1, 0.001]))");
        Assert.Contains("peaks at 4.49956, after a burn-in of 1.", string.Join(' ', printed.Split('\n').Select(line => line.Trim())));
    }

    [Fact]
    public void A_large_tree_says_how_much_it_leaves_out() => Assert.Contains("and 61 more components", Life.Output("series(map(1..100, fn(i) => Exponential(i)))"));

    [Fact]
    public void A_component_on_absorbed_paths_alone_is_warned_of() =>
        Assert.Contains("Component 2 has no bearing", Assert.Single(Life.Run(Parts + "s = system([c, c], paths=[[1], [1, 2]])").Warnings).Message);
}
