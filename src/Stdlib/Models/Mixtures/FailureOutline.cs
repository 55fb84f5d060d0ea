namespace LifeScript.Stdlib;

/// <summary>The stretch of a sample's failures, in order of time, that one component starts out explaining, and its share of all failures.</summary>
internal readonly record struct Window(double From, double To, double Share)
{
    public double At(double fraction) => From + (fraction * (To - From));
}

/// <summary>A crude Kaplan-Meier curve, which takes intervals at their midpoints and ignores entry times. Searches start from it.</summary>
internal sealed class FailureOutline
{
    private readonly double[] times, cdf;
    private readonly bool positive;

    public FailureOutline(Sample sample, bool positive)
    {
        this.positive = positive;
        double TimeOf(Observation row) =>
            row.Kind == Censoring.Interval ? 0.5 * (row.Lower + row.Upper) : row.Kind == Censoring.Left && positive ? 0.5 * row.Upper : row.Time;
        Observation[] rows = [.. Thinning.Of(sample).Rows.Where(row => row.Count > 0).OrderBy(TimeOf).ThenBy(row => row.Kind == Censoring.Right)];
        var points = new List<(double Time, double Cdf)>();

        // Half a unit more at risk keeps the curve from reaching 1.
        double atRisk = sample.Units + 0.5, reliability = 1;
        foreach (Observation row in rows)
        {
            if (row.Kind != Censoring.Right)
            {
                double drop = reliability * row.Count / atRisk;
                points.Add((TimeOf(row), 1 - reliability + (0.5 * drop)));
                reliability -= drop;
            }

            atRisk -= row.Count;
        }

        (times, cdf, Failed, Last) = ([.. points.Select(point => point.Time)], [.. points.Select(point => point.Cdf)], 1 - reliability, rows.Max(row => row.Time));
        Spread = times.Length > 0 && Last > times[0] ? Last - times[0] : Last == 0 ? 1 : Math.Abs(Last);
    }

    /// <summary>The fraction failed by the end.</summary>
    public double Failed { get; }

    public double Last { get; }

    /// <summary>A sizeable distance on the time axis.</summary>
    public double Spread { get; }

    /// <summary>The time by which this fraction of all that failed had done so.</summary>
    public double TimeAt(double fraction)
    {
        int next = Array.BinarySearch(cdf, fraction * Failed) is var found && found >= 0 ? found : ~found;
        return next == 0 ? times[0] : next == cdf.Length ? times[^1]
            : times[next - 1] + ((times[next] - times[next - 1]) * ((fraction * Failed) - cdf[next - 1]) / (cdf[next] - cdf[next - 1]));
    }

    /// <summary>The window of this share whose failures lie closest together, beside those on either side of it.</summary>
    public Window Bunch(double share)
    {
        const int Places = 100;
        double Pace(double from, double to) => (TimeAt(to) - TimeAt(from)) / (to - from);
        double Crowding(Window window) =>
            Pace(window.From, window.To) is > 0 and var pace ? Pace(Math.Max(0, window.From - share), Math.Min(1, window.To + share)) / pace : 0;
        return Enumerable.Range(0, Places + 1).Select(i => (1 - share) * i / Places).Select(from => new Window(from, from + share, share)).MaxBy(Crowding);
    }

    /// <summary>Landmarks through two points, moved apart where ties have made them one.</summary>
    public RoughCdf Through(double early, double earlyCdf, double late, double lateCdf)
    {
        late = late > 0 || !positive ? late : 0.1 * Spread;
        early = early < late && (early > 0 || !positive) ? early : positive ? 0.8 * late : late - (0.1 * Spread);
        return new(early, earlyCdf, late, lateCdf, Math.Min(early, times[0]), Last);
    }
}
