using LifeScript.Stdlib;

namespace LifeScript.Tests;

public class DerivedArgumentTests
{
    private static readonly Discrete Life = new([1, 2], [1, 1]);

    [Fact]
    public void A_null_argument_is_named()
    {
        Assert.Throws<ArgumentNullException>("life", () => new Defective(null!, 0.5));
        Assert.Throws<ArgumentNullException>("parent", () => new ResidualLife(null!, 1));
        Assert.Throws<ArgumentNullException>("parent", () => new OrderStatistic(null!, 1, 2));
        Assert.Throws<ArgumentNullException>("parent", () => RecordValue.Upper(null!, 2));
        Assert.Throws<ArgumentNullException>("components", () => new Mixture(null!, [1]));
        Assert.Throws<ArgumentNullException>("weights", () => new Mixture([Life], null!));
        Assert.Throws<ArgumentNullException>("values", () => new Discrete(null!, [1]));
        Assert.Throws<ArgumentNullException>("d", () => Entropies.Entropy(null!));
        Assert.Throws<ArgumentNullException>("record", () => RecordEntropyBounds.Of(null!, 2));
    }

    [Fact]
    public void Advice_on_a_percentage_is_valid_in_code()
    {
        var refusal = Assert.Throws<StatisticsException>(() => new Defective(Life, 30));
        Assert.EndsWith("For a percentage write 0.3.", refusal.Message);
    }
}
