namespace LifeScript.Stdlib;

/// <summary>
/// The likelihood of a mixture or of competing risks. It has several peaks, and grows without bound as a component closes in on one failure,
/// so <see cref="PeakSearch"/> chooses the peak, and the estimator is handed that as its only start.
/// </summary>
internal abstract class ManyPeakedLikelihood(CompositeModel model, Sample sample, IEnumerable<Coordinate> fractions) : CompositeLikelihood(model, sample, fractions)
{
    // The logarithm of twenty: a Weibull's shape, or a spread, changes by this much as a life becomes twenty times narrower.
    private const double Narrowing = 3;

    public sealed override int PartCount => Components.Count;

    public sealed override Spike Spike { get; } = new("no component is over twenty times narrower than fitted", IsVague: true);

    public sealed override IEnumerable<string> Notes =>
    [
        .. Components.DistinctBy(component => component.ToString()).Count() < PartCount ? ["Like components are numbered by increasing median."] : Array.Empty<string>(),
        .. Search.Notes,
    ];

    /// <summary>What a component is in the user's terms, such as "population".</summary>
    public abstract string Noun { get; }

    /// <summary>False where no component can vanish, so that a single family is no rival.</summary>
    public virtual bool CanShrink => true;

    private PeakSearch Search => field ??= new(this);

    public sealed override (double Low, double High) RangeBeforeSpike(int coordinate, double estimate)
    {
        (Parameter parameter, int part) = Coordinates[coordinate];
        if (parameter.Role == ParameterRole.Spread)
        {
            return (estimate - Narrowing, double.PositiveInfinity);
        }

        bool narrows = parameter is { Role: ParameterRole.Shape, Domain: Domain.Positive } or { Narrowing: not null };
        return narrows && Components[part].Family.CanBeNarrow
            ? (double.NegativeInfinity, estimate + (parameter.Narrowing ?? Narrowing))
            : base.RangeBeforeSpike(coordinate, estimate);
    }

    public sealed override IEnumerable<double[]> Starts() => [Ordered(Search.Best)];

    public sealed override IReadOnlyList<string> Cautions(double[] values) => Search.Cautions(values);

    /// <summary>Known parameters too, so that a list such as m.shape has an entry for each component that has a shape.</summary>
    public override ReportedParameter[] Report(double[] values) =>
    [
        .. Components.SelectMany((component, k) => component.Family.Parameters.Select((parameter, i) => component.IsKnown(i)
            ? new ReportedParameter(new(parameter, k), PartNames[k], component.Known[i], new double[Dimension])
            : ReportedParameter.Plain(this, values, Array.IndexOf(Coordinates, new(parameter, k))))),
    ];

    /// <summary>The same model over other rows.</summary>
    public abstract ManyPeakedLikelihood Over(Sample other);

    /// <summary>A start at which each component explains a window of the failures, and one of them the survivors too.</summary>
    public abstract double[] StartAt(Window[] windows, int survivor);

    /// <summary>For each row of a sample, the chance that it is each component's.</summary>
    public abstract Func<Observation, double[]> Shares(double[] values);

    /// <summary>True for a peak that is only a chance cluster of a few failures.</summary>
    public virtual bool IsChanceCluster(double[] values, double[] failures) => false;

    public virtual Search Climb(double[] start) => Newton.Maximize(this, start);

    /// <summary>Shares from their logarithms, up to a constant.</summary>
    protected static double[] Normalized(IEnumerable<double> logs)
    {
        double[] all = [.. logs];
        double total = all.Aggregate(Special.LogSum);
        return Array.ConvertAll(all, log => double.IsFinite(total) ? Math.Exp(log - total) : 1.0 / all.Length);
    }

    /// <summary>Components may change places if this is the same for both.</summary>
    protected virtual string Kind(int component) => Components[component].ToString();

    /// <summary>The working fractions after the components have been put in this order.</summary>
    protected virtual IEnumerable<double> Fractions(double[] point, int[] order) => [];

    private double[] Ordered(double[] point)
    {
        double[] values = FromWorking(point);
        var order = new int[PartCount];
        foreach (IGrouping<string, int> alike in Enumerable.Range(0, PartCount).GroupBy(Kind))
        {
            foreach ((int place, int component) in alike.Zip(alike.OrderBy(k => Part(values, k).Median)))
            {
                order[place] = component;
            }
        }

        return [.. order.SelectMany(CoordinatesOf).Select(i => point[i]), .. Fractions(point, order)];
    }
}
