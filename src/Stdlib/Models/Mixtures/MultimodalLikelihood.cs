namespace LifeScript.Stdlib;

/// <summary>
/// The likelihood of a mixture or of competing risks. It has several peaks, and grows without bound as a component
/// closes in on one failure. So <see cref="MultistartSearch"/> chooses the peak, which is the estimator's only start.
/// </summary>
internal abstract class MultimodalLikelihood(CompositeModel model, Sample sample, IEnumerable<Coordinate> fractions)
    : CompositeLikelihood(model, sample, fractions)
{
    // About log 20: the logarithm of a Weibull's shape, or of a spread, moves this far as a life narrows twentyfold.
    private const double LogNarrowing = 3;

    public sealed override int PartCount => Components.Count;

    public sealed override Spike Spike { get; } =
        new("no component is over twenty times narrower than fitted", IsVague: true);

    public sealed override IEnumerable<string> Notes => DistinctComponents.Count() < PartCount
        ? ["Like components are numbered by increasing median.", .. Multistart.Notes]
        : Multistart.Notes;

    /// <summary>What a component is in the user's terms, such as "population".</summary>
    public abstract string ComponentNoun { get; }

    /// <summary>True where the model has each of its families alone as a limit.</summary>
    public virtual bool ComponentsCanVanish => true;

    /// <summary>The components, leaving out any that repeats another's family and known parameters.</summary>
    public IEnumerable<FamilyModel> DistinctComponents => Components.DistinctBy(component => component.ToString());

    private MultistartSearch Multistart => field ??= new(this);

    public sealed override (double Low, double High) RangeBeforeSpike(int coordinate, double estimate)
    {
        (Parameter parameter, int part) = Coordinates[coordinate];
        if (parameter.Role == ParameterRole.Spread)
        {
            return (estimate - LogNarrowing, double.PositiveInfinity);
        }

        if (parameter is { IsGrowthRate: true, Narrowing: { } narrowing })
        {
            return (double.NegativeInfinity, Math.Max(estimate, StepUnit(coordinate)) * Math.Exp(narrowing));
        }

        bool narrowsAsItGrows =
            parameter is { Role: ParameterRole.Shape, Domain: Domain.Positive } or { Narrowing: not null };
        return narrowsAsItGrows && Components[part].Family.CanBeNarrow
            ? (double.NegativeInfinity, estimate + (parameter.Narrowing ?? LogNarrowing))
            : base.RangeBeforeSpike(coordinate, estimate);
    }

    public sealed override IEnumerable<double[]> Starts() => [OrderedByMedian(Multistart.Best)];

    public sealed override IReadOnlyList<string> Cautions(double[] values) => Multistart.Cautions(values);

    /// <summary>Known parameters too, so that the list of shapes has an entry for each component with one.</summary>
    public override ReportedParameter[] Report(double[] values)
    {
        var reported = new List<ReportedParameter>();
        foreach ((int k, FamilyModel component) in Components.Index())
        {
            foreach ((int i, Parameter parameter) in component.Family.Parameters.Index())
            {
                var coordinate = new Coordinate(parameter, k);
                reported.Add(component.IsKnown(i)
                    ? new ReportedParameter(coordinate, PartNames[k], component.Known[i], new double[Dimension])
                    : ReportedParameter.Plain(this, values, Array.IndexOf(Coordinates, coordinate)));
            }
        }

        return [.. reported];
    }

    /// <summary>The same model over other rows.</summary>
    public abstract MultimodalLikelihood Over(Sample other);

    /// <summary>Starting values at which each component explains a window of the failures.</summary>
    /// <param name="windows">One for each component.</param>
    /// <param name="withSurvivors">The component to which the units still running belong.</param>
    public abstract double[] StartAt(FailureWindow[] windows, int withSurvivors);

    /// <summary>For any row, the posterior probability that it is each component's.</summary>
    public abstract Func<Observation, double[]> Responsibilities(double[] values);

    /// <summary>True for a spurious maximum, which spends a component on a chance cluster of a few failures.</summary>
    /// <param name="values">The maximum.</param>
    /// <param name="failures">How many failures each component accounts for there.</param>
    public virtual bool IsSpurious(double[] values, double[] failures) => false;

    /// <summary>Where the estimator's own algorithm leads from these starts, if that is not Newton's method.</summary>
    public virtual IEnumerable<Search> OwnSearches(double[][] starts) => [];

    /// <summary>Probabilities in proportion to e^log; equal ones where their sum is 0 or infinite.</summary>
    protected static double[] FromLogWeights(IEnumerable<double> logs)
    {
        double[] all = [.. logs];
        double total = all.Aggregate(Special.LogSum);
        return Array.ConvertAll(all, log => double.IsFinite(total) ? Math.Exp(log - total) : 1.0 / all.Length);
    }

    /// <summary>Two components may change places if this is the same for both.</summary>
    protected virtual string ExchangeKey(int component) => Components[component].ToString();

    /// <summary>The working fractions after the components have been put in this order.</summary>
    protected virtual IEnumerable<double> ReorderedFractions(double[] point, int[] order) => [];

    /// <summary>Settles label switching: components that may change places are numbered by increasing median.</summary>
    private double[] OrderedByMedian(double[] point)
    {
        double[] values = FromWorking(point);
        var order = new int[PartCount];
        foreach (IGrouping<string, int> alike in Enumerable.Range(0, PartCount).GroupBy(ExchangeKey))
        {
            foreach ((int place, int component) in alike.Zip(alike.OrderBy(k => Part(values, k).Median)))
            {
                order[place] = component;
            }
        }

        return [.. order.SelectMany(CoordinatesOf).Select(i => point[i]), .. ReorderedFractions(point, order)];
    }
}
