using LifeScript.Runtime;

namespace LifeScript.Library;

internal static class SystemLibrary
{
    public static void Declare(Catalog.Topic topic)
    {
        SeriesBinding.Declare(topic);
        topic.Function("parallel(components...)", "A system that works while any of its components does. Takes distributions, or one list of them.",
            "parallel(Weibull(2, 1000), Weibull(2, 1000))", args => CoherentSystem.Parallel(Components(args.RestOrList)));
        topic.Function("k_of_n(k, components...)", "A system that works while at least k of its components do. Takes distributions, or one list of them.",
            "k_of_n(2, repeat(Exponential(0.001), 3))", args => CoherentSystem.KOutOfN(args[0].Integer(least: 1), Components(args.RestOrList)));
    }

    /// <summary>Reads each distinct distribution once, so that inside <c>estimate</c> copies of a fitted component stay copies.</summary>
    public static Distribution[] Components(Argument[] arguments)
    {
        var read = new Dictionary<object, Distribution>(ReferenceEqualityComparer.Instance);
        return Array.ConvertAll(arguments, argument => argument.Value.Ref is not Distribution given ? argument.Distribution()
            : read.TryGetValue(given, out Distribution? known) ? known : read[given] = argument.Distribution());
    }
}
