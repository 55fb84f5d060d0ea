namespace LifeScript.Stdlib;

/// <summary>The likelihood of several families joined row by row. Its coordinates are each component's free parameters in turn, then any fractions.</summary>
internal abstract class CompositeLikelihood : LifeLikelihood
{
    private const int CancelMask = 0xFFF;

    private readonly int[][] slots;
    private readonly SampleColumns columns;

    protected CompositeLikelihood(CompositeModel model, Sample sample, IEnumerable<Coordinate> fractions)
        : base(model, sample)
    {
        (Components, Sample) = (model.Components, sample);
        Coordinates = [.. Components.SelectMany((component, k) => component.Free.Select(p => new Coordinate(p, Components.Count > 1 ? k : -1))), .. fractions];
        int next = 0;
        slots = [.. Components.Select(component => component.Family.Parameters.Select((_, i) => component.IsKnown(i) ? -1 : next++).ToArray())];
        FirstFraction = next;
        columns = sample.ColumnsFor(Components.Select(component => component.Family).MinBy(family => family.Times)!);
    }

    /// <summary>Writes the log probability of four rows.</summary>
    protected delegate void RowTerm(in RowBlock rows, WideJet into);

    public IReadOnlyList<FamilyModel> Components { get; }

    public Sample Sample { get; }

    public sealed override Coordinate[] Coordinates { get; }

    /// <summary>The coordinate after the last component's.</summary>
    public int FirstFraction { get; }

    /// <summary>When the sample's failures came, roughly.</summary>
    public FailureOutline Outline => field ??= new(Sample, positive: Components.Any(component => component.Family.Times != TimeRange.WholeLine));

    public sealed override double Evaluate(ReadOnlySpan<double> point, Span<double> gradient, Span<double> hessian)
    {
        double[] values = FromWorking(point);
        RowTerm write = TermAt(point, [.. Components.Select((component, k) => ComponentTerms.Of(component.Family, ValuesOf(values, k), slots[k]))]);
        WideJet sum = new(Dimension), term = new(Dimension);
        foreach ((Censoring kind, TimeColumn times) in (ReadOnlySpan<(Censoring, TimeColumn)>)
            [(Censoring.Exact, columns.Exact), (Censoring.Right, columns.Right), (Censoring.Left, columns.Left), (Censoring.Interval, columns.Starts)])
        {
            for (int row = 0; row < times.Times.Length; row += Lanes.Count)
            {
                if ((row & CancelMask) == 0)
                {
                    Computation.CheckCancelled();
                }

                write(new(kind, times, columns.Ends, row), term);
                sum.Add(term, Lanes.Load(times.Weights.AsSpan(row)));
            }
        }

        return sum.Total(gradient, hessian);
    }

    public sealed override double StepUnit(int coordinate) => Coordinates[coordinate].Parameter.IsTime ? Outline.Spread : 1;

    public sealed override Distribution Part(double[] values, int index) => Components[index].Family.Create(ValuesOf(values, index));

    /// <summary>The coordinates of one component.</summary>
    public IEnumerable<int> CoordinatesOf(int component) => slots[component].Where(slot => slot >= 0);

    /// <summary>A component's own starting point, in its working coordinates, for a curve through these landmarks.</summary>
    protected IEnumerable<double> Guess(int index, RoughCdf landmarks)
    {
        FamilyModel component = Components[index];
        double[] guess = component.Known.ToArray();
        component.Family.Guess(new StartingValues(landmarks, guess));
        return guess.Select((value, i) => component.Family.ParameterArray[i].ToWorking(value)).Where((_, i) => !component.IsKnown(i));
    }

    /// <summary>How rows are scored at one point. It is used by one thread.</summary>
    protected abstract RowTerm TermAt(ReadOnlySpan<double> point, ComponentTerms[] components);

    private double[] ValuesOf(double[] values, int component) => [.. slots[component].Select((slot, i) => slot < 0 ? Components[component].Known[i] : values[slot])];
}
