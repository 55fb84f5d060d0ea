using LifeScript.Stdlib;
using static LifeScript.Tests.Members;

namespace LifeScript.Tests;

/// <summary>Holds what each family says of itself to its formulas, since other code trusts it.</summary>
public class FamilyTraitTests
{
    private static readonly double[] Probabilities = [0.05, 0.3, 0.6, 0.95];

    // These have no parameter that carries the unit of time.
    private static readonly string[] Unitless = ["Makeham", "Geometric", "Beta", "ChiSquare", "Bernoulli"];

    [Theory]
    [MemberData(nameof(Each), MemberType = typeof(Members))]
    public void Roles_say_how_parameters_follow_the_unit_of_time(string family, int index)
    {
        const double Factor = 60;
        FamilyMember hours = Get(family, index);
        bool inLogs = hours.Family.IndexOf(ParameterRole.LogScale) >= 0;
        double InMinutes(Parameter parameter, double value) => parameter.Role switch
        {
            ParameterRole.Shape => value,
            ParameterRole.Spread when inLogs => value,
            ParameterRole.Rate => value / Factor,
            ParameterRole.LogScale => value + Math.Log(Factor),
            _ => value * Factor,
        };
        FamilyMember minutes = hours.Family.Create([.. hours.Family.Parameters.Zip(hours.Values.ToArray(), InMinutes)]);
        double expected = Unitless.Contains(family) ? 1 : Factor;
        Assert.All(Probabilities, p => AssertClose(expected * hours.Quantile(p), minutes.Quantile(p), 1e-9));
    }

    [Theory]
    [MemberData(nameof(WithPaper))]
    public void Every_member_is_straight_on_its_familys_paper(string family)
    {
        foreach (FamilyMember member in Of(family))
        {
            ProbabilityPaper paper = member.Family.Paper;
            double origin = paper.FromThreshold ? member.Support.Lower : 0;
            double Across(double p) => paper.InLogs ? Math.Log(member.Quantile(p) - origin) : member.Quantile(p) - origin;
            double Up(double p) => paper.Place(member.Cdf(member.Quantile(p)));
            double slope = (Up(0.8) - Up(0.5)) / (Across(0.8) - Across(0.5));
            Assert.All(Probabilities, p => AssertClose(Up(p) - Up(0.5), slope * (Across(p) - Across(0.5)), 1e-8));
        }
    }

    public static TheoryData<string> WithPaper() =>
        [.. Families.All.Where(family => family.Paper is not null).Select(family => family.Name)];
}
