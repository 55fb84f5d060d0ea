namespace LifeScript.Stdlib;

/// <summary>Pointwise limits of a function of time. A limit that could not be found is NaN.</summary>
/// <param name="Lower">One for each time.</param>
/// <param name="Upper">One for each time.</param>
/// <param name="Kind">"confidence" or "credible".</param>
/// <param name="Method">How the limits were found, in words.</param>
/// <param name="Warnings">What should make a reader doubt them.</param>
internal sealed record ConfidenceBand(double[] Lower, double[] Upper, string Kind, string Method, IReadOnlyList<string> Warnings)
{
    // A smooth band is found at this many of the times. Between them its distance from the curve is interpolated.
    private const int Knots = 33;

    // Beyond these a profile of every knot takes more than a second or so, as it does along the ridges of mixtures and of families with three parameters.
    private const int MostProfiledRows = 2000, MostProfiledParameters = 6;
    private const int Replicates = 500, MostResampledUnits = 3000;

    /// <summary>The band by the method that <c>estimate</c> would use, or by Wald's where that would be slow.</summary>
    /// <param name="life">A distribution that holds a fit.</param>
    /// <param name="function">What the band is for.</param>
    /// <param name="times">Ascending.</param>
    /// <param name="confidence">The level.</param>
    /// <param name="atAnyCost">True to keep to the usual method however slow it is.</param>
    /// <exception cref="StatisticsException">No method applies; the message says why.</exception>
    public static ConfidenceBand Of(Distribution life, LifeFunction function, double[] times, Confidence confidence, bool atAnyCost) =>
        Pointwise(life, function, times, confidence, atAnyCost).Following(function.Trend);

    private static ConfidenceBand Pointwise(Distribution life, LifeFunction function, double[] times, Confidence confidence, bool atAnyCost)
    {
        Quantity Over(IEnumerable<int> picked, Func<Distribution, double, double> read)
        {
            double[] at = [.. picked.Select(i => times[i])];
            return new(replace => life.Rebuild(replace) is var rebuilt ? Array.ConvertAll(at, t => read(rebuilt, t)) : []);
        }

        double[] centre = Array.ConvertAll(times, t => function.Linked(life, t));
        int[] all = [.. Enumerable.Range(0, times.Length)], finite = [.. all.Where(i => double.IsFinite(centre[i]))];
        bool atEveryTime = life.IsDiscrete && (life.Unwrapped is StepCurve || times.Length <= 2 * Knots);
        int[] knots = finite.Length <= Knots || atEveryTime ? finite : [.. Enumerable.Range(0, Knots).Select(k => finite[k * (finite.Length - 1) / (Knots - 1)])];
        Quantity plain = Over(life.Unwrapped is StepCurve ? all : knots, function.At);
        IntervalMethod usual = plain.Fits.Select(fit => fit.DefaultInterval(plain)).MaxBy(method => method.Precedence)!;

        // A fixed stream: drawing a plot must not change the random numbers of the script around it.
        var random = new RandomStream(1);
        bool isLinked = usual == IntervalMethod.Profile, isProfiled = isLinked && (atAnyCost || IsQuickToProfile(plain, function));
        IntervalEstimates found = isLinked
            ? Over(knots, function.Linked).EstimateAll(confidence, isProfiled ? usual : IntervalMethod.Wald(WaldScale.Identity), random)
            : plain.EstimateAll(confidence, Affordable(usual, plain, atAnyCost), random);
        if (life.Unwrapped is StepCurve)
        {
            return new([.. found.Rows.Select(row => row.Lower)], [.. found.Rows.Select(row => row.Upper)], found.Kind, found.Method, found.Warnings);
        }

        double[] Edge(Func<IntervalEstimate, double> end)
        {
            double[] gaps = [.. found.Rows.Select((row, k) => (isLinked ? end(row) : function.Link(Math.Max(0, end(row)))) - centre[knots[k]])];
            return [.. all.Select(i => function.Unlink(centre[i] + Interpolate(times, knots, gaps, i)))];
        }

        (double[] one, double[] other) = (Edge(row => row.Lower), Edge(row => row.Upper));

        // Profile warns of a side that the data do not bound, but a band shows that by running off the plot.
        bool hasGaps = found.Rows.Any(row => double.IsNaN(row.Lower) || double.IsNaN(row.Upper));
        string method = (isLinked && !isProfiled ? "Wald" : found.Kind == "credible" ? "equal tails" : found.Method) + (hasGaps ? ", drawn straight across times at which a limit was not found" : "");
        var band = new ConfidenceBand([.. one.Zip(other, Math.Min)], [.. one.Zip(other, Math.Max)], found.Kind, method, isProfiled ? [] : found.Warnings);
        return isLinked && !isProfiled && function.Trend == Trend.None && life.Support.Lower > 0 ? band.WithoutOpeningSpike(centre) : band;
    }

