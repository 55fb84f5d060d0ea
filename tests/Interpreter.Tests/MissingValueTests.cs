namespace LifeScript.Tests;

public class MissingValueTests
{
    private const string Data = "na = sqrt(-1)\nx = [10, na, 30]\n";

    [Theory]
    [InlineData("mean(x > 20)")]
    [InlineData("20 <= x")]
    [InlineData("x[x != 10]")]
    [InlineData("filter(x, fn(v) => not (v > 20))")]
    [InlineData("if na < 1 { 1 }")]
    [InlineData("[[1, 2], [3, na]] > 2")]
    [InlineData("contains(x, na)")]
    [InlineData("near(x, [10, 20, 30])")]
    public void A_comparison_with_an_undefined_number_warns(string script) =>
        Assert.Contains("undefined number is compared", Assert.Single(Life.Run(Data + script).Warnings).Message);

    [Theory]
    [InlineData("x[x == x] > 20")]
    [InlineData("na != na")]
    [InlineData("[inf, -inf] > -inf")]
    [InlineData("\"\" == \"a\"")]
    [InlineData("contains(x, 30)")]
    public void Other_comparisons_do_not(string script) => Assert.Empty(Life.Run(Data + script).Warnings);
}
