namespace LifeScript.Stdlib;

/// <summary>Equal-tailed exact limits for one parameter, carried through a quantity that rises or falls with it.</summary>
/// <param name="precedence">Above the bootstrap's where a fit admits no other method.</param>
internal sealed class ExactMethod(int precedence = BootstrapMethod.Rank) : IntervalMethod
{
    public const string Remedy = "Leave out `by` for the method that suits it.";

    private const int GridSteps = 16;

    internal override int Precedence => precedence;

    /// <summary>The ends for each of the quantity's numbers as a function of one axis; null for one that is not monotone in it.</summary>
    public static (double Lower, double Upper)?[] Through(PivotSpace space, int axis, Confidence confidence)
    {
        // One bound vouches for everything on its other side, so the check reaches well past the limits.
        PivotAxis pivot = space.Axes[axis];
        double far = 0.01 * Math.Min(confidence.Tail, 1 - confidence.Tail), from = pivot.Limit(far, false), to = pivot.Limit(far, true);
        double Between(double share) => pivot.IsLocation ? double.Lerp(from, to, share) : Math.Pow(from, 1 - share) * Math.Pow(to, share);
        double low = pivot.Limit(confidence.Tail, false), high = pivot.Limit(confidence.Tail, true);
        double[] grid = Descriptive.Sorted([low, high, .. Enumerable.Range(0, GridSteps + 1).Select(i => Between((double)i / GridSteps))]);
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
        bool heldStill = quantity.Fits.Cast<ParametricFit>().Any(fit => Enumerable.Range(0, fit.Values.Length).Any(i => !fit.IsRegular(i)));
        double Error(int i) => dependence[i].Any(axis => space.Axes[axis].IsLocation) && (heldStill || errors[i] == 0) ? double.NaN : errors[i];
        string[] assumptions = [.. space.Axes.Select(axis => axis.Assumption?.TrimEnd('.')).OfType<string>().Take(1)];
        return new([.. quantity.Values.Select((value, i) => confidence.Bound(value, Error(i), () => ends[i].Lower, () => ends[i].Upper))], string.Join(". ", [method, .. assumptions]))
        {
            Warnings = [.. quantity.Fits.Where(fit => fit.Method is PublishedEstimator).SelectMany(fit => fit.Warnings).Distinct()],
        };
    }

    internal override IntervalEstimates Apply(Quantity quantity, Confidence confidence, RandomStream random)
    {
        string remedy = quantity.Fits.Any(fit => fit.Method is PublishedEstimator) ? "A published estimator has no other interval: fit by umvue or mle." : Remedy;
        var space = new PivotSpace(quantity, "exact", remedy);
        int[][] dependence = space.Dependence(confidence.Tail);
        if (Array.Find(dependence, axes => axes.Length > 1) is { } several)
        {
            bool suitsGci = several.All(axis => space.Axes[axis].Threshold is not null);
            throw new StatisticsException(
                $"exact needs an expression of one parameter, but this depends on {Show(several.Length)}: {Listed(several.Select(axis => space.Axes[axis].Name))}. {(suitsGci ? "Use gci." : remedy)}");
        }

        var byAxis = dependence.Select(axes => axes.FirstOrDefault()).Distinct().ToDictionary(axis => axis, axis => Through(space, axis, confidence));
        (double, double) Ends(int axis, int i) => byAxis[axis][i] ?? (double.IsNaN(quantity.Values[i]) ? (double.NaN, double.NaN) : throw new StatisticsException(
            $"exact needs an expression that only rises or only falls with {space.Axes[axis].Name}, but near the interval this one turns or has no value. {remedy}"));
        return Result(quantity, space, dependence, [.. dependence.Select((axes, i) => Ends(axes.FirstOrDefault(), i))], confidence, "exact");
    }
}
