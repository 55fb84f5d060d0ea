namespace LifeScript.Stdlib;

/// <summary>A free parameter of a likelihood.</summary>
/// <param name="Parameter">Its name and range. Coordinates of one name read back together, as a list.</param>
/// <param name="Part">Its place in that list, such as its group; −1 where it stands alone.</param>
internal readonly record struct Coordinate(Parameter Parameter, int Part = -1);

/// <summary>
/// A model's log likelihood for given data, over unconstrained working coordinates. Known, shared and regression
/// parameters are mappings here, so one optimiser and one set of interval methods serve them all.
/// </summary>
internal abstract class Likelihood(Model model, LifeData data) : IObjective
{
    public Model Model => model;

    public LifeData Data => data;

    public abstract Coordinate[] Coordinates { get; }

    public int Dimension => Coordinates.Length;

    /// <summary>The number of groups, stress levels or components; 0 where there are none.</summary>
    public virtual int PartCount => 0;

    public virtual IReadOnlyList<string> PartNames => data is Groups groups ? groups.Names : [.. Enumerable.Range(1, PartCount).Select(i => Show(i))];

    /// <summary>The parameters that were given, which read back as fields too.</summary>
    public virtual IEnumerable<(string Name, double Value)> Known => [];

    /// <summary>Remarks on how to read the parameters, printed under any fit of this model.</summary>
    public virtual IEnumerable<string> Notes => [];

    /// <summary>True where every start must be tried, not only the first that converges.</summary>
    public virtual bool HasSeveralPeaks => false;

    /// <summary>True where the likelihood is unbounded for any data, so that its best interior peak is the estimate.</summary>
    public virtual bool HasSpike => false;

    public abstract double Evaluate(ReadOnlySpan<double> point, Span<double> gradient, Span<double> hessian);

    /// <summary>How far a working coordinate may move from its estimate before a spike makes any data look likely.</summary>
    public virtual (double Low, double High) RangeBeforeSpike(int coordinate, double estimate) => (double.NegativeInfinity, double.PositiveInfinity);

    public virtual double StepUnit(int coordinate) => 1;

    /// <summary>Starting points in working coordinates, the most promising first.</summary>
    public abstract IEnumerable<double[]> Starts();

    /// <summary>The distribution at these values of the coordinates; an error that says what to pick where there is no single one.</summary>
    public abstract Distribution Whole(double[] values);

    public virtual Distribution Part(double[] values, int index) => Whole(values);

    /// <summary>The group, component or term that a coordinate belongs to, for the printed table.</summary>
    public virtual string? Label(int coordinate) => Coordinates[coordinate].Part is >= 0 and var part ? PartNames[part] : null;

    /// <summary>The parameters as users read them, where the search runs in other coordinates; null where it does not.</summary>
    public virtual ReportedParameter[]? Report(double[] values) => null;

    /// <summary>Refuses data that plainly have no maximum, in better words than a failed search could find.</summary>
    public virtual void CheckEstimable() => DataCheck.HasFailures(data, "The sample");

    /// <summary>For an end of the support, the observation that bounds it.</summary>
    public virtual double Boundary(int coordinate) => double.NaN;

    /// <summary>The family that the model tends to as a coordinate runs off; null if none.</summary>
    public virtual string? Limit(int coordinate, bool rising) => null;

    /// <summary>What a reader should know about a maximum at these values.</summary>
    public virtual IReadOnlyList<string> Cautions(double[] values) => [];

    /// <summary>Data drawn at these values, under the plan or censoring of the real ones.</summary>
    public virtual LifeData Resample(double[] values, RandomStream random) =>
        Resampling.EachSample(data, (sample, i) => Resampling.Like(sample, data is Groups ? Part(values, i) : Whole(values), random));

    public double ValueAt(ReadOnlySpan<double> point) => Evaluate(point, new double[Dimension], new double[Dimension * Dimension]);

    public double[] ToWorking(ReadOnlySpan<double> values)
    {
        var point = new double[values.Length];
        for (int i = 0; i < point.Length; i++)
        {
            point[i] = Coordinates[i].Parameter.ToWorking(values[i]);
        }

        return point;
    }

    public double[] FromWorking(ReadOnlySpan<double> point)
    {
        var values = new double[point.Length];
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = Coordinates[i].Parameter.FromWorking(point[i]);
        }

        return values;
    }

    /// <summary>"shape", or "lambda[north]".</summary>
    public string NameOf(int coordinate) => Coordinates[coordinate].Parameter.Name + (Label(coordinate) is { } label ? $"[{label}]" : "");
}
