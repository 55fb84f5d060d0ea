namespace LifeScript.Stdlib;

/// <summary>The parameters of a quantity's fits in one row, each with its exact limits. A quantity is opaque, so what it depends on is found by moving them.</summary>
internal sealed class PivotSpace
{
    // Changes smaller than this are rounding in the expression, such as an integral's.
    private const double Noise = 1e-9;

    private readonly Quantity quantity;
    private readonly ParametricFit[] fits;

    /// <summary>Refuses, in the name of <paramref name="method"/>, fits that have no pivot.</summary>
    public PivotSpace(Quantity quantity, string method, string remedy)
    {
        this.quantity = quantity;
        fits = [.. quantity.Fits.Select(fit => fit is ParametricFit { Model: FamilyModel } parametric ? parametric : throw NoPivot((fit as Fit)?.Model ?? (object)fit, method, remedy))];
        var axes = new List<PivotAxis>();
        foreach (ParametricFit fit in fits)
        {
            AddAxes(axes, fit, method, remedy);
        }

        Axes = [.. axes];
        Centre = [.. fits.SelectMany(fit => fit.Values)];
    }

    public PivotAxis[] Axes { get; }

    /// <summary>The estimates.</summary>
    public double[] Centre { get; }

    public static bool Differ(double a, double b) => !a.Equals(b) && !(Math.Abs(a - b) <= Noise * Math.Min(Math.Abs(a), Math.Abs(b)));

    /// <summary>The quantity in the plain models at a point; NaN where it has no value.</summary>
    public double[] At(double[] point)
    {
        Computation.CheckCancelled();
        var moved = new Fit[fits.Length];
        for (int i = 0, from = 0; i < fits.Length; from += fits[i++].Values.Length)
        {
            moved[i] = fits[i].At(point[from..(from + fits[i].Values.Length)]);
        }

        return quantity.TryWith(moved);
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

    /// <summary>For each of the quantity's numbers, the axes that change it anywhere near the limits that leave <paramref name="tail"/>.</summary>
    public int[][] Dependence(double tail)
    {
        if (Axes.Length == 1)
        {
            return [.. quantity.Values.Select(_ => (int[])[0])];
        }

        double far = Math.Min(1e-6, 0.1 * tail);
        double[] low = [.. Axes.Select(axis => axis.Limit(far, false))], high = [.. Axes.Select(axis => axis.Limit(far, true))];
        SortedSet<int>[] found = [.. quantity.Values.Select(_ => new SortedSet<int>())];

        // From the corners too: R(t) ignores the scale until the location has come down to t.
        foreach (double[] from in (double[][])[Centre, low, high])
        {
            for (int axis = 0; axis < Axes.Length; axis++)
            {
                double[] below = At(from, (axis, low[axis])), between = At(from, (axis, Centre[axis])), above = At(from, (axis, high[axis]));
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

    // A location of 1e9 can be known to a millionth, so only the last digits count as unmoved.
    private static bool Moves(double a, double b) => !a.Equals(b) && !(Math.Abs(a - b) <= 1e-15 * Math.Min(Math.Abs(a), Math.Abs(b)));

    private static void AddAxes(List<PivotAxis> axes, ParametricFit fit, string method, string remedy)
    {
        var model = (FamilyModel)fit.Model;
        ExponentialClock? clock = model.Clock;
        if (clock is null && model.Family != Families.Exponential2)
        {
            throw NoPivot(model, method, remedy);
        }

        FailureDesign[] designs = [.. fit.Data.Samples.Select(sample => FailureDesign.Of(sample, method, remedy))];
        Coordinate[] coordinates = fit.Likelihood.Coordinates;
        if (clock is null && designs.Length > 1 && Array.Exists(coordinates, coordinate => coordinate.Part < 0))
        {
            throw new StatisticsException($"{method} does not apply where groups share a parameter of Exponential2. {remedy}");
        }

        ThresholdPivot[] thresholds = clock is null ? [.. designs.Select(design => ThresholdPivot.Of(design, model, method, remedy))] : [];
        for (int i = 0; i < coordinates.Length; i++)
        {
            (Parameter parameter, int part) = coordinates[i];
            FailureDesign[] own = part < 0 ? designs : [designs[part]];
            ThresholdPivot? threshold = clock is null ? thresholds[Math.Max(0, part)] : null;
            RateLaw law = threshold?.Rate ?? RateLaw.Of(clock!, own, method, remedy);
            double Limit(double tail, bool upper) =>
                parameter.End == SupportEnd.None ? law.Limit(clock?.Power ?? -1, tail, upper) : threshold!.LocationLimit(model.Known[1], tail, upper);
            string? assumption = own.Select(design => design.Assumption).FirstOrDefault(text => text is not null);
            axes.Add(new(fit.Likelihood.NameOf(i), Limit, threshold, parameter.End != SupportEnd.None, assumption));
        }
    }

    private static StatisticsException NoPivot(object model, string method, string remedy) => new(
        model is FamilyModel { SpelledWithClock: { } spelling }
            ? $"{method} needs a pivot, and {model} has none: only {spelling} has, with that parameter known. {remedy}"
            : $"{method} needs a pivot, and {model} has none. Exponential and Exponential2 have one, and so have GE, GL, Lomax and Weibull with a parameter known. {remedy}");
}

/// <summary>One parameter of a <see cref="PivotSpace"/>.</summary>
/// <param name="Name">As the fit's table shows it.</param>
/// <param name="Limit">The limit that leaves a tail probability above it (true) or below it (false).</param>
/// <param name="Threshold">The pivots that an Exponential2's location and scale have in common; null for other parameters.</param>
/// <param name="IsLocation">True for that location.</param>
/// <param name="Assumption">What was assumed of data without a plan, or null.</param>
internal sealed record PivotAxis(string Name, Func<double, bool, double> Limit, ThresholdPivot? Threshold, bool IsLocation, string? Assumption);
