namespace LifeScript.Stdlib;

/// <summary>
/// The parameters of a quantity's fits in one row, each with its exact limits. A quantity is opaque, so what it depends
/// on is found by moving them.
/// </summary>
internal sealed class PivotSpace
{
    // A parameter is moved well past the limits asked for: to a tenth of their tail, and at least this far out.
    private const double FarTail = 1e-6;
    private const double FarShareOfTail = 0.1;

    // A location of 1e9 can be known to a millionth, so only a change in the last digits counts as none.
    private const double Unmoved = 1e-15;

    private readonly Quantity quantity;
    private readonly ParametricFit[] fits;

    /// <summary>Refuses, in the name of <paramref name="method"/>, fits that have no pivot.</summary>
    /// <param name="quantity">What the limits are for.</param>
    /// <param name="method">What errors call the method.</param>
    /// <param name="remedy">What they advise.</param>
    /// <param name="takesCounts">True to take tests whose number of failures was not fixed, too.</param>
    public PivotSpace(Quantity quantity, string method, string remedy, bool takesCounts = false)
    {
        this.quantity = quantity;
        fits = [.. quantity.Fits.Select(fit => AsFamilyFit(fit, method, remedy))];
        Axes = [.. fits.SelectMany(fit => (takesCounts ? CountAxes(fit) : null) ?? AxesOf(fit, method, remedy))];
        Estimates = [.. fits.SelectMany(fit => fit.Values)];
    }

    public PivotAxis[] Axes { get; }

    public double[] Estimates { get; }

    /// <summary>The quantity in the plain models at a point; NaN where it has no value.</summary>
    public double[] At(double[] point)
    {
        if (!Array.Exists(Axes, axis => axis.Count is { IsOpen: true }))
        {
            return quantity.TryAt(point);
        }

        double[] StandIns(bool farther) => [.. point.Select((at, i) => Axes[i].Count?.StandIn(at, farther) ?? at)];
        double[] far = StandIns(farther: false);
        return far.SequenceEqual(point)
            ? quantity.TryAt(point)
            : OpenEnd.Limits(quantity.TryAt(far), quantity.TryAt(StandIns(farther: true)));
    }

    /// <summary>The quantity with some parameters moved from <paramref name="point"/>.</summary>
    public double[] At(double[] point, params ReadOnlySpan<(int Axis, double Value)> changes)
    {
        double[] moved = [.. point];
        foreach ((int axis, double value) in changes)
        {
            moved[axis] = value;
        }

        return At(moved);
    }

    /// <summary>
    /// For each of the quantity's numbers, the axes that change it anywhere near the limits that leave
    /// <paramref name="tail"/>.
    /// </summary>
    public int[][] Dependence(double tail)
    {
        if (Axes.Length == 1)
        {
            return [.. quantity.Values.Select(_ => (int[])[0])];
        }

        double far = Math.Min(FarTail, FarShareOfTail * tail);
        double[] low = [.. Axes.Select(axis => axis.Limit(far, upper: false))];
        double[] high = [.. Axes.Select(axis => axis.Limit(far, upper: true))];
        SortedSet<int>[] found = [.. quantity.Values.Select(_ => new SortedSet<int>())];

        // From the corners too: R(t) ignores the scale until the location has come down to t.
        foreach (double[] from in (double[][])[Estimates, low, high])
        {
            for (int axis = 0; axis < Axes.Length; axis++)
            {
                double[] below = At(from, (axis, low[axis]));
                double[] between = At(from, (axis, Estimates[axis]));
                double[] above = At(from, (axis, high[axis]));
                for (int i = 0; i < found.Length; i++)
                {
                    if (Moves(below[i], between[i]) || Moves(between[i], above[i]))
                    {
                        found[i].Add(axis);
                    }
                }
            }
        }

        return [.. found.Select(axes => axes.ToArray())];
    }

    /// <summary>Each number's ends with its standard error, and whatever the fits need said.</summary>
    public IntervalEstimates Result(
        int[][] dependence, (double Lower, double Upper)[] ends, Confidence confidence, string method)
    {
        double[] errors = StandardErrors(dependence);
        IntervalEstimate Row(double value, int i) =>
            confidence.Bound(value, errors[i], () => ends[i].Lower, () => ends[i].Upper);

        string? assumption = Axes.Select(axis => axis.Assumption).FirstOrDefault(text => text is not null);
        string description = assumption is null ? method : $"{method}. {assumption.TrimEnd('.')}";
        IEnumerable<string> warnings = fits.Where(fit => fit.Method.IsAsPublished).SelectMany(fit => fit.Warnings);
        return new([.. quantity.Values.Select(Row)], description) { Warnings = [.. warnings.Distinct()] };
    }

    private static bool Moves(double a, double b) => Monotone.Differ(a, b, Unmoved);

    private static ParametricFit AsFamilyFit(IFit fit, string method, string remedy) =>
        fit is ParametricFit { Model: FamilyModel } parametric
            ? parametric
            : throw NoPivot((fit as Fit)?.Model ?? (object)fit, method, remedy);

