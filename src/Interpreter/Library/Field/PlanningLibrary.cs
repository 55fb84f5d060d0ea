using LifeScript.Runtime;

namespace LifeScript.Library;

internal static class PlanningLibrary
{
    public static void Declare(Catalog.Topic topic)
    {
        ForecastBinding.Declare(topic);
        topic.Function(
            "demonstration(reliability, confidence, failures=0, shape?, ratio=1, units?)",
            "The fewest units to test, each for ratio mission lengths, so that no more than this many failures shows the mission reliability at this confidence. "
                + "shape is the Weibull shape, needed unless ratio is 1. "
                + "Given units and shape, it gives the ratio instead: the mission lengths that each unit must run.",
            "demonstration(95%, 90%, failures=1, shape=2, ratio=1.5)",
            Demonstrate);
    }

    private static Value Demonstrate(Arguments args)
    {
        (double confidence, int failures, double ratio) = (args[1].Number(), args[2].Integer(), args[4].Positive());
        double? shape = args[3].IsGiven ? args[3].Positive() : null;
        if (!args[5].IsGiven)
        {
            return args[0].Map(reliability => Demonstration.Units(reliability, confidence, failures, shape, ratio));
        }

        if (ratio != 1)
        {
            throw args[5].Error("Give units to find the ratio, or the ratio to find the units, but not both.");
        }

        int units = args[5].Integer(least: 1);
        double power = shape ?? throw args.Error("How long the units must run depends on how the hazard grows. "
            + "Give the Weibull shape, as in shape=1.5; a constant hazard is shape=1.");
        return args[0].Map(reliability => Demonstration.Missions(reliability, confidence, units, power, failures));
    }
}