    private static bool IsQuickToProfile(Quantity quantity, LifeFunction function) =>
        function != LifeFunction.MeanResidualLife
        && quantity.Fits.All(fit => (fit.Model as FamilyModel ?? (fit.Model as RegressionModel)?.Life)?.Free.Count() <= 2)
        && quantity.Fits.Sum(fit => fit.Data.Samples.Sum(sample => sample.RowCount)) <= MostProfiledRows
        && quantity.Fits.Sum(fit => (fit as ParametricFit)?.Values.Length ?? 0) <= MostProfiledParameters;

    private static IntervalMethod Affordable(IntervalMethod usual, Quantity quantity, bool atAnyCost) =>
        usual.Precedence != BootstrapMethod.Rank || usual is GreenwoodMethod ? usual
        : !atAnyCost && quantity.Fits.Sum(fit => fit.Data.Units) > MostResampledUnits
            ? throw new StatisticsException($"It is slow to find for more than {Show(MostResampledUnits)} units, and is drawn only on request.")
        : usual is BootstrapMethod ? IntervalMethod.Bootstrap(Replicates)
        : usual;

    private static double Interpolate(double[] times, int[] knots, double[] gaps, int i)
    {
        int found = Array.BinarySearch(knots, i), next = ~found;
        if (found >= 0 || next == 0 || next == knots.Length)
        {
            return found >= 0 ? gaps[found] : double.NaN;
        }

        (double from, double to) = (times[knots[next - 1]], times[knots[next]]);
        double share = from > 0 ? Math.Log(times[i] / from) / Math.Log(to / from) : (times[i] - from) / (to - from);
        return ((1 - share) * gaps[next - 1]) + (share * gaps[next]);
    }

    /// <summary>Each limit, or the tightest of those met on the way to it. A limit that was not found stays so.</summary>
    private static double[] Tightest(double[] limits, Func<double, double, double> tighter, bool fromEnd)
    {
        double[] result = [.. limits];
        double best = double.NaN;
        foreach (int i in Enumerable.Range(0, limits.Length).Select(i => fromEnd ? limits.Length - 1 - i : i).Where(i => !double.IsNaN(limits[i])))
        {
            result[i] = best = double.IsNaN(best) ? limits[i] : tighter(best, limits[i]);
        }

        return result;
    }

    /// <summary>Just after an estimated threshold Wald's upper limit comes down from infinity while the curve rises from 0. That stretch is left out.</summary>
    private ConfidenceBand WithoutOpeningSpike(double[] centre)
    {
        int first = Math.Max(0, Array.FindIndex(Upper, limit => !double.IsNaN(limit))), start = first;
        while (start + 1 < Upper.Length && Upper[start + 1] <= Upper[start] && centre[start + 1] > centre[start])
        {
            start++;
        }

        double[] Trimmed(double[] limits) => [.. limits.Select((limit, i) => i < start ? double.NaN : limit)];
        return start == first ? this : this with { Lower = Trimmed(Lower), Upper = Trimmed(Upper), Method = Method + ", left out near the threshold" };
    }

    /// <summary>Where a function only rises, an upper limit holds for all earlier times and a lower limit for all later ones. Wald's limits can turn back.</summary>
    private ConfidenceBand Following(Trend trend)
    {
        const double Visible = 0.01;
        if (trend == Trend.None)
        {
            return this;
        }

        double[] lower = Tightest(Lower, Math.Max, fromEnd: trend == Trend.Falling), upper = Tightest(Upper, Math.Min, fromEnd: trend == Trend.Rising);
        bool isNarrowed = Enumerable.Range(0, lower.Length).Any(i => upper[i] - lower[i] < (1 - Visible) * (Upper[i] - Lower[i]));
        return this with { Lower = lower, Upper = upper, Method = isNarrowed ? Method + ", made monotone" : Method };
    }
}