    /// <summary>The axes of a fit whose limits rest on counts of failures; null for any other.</summary>
    private static PivotAxis[]? CountAxes(ParametricFit fit)
    {
        PivotAxis Axis(CountLimits count, int i) =>
            new(fit.Likelihood.NameOf(i), count.Limit, count.Remark) { Count = count };

        return (CountLimits.Of(fit) ?? StoppedAtTime(fit))?.Select(Axis).ToArray();
    }

    private static TimeOnTest[]? StoppedAtTime(ParametricFit fit)
    {
        IReadOnlyList<Sample> samples = fit.Data.Samples;
        if (fit.Model is not FamilyModel { Clock: { RunsBackwards: false } clock }
            || samples.All(FailureDesign.Describes)
            || !samples.All(TimeOnTest.IsTimed))
        {
            return null;
        }

        TimeOnTest Count(IReadOnlyList<Sample> own) => new(clock, own, own.All(FailureDesign.Describes));
        return CountLimits.ForEachParameter(fit.Likelihood, Count);
    }

    private static PivotAxis[] AxesOf(ParametricFit fit, string method, string remedy)
    {
        var model = (FamilyModel)fit.Model;
        ExponentialClock? clock = model.Clock;
        if (clock is null && model.Family != Families.Exponential2)
        {
            throw NoPivot(model, method, remedy);
        }

        FailureDesign[] designs = [.. fit.Data.Samples.Select(sample => FailureDesign.Of(sample, method, remedy))];
        return clock is null
            ? ThresholdAxes(fit.Likelihood, model, designs, method, remedy)
            : RateAxes(fit.Likelihood, clock, designs, method, remedy);
    }

    /// <summary>The one free parameter of a model with a clock: an axis for each group, or one for all.</summary>
    private static PivotAxis[] RateAxes(
        Likelihood likelihood, ExponentialClock clock, FailureDesign[] designs, string method, string remedy)
    {
        PivotAxis Axis(Coordinate coordinate, int i)
        {
            FailureDesign[] own = coordinate.Part < 0 ? designs : [designs[coordinate.Part]];
            RateLaw law = RateLaw.Of(clock, own, method, remedy);
            string? assumption = own.Select(design => design.Assumption).FirstOrDefault(text => text is not null);
            return new(likelihood.NameOf(i), (tail, upper) => law.Limit(clock.Power, tail, upper), assumption);
        }

        return [.. likelihood.Coordinates.Select(Axis)];
    }

    /// <summary>Each group's location in an Exponential2, and its scale unless that is known.</summary>
    private static PivotAxis[] ThresholdAxes(
        Likelihood likelihood, FamilyModel model, FailureDesign[] designs, string method, string remedy)
    {
        if (designs.Length > 1 && Array.Exists(likelihood.Coordinates, coordinate => coordinate.Part < 0))
        {
            throw new StatisticsException(
                $"{method} does not apply where groups share a parameter of Exponential2. {remedy}");
        }

        ThresholdPivot[] pivots = [.. designs.Select(design => ThresholdPivot.Of(design, model, method, remedy))];
        PivotAxis Axis(Coordinate coordinate, int i)
        {
            int group = Math.Max(0, coordinate.Part);
            ThresholdPivot pivot = pivots[group];
            bool isLocation = coordinate.Parameter.End != SupportEnd.None;
            PivotLimit limit = isLocation ? pivot.LocationLimit : pivot.ScaleLimit;
            string? assumption = designs[group].Assumption;
            return new(likelihood.NameOf(i), limit, assumption) { Threshold = pivot, IsLocation = isLocation };
        }

        return [.. likelihood.Coordinates.Select(Axis)];
    }

    private static StatisticsException NoPivot(object model, string method, string remedy)
    {
        string fact = $"{method} needs a pivot, and {model} has none";
        return new(model is FamilyModel { SpelledWithClock: { } spelling }
            ? $"{fact}: only {spelling} has, with that parameter known. {remedy}"
            : $"{fact}. Exponential, Exponential2 and Bernoulli have one, "
                + $"and so have GE, GL, Lomax and Weibull with a parameter known. {remedy}");
    }

    /// <summary>
    /// The delta method's errors. It holds still a location that sits on an observation, or a probability of 0 or 1,
    /// which would understate the error of a number that depends on it, so such a number gets NaN.
    /// </summary>
    private double[] StandardErrors(int[][] dependence)
    {
        double[] errors = DeltaMethod.StandardErrors(quantity);
        bool heldStill = fits.Any(fit => !Enumerable.Range(0, fit.Values.Length).All(fit.Parameters.IsRegular));
        bool IsUnderstated(int i) => dependence[i].Any(axis =>
            Axes[axis].IsLocation ? heldStill || errors[i] == 0 : heldStill && Axes[axis].Count is not null);
        return [.. errors.Select((error, i) => IsUnderstated(i) ? double.NaN : error)];
    }
}
