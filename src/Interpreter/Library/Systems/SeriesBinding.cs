using LifeScript.Runtime;

namespace LifeScript.Library;

internal static class SeriesBinding
{
    public static void Declare(Catalog.Topic topic) => topic.Function(
        "series(components...)",
        "A system that works while all its components do. Takes distributions, or one list of them; each place is an independent component.",
        "series(Weibull(1.8, 9000), Exponential(0.0001))",
        args => CoherentSystem.Series(SystemLibrary.Components(args.RestOrList)));
}
