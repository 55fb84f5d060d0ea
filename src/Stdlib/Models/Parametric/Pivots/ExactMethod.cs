namespace LifeScript.Stdlib;

/// <summary>Equal-tailed exact limits for one parameter, carried through a quantity that depends on no other.</summary>
/// <param name="precedence">Above the bootstrap's where a fit admits no other method.</param>
/// <param name="takesCounts">False to refuse a test whose number of failures was not fixed in advance.</param>
internal sealed class ExactMethod(
    IntervalPrecedence precedence = IntervalPrecedence.SmallSample, bool takesCounts = true) : IntervalMethod
{
    // Each step evaluates the quantity. Few show whether it turns; more are spent on the extremes of one that does.
    private const int MonotoneSteps = 16;
    private const int RangeSteps = 64;

    // One bound vouches for everything on its other side, so the check for a turn goes on to this share of the tail.
    private const double CheckedShareOfTail = 0.01;

    // An error names no more parameters than this, since a fit to groups may have hundreds.
    private const int MostNames = 4;

    internal override string Word => "exact";

    internal override IntervalPrecedence Precedence => precedence;

    /// <summary>Each of the quantity's numbers at one axis's limits; null for one that is not monotone in it.</summary>
    public static (double Lower, double Upper)?[] MonotoneEnds(PivotSpace space, int axis, Confidence confidence)
    {
        PivotAxis parameter = space.Axes[axis];
        double low = parameter.Limit(confidence.Tail, upper: false);
        double high = parameter.Limit(confidence.Tail, upper: true);
        double farTail = CheckedShareOfTail * Math.Min(confidence.Tail, 1 - confidence.Tail);
        double[] grid = Descriptive.Sorted([low, high, .. parameter.Grid(farTail, MonotoneSteps)]);
        double[][] rows = [.. grid.Select(value => space.At(space.Estimates, (axis, value)))];
        double[] atLow = rows[Array.IndexOf(grid, low)];
        double[] atHigh = rows[Array.IndexOf(grid, high)];
        (double, double)? Ends(int element) => Monotone.Direction([.. rows.Select(row => row[element])]) switch
        {
            1 => (atLow[element], atHigh[element]),
            -1 => (atHigh[element], atLow[element]),
            _ => null,
        };

        return [.. Enumerable.Range(0, atLow.Length).Select(Ends)];
    }

    private protected override IntervalEstimates Find(Quantity quantity, Confidence confidence, RandomStream random)
    {
        bool isPublished = quantity.Fits.Any(fit => fit is Fit { Method.IsAsPublished: true });
        string remedy = isPublished
            ? $"A published estimator has no other interval: fit by {Umvue} or {Mle}."
            : UseDefault;
        var space = new PivotSpace(quantity, Word, remedy, takesCounts);
        int[][] dependence = space.Dependence(confidence.Tail);
        if (Array.Find(dependence, axes => axes.Length > 1) is { } several)
        {
            throw NotOneParameter([.. several.Select(axis => space.Axes[axis])], remedy);
        }

        // A constant depends on no axis, and the first serves as well as any.
        int[] axisOf = Array.ConvertAll(dependence, axes => axes.FirstOrDefault());
        var endsByAxis = axisOf.Distinct().ToDictionary(axis => axis, axis => MonotoneEnds(space, axis, confidence));
        var ends = new (double Lower, double Upper)[axisOf.Length];
        string method = "exact";
        for (int i = 0; i < ends.Length; i++)
        {
            if (endsByAxis[axisOf[i]][i] is { } monotone)
            {
                ends[i] = monotone;
            }
            else if (double.IsNaN(quantity.Values[i]))
            {
                ends[i] = (double.NaN, double.NaN);
            }
            else
            {
                ends[i] = Range(space, axisOf[i], i, confidence.Level, remedy);
                method = "the range over the parameter's exact interval, conservative where the expression turns";
            }
        }

        return space.Result(dependence, ends, confidence, method);
    }

    /// <summary>
    /// The least and greatest values over the axis's two-sided interval. Either end covers at least as often as that.
    /// </summary>
    private static (double Lower, double Upper) Range(
        PivotSpace space, int axis, int element, double level, string remedy)
    {
        PivotAxis parameter = space.Axes[axis];
        double tail = 0.5 * (1 - level);
        double[] grid = parameter.Grid(tail, RangeSteps);
        double At(double value) => space.At(space.Estimates, (axis, value))[element];
        if (grid.Select(At).Any(double.IsNaN))
        {
            throw new StatisticsException(
                $"exact needs an expression that has a value at every {parameter.Name} between the limits, "
                + $"and this one has not. {remedy}");
        }

        // The grid stops short of an open end.
        double[] atEnds = [At(parameter.Limit(tail, upper: false)), At(parameter.Limit(tail, upper: true))];
        double least = -Roots.Highest(value => -At(value), grid).Value;
        double greatest = Roots.Highest(At, grid).Value;
        return (atEnds.Aggregate(least, double.MinNumber), atEnds.Aggregate(greatest, double.MaxNumber));
    }

    private static StatisticsException NotOneParameter(PivotAxis[] axes, string remedy)
    {
        IEnumerable<string> first = axes.Take(MostNames).Select(axis => axis.Name);
        string names = first.Distinct().Count() == 1 ? $"{axes[0].Name} of {Show(axes.Length)} fits"
            : Listed(axes.Length > MostNames ? first.Append("others") : first);
        string advice = axes.All(axis => axis.Threshold is not null) ? $"Use {Gci}." : remedy;
        return new($"exact needs an expression of one parameter, but this depends on {names}. {advice}");
    }
}
