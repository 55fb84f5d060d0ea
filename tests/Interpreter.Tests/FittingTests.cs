namespace LifeScript.Tests;

/// <summary>What fits, intervals and simulations say when something is wrong, and what they print.</summary>
public class FittingTests
{
    private const string Fitted = "m = fit Weibull to lifetimes(failed=[210, 340, 480, 560, 730, 910], right=[1000, 1000, 1000])\n";

    [Theory]
    [InlineData("fit Weibull to lifetimes(right=[5, 6])", "no failures")]
    [InlineData("fit Weibull to lifetimes(failed=[9], right=[5, 6])", "Weibull(shape=2)")]
    [InlineData("fit Lognormal to [4, 4, 4]", "every failure is at 4")]
    [InlineData("fit Weibull to lifetimes(left=[5], right=[5])", "one instant")]
    [InlineData("fit Weibull to [3, 0, 7]", "Time 2 in the list is a failure at time 0")]
    [InlineData("fit Gamma to lifetimes(failed=[1, 2], right=[3, -4])", "Item 2 of right is negative")]
    [InlineData("fit Lomax to [4, 5, 6, 7, 8]", "Fit Exponential instead")]
    [InlineData("fit Weibull3 to [500, 600, 700, 800]", "location runs into the first failure")]
    [InlineData("fit GE to [1000, 1000.1, 1000.2, 1000.4]", "LEV")]
    [InlineData("fit Geometric to [1, 2.5]", "not a whole number")]
    [InlineData("fit Weibull to [[1, 2, 3], lifetimes(right=[4])] sharing shape", "Group 2 has no failures")]
    [InlineData("fit Weibull to [[1, 2], [3, 5]] sharing shap", "Did you mean 'shape'?")]
    [InlineData("fit Gamma to [1, 2, 3] by rrx", "not a straight line")]
    [InlineData("censored(type2, n=9, r=3) from [1, 2]", "3 failure times, or all 9 lifetimes")]
    [InlineData("test goodness of (fit Weibull to load(table(time=[1, 2, 4], count=[1e9, 2e9, 1e9]))) by ad(reps=19)", "its probability plot")]
    [InlineData("estimate 2 + 2", "reaches no fit")]
    [InlineData(Fitted + "estimate m.shape at 95", "Write it as 95%")]
    [InlineData("m = fit Exponential2 to [3, 5, 9, 14]\nestimate m.location by profile", "ends the support")]
    [InlineData("test homogeneity of [1, 2, 3]", "groups")]
    [InlineData("compare [Geometric, Weibull] on [1, 2, 4]", "cannot be ranked together")]
    public void A_refusal_gives_its_reason(string script, string expected) => Assert.Contains(expected, Life.Error(script).Message);

    [Theory]
    [InlineData("k = m.shape\nestimate k * m.scale", "'k' holds a number")]
    [InlineData("b = b_life(m, 10)\ntwice = 2 * b\nestimate reliability(m, twice)", "'twice' holds a number")]
    [InlineData("estimate median(fit Weibull(shape=m.shape) to [150, 400, 450])", "takes numbers from another fit")]
    [InlineData("estimate floor(m.shape) by wald", "wald sees no error")]
    [InlineData("x = simulate 200 times { (fit Weibull to censored(type1, n=3, end=1) from Weibull(2, 2)).shape }", "replicates failed")]
    public void A_doubtful_result_warns(string script, string expected) => Assert.Contains(Life.Run(Fitted + script).Warnings, warning => warning.Message.Contains(expected));

    [Fact]
    public void A_stored_part_of_a_fit_keeps_its_uncertainty_and_does_not_warn() => Assert.Empty(Life.Run(Fitted + "d = m.model\nestimate mean(d)").Warnings);

    [Fact]
    public void A_fit_prints_its_formula_its_data_and_its_table()
    {
        // The estimates are survreg's.
        string text = Life.Output("fit Weibull to censored(type2, n=60, r=10) from [0.12, 0.21, 0.39, 0.52, 0.68, 0.72, 0.87, 0.99, 1.14, 1.27]");
        Assert.Contains("R(t) = exp(-(t/scale)^shape)", text);
        Assert.Contains("60 units: 10 failures, 50 still running", text);
        Assert.Matches(@"shape +1\.2799", text);
    }

    [Fact]
    public void A_model_that_fails_keeps_its_row_in_a_comparison() =>
        Assert.Contains("becomes Exponential", new LifeEngine().Evaluate("(compare [Lomax, Weibull] on [4, 5, 6, 7, 8]).note[2]").AsText());

    [Fact]
    public void Simulations_and_bootstraps_are_the_same_on_any_number_of_threads()
    {
        const string Study = Fitted + """
            runs = simulate 300 times seed 3 { f = fit GE to censored(type1, n=6, end=2) from GE(2, 1); {alpha: f.alpha, big: f.alpha > 2} }
            [runs, estimate m.shape by bootstrap(reps=300), test goodness of m by ks(reps=99)]
            """;
        string On(int threads) => new LifeEngine(new() { Threads = threads }).Evaluate(Study).ToJson();
        Assert.Equal(On(1), On(5));
    }
}
