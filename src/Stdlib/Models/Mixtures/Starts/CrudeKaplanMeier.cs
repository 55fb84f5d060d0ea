namespace LifeScript.Stdlib;

/// <summary>
/// A Kaplan-Meier curve that takes intervals at their midpoints and ignores entry times.
/// It is only good enough for starting values.
/// </summary>
internal sealed class CrudeKaplanMeier
{
    // Half a unit more at risk keeps the curve from reaching 1.
    private const double SpareUnit = 0.5;

    // Two tied times would give a life no spread. The earlier is moved back to this multiple of the later,
    // or, where that would not part them, they are set this fraction of the data's spread apart.
    private const double TieRatio = 0.8;
    private const double TieGap = 0.1;

    // The time of each failure, and the cdf halfway up its step.
    private readonly double[] times;
    private readonly double[] cdf;
    private readonly bool positiveTimes;

    public CrudeKaplanMeier(Sample sample, bool positiveTimes)
    {
        this.positiveTimes = positiveTimes;
        Observation[] rows =
        [
            .. Thinning.Of(sample).Rows
                .Where(row => row.Count > 0)
                .OrderBy(Midpoint)
                .ThenBy(row => row.Kind == Censoring.Right),
        ];

        var failureTimes = new List<double>();
        var positions = new List<double>();
        double atRisk = sample.Units + SpareUnit;
        double reliability = 1;
        foreach (Observation row in rows)
        {
            if (row.Kind != Censoring.Right)
            {
                double drop = reliability * row.Count / atRisk;
                failureTimes.Add(Midpoint(row));
                positions.Add(1 - reliability + (0.5 * drop));
                reliability -= drop;
            }

            atRisk -= row.Count;
        }

        times = [.. failureTimes];
        cdf = [.. positions];
        FractionFailed = 1 - reliability;
        LastTime = rows.Max(row => row.Time);
        double magnitude = LastTime == 0 ? 1 : Math.Abs(LastTime);
        Spread = times.Length > 0 && LastTime > times[0] ? LastTime - times[0] : magnitude;
    }

    /// <summary>The cdf at the end of the data.</summary>
    public double FractionFailed { get; }

    public double LastTime { get; }

    /// <summary>A sizeable distance on the time axis: from the first failure to the last time, if not 0.</summary>
    public double Spread { get; }

    /// <summary>The time of each row that failed, in order.</summary>
    public IReadOnlyList<double> FailureTimes => times;

    /// <summary>An age of the order of the failures': their median, if that is above 0.</summary>
    public double TypicalAge => TimeAt(0.5) is > 0 and var median ? median : Spread;

    /// <summary>The fraction of all that failed which had done so by one of <see cref="FailureTimes"/>.</summary>
    public double PositionOf(int failure) => cdf[failure] / FractionFailed;

    /// <summary>The time by which this fraction of all that failed had done so, by linear interpolation.</summary>
    public double TimeAt(double fraction)
    {
        double target = fraction * FractionFailed;
        int found = Array.BinarySearch(cdf, target);
        int next = found >= 0 ? found : ~found;
        if (next == 0)
        {
            return times[0];
        }

        if (next == cdf.Length)
        {
            return times[^1];
        }

        int previous = next - 1;
        double width = times[next] - times[previous];
        return times[previous] + (width * (target - cdf[previous]) / (cdf[next] - cdf[previous]));
    }

    /// <summary>Two points for a starting life to pass through, moved apart where ties have made them one.</summary>
    public RoughCdf Through(double early, double earlyCdf, double late, double lateCdf)
    {
        if (!IsPossible(late))
        {
            late = TieGap * Spread;
        }

        if (!(early < late && IsPossible(early)))
        {
            early = positiveTimes ? TieRatio * late : late - (TieGap * Spread);
        }

        return new(early, earlyCdf, late, lateCdf, First: Math.Min(early, times[0]), Last: LastTime);
    }

    private bool IsPossible(double time) => time > 0 || !positiveTimes;

    private double Midpoint(Observation row) => row.Kind switch
    {
        Censoring.Interval => 0.5 * (row.Lower + row.Upper),
        Censoring.Left when positiveTimes => 0.5 * row.Upper,
        _ => row.Time,
    };
}
