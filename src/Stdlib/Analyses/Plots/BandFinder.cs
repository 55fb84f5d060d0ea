namespace LifeScript.Stdlib;

/// <summary>
/// Finds a <see cref="ConfidenceBand"/> by the usual interval method, or by Wald's where that would be slow.
/// </summary>
internal sealed class BandFinder
{
    // A smooth band is found at this many of the times. Between them its distance from the curve is interpolated.
    private const int Knots = 33;

    // Beyond these a profile of every knot takes more than a second or so.
    private const int MostProfiledRows = 2000;
    private const int MostProfiledParameters = 6;

    // The same for a bootstrap, which is drawn well enough from this many replicates.
    private const int MostResampledUnits = 3000;
    private const int Replicates = 500;

    // A band narrowed by less than this share looks the same.
    private const double Visible = 0.01;

    // With fewer failures than this for each parameter, a side of a profile band can miss 4% of the time for 2.5%.
    private const int FewFailures = 15;

    private readonly Distribution life;
    private readonly LifeFunction function;
    private readonly double[] times;

    // The curve on its link scale, and the indices of the times at which limits are found.
    private readonly double[] centre;
    private readonly int[] knots;

    /// <param name="life">A distribution that holds a fit.</param>
    /// <param name="function">What the band is for.</param>
    /// <param name="times">Ascending.</param>
    public BandFinder(Distribution life, LifeFunction function, double[] times)
    {
        this.life = life;
        this.function = function;
        this.times = times;
        IsStepCurve = life.IsDiscrete && RestsOnSteps(life);
        centre = Array.ConvertAll(times, t => function.Linked(life, t));
        int[] usable = [.. Enumerable.Range(0, times.Length).Where(i => IsStepCurve || double.IsFinite(centre[i]))];
        bool atEveryTime = usable.Length <= Knots || IsStepCurve || (life.IsDiscrete && times.Length <= 2 * Knots);
        int EvenlySpaced(int knot) => usable[knot * (usable.Length - 1) / (Knots - 1)];
        knots = atEveryTime ? usable : [.. Enumerable.Range(0, Knots).Select(EvenlySpaced)];
    }

    private bool IsStepCurve { get; }

    /// <param name="confidence">The level.</param>
    /// <param name="atAnyCost">True to keep to the usual method however slow it is.</param>
    /// <param name="calibrates">True to take calibrated bounds in place of the profile's.</param>
    /// <exception cref="StatisticsException">No method applies; the message says why.</exception>
    public ConfidenceBand Find(Confidence confidence, bool atAnyCost, bool calibrates = false)
    {
        Quantity plain = AtKnots(function.At);
        bool canCalibrate = plain.Fits.All(fit => CalibratedMethod.Obstacle(fit) is null);
        IntervalMethod usual = calibrates && canCalibrate ? IntervalMethod.Calibrated() : plain.DefaultMethod;
        bool isLinked = usual is ProfileMethod or CalibratedMethod;
        bool isProfiled = isLinked && (atAnyCost || IsQuickToProfile(plain));
        bool isWald = isLinked && !isProfiled;

        Quantity quantity = isLinked ? AtKnots(function.Linked) : plain;
        IntervalMethod method = isWald ? IntervalMethod.Wald(WaldScale.Identity) : Affordable(usual, plain, atAnyCost);

        // A fixed stream: drawing a plot must not change the random numbers of the script around it.
        IntervalEstimates found = quantity.EstimateAll(confidence, method, new RandomStream(1));
        if (found.Warnings.Contains(GreenwoodMethod.Rough))
        {
            // That is so at the ends of every curve, so it is a remark and no warning.
            string[] others = [.. found.Warnings.Where(warning => warning != GreenwoodMethod.Rough)];
            found = found with { Method = $"{found.Method}; rough where few have failed or remain", Warnings = others };
        }

        Limits limits = IsStepCurve
            ? new([.. found.Rows.Select(row => row.Lower)], [.. found.Rows.Select(row => row.Upper)], found.Method)
            : Interpolated(found, isLinked, isWald ? "Wald" : ShortName(found));
        if (function.Trend != Trend.None)
        {
            limits = Monotone(limits);
        }
        else if (isWald && life.Support.Lower > 0)
        {
            limits = WithoutOpeningSpike(limits);
        }

        return new(limits.Lower, limits.Upper, found.Kind, limits.Method, found.Warnings)
        {
            IsProfiled = isProfiled && usual is ProfileMethod,
            NeedsCalibration = usual is ProfileMethod && canCalibrate && plain.Fits.Any(HasFewFailures),
        };
    }

    /// <summary>True for a nonparametric curve, and for what is built from such curves alone.</summary>
    private static bool RestsOnSteps(Distribution d) => d.Unwrapped is StepCurve
        || (d.Unwrapped.Parts is { Count: > 0 } parts && parts.Distinct().All(RestsOnSteps));

    private static bool HasFewFailures(IFit fit) =>
        fit is IParametricFit { Parameters: var fitted } && fitted.Likelihood.Failures < FewFailures * fitted.Count;

    private static string ShortName(IntervalEstimates found) => found.Kind == "credible" ? "equal tails" : found.Method;

