using LifeScript.Stdlib;

namespace LifeScript.Tests;

/// <summary>The design matrix and the risk sets, on cases small enough to work by hand.</summary>
public class SharedDataTests
{
    private static readonly Covariate[] Terms =
        [new("volts", [1000.0, 1002, 1001, 1005, 1003]), new("line", ["a", "b", "b", "c", "a"])];

    // 7 + 2·(volts − 1000) + 3 on line b − 1 on line c.
    private static readonly double[] Response = [7, 14, 12, 16, 13];

    [Theory]
    [InlineData(true, "intercept volts line=b line=c", new double[] { -1993, 2, 3, -1 })]
    [InlineData(false, "volts line=b line=c", new double[] { 2, 3, -1 })]
    public void A_design_gives_back_its_coefficients(bool hasIntercept, string names, double[] expected)
    {
        var design = new DesignMatrix(Terms, [0, 1, 2, 3, 4], row => $"Row {row}", hasIntercept);
        double[] point = Array.ConvertAll(design.Basis, column => DesignMatrix.MeanProduct(column, Response));
        double[] coefficients = Array.ConvertAll(design.Coefficients, slopes => slopes.Zip(point, (a, b) => a * b).Sum());
        Assert.Equal(names, string.Join(' ', design.Names));
        Assert.Equal(expected, coefficients, (a, b) => Math.Abs(a - b) < 1e-9);
    }

    [Fact]
    public void Without_an_intercept_the_predictor_is_centred()
    {
        var design = new DesignMatrix(Terms, [0, 1, 2, 3, 4], row => $"Row {row}", hasIntercept: false);
        Assert.Equal([-5.4, 1.6, -0.4, 3.6, 0.6], design.LeastSquares(Response), (a, b) => Math.Abs(a - b) < 1e-12);
    }

    [Fact]
    public void Risk_sets_keep_their_rows()
    {
        Sample sample = new([
            Observation.Running(5, count: 2),
            Observation.Failed(2),
            new(Lower: 9, Upper: 9, Entry: 5),
            Observation.Failed(5),
            new(Lower: 9, Upper: double.PositiveInfinity, Entry: 1),
        ]);
        var sets = new RiskSets(sample, "A test", "");
        Assert.Equal([2, 5, 9], sets.Times);
        Assert.Equal([5, 4, 2], sets.AtRisk);
        Assert.Equal([1, 1, 1], sets.Failed);

        var atRisk = new SortedSet<int>();
        var lastFirst = new List<string>();
        for (int step = 2; step >= 0; step--)
        {
            atRisk.UnionWith(sets.Ending(step));
            atRisk.ExceptWith(sets.EnteringLater(step).ToArray());
            lastFirst.Add(string.Concat(atRisk));
        }

        Assert.Equal(["24", "034", "0134"], lastFirst);
    }
}
