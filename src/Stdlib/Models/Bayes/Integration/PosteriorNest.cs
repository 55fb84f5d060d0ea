namespace LifeScript.Stdlib;

/// <summary>
/// The joint posterior of linked continuous parameters, as a map from independent standard normal scores (Rosenblatt, 1952).
/// Every summary is then an integral against the normal, whatever the priors. Safe to share between threads.
/// </summary>
internal sealed class PosteriorNest
{
    private readonly double[] given;
    private readonly Lazy<DensityLine> line;
    private readonly Lazy<LineQuantiles> quantiles;
    private readonly Dictionary<int, (PosteriorNode[] Path, Lazy<ConditionalTable>? Table)> members = [];
    private readonly Lazy<TailPath[]> tails;

    /// <param name="root">The outermost parameter.</param>
    /// <param name="given">A value for each coordinate of the posterior; only those with discrete priors are read.</param>
    public PosteriorNest(PosteriorNode root, double[] given)
    {
        (Root, this.given) = (root, given);
        line = Later(() => root.Line([.. given]));
        quantiles = Later(() => new LineQuantiles(line.Value));
        tails = Later<TailPath[]>(() => [.. Coordinates.SelectMany(coordinate => new[] { new TailPath(this, coordinate, -1), new TailPath(this, coordinate, 1) })]);
        void Add(PosteriorNode[] path)
        {
            members[path[^1].Coordinate] = (path, path.Length == 1 ? null : Later(() => ConditionalTable.Of(path, quantiles.Value, given)));
            Array.ForEach(path[^1].Children, child => Add([.. path, child]));
        }

        Add([root]);
    }

    public PosteriorNode Root { get; }

    public IEnumerable<int> Coordinates => members.Keys;

    /// <summary>The logarithm of prior times likelihood, integrated.</summary>
    public double LogMass => line.Value.LogMass;

    /// <summary>The ways out from the centre: down and up in each parameter.</summary>
    public TailPath[] Tails => tails.Value;

    /// <summary>A value computed when first read. A cancelled attempt is not remembered.</summary>
    public static Lazy<T> Later<T>(Func<T> compute) => new(compute, LazyThreadSafetyMode.PublicationOnly);

    /// <summary>The coordinates whose scores fix this one's value.</summary>
    public IEnumerable<int> PathTo(int coordinate) => members[coordinate].Path.Select(node => node.Coordinate);

    public PriorAxis AxisOf(int coordinate) => members[coordinate].Path[^1].Axis;

    public double ErrorOf(int coordinate) => members[coordinate].Table?.Value.Error ?? 0;

    public double[] NewPoint() => [.. given];

    public double WorkingAt(int coordinate, ReadOnlySpan<double> scores) =>
        members[coordinate].Table is { } table ? table.Value.At(scores) : quantiles.Value.At(Math.Clamp(scores[coordinate], -Root.Reach, Root.Reach));

    public double ValueAt(int coordinate, ReadOnlySpan<double> scores) => AxisOf(coordinate).ValueAt(WorkingAt(coordinate, scores));

    /// <summary>log E[exp(f)] for a function of one parameter and those above it, by integrating the whole nest again.</summary>
    public double TiltAll(int innermost, Func<double[], double> logFactor) => Root.Line(NewPoint(), (innermost, logFactor)).LogMass - LogMass;

    /// <summary>log E[exp(f)] for a function of the outermost parameter, right however far into a tail f drags the mass, and the value at which that mass peaks.</summary>
    /// <param name="logFactor">f.</param>
    /// <param name="searchEnds">True to look for mass at the very ends of the range too.</param>
    public (double Log, double Peak) Tilt(Func<double, double> logFactor, bool searchEnds)
    {
        (DensityLine plain, PriorAxis axis, Func<double, double> exact) = (line.Value, Root.Axis, Root.Marginal(NewPoint()));
        double Tilted(double w) => logFactor(axis.ValueAt(w)) is > double.NegativeInfinity and var factor && (plain.Interpolate(w) ?? exact(w)) is > double.NegativeInfinity and var log
            ? log - plain.LogMass + factor
            : double.NegativeInfinity;
        double[] seeds = [plain.Mode, .. plain.Panels.Select(panel => panel.Middle), .. searchEnds ? [axis.Least, axis.Most] : Array.Empty<double>()];
        var tilted = new DensityLine(Tilted, seeds, depth: 36, tolerance: Root.Levels == 1 ? 1e-9 : 1e-6);
        return (tilted.LogMass, axis.ValueAt(tilted.Mode));
    }
}
