namespace LifeScript.Stdlib;

/// <summary>Equal-tailed exact limits for one parameter, carried through a quantity that depends on no other.</summary>
/// <param name="precedence">Above the bootstrap's where a fit admits no other method.</param>
internal sealed class ExactMethod(IntervalPrecedence precedence = IntervalPrecedence.SmallSample) : IntervalMethod
{
    private const int GridSteps = 16;
    private const int MostNames = 4;

    internal override string Word => "exact";

    internal override IntervalPrecedence Precedence => precedence;

    /// <summary>The ends for each of the quantity's numbers as a function of one axis; null for one that is not monotone in it.</summary>
    public static (double Lower, double Upper)?[] Through(PivotSpace space, int axis, Confidence confidence)
    {
        // One bound vouches for everything on its other side, so the check reaches well past the limits.
        PivotAxis pivot = space.Axes[axis];
        double low = pivot.Limit(confidence.Tail, false), high = pivot.Limit(confidence.Tail, true);
        double[] grid = Descriptive.Sorted([low, high, .. Grid(pivot, 0.01 * Math.Min(confidence.Tail, 1 - confidence.Tail), GridSteps)]);
        double[][] values = [.. grid.Select(value => space.At(space.Centre, (axis, value)))];
        double[] atLow = values[Array.IndexOf(grid, low)], atHigh = values[Array.IndexOf(grid, high)];
        return [.. atLow.Select((_, i) => Direction([.. values.Select(row => row[i])]) switch
        {
            1 => (atLow[i], atHigh[i]),
            -1 => (atHigh[i], atLow[i]),
            _ => default((double, double)?),
        })];
    }

    /// <summary>1 where the values never fall, −1 where they never rise, 0 where they do both or one is undefined.</summary>
    public static int Direction(double[] values)
    {
        (double Before, double After)[] changes = [.. values.Zip(values.Skip(1)).Where(pair => PivotSpace.Differ(pair.First, pair.Second))];
        return Array.Exists(values, double.IsNaN) ? 0
            : values[0] <= values[^1] ? (Array.TrueForAll(changes, pair => pair.Before < pair.After) ? 1 : 0)
            : Array.TrueForAll(changes, pair => pair.Before > pair.After) ? -1 : 0;
    }

    /// <summary>The result of a pivot method from each number's ends, with whatever its fits need said.</summary>
    public static IntervalEstimates Result(Quantity quantity, PivotSpace space, int[][] dependence, (double Lower, double Upper)[] ends, Confidence confidence, string method)
    {
        // The delta method holds a location that sits on an observation still, which would understate the error.
        double[] errors = DeltaMethod.StandardErrors(quantity);
        bool heldStill = quantity.Fits.Cast<ParametricFit>().Any(fit => Enumerable.Range(0, fit.Values.Length).Any(i => !fit.Parameters.IsRegular(i)));
        double Error(int i) => dependence[i].Any(axis => space.Axes[axis].IsLocation) && (heldStill || errors[i] == 0) ? double.NaN : errors[i];
        string[] assumptions = [.. space.Axes.Select(axis => axis.Assumption?.TrimEnd('.')).OfType<string>().Take(1)];
        IntervalEstimate[] rows = [.. quantity.Values.Select((value, i) => confidence.Bound(value, Error(i), () => ends[i].Lower, () => ends[i].Upper))];
        return new(rows, string.Join(". ", [method, .. assumptions]))
        {
            Warnings = [.. quantity.Fits.OfType<Fit>().Where(fit => fit.Method.IsAsPublished).SelectMany(fit => fit.Warnings).Distinct()],
        };
    }

    private protected override IntervalEstimates Find(Quantity quantity, Confidence confidence, RandomStream random)
    {
        string remedy = quantity.Fits.Any(fit => fit is Fit { Method.IsAsPublished: true }) ? "A published estimator has no other interval: fit by umvue or mle." : UseDefault;
        var space = new PivotSpace(quantity, "exact", remedy);
        int[][] dependence = space.Dependence(confidence.Tail);
        if (Array.Find(dependence, axes => axes.Length > 1) is { } several)
        {
            bool suitsGci = several.All(axis => space.Axes[axis].Threshold is not null);
            string names = Listed(several.Take(MostNames).Select(axis => space.Axes[axis].Name).Concat(several.Length > MostNames ? ["others"] : []));
            throw new StatisticsException($"exact needs an expression of one parameter, but this depends on {names}. {(suitsGci ? "Use gci." : remedy)}");
        }

        var byAxis = dependence.Select(axes => axes.FirstOrDefault()).Distinct().ToDictionary(axis => axis, axis => Through(space, axis, confidence));
        bool turns = false;
        (double, double) Ends(int axis, int i)
        {
            if (double.IsNaN(quantity.Values[i]) || byAxis[axis][i] is not null)
            {
                return byAxis[axis][i] ?? (double.NaN, double.NaN);
            }

            turns = true;
            return Range(space, axis, i, confidence.Level) ?? throw new StatisticsException(
                $"exact needs an expression that has a value at every {space.Axes[axis].Name} between the limits, and this one has not. {remedy}");
        }

        (double, double)[] ends = [.. dependence.Select((axes, i) => Ends(axes.FirstOrDefault(), i))];
        string method = turns ? "the range over the parameter's exact interval, conservative where the expression turns" : "exact";
        return Result(quantity, space, dependence, ends, confidence, method);
    }

    /// <summary>The least and greatest values over the axis's two-sided interval. Either end covers at least as often as that does.</summary>
    private static (double, double)? Range(PivotSpace space, int axis, int element, double level)
    {
        double tail = 0.5 * (1 - level);
        double[] grid = Grid(space.Axes[axis], tail, 4 * GridSteps);
        double At(double value) => space.At(space.Centre, (axis, value))[element];
        return grid.Select(At).Any(double.IsNaN) ? null : (-Roots.Highest(value => -At(value), grid).Value, Roots.Highest(At, grid).Value);
    }

    /// <summary>Even steps, in the logarithm but for a location, between the limits that leave <paramref name="tail"/>.</summary>
    private static double[] Grid(PivotAxis axis, double tail, int steps)
    {
        double from = axis.Limit(tail, false), to = axis.Limit(tail, true);
        double Between(double share) => axis.IsLocation ? double.Lerp(from, to, share) : Math.Pow(from, 1 - share) * Math.Pow(to, share);
        return [.. Enumerable.Range(0, steps + 1).Select(i => Between((double)i / steps))];
    }
}
