using LifeScript.Stdlib;

namespace LifeScript.Tests;

/// <summary>The vector functions and the kernels built on them, against the C library and the general formulas.</summary>
public class VectorMathTests
{
    private const double TwoUlps = 4.5e-16;

    [Fact]
    public void Exp_and_log_match_the_scalar_functions()
    {
        var random = new RandomStream(seed: 7);
        for (int i = 0; i < 50_000; i++)
        {
            double x = (random.NextUniform() - 0.5) * 1400 * Math.Pow(10, -random.NextIndex(16)), power = Math.Exp(x);
            Members.AssertClose(power, Lanes.Exp(x).First, TwoUlps);
            Members.AssertClose(Math.Log(power), Lanes.Log(power).First, TwoUlps);
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(-1)]
    [InlineData(-740)]
    [InlineData(705)]
    [InlineData(5e-324)]
    [InlineData(1e308)]
    [InlineData(double.PositiveInfinity)]
    [InlineData(double.NegativeInfinity)]
    [InlineData(double.NaN)]
    public void An_extreme_lane_is_right_and_leaves_the_others_alone(double x)
    {
        Lanes lanes = Lanes.Load([x, 0.3, 0.3, 0.3]);
        Assert.All([(Math.Exp(x), Lanes.Exp(lanes)[0]), (Math.Log(x), Lanes.Log(lanes)[0])], pair =>
            Assert.True(pair.Item1.Equals(pair.Item2) || Math.Abs(pair.Item2 - pair.Item1) <= (TwoUlps * Math.Abs(pair.Item1)) + 5e-324, pair.ToString()));
        Assert.Equal((Lanes.Exp(0.3).First, Lanes.Log(0.3).First), (Lanes.Exp(lanes)[1], Lanes.Log(lanes)[1]));
    }

    [Theory]
    [InlineData(0.02)]
    [InlineData(0.4)]
    [InlineData(2.5)]
    [InlineData(1e12)]
    public void The_GE_kernel_and_sampler_hold_over_many_rows(double alpha)
    {
        FamilyMember life = Families.GE.Create(alpha, 3);
        double[] hazards = [.. Enumerable.Range(1, 1001).Select(i => 0.05 + (i / 200.0))], times = [.. hazards];
        life.TimesAtHazards(times);
        Assert.All(times.Zip(hazards), pair => Members.AssertClose(Math.Pow(1 - Math.Exp(-pair.Second), 1 / alpha), -Special.Expm1(-3 * pair.First), 1e-12));
        Assert.All(times.Zip(hazards), pair => Members.AssertClose(pair.Second, life.CumulativeHazard(pair.First), 1e-13));

        SampleColumns columns = Plan.Type2(1200, times.Length).Observe(times).ColumnsFor(life.Family);
        double[] working = [Math.Log(alpha), Math.Log(3)], own = new double[6], general = new double[6];
        Assert.True(GEKernel.Applies(life.Values, columns));
        Members.AssertClose(
            LikelihoodKernel.Sum(life.Family, life.Values, working, columns, general.AsSpan(0, 2), general.AsSpan(2)),
            GEKernel.Sum(life.Values, working, columns, own.AsSpan(0, 2), own.AsSpan(2)),
            1e-12);
        Assert.All(general.Zip(own), pair => Members.AssertClose(pair.First, pair.Second, 1e-11));
    }
}
