using LifeScript.Library;

namespace LifeScript.Tests;

/// <summary>
/// What a family gets from its one file. The reciprocal of a Frechet life is Weibull, so the expected values are from
/// R's survreg on 1/t; the others are from its lm, optim and integrate.
/// </summary>
public class NewFamilyTests
{
    private const string Data = """
        t = [210, 340, 480, 560, 730, 910, 1500, 2600, 3000, 3000]
        status = [1, 1, 1, 1, 1, 1, 1, 1, 0, 0]
        x = load(table(time=t, status=status, load=[3, 3, 2, 3, 2, 1, 2, 1, 1, 2]))
        two_kinds = [8, 9, 10, 11, 13, 16, 700, 820, 900, 1100, 1300, 2100]
        """;

    private readonly LifeEngine engine = new(new()
    {
        Catalog = StandardLibrary.Catalog.With(("Families", topic => FamilyLibrary.Declare(topic, new FrechetFamily()))),
    });

    public NewFamilyTests() => engine.Run(Data);

    [Theory]
    [InlineData("(fit Frechet to x).shape", 1.045326423)]
    [InlineData("(fit Frechet to x).scale", 637.514759986)]
    [InlineData("(fit Frechet to lifetimes(failed=t[1..8] * 1e-200, right=t[9..10] * 1e-200)).shape", 1.045326423)]
    [InlineData("(fit Frechet to x with load).shape", 1.6681656629)]
    [InlineData("(fit Frechet to x with load).coef[2]", -0.8179502078)]
    [InlineData("log(given(fit Frechet to x with load, load=0).scale)", 8.2249173493)]
    [InlineData("(fit mixture([Frechet, Frechet]) to two_kinds).loglik", -65.86383603)]
    [InlineData("(fit Frechet(scale=600) to x by bayes(shape=Gamma(4, 2))).shape", 1.148863779)]
    [InlineData("(fit Frechet to t[1..8] by rrx).shape", 1.364642796)]
    public void It_is_fitted_in_every_way(string script, double expected) =>
        Assert.Equal(1, engine.Evaluate(script).AsNumber() / expected, 1e-6);

    [Fact]
    public void An_older_family_gets_regression_by_the_same_rule()
    {
        // A factor alone gives each level a scale of its own.
        engine.Run("a = draw(MaxEEG(1.7, 0.5, 0.6), 300); b = draw(MaxEEG(1.7, 0.1, 0.6), 300)");
        engine.Run("lines = load(table(time=concat(a, b), line=concat(repeat(\"a\", 300), repeat(\"b\", 300))))");
        Assert.Equal(
            engine.Evaluate("(fit MaxEEG to {a: a, b: b} sharing [alpha, p]).loglik").AsNumber(),
            engine.Evaluate("(fit MaxEEG to lines with line).loglik").AsNumber(),
            1e-7);
    }

    [Fact]
    public void It_is_plotted_on_its_own_paper() =>
        Assert.Contains("Frechet probability", engine.Evaluate("plot probability of (fit Frechet to x)").ToSvg());

    [Fact]
    public void Groups_are_compared_by_its_scale() =>
        Assert.Contains("scale", engine.Evaluate("test homogeneity of {a: x, b: two_kinds} under Frechet").ToText());
}
