namespace LifeScript.Tests;

/// <summary>A sound value of each type that the library's public members take.</summary>
internal static class Specimens
{
    private static readonly FamilyMember Life = Families.Weibull.Create(2, 10);
    private static readonly Sample Times = Sample.Complete(2, 3, 7, 11);
    private static readonly Groups Pair = new([Times, Sample.Complete(4, 6, 9, 20)]);
    private static readonly FamilyModel Model = new(Families.Weibull);
    private static readonly ParametricFit Fit = Model.Fit(Times);
    private static readonly Covariate Volts = new("volts", [1.0, 2, 1, 2]);
    private static readonly CoherentSystem Voter = CoherentSystem.KOutOfN(2, Life, Life, Life);

    // A parameter takes the first that suits it. A method is tried on every one of its class.
    public static object[] All { get; } =
    [
        0.5, 2, 2L, "shape", Life, Times, Pair, Model, Fit, Volts, Voter, Families.Weibull, new RandomStream(1),
        Plan.Type2(4, 2), Plan.Type1(4, 9), new StepStressPlan(4, 5, 20), new Bayes(), RecordValue.Upper(Life, 2),
        NonparametricModel.KaplanMeier, NonparametricModel.KaplanMeier.Fit(Times), CompositeModel.Series(Model, Model),
        new HomogeneityTest(Pair, Model), new SurvivorLife(Voter), new MarshallOlkin(3, 1), new IndependentComponents(Life, 3),
        Quantity.Of(Fit, life => life.Median), LifeFunction.Reliability,
        new Defective(Life, 0.5), new Mixture([Life, Life], [0.5, 0.5]), new Discrete([1, 2], [1, 1]), new ResidualLife(Life, 1),
        new[] { 0.4, 0.6 }, new[] { true, false }, new[] { "a", "b" }, new[] { new[] { 1, 2 } },
        new Distribution[] { Life, Life }, new[] { Model, Model }, new[] { Volts }, new[] { Times, Times }, Times.Rows.ToArray(),
        (Func<Distribution, double>)(life => life.Median),
        (Func<Distribution, Distribution, double>)((first, _) => first.Median),
        (Func<double[], double>)(times => Math.Exp(-times.Sum())),
        (Func<RandomStream, double>)(random => random.NextUniform()),
    ];
}
