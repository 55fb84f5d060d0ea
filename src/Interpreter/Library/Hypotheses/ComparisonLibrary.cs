using LifeScript.Runtime;

namespace LifeScript.Library;

internal static class ComparisonLibrary
{
    public static void Declare(Catalog.Topic topic)
    {
        topic.Function(
            "stress_strength(strength, stress)",
            "P(stress < strength) for any two independent distributions; a tie is a failure. Over fits, estimate gives it an interval.",
            "stress_strength(Weibull(6, 500), Lognormal(5.5, 0.25))",
            args => StressStrength.Reliability(Whole(args, 0), Whole(args, 1)));
        HazardOrderBinding.Declare(topic);
        IptwBinding.Declare(topic);
    }

    /// <summary>The distribution, with a warning where it is a step curve that censoring has cut short.</summary>
    private static Distribution Whole(Arguments args, int index)
    {
        Distribution distribution = args[index].Distribution();
        if (distribution is { IsDiscrete: true, HoldsFit: true } && distribution.Unwrapped is not (FamilyMember or Predictive) && distribution.Reliability(double.MaxValue) is > 1e-9 and var left)
        {
            args.Warn($"The curve of the {args[index].Name} stops with {Show(100 * left, 3)}% still above it, which counts here as infinite. Fit a family to carry it further.");
        }

        return distribution;
    }
}
