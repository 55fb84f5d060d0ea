namespace LifeScript.Stdlib;

/// <summary>
/// Generalized confidence intervals for Exponential2 (Shafiei and Razmkhah, 2011): quantiles of the quantity at the
/// pivots of the location and the scale. They are computed where the quantity has <see cref="StraightContours"/>, and
/// simulated where it has not.
/// </summary>
internal sealed class GeneralizedMethod(bool shortest) : IntervalMethod
{
    // The probability beyond a simulated 95% limit then has a standard error of 0.001.
    private const int Draws = 20_000;

    // With fewer draws beyond a limit, the probability there is uncertain by a third of itself.
    private const int LeastDrawsInTail = 10;

    internal override string Word => Gci;

    internal override IntervalPrecedence Precedence => IntervalPrecedence.SmallSample;

    private protected override IntervalEstimates Find(Quantity quantity, Confidence confidence, RandomStream random)
    {
        if (quantity.Fits.FirstOrDefault(fit => !IsExponential2(fit)) is { } other)
        {
            throw new StatisticsException(
                $"{Gci} is for fits of Exponential2, but this expression reads {other}. {UseDefault}");
        }

        var space = new PivotSpace(quantity, Word, UseDefault);
        int[][] dependence = space.Dependence(confidence.Tail);
        bool shorten = shortest && confidence.Sides == Sides.Both;
        var ends = new (double Lower, double Upper)[dependence.Length];
        double[][]? draws = null;
        for (int i = 0; i < ends.Length; i++)
        {
            if (double.IsNaN(quantity.Values[i]))
            {
                ends[i] = (double.NaN, double.NaN);
            }
            else if (ComputedEnds(space, dependence[i], i, confidence, shorten) is { } computed)
            {
                ends[i] = computed;
            }
            else
            {
                draws ??= Simulate(space, random);
                ends[i] = SimulatedEnds(draws, i, confidence, shorten);
            }
        }

        string kind = shorten ? ", shortest (it can cover less often than its level)" : "";
        string source = draws is null ? "" : $", from {Show(Draws)} random draws";
        IntervalEstimates result = space.Result(dependence, ends, confidence, $"generalized pivot{kind}{source}");
        if (draws is null || confidence.Tail * Draws >= LeastDrawsInTail)
        {
            return result;
        }

        string tooFew = $"{Show(Draws)} draws are too few for this level. "
            + "Ask for a lower one, or for a reliability or a quantile, which need none.";
        return result with { Warnings = [tooFew] };
    }

    private static bool IsExponential2(IFit fit) =>
        fit is Fit { Model: FamilyModel model } && model.Family == Families.Exponential2;

    /// <summary>The ends for one of the quantity's numbers; null where they have to be simulated.</summary>
    private static (double Lower, double Upper)? ComputedEnds(
        PivotSpace space, int[] axes, int element, Confidence confidence, bool shorten)
    {
        if (axes is [var location, var scale] && ScaleAxisOf(space, location) == scale)
        {
            double At(double at, double spread) => space.At(space.Estimates, (location, at), (scale, spread))[element];
            StraightContours? contours = StraightContours.Find(At, space.Axes[location].Threshold!);
            return shorten ? contours?.Shortest(confidence.Level) : contours?.EqualTails(confidence);
        }

        bool isExact = axes.Length == 0 || (axes.Length == 1 && !shorten);
        return isExact ? ExactMethod.MonotoneEnds(space, axes.FirstOrDefault(), confidence)[element] : null;
    }

    /// <summary>The axis of a location's own scale; −1 where that is known, or this is no location.</summary>
    private static int ScaleAxisOf(PivotSpace space, int location)
    {
        PivotAxis own = space.Axes[location];
        bool IsItsScale(PivotAxis axis) => !axis.IsLocation && ReferenceEquals(axis.Threshold, own.Threshold);
        return own.IsLocation ? Array.FindIndex(space.Axes, IsItsScale) : -1;
    }

    /// <summary>The quantity at each draw of the pivots.</summary>
    private static double[][] Simulate(PivotSpace space, RandomStream random)
    {
        // A location and its scale are drawn together, and any other parameter alone.
        int[] scaleOf = [.. Enumerable.Range(0, space.Axes.Length).Select(axis => ScaleAxisOf(space, axis))];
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
                    point[i] = space.Axes[i].Limit(stream.NextUniform(), upper: false);
                }
            }

            return space.At(point);
        }

        return Replicates.Collect("gci", Draws, random.NextSeed(), Draw).Results;
    }

    private static (double Lower, double Upper) SimulatedEnds(
        double[][] draws, int element, Confidence confidence, bool shorten)
    {
        // NaN sorts first.
        double[] sorted = Descriptive.Sorted(draws.Select(draw => draw[element]));
        if (sorted.Length < Draws || double.IsNaN(sorted[0]))
        {
            throw new StatisticsException($"{Gci} needs an expression that has a value at every location and scale, "
                + "and this one has not. Use bootstrap.");
        }

        if (!shorten)
        {
            return (Descriptive.Quantile(sorted, confidence.Tail), Descriptive.Quantile(sorted, 1 - confidence.Tail));
        }

        int span = (int)Math.Ceiling(confidence.Level * (Draws - 1));
        int best = Enumerable.Range(0, Draws - span).MinBy(i => sorted[i + span] - sorted[i]);
        return (sorted[best], sorted[best + span]);
    }
}
