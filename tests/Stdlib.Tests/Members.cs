using LifeScript.Stdlib;

namespace LifeScript.Tests;

/// <summary>Members of every family, for the tests that cover them all. A new family adds a line here.</summary>
internal static class Members
{
    private static readonly Dictionary<string, double[][]> ByFamily = new()
    {
        ["GE"] = [[2.5, 0.4], [0.4, 3], [60, 2]],
        ["Exponential"] = [[0.02]],
        ["Exponential2"] = [[5, 3]],
        ["TruncatedExponential"] = [[0.5, 4]],
        ["Weibull"] = [[2.5, 10], [0.5, 20], [40, 3]],
        ["Weibull3"] = [[2.8, 50, 10]],
        ["ExpWeibull"] = [[0.4, 3, 10], [5, 0.7, 2]],
        ["SectionalWeibull"] = [[0.5, 0.6, 0.2, 3]],
        ["Gamma"] = [[3.5, 0.1], [0.4, 2], [400, 7]],
        ["GenGamma"] = [[2, 0.5, 0.7], [1, 0.4, -0.5], [1, 0.3, 0.01]],
        ["Normal"] = [[100, 15]],
        ["Lognormal"] = [[3, 0.8], [0, 2.5]],
        ["Logistic"] = [[50, 4]],
        ["LogLogistic"] = [[3.5, 20]],
        ["SEV"] = [[80, 6]],
        ["LEV"] = [[30, 5]],
        ["Gompertz"] = [[0.09, 0.0001], [0.5, 0.4], [0, 0.4], [1e-9, 2]],
        ["Makeham"] = [[1.5]],
        ["Lomax"] = [[3.5, 40]],
        ["GPD"] = [[0.25, 2], [-0.1, 3]],
        ["MaxEEG"] = [[1.7, 0.5, 0.6]],
        ["GL"] = [[2.5, 0.8], [0.3, 2]],
        ["Geometric"] = [[0.2]],
        ["Beta"] = [[2.5, 30], [0.7, 1.6]],
        ["Uniform"] = [[1, 8]],
        ["ChiSquare"] = [[7]],
        ["Bernoulli"] = [[0.3]],
    };

    public static IEnumerable<object[]> Each => Families.All.SelectMany(family => ByFamily[family.Name].Select((_, index) => new object[] { family.Name, index }));

    public static FamilyMember Get(string name, int index) => Families.All.Single(family => family.Name == name).Create(ByFamily[name][index]);

    public static FamilyMember[] Of(string name) => [.. ByFamily[name].Select((_, index) => Get(name, index))];

    public static void AssertClose(double expected, double actual, double relative, double absolute = 0) =>
        Assert.True(expected == actual || Math.Abs(actual - expected) <= (relative * Math.Abs(expected)) + absolute, FormattableString.Invariant($"Expected {expected:R}, got {actual:R}."));
}
