namespace LifeScript.Stdlib;

/// <summary>
/// The likelihood of several families joined row by row.
/// Its coordinates are each component's free parameters in turn, and then any fractions, such as a mixture's weights.
/// </summary>
internal abstract class CompositeLikelihood : LifeLikelihood
{
    // For each component, the coordinate of each of its parameters; −1 where that is known.
    private readonly int[][] slots;
    private readonly SampleColumns columns;

    protected CompositeLikelihood(CompositeModel model, Sample sample, IEnumerable<Coordinate> fractions)
        : base(model, sample)
    {
        Components = model.Components;
        Sample = sample;

        var coordinates = new List<Coordinate>();
        slots = new int[Components.Count][];
        foreach ((int k, FamilyModel component) in Components.Index())
        {
            Parameter[] parameters = component.Family.ParameterArray;
            slots[k] = new int[parameters.Length];
            for (int i = 0; i < parameters.Length; i++)
            {
                slots[k][i] = component.IsKnown(i) ? -1 : coordinates.Count;
                if (!component.IsKnown(i))
                {
                    coordinates.Add(new(parameters[i], Components.Count > 1 ? k : -1));
                }
            }
        }

        FirstFraction = coordinates.Count;
        Coordinates = [.. coordinates, .. fractions];
        columns = sample.ColumnsFor(Components.Select(component => component.Family).MinBy(family => family.Times)!);
    }

    /// <summary>Writes the log probability of four rows.</summary>
    protected delegate void RowTerm(in RowBlock rows, WideJet into);

    public IReadOnlyList<FamilyModel> Components { get; }

    public Sample Sample { get; }

    public sealed override Coordinate[] Coordinates { get; }

    /// <summary>The coordinate after the last component's.</summary>
    public int FirstFraction { get; }

    /// <summary>When the sample's failures came, roughly. Starting values are read from it.</summary>
    public CrudeKaplanMeier CrudeCurve => field ??= new(
        Sample, positiveTimes: Components.Any(component => component.Family.Times != TimeRange.WholeLine));

    public sealed override double Evaluate(ReadOnlySpan<double> point, Span<double> gradient, Span<double> hessian)
    {
        double[] values = FromWorking(point);
        ComponentTerms TermsOf(FamilyModel component, int k) =>
            ComponentTerms.Of(component.Family, ParametersOf(k, values), slots[k]);

        RowTerm write = TermAt(point, [.. Components.Select(TermsOf)]);
        var sum = new WideJet(Dimension);
        var term = new WideJet(Dimension);
        AddRows(Censoring.Exact, columns.Exact);
        AddRows(Censoring.Right, columns.Right);
        AddRows(Censoring.Left, columns.Left);
        AddRows(Censoring.Interval, columns.Starts);
        return sum.Total(gradient, hessian);

        void AddRows(Censoring kind, TimeColumn times)
        {
            for (int row = 0; row < times.Times.Length; row += Lanes.Count)
            {
                Computation.CheckCancelled(row);
                write(new(kind, times, columns.Ends, row), term);
                sum.Add(term, Lanes.Load(times.Weights.AsSpan(row)));
            }
        }
    }

    public sealed override double StepUnit(int coordinate) => Coordinates[coordinate].Parameter switch
    {
        { IsTime: true } => CrudeCurve.Spread,
        { IsGrowthRate: true } => 1 / CrudeCurve.TypicalAge,
        _ => 1,
    };

    public sealed override Distribution Part(double[] values, int index) =>
        Components[index].Family.Create(ParametersOf(index, values));

    /// <summary>The coordinates of one component.</summary>
    public IEnumerable<int> CoordinatesOf(int component) => slots[component].Where(slot => slot >= 0);

    /// <summary>Every component's life at these values.</summary>
    protected Distribution[] Parts(double[] values) => [.. Components.Select((_, k) => Part(values, k))];

    /// <summary>A component's starting values, in working coordinates, for a cdf through two points.</summary>
    protected IEnumerable<double> StartOf(int index, RoughCdf cdf)
    {
        FamilyModel component = Components[index];
        double[] guess = component.Known.ToArray();
        component.Family.Guess(new StartingValues(cdf, guess));
        return guess
            .Select((value, i) => component.Family.ParameterArray[i].ToWorking(value))
            .Where((_, i) => !component.IsKnown(i));
    }

    /// <summary>How rows are scored at one point. It keeps scratch space, so only one thread may use it.</summary>
    protected abstract RowTerm TermAt(ReadOnlySpan<double> point, ComponentTerms[] components);

    /// <summary>All of a component's parameters, the known ones among them.</summary>
    private double[] ParametersOf(int component, double[] values) =>
        [.. slots[component].Select((slot, i) => slot < 0 ? Components[component].Known[i] : values[slot])];
}