    private static IntervalMethod Affordable(IntervalMethod usual, Quantity quantity, bool atAnyCost)
    {
        if (usual.Precedence != IntervalPrecedence.SmallSample)
        {
            return usual;
        }

        if (!atAnyCost && quantity.Fits.OfType<Fit>().Sum(fit => fit.Data.Units) > MostResampledUnits)
        {
            throw new StatisticsException(
                $"It is slow to find for more than {Show(MostResampledUnits)} units, and is drawn only on request.");
        }

        return usual is BootstrapMethod ? IntervalMethod.Bootstrap(Replicates) : usual;
    }

    /// <summary>
    /// Each limit, or the tightest of those met on the way to it. A limit that was not found stays so.
    /// </summary>
    private static double[] Tightest(double[] limits, Func<double, double, double> tighter, bool fromEnd)
    {
        double[] result = [.. limits];
        IEnumerable<int> found = Enumerable.Range(0, limits.Length).Where(i => !double.IsNaN(limits[i]));
        double? best = null;
        foreach (int i in fromEnd ? found.Reverse() : found)
        {
            result[i] = tighter(best ?? limits[i], limits[i]);
            best = result[i];
        }

        return result;
    }

    private Quantity AtKnots(Func<Distribution, double, double> read) => new(replace =>
    {
        Distribution rebuilt = life.Rebuild(replace);
        return Array.ConvertAll(knots, i => read(rebuilt, times[i]));
    });

    private bool IsQuickToProfile(Quantity quantity) =>
        function != LifeFunction.MeanResidualLife
        && quantity.Fits.All(fit => fit is ParametricFit { Model.IsQuickToProfile: true })
        && quantity.Fits.Cast<Fit>().Sum(fit => fit.Data.Samples.Sum(sample => sample.RowCount)) <= MostProfiledRows
        && quantity.Fits.Cast<ParametricFit>().Sum(fit => fit.Values.Length) <= MostProfiledParameters;

    /// <summary>Limits at every time from those at the knots, which may be on the link scale already.</summary>
    private Limits Interpolated(IntervalEstimates found, bool isLinked, string method)
    {
        double[] Edge(Func<IntervalEstimate, double> end)
        {
            double Linked(IntervalEstimate row) => isLinked ? end(row) : function.Link(Math.Max(0, end(row)));
            double[] gaps = [.. found.Rows.Select((row, k) => Linked(row) - centre[knots[k]])];
            return [.. centre.Select((value, i) => function.Unlink(value + GapAt(i, gaps)))];
        }

        // A link may reverse the order.
        double[] one = Edge(row => row.Lower);
        double[] other = Edge(row => row.Upper);
        bool hasGaps = found.Rows.Any(row => double.IsNaN(row.Lower) || double.IsNaN(row.Upper));
        method += hasGaps ? ", drawn straight across times at which a limit was not found" : "";
        return new([.. one.Zip(other, Math.Min)], [.. one.Zip(other, Math.Max)], method);
    }

    /// <summary>Linear between knots, in log time where that exists.</summary>
    private double GapAt(int index, double[] gaps)
    {
        int found = Array.BinarySearch(knots, index);
        if (found >= 0)
        {
            return gaps[found];
        }

        int next = ~found;
        if (next == 0 || next == knots.Length)
        {
            return double.NaN;
        }

        double from = times[knots[next - 1]];
        double to = times[knots[next]];
        double time = times[index];
        double share = from > 0 ? Math.Log(time / from) / Math.Log(to / from) : (time - from) / (to - from);
        return ((1 - share) * gaps[next - 1]) + (share * gaps[next]);
    }

    /// <summary>
    /// Just after an estimated threshold Wald's upper limit comes down from infinity as the curve rises from 0.
    /// </summary>
    private Limits WithoutOpeningSpike(Limits limits)
    {
        double[] upper = limits.Upper;
        int first = Math.Max(0, Array.FindIndex(upper, limit => !double.IsNaN(limit)));
        int start = first;
        while (start + 1 < upper.Length && upper[start + 1] <= upper[start] && centre[start + 1] > centre[start])
        {
            start++;
        }

        double[] Trimmed(double[] edge) => [.. edge.Select((limit, i) => i < start ? double.NaN : limit)];
        return start == first
            ? limits
            : new(Trimmed(limits.Lower), Trimmed(upper), limits.Method + ", left out near the threshold");
    }

    /// <summary>
    /// Where a function only rises, an upper limit holds for all earlier times and a lower limit for all later ones.
    /// Wald's limits can turn back.
    /// </summary>
    private Limits Monotone(Limits limits)
    {
        double[] lower = Tightest(limits.Lower, Math.Max, fromEnd: function.Trend == Trend.Falling);
        double[] upper = Tightest(limits.Upper, Math.Min, fromEnd: function.Trend == Trend.Rising);
        bool IsNarrowed(int i) => upper[i] - lower[i] < (1 - Visible) * (limits.Upper[i] - limits.Lower[i]);
        bool shows = Enumerable.Range(0, lower.Length).Any(IsNarrowed);
        return new(lower, upper, shows ? limits.Method + ", made monotone" : limits.Method);
    }

    private sealed record Limits(double[] Lower, double[] Upper, string Method);
}
