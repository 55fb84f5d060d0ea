namespace LifeScript.Stdlib;

/// <summary>Two points of a crude Kaplan-Meier curve, from which each family guesses where to start its search.</summary>
/// <param name="Early">A time among the first failures.</param>
/// <param name="EarlyCdf">The fraction failed by then.</param>
/// <param name="Late">The last time seen. A member through it gives no row an absurd likelihood.</param>
/// <param name="LateCdf">The fraction failed by then.</param>
/// <param name="First">No failure need lie before this.</param>
/// <param name="Last">No unit is known to have outlived this.</param>
internal readonly record struct RoughCdf(double Early, double EarlyCdf, double Late, double LateCdf, double First, double Last)
{
    // A start needs no more rows of each kind than this.
    private const int MostRows = 1024;

    // Half a unit more at risk keeps the curve from reaching 1.
    private const double SpareUnit = 0.5;
    private const double EarlyShare = 0.3;

    public double EarlyHazard => -Special.Log1p(-EarlyCdf);

    public double LateHazard => -Special.Log1p(-LateCdf);

    /// <summary>A sizeable distance on the time axis.</summary>
    public double Spread => Late - Math.Min(First, Early);

    /// <summary>Where to start a threshold: clear of the first failure, at which the likelihood may be singular.</summary>
    public double JustBeforeFirst => First - (0.1 * Spread);

    public static RoughCdf Of(SampleColumns columns, TimeRange range)
    {
        (double early, double earlyCdf, double last, double reliability) = columns.IsSinglyCensored ? OfSinglyCensored(columns) : WalkCurve(columns);
        double late = Math.Max(last, columns.Reached), lateCdf = Math.Clamp(1 - reliability, 1.5 * earlyCdf / (1 + earlyCdf), 1 - 1e-9);
        late = late > 0 || range == TimeRange.WholeLine ? late : 1;
        if (!(early < late && (early > 0 || range == TimeRange.WholeLine)))
        {
            early = columns.Least < late && columns.Least > 0 ? columns.Least : late - (late == 0 ? 1 : 0.5 * Math.Abs(late));
        }

        return new(early, Math.Min(earlyCdf, 0.9 * lateCdf), late, lateCdf, Math.Min(columns.FirstFailure, late), late);
    }

    /// <summary>The slope on Weibull paper, for ages counted from an origin.</summary>
    public double WeibullShape(double origin) => Math.Log(LateHazard / EarlyHazard) / Math.Log((Late - origin) / (Early - origin));

    /// <summary>Landmarks of a gentle curve, for a second try where the first start was too sharp.</summary>
    public RoughCdf Flattened()
    {
        double lateCdf = Math.Min(LateCdf, 0.7);
        return this with { Early = Math.Min(Early, Late - Math.Max(0.8 * Math.Abs(Late), First < 0 ? Spread : 0)), EarlyCdf = 0.3 * lateCdf, LateCdf = lateCdf };
    }

    private static (double Early, double EarlyCdf, double Last, double Reliability) OfSinglyCensored(SampleColumns columns)
    {
        int failures = columns.Exact.Count, before = (int)Math.Ceiling(EarlyShare * failures) - 1;
        double atRisk = failures + columns.Right.TotalWeight + SpareUnit;
        return (columns.Exact.Times[before], (before + 0.6) / atRisk, columns.Reached, 1 - (failures / atRisk));
    }

    private static (double Early, double EarlyCdf, double Last, double Reliability) WalkCurve(SampleColumns columns)
    {
        int capacity = Math.Min(columns.Exact.Count, MostRows) + Math.Min(columns.Left.Count, MostRows) + Math.Min(columns.Starts.Count, MostRows) + Math.Min(columns.Right.Count, MostRows);
        Span<double> times = capacity <= 128 ? stackalloc double[capacity] : new double[capacity];
        Span<double> weights = capacity <= 128 ? stackalloc double[capacity] : new double[capacity];
        int count = Collect(columns.Exact, columns.Exact, 1, times, weights, 0);
        count = Collect(columns.Left, columns.Left, 1, times, weights, count);
        count = Collect(columns.Starts, columns.Ends, 1, times, weights, count);
        count = Collect(columns.Right, columns.Right, -1, times, weights, count);
        double atRisk = 0, failures = 0;
        bool sorted = true;
        for (int i = 0; i < count; i++)
        {
            atRisk += Math.Abs(weights[i]);
            failures += weights[i] > 0 ? weights[i] : 0;
            sorted &= i == 0 || times[i - 1] <= times[i];
        }

        if (!sorted)
        {
            times[..count].Sort(weights[..count]);
        }

        atRisk += SpareUnit;
        double reliability = 1, failed = 0, early = double.NaN, earlyCdf = 0.25 / atRisk;
        for (int i = 0; i < count; i++)
        {
            if (weights[i] > 0)
            {
                double step = reliability * (weights[i] / atRisk);
                if (failed < EarlyShare * failures)
                {
                    (early, earlyCdf) = (times[i], 1 - reliability + (0.6 * step));
                }

                reliability -= step;
                failed += weights[i];
            }

            atRisk -= Math.Abs(weights[i]);
        }

        return (early, earlyCdf, count > 0 ? times[count - 1] : 1, reliability);
    }

    /// <summary>Adds evenly spaced rows at their midpoints; survivors get a negative weight.</summary>
    private static int Collect(TimeColumn starts, TimeColumn ends, int sign, Span<double> times, Span<double> weights, int count)
    {
        int stride = (starts.Count + MostRows - 1) / MostRows;
        for (int i = 0; i < starts.Count; i += stride)
        {
            double weight = starts.Weights[i];
            for (int j = i + 1; j < Math.Min(i + stride, starts.Count); j++)
            {
                weight = Math.Max(0, weight) + Math.Max(0, starts.Weights[j]);
            }

            if (weight > 0)
            {
                (times[count], weights[count]) = (0.5 * (starts.Times[i] + ends.Times[i]), sign * weight);
                count++;
            }
        }

        return count;
    }
}
