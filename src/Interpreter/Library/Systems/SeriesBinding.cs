using LifeScript.Runtime;

namespace LifeScript.Library;

internal static class SeriesBinding
{
    public static void Declare(Catalog.Topic topic) => topic.Function(
        "series(components...)",
        "A system that works while all its components do. Takes distributions, or one list of them; each place is an independent component. "
            + "With a parameter left out, as in series(Weibull, Weibull), it is a model of competing risks whose causes are unknown; its fit has the causes m[1], m[2].",
        "series(Weibull(1.8, 9000), Exponential(0.0001))",
        args => Series(args.RestOrList));

    private static Value Series(Argument[] components) => components.Any(component => component.Value.Ref is Model)
        ? Value.Of(CompositeModel.Series(Array.ConvertAll(components, MixtureLibrary.Component)))
        : CoherentSystem.Series(SystemLibrary.Components(components));
}
