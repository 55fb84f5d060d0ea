using LifeScript.Stdlib;

namespace LifeScript.Tests;

public class CompositeModelArgumentTests
{
    private static readonly FamilyModel Weibull = new(Families.Weibull);

    [Fact]
    public void A_null_argument_is_named()
    {
        Assert.Throws<ArgumentNullException>("components", () => CompositeModel.Mixture(null!));
        Assert.Throws<ArgumentNullException>("components", () => CompositeModel.Series(components: null!));
        Assert.Throws<ArgumentNullException>("life", () => CompositeModel.Defective(null!));
        Assert.Throws<ArgumentNullException>("data", () => CompositeModel.Defective(Weibull).Fit(null!));
        Assert.Throws<ArgumentException>("components", () => CompositeModel.Mixture([Weibull, null!]));
        Assert.Throws<ArgumentException>("components", () => CompositeModel.Series(Weibull, null!));
    }

    [Fact]
    public void Advice_is_valid_in_code()
    {
        CompositeModel mixture = CompositeModel.Mixture([Weibull, Weibull]);
        var tied = Assert.Throws<StatisticsException>(() => mixture.Fit(Sample.Complete([4, 4, 5, 5])));
        Assert.EndsWith("as in WithKnown(\"shape\", 1).", tied.Message);

        var enteredLate = new Sample([new Observation(2, 2, Entry: 1), Observation.Failed(3)]);
        var refusal = Assert.Throws<StatisticsException>(() => mixture.Fit(enteredLate, new EmEstimator()));
        Assert.Contains("Pass no method", refusal.Message);
    }
}
