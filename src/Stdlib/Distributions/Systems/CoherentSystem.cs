namespace LifeScript.Stdlib;

/// <summary>
/// The life of a system of independent components.
/// Each place holds a component of its own, even where one distribution fills several.
/// A part that is itself a system contributes its components, which are numbered from 1, left to right.
/// </summary>
public sealed class CoherentSystem : DerivedDistribution
{
    // Nesting multiplies the components, and Components and Importance list every one.
    private const int MaxComponents = 100_000;

    // ToString names this many parts, and counts the rest.
    private const int PartsSpelt = 6;

    private readonly Distribution[] parts;

    // Set for k out of n copies of one distribution, which needs no diagram.
    private readonly KthFailure? fatalFailure;

    private CoherentSystem(Structure structure, Distribution[] parts)
        : base(parts, Measure(structure, parts))
    {
        Structure = structure;
        this.parts = parts;
        ComponentCount = (int)CountComponents(parts);
        if (AreCopies(structure, parts))
        {
            fatalFailure = new(FailuresBorne + 1, parts.Length);
            Support = parts[0].Support;
        }
        else
        {
            DecisionDiagram diagram = structure.Diagram;
            Support = (diagram.Life(i => parts[i].Support.Lower), diagram.Life(i => parts[i].Support.Upper));
        }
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

    private protected override bool IsLinearInPosteriors => !Posterior.IsShared(parts);

    /// <summary>For k out of n, how many parts may fail while the system works.</summary>
    private int FailuresBorne => parts.Length - Structure.Needed!.Value;

    /// <summary>Works while all its parts do.</summary>
    /// <exception cref="StatisticsException">There is no part, or the system is past a limit of size.</exception>
    public static CoherentSystem Series(params IReadOnlyList<Distribution> parts)
    {
        ArgumentNullException.ThrowIfNull(parts);
        return KOutOfN(parts.Count, parts);
    }

    /// <summary>Works while any of its parts does.</summary>
    /// <exception cref="StatisticsException">There is no part, or the system is past a limit of size.</exception>
    public static CoherentSystem Parallel(params IReadOnlyList<Distribution> parts) => KOutOfN(1, parts);

    /// <summary>Works while at least <paramref name="k"/> of its parts do.</summary>
    /// <exception cref="StatisticsException">
    /// k is outside 1 to the number of parts, or the system is past a limit of size.
    /// </exception>
    public static CoherentSystem KOutOfN(int k, params IReadOnlyList<Distribution> parts)
    {
        Distribution[] copy = Require.NoNulls(parts);
        return new(Structure.Threshold(k, copy.Length), copy);
    }

    /// <summary>
    /// Works while all the parts of some path do.
    /// Paths number the parts from 1, may share them, and need not be minimal.
    /// </summary>
    /// <exception cref="StatisticsException">
    /// A path is empty or names no part, a part is in no path, or the system is past a limit of size.
    /// </exception>
    public static CoherentSystem FromPaths(IReadOnlyList<Distribution> parts, IEnumerable<IEnumerable<int>> paths)
    {
        Distribution[] copy = Require.NoNulls(parts);
        return new(Structure.OfPaths(copy.Length, Require.NoNulls(paths)), copy);
    }

    /// <summary>
    /// Birnbaum's importance of each component at a time:
    /// the system's reliability with it working, less that with it failed.
    /// </summary>
    public double[] Importance(double t)
    {
        var found = new List<double>(ComponentCount);
        CollectImportance(t, 0, found);
        return [.. found];
    }

    internal static int ComponentsIn(Distribution part) => part is CoherentSystem system ? system.ComponentCount : 1;

    /// <summary>The same structure with one distribution in every place.</summary>
    internal CoherentSystem WithEveryComponent(Distribution component)
    {
        Distribution Fill(Distribution part) =>
            part is CoherentSystem system ? system.WithEveryComponent(component) : component;
        return new(Structure, MapParts(Fill));
    }

    internal override Distribution WithParts(Distribution[] parts) => new CoherentSystem(Structure, parts);

    internal override Distribution Rebuild(FitReplacement replace)
    {
        if (!HoldsFit)
        {
            return this;
        }

        Distribution[] rebuilt = MapParts(part => part.Rebuild(replace));
        return rebuilt.SequenceEqual(parts) ? this : WithParts(rebuilt);
    }

    internal override double NextAtom(double t) => fatalFailure is null ? base.NextAtom(t) : parts[0].NextAtom(t);

    private protected override LifePoint Inside(double t, bool withHazard) => fatalFailure is { } failure
        ? failure.At(LifePoint.Of(parts[0], t, withHazard))
        : Structure.Diagram.At(PartsAt(t, withHazard), withHazard);

    private protected override string Spell(Func<Distribution, string> part)
    {
        string rest = parts.Length > PartsSpelt ? $", ... {Show(parts.Length - PartsSpelt)} more" : "";
        string listed = string.Join(", ", parts.Take(PartsSpelt).Select(part)) + rest;
        return Structure.Needed switch
        {
            null => $"system([{listed}], {Counted(Structure.Paths.Length, "path")})",
            int k when k == parts.Length => $"series({listed})",
            1 => $"parallel({listed})",
            int k => $"k_of_n({Show(k)}, {listed})",
        };
    }

    private static bool AreCopies(Structure structure, Distribution[] parts) =>
        structure.Needed is not null && Array.TrueForAll(parts, part => part == parts[0]);

    private static long CountComponents(Distribution[] parts) => parts.Sum(part => (long)ComponentsIn(part));

    private static Nesting Measure(Structure structure, Distribution[] parts)
    {
        long count = CountComponents(parts);
        if (count > MaxComponents)
        {
            string remedy = Wording.Worded(script: "order_statistic", code: "new OrderStatistic");
            throw new StatisticsException(
                $"This system would have {Show(count)} components, and the limit is {Show(MaxComponents)}. "
                + $"For many identical components use {remedy}(d, k, n).");
        }

        return AreCopies(structure, parts)
            ? Nesting.Around([parts[0]])
            : Nesting.Around(parts, ownSteps: structure.Diagram.Nodes.Length - DecisionDiagram.FirstDecision);
    }

    /// <summary>Maps each distinct part once, so that copies stay copies.</summary>
    private Distribution[] MapParts(Func<Distribution, Distribution> map)
    {
        var known = new Dictionary<Distribution, Distribution>();
        var mapped = new Distribution[parts.Length];
        for (int i = 0; i < parts.Length; i++)
        {
            if (!known.TryGetValue(parts[i], out Distribution? image))
            {
                image = map(parts[i]);
                known[parts[i]] = image;
            }

            mapped[i] = image;
        }

        return mapped;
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

    /// <summary>The importance of each part to this system alone.</summary>
    private double[] LogImportanceOfParts(double t)
    {
        LifePoint[] points = PartsAt(t, withHazard: false);
        if (fatalFailure is null)
        {
            return Structure.Diagram.LogImportance(points);
        }

        // A part is critical when the others have had just as many failures as the system bears.
        double logCritical = KthFailure.LogExactly(FailuresBorne, parts.Length - 1, points[0]);
        return [.. Enumerable.Repeat(logCritical, parts.Length)];
    }

    /// <summary>A component's importance is the product of those of its modules, each within the next.</summary>
    private void CollectImportance(double t, double logOuter, List<double> found)
    {
        if (Average?.Posterior is { } posterior)
        {
            double[] means = posterior.Means(point => ((CoherentSystem)point.Fix(this)).Importance(t));
            found.AddRange(means.Select(mean => Math.Exp(logOuter) * mean));
            return;
        }

        double[] logs = LogImportanceOfParts(t);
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
