namespace LifeScript.Stdlib;

/// <summary>
/// Generalized confidence intervals for Exponential2 (Shafiei and Razmkhah, 2011): quantiles of the quantity at the pivots of the
/// location and the scale. They are computed where the quantity has <see cref="LevelLines"/>, and simulated where it has not.
/// </summary>
internal sealed class GeneralizedMethod(bool shortest) : IntervalMethod
{
    private const int Draws = 20_000;

    internal override string Word => "gci";

    internal override IntervalPrecedence Precedence => IntervalPrecedence.SmallSample;

    private protected override IntervalEstimates Find(Quantity quantity, Confidence confidence, RandomStream random)
    {
        if (quantity.Fits.FirstOrDefault(fit => ((fit as Fit)?.Model as FamilyModel)?.Family != Families.Exponential2) is { } other)
        {
            throw new StatisticsException($"gci is for fits of Exponential2, but this expression reads {other}. {UseDefault}");
        }

        var space = new PivotSpace(quantity, "gci", UseDefault);
        int[][] dependence = space.Dependence(confidence.Tail);
        bool shorten = shortest && confidence.Sides == Sides.Both;
        double[][]? draws = null;
        (double, double) Ends(int[] axes, int i) => double.IsNaN(quantity.Values[i]) ? (double.NaN, double.NaN)
            : Computed(space, axes, i, confidence, shorten) ?? Simulated(Descriptive.Sorted((draws ??= Simulate(space, random)).Select(draw => draw[i])), confidence, shorten);
        (double, double)[] ends = [.. dependence.Select(Ends)];
        string method = (shorten ? "generalized pivot, shortest (it can cover less often than its level)" : "generalized pivot")
            + (draws is null ? "" : $", from {Show(Draws)} random draws");
        IntervalEstimates result = ExactMethod.Result(quantity, space, dependence, ends, confidence, method);
        return draws is not null && confidence.Tail * Draws < 10
            ? result with { Warnings = [$"{Show(Draws)} draws are too few for this level. Ask for a lower one, or for a reliability or a quantile, which need none."] }
            : result;
    }

    private static (double, double)? Computed(PivotSpace space, int[] axes, int element, Confidence confidence, bool shorten)
    {
        if (axes is [var location, var scale] && space.Axes[location].Threshold is { } pivot && ReferenceEquals(pivot, space.Axes[scale].Threshold))
        {
            LevelLines? lines = LevelLines.Find((at, spread) => space.At(space.Centre, (location, at), (scale, spread))[element], pivot);
            return shorten ? lines?.Shortest(confidence.Level) : lines?.EqualTails(confidence);
        }

        return axes.Length == 0 || (axes.Length == 1 && !shorten) ? ExactMethod.Through(space, axes.FirstOrDefault(), confidence)[element] : null;
    }

    private static double[][] Simulate(PivotSpace space, RandomStream random)
    {
        // A location comes before its scale, where that is free.
        int[] scaleOf =
            [.. space.Axes.Select(axis => axis.IsLocation ? Array.FindIndex(space.Axes, other => !other.IsLocation && ReferenceEquals(other.Threshold, axis.Threshold)) : -1)];
        double[] Draw(RandomStream stream)
        {
            var point = new double[space.Axes.Length];
            for (int i = 0; i < point.Length; i++)
            {
                if (scaleOf[i] >= 0)
                {
                    (point[i], point[scaleOf[i]]) = space.Axes[i].Threshold!.Draw(stream);
                }
                else if (!scaleOf.Contains(i))
                {
                    point[i] = space.Axes[i].Limit(stream.NextUniform(), false);
                }
            }

            return space.At(point);
        }

        return Replicates.Collect("gci", Draws, random.NextSeed(), Draw).Results;
    }

    private static (double, double) Simulated(double[] sorted, Confidence confidence, bool shorten)
    {
        if (sorted.Length < Draws || double.IsNaN(sorted[0]))
        {
            throw new StatisticsException("gci needs an expression that has a value at every location and scale, and this one has not. Use bootstrap.");
        }

        if (!shorten)
        {
            return (Descriptive.Quantile(sorted, confidence.Tail), Descriptive.Quantile(sorted, 1 - confidence.Tail));
        }

        int span = (int)Math.Ceiling(confidence.Level * (Draws - 1)), best = Enumerable.Range(0, Draws - span).MinBy(i => sorted[i + span] - sorted[i]);
        return (sorted[best], sorted[best + span]);
    }
}
