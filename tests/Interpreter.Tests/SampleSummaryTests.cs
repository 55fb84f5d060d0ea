using LifeScript.Output;

namespace LifeScript.Tests;

public class SampleSummaryTests
{
    [Theory]
    [InlineData("lifetimes(failed=[3, 1, 3, 2], right=[5, 5])", "Failed at   1, 2, 3 (x2)\n  Running at  5 (x2)")]
    [InlineData("lifetimes(failed=reverse(1..12))", "1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12\n")]
    [InlineData("lifetimes(failed=concat([13, 2], reverse(1..13)))", "1, 2 (x2), 3, 4, 5, 6, 7, 8, 9, 10, ..., 13 (x2)\n")]
    [InlineData("lifetimes(left=[4], intervals=[[1, 3], [1, 2], [1, 3]])", "Failed by  4\n  Failed in  (1, 2], (1, 3] (x2)")]
    public void A_summary_shows_the_first_times_and_the_last(string sample, string part) => Assert.Contains(part, Life.Output(sample));

    [Fact]
    public void A_summary_keeps_nothing_for_each_row()
    {
        LifeValue sample = new LifeEngine().Evaluate("complete(1e6) from Weibull(2, 1)");
        long before = GC.GetAllocatedBytesForCurrentThread();
        Assert.Contains("1000000 failures", TextOutput.Of(sample.Inner));
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 500_000);
    }
}
