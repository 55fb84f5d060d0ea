namespace LifeScript.Stdlib;

/// <summary>
/// The life of a system of independent components. Each place holds a component of its own, even where one distribution fills several.
/// A part that is itself a system contributes its components, which are numbered from 1, left to right.
/// </summary>
public sealed class CoherentSystem : DerivedDistribution
{
    internal const int MaxComponents = 100_000;

    private const int PartsSpelt = 6;

    private readonly Distribution[] parts;

    // Set for k out of n copies of one distribution, which needs no diagram.
    private readonly KthFailure? alike;

    private CoherentSystem(Structure structure, Distribution[] parts)
        : base(parts, Measure(structure, parts))
    {
        (Structure, this.parts, ComponentCount) = (structure, parts, (int)CountComponents(parts));
        alike = AreCopies(structure, parts) ? new(parts.Length - structure.Needed!.Value + 1, parts.Length) : null;
        Support = alike is null ? (structure.Diagram.Life(i => parts[i].Support.Lower), structure.Diagram.Life(i => parts[i].Support.Upper)) : parts[0].Support;
    }

    /// <inheritdoc/>
    public override (double Lower, double Upper) Support { get; }

    /// <summary>The number of components, those of nested systems included.</summary>
    public int ComponentCount { get; }

    /// <summary>The components, left to right.</summary>
    public IReadOnlyList<Distribution> Components
    {
        get
        {
            var found = new List<Distribution>(ComponentCount);
            Collect(found);
            return found;
        }
    }

    internal Structure Structure { get; }

    /// <summary>Works while all its parts do.</summary>
    /// <exception cref="StatisticsException">There is no part, or the system is past a limit of size.</exception>
    public static CoherentSystem Series(params IReadOnlyList<Distribution> parts) => KOutOfN(parts.Count, parts);

    /// <summary>Works while any of its parts does.</summary>
    /// <exception cref="StatisticsException">There is no part, or the system is past a limit of size.</exception>
    public static CoherentSystem Parallel(params IReadOnlyList<Distribution> parts) => KOutOfN(1, parts);

    /// <summary>Works while at least <paramref name="k"/> of its parts do.</summary>
    /// <exception cref="StatisticsException">k is outside 1 to the number of parts, or the system is past a limit of size.</exception>
    public static CoherentSystem KOutOfN(int k, params IReadOnlyList<Distribution> parts) => new(Structure.Threshold(k, parts.Count), [.. parts]);

    /// <summary>Works while all the parts of some path do. Paths number the parts from 1, may share them, and need not be minimal.</summary>
    /// <exception cref="StatisticsException">A path is empty or names no part, a part is in no path, or the system is past a limit of size.</exception>
    public static CoherentSystem FromPaths(IReadOnlyList<Distribution> parts, IEnumerable<IEnumerable<int>> paths) => new(Structure.OfPaths(parts.Count, paths), [.. parts]);

    /// <summary>Birnbaum's importance of each component at a time: the system's reliability with it working, less that with it failed.</summary>
    public double[] Importance(double t)
    {
        var found = new List<double>(ComponentCount);
        CollectImportance(t, 0, found);
        return [.. found];
    }

    internal static int ComponentsIn(Distribution part) => part is CoherentSystem system ? system.ComponentCount : 1;

    /// <summary>The same structure with one distribution in every place.</summary>
    internal CoherentSystem WithEveryComponent(Distribution component) =>
        new(Structure, MapParts(part => part is CoherentSystem system ? system.WithEveryComponent(component) : component));

    internal override Distribution WithParts(Distribution[] parts) => new CoherentSystem(Structure, parts);

    internal override Distribution Rebuild(Func<Fit, Fit> replace) =>
        HoldsFit && MapParts(part => part.Rebuild(replace)) is var rebuilt && !rebuilt.SequenceEqual(parts) ? WithParts(rebuilt) : this;

    internal override double NextAtom(double t) => alike is null ? base.NextAtom(t) : parts[0].NextAtom(t);

    private protected override LifePoint Inside(double t, bool withHazard) =>
        alike?.At(LifePoint.Of(parts[0], t, withHazard)) ?? Structure.Diagram.At(PartsAt(t, withHazard), withHazard);

    private protected override string Spell(Func<Distribution, string> part)
    {
        string listed = string.Join(", ", parts.Take(PartsSpelt).Select(part)) + (parts.Length > PartsSpelt ? $", ... {Show(parts.Length - PartsSpelt)} more" : "");
        return Structure.Needed switch
        {
            null => $"system([{listed}], {Counted(Structure.Paths.Length, "path")})",
            int k when k == parts.Length => $"series({listed})",
            1 => $"parallel({listed})",
            int k => $"k_of_n({Show(k)}, {listed})",
        };
    }

    private static bool AreCopies(Structure structure, Distribution[] parts) => structure.Needed is not null && Array.TrueForAll(parts, part => part == parts[0]);

    private static long CountComponents(Distribution[] parts) => parts.Sum(part => (long)ComponentsIn(part));

    private static Nesting Measure(Structure structure, Distribution[] parts) => CountComponents(parts) is > MaxComponents and var count
        ? throw new StatisticsException(
            $"This system would have {Show(count)} components, and the limit is {Show(MaxComponents)}. For many identical components use order_statistic(d, k, n).")
        : AreCopies(structure, parts) ? Nesting.Around([parts[0]]) : Nesting.Around(parts, ownSteps: structure.Diagram.Nodes.Length - 2);

    /// <summary>Maps each distinct part once, so that copies stay copies.</summary>
    private Distribution[] MapParts(Func<Distribution, Distribution> map)
    {
        var mapped = new Dictionary<Distribution, Distribution>();
        return Array.ConvertAll(parts, part => mapped.TryGetValue(part, out Distribution? known) ? known : mapped[part] = map(part));
    }

    private LifePoint[] PartsAt(double t, bool withHazard)
    {
        var points = new LifePoint[parts.Length];
        for (int i = 0; i < parts.Length; i++)
        {
            points[i] = i > 0 && parts[i] == parts[i - 1] ? points[i - 1] : LifePoint.Of(parts[i], t, withHazard);
        }

        return points;
    }

    private void Collect(List<Distribution> found)
    {
        foreach (Distribution part in parts)
        {
            if (part is CoherentSystem system)
            {
                system.Collect(found);
            }
            else
            {
                found.Add(part);
            }
        }
    }

    /// <summary>A component's importance is the product of the importances of the modules around it, each within the next.</summary>
    private void CollectImportance(double t, double logOuter, List<double> found)
    {
        LifePoint[] points = PartsAt(t, withHazard: false);
        double[] logs = alike is null ? Structure.Diagram.LogImportance(points)
            : [.. Enumerable.Repeat(KthFailure.LogExactly(parts.Length - Structure.Needed!.Value, parts.Length - 1, points[0]), parts.Length)];
        for (int i = 0; i < parts.Length; i++)
        {
            if (parts[i] is CoherentSystem system)
            {
                system.CollectImportance(t, logOuter + logs[i], found);
            }
            else
            {
                found.Add(Math.Exp(logOuter + logs[i]));
            }
        }
    }
}
