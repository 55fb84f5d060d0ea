using LifeScript.Runtime;

namespace LifeScript.Library;

internal static class PlanningLibrary
{
    public static void Declare(Catalog.Topic topic)
    {
        ForecastBinding.Declare(topic);
        topic.Function(
            "demonstration(reliability, confidence, failures=0, shape?, ratio=1)",
            "The fewest units to test, each for ratio mission lengths, so that no more than this many failures shows the mission reliability at this confidence. "
                + "shape is the Weibull shape, needed unless ratio is 1.",
            "demonstration(95%, 90%, failures=1, shape=2, ratio=1.5)",
            args => args[0].Map(reliability =>
                Demonstration.Units(reliability, args[1].Number(), args[2].Integer(), args[3].IsGiven ? args[3].Positive() : null, args[4].Positive())));
    }
}
