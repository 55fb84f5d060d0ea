using LifeScript.Stdlib;

namespace LifeScript.Tests;

/// <summary>Regressions, mixtures, competing risks and defective populations, under every kind of censoring at once.</summary>
public class FieldModelTests
{
    private static readonly FamilyModel Weibull = new(Families.Weibull), Lognormal = new(Families.Lognormal);

    private static readonly Dictionary<string, (Model Model, Distribution Truth)> Cases = new()
    {
        ["early and late"] = (CompositeModel.Mixture([Weibull, Weibull]), new Mixture([Life(1.2, 2), Life(5, 14)], [0.3, 0.7])),
        ["one inside another"] = (CompositeModel.Mixture([Weibull, Weibull]), new Mixture([Life(1, 10), Life(12, 8)], [0.6, 0.4])),
        ["a narrow tenth"] = (CompositeModel.Mixture([Weibull, Weibull]), new Mixture([Life(1.5, 10), Life(150, 6.5)], [0.88, 0.12])),
        ["two families"] = (CompositeModel.Mixture([Weibull, Lognormal]), new Mixture([Life(6, 15), Families.Lognormal.Create(1, 0.5)], [0.6, 0.4])),
        ["three"] = (CompositeModel.Mixture([Weibull, Weibull, Weibull]), new Mixture([Life(3, 2), Life(8, 8), Life(10, 16)], [0.3, 0.3, 0.4])),
        ["competing"] = (CompositeModel.Series(Weibull, Weibull), CoherentSystem.Series(Life(0.7, 30), Life(6, 14))),
        ["defective"] = (CompositeModel.Defective(Weibull), new Defective(Life(1.5, 4), 0.3)),
        ["defective, three parameters"] = (CompositeModel.Defective(new(Families.GenGamma)), new Defective(Families.GenGamma.Create(1.2, 0.5, 0.5), 0.6)),
    };

    public static TheoryData<string> Names => [.. Cases.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void Fit_is_no_less_likely_than_the_truth(string name)
    {
        (Model model, Distribution truth) = Cases[name];
        for (int seed = 0; seed < 3; seed++)
        {
            // The last is large enough to be thinned for the search.
            Sample sample = FieldData.Draw(_ => truth, seed < 2 ? 200 : 900, 1, new(seed));
            var fit = (ParametricFit)model.FitTo(sample);
            Assert.Equal(FieldData.LogLikelihood(sample, _ => fit), fit.LogLikelihood, 1e-6);
            Assert.True(fit.LogLikelihood >= FieldData.LogLikelihood(sample, _ => truth), $"seed {seed}");
            FieldData.AssertDerivatives(fit);
        }
    }

    [Fact]
    public void Em_reaches_the_maximum_without_help_from_Newton()
    {
        (Model model, Distribution truth) = Cases["two families"];
        var fit = (ParametricFit)model.FitTo(FieldData.Draw(_ => truth, 120, 1, new(3), entries: false));
        var mixture = (MixtureLikelihood)fit.Likelihood;
        double[] end = EmIteration.Run(mixture, [.. fit.Parameters.Working.Select(at => at + 0.3)], point => MixtureEm.Step(mixture, point));
        Assert.Equal(fit.Parameters.Working, end, (a, b) => Math.Abs(a - b) < 1e-4);

        var sample = Sample.Complete(Families.MaxEEG.Create(1.5, 0.05, 0.8).Draw(300, new(2)));
        var maximum = (ParametricFit)new FamilyModel(Families.MaxEEG).FitTo(sample);
        Assert.Equal(maximum.Parameters.Working, new MaxEEGEmLikelihood(new(Families.MaxEEG), sample).Starts().First(), (a, b) => Math.Abs(a - b) < 1e-3);
    }

    [Theory]
    [InlineData("Weibull")]
    [InlineData("Lognormal")]
    [InlineData("Exponential")]
    [InlineData("Gamma")]
    [InlineData("GE")]
    [InlineData("GenGamma")]
    public void Regression_has_the_likelihood_of_its_rows(string family)
    {
        double[] volts = [.. Enumerable.Range(0, 150).Select(i => i % 7 / 3.0)];
        string[] lots = [.. volts.Select((_, i) => i % 2 == 0 ? "b" : "a")];
        Sample sample = FieldData.Draw(i => Life(1.6, Math.Exp(3 - (0.7 * volts[i]) + (lots[i] == "b" ? 0.4 : 0))), volts.Length, 1, new(1));
        ParametricFit fit = Regression.Fit(new(Families.All.First(each => each.Name == family)), sample, new Covariate("volts", volts), new Covariate("lot", lots));
        Distribution LifeOfRow(int i) => Regression.Given(fit, new Covariate("lot", [lots[i]]), new Covariate("volts", [volts[i]]));

        Assert.Equal(FieldData.LogLikelihood(sample, LifeOfRow), fit.LogLikelihood, 1e-7);
        FieldData.AssertDerivatives(fit);
        Assert.Equal(["intercept", "volts", "lot=b"], fit.Estimates.Take(3).Select(row => row.Label));
        Assert.Equal(-0.7, fit.Estimates[1].Value, 3 * fit.Estimates[1].StandardError);
    }

    private static FamilyMember Life(double shape, double scale) => Families.Weibull.Create(shape, scale);
}
