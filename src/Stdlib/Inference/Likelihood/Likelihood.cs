namespace LifeScript.Stdlib;

/// <summary>A free parameter of a likelihood.</summary>
/// <param name="Parameter">Its name and range. Coordinates of one name read back together, as a list.</param>
/// <param name="Part">Its place in that list, such as its group; −1 where it stands alone.</param>
internal readonly record struct Coordinate(Parameter Parameter, int Part = -1)
{
    /// <summary>"shape", or "lambda[north]".</summary>
    public static string Name(string parameter, string? label) => label is null ? parameter : $"{parameter}[{label}]";
}

/// <summary>
/// A log likelihood over unconstrained working coordinates, for any kind of model and of data. Known, shared and
/// regression parameters are mappings here, so one optimiser and one set of interval methods serve them all.
/// </summary>
internal abstract class Likelihood : IObjective
{
    /// <summary>The model, as messages name it.</summary>
    public abstract string Subject { get; }

    public abstract Coordinate[] Coordinates { get; }

    public int Dimension => Coordinates.Length;

    /// <summary>The parameters that were given, which read back as fields too.</summary>
    public virtual IEnumerable<(string Name, double Value)> Known => [];

    /// <summary>Remarks on how to read the parameters, printed under any fit of this model.</summary>
    public virtual IEnumerable<string> Notes => [];

    /// <summary>True where every start must be tried, not only the first that converges.</summary>
    public virtual bool HasSeveralPeaks => false;

    /// <summary>
    /// True where it often dips past its peak, and then rises towards a degenerate limit. The peak is the estimate.
    /// </summary>
    public virtual bool MayRiseAgain => false;

    /// <summary>
    /// Where the likelihood is unbounded for any data, so that its best interior peak is the estimate.
    /// </summary>
    public virtual Spike? Spike => null;

    /// <summary>What to try where there is no maximum.</summary>
    public virtual string Remedy => $"Try a simpler model, or fit by {Bayesian} with priors.";

    /// <summary>The times at which the likelihood has a kink as an end of the support crosses them.</summary>
    public virtual IEnumerable<double> Kinks => [];

    public abstract double Evaluate(ReadOnlySpan<double> point, Span<double> gradient, Span<double> hessian);

    /// <summary>Starting values in working coordinates, the most promising first.</summary>
    public abstract IEnumerable<double[]> Starts();

    public virtual double StepUnit(int coordinate) => 1;

    /// <summary>
    /// How far a working coordinate may move from its estimate before a spike makes any data look likely.
    /// </summary>
    public virtual (double Low, double High) RangeBeforeSpike(int coordinate, double estimate) =>
        (double.NegativeInfinity, double.PositiveInfinity);

    /// <summary>The group, component or term that a coordinate belongs to, for the printed table.</summary>
    public virtual string? Label(int coordinate) => null;

    /// <summary>The parameters as users read them, where the search runs in other coordinates; else null.</summary>
    public virtual ReportedParameter[]? Report(double[] values) => null;

    /// <summary>The estimates over coordinates that mean something to a reader, for drawing the likelihood.</summary>
    public virtual FittedParameters InReadersCoordinates(FittedParameters fitted) => fitted;

    /// <summary>Refuses data that plainly have no maximum, in better words than a failed search could find.</summary>
    public virtual void CheckEstimable()
    {
    }

    /// <summary>
    /// Why the data show too little spread for any maximum, after a search has failed; null if they do not.
    /// </summary>
    public virtual string? Degeneracy() => null;

    /// <summary>Why a search that ended here found no peak, where the model knows better than the path shows.</summary>
    public virtual string? WhyNoPeak(double[] point) => null;

    /// <summary>For an end of the support, the observation that bounds it.</summary>
    public virtual double Boundary(int coordinate) => double.NaN;

    /// <summary>The family that the model tends to as a coordinate runs off; null if none.</summary>
    public virtual string? Limit(int coordinate, bool rising) => null;

    /// <summary>What a reader should know about a maximum at these values.</summary>
    public virtual IReadOnlyList<string> Cautions(double[] values) => [];

    /// <summary>The events that the data hold, which is about what they tell. Infinite where not known.</summary>
    public virtual double Failures => double.PositiveInfinity;

    /// <summary>What draws data at these values, for calibrated bounds; null where the model cannot.</summary>
    public virtual LikelihoodSimulator? SimulatorAt(double[] values) => null;

    public double ValueAt(ReadOnlySpan<double> point) =>
        Evaluate(point, new double[Dimension], new double[Dimension * Dimension]);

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
        Coordinate[] coordinates = Coordinates;
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = coordinates[i].Parameter.FromWorking(point[i]);
        }

        return values;
    }

    /// <inheritdoc cref="Coordinate.Name"/>
    public string NameOf(int coordinate) => Coordinate.Name(Coordinates[coordinate].Parameter.Name, Label(coordinate));
}
