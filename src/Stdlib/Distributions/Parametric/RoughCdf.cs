namespace LifeScript.Stdlib;

/// <summary>Two points of a crude Kaplan-Meier curve, from which each family guesses its starting values.</summary>
/// <param name="Early">A time among the first failures.</param>
/// <param name="EarlyCdf">The fraction failed by then.</param>
/// <param name="Late">The last time seen. A member through it gives no row an absurd likelihood.</param>
/// <param name="LateCdf">The fraction failed by then.</param>
/// <param name="First">No failure need lie before this.</param>
/// <param name="Last">No unit is known to have outlived this.</param>
internal readonly record struct RoughCdf(
    double Early, double EarlyCdf, double Late, double LateCdf, double First, double Last)
{
    // A start needs no more rows of each kind than this.
    private const int MostRows = 1024;

    // Up to this many rows, the two working arrays take 2 KB of the stack.
    private const int MostRowsOnStack = 128;

    // Half a unit more at risk keeps the curve from reaching 1.
    private const double SpareUnit = 0.5;

    // The early point is the failure that completes this share of all failures, well apart from the late one.
    private const double EarlyShare = 0.3;

    // It stands this far up its own step of the curve, about where a median rank would.
    private const double ShareOfStep = 0.6;

    // With no failure to mark it, it stands for this much of one unit, so that its cdf is above 0.
    private const double UnseenFailure = 0.25;

    // Starts divide by the rise between the two points, so the late cdf is raised, and the early one lowered, to these.
    private const double LeastRise = 1.5;
    private const double GreatestEarlyToLate = 0.9;

    // Below 1, so that the cumulative hazard is finite.
    private const double GreatestCdf = 1 - 1e-9;

    // A threshold starts this share of the spread before the first failure.
    private const double ThresholdGap = 0.1;

    // Under a constant hazard, nearly all failures come within this multiple of the early point.
    private const double TypicalToEarly = 10;

    public double EarlyHazard => -Special.Log1p(-EarlyCdf);

    public double LateHazard => -Special.Log1p(-LateCdf);

    /// <summary>A sizeable distance on the time axis.</summary>
    public double Spread => Late - Math.Min(First, Early);

    /// <summary>An age of the order of the failures', even where survivors far outlast them.</summary>
    public double TypicalAge => Math.Min(Late, TypicalToEarly * Early);

    /// <summary>Where a threshold starts: clear of the first failure, where the likelihood may be singular.</summary>
    public double JustBeforeFirst => First - (ThresholdGap * Spread);

    public static RoughCdf Of(SampleColumns columns, TimeRange range)
    {
        Points seen = columns.IsSinglyCensored ? OfSinglyCensored(columns) : OfAnyRows(columns);
        bool IsAllowed(double time) => time > 0 || range == TimeRange.WholeLine;

        double last = Math.Max(seen.Last, columns.Reached);
        double late = IsAllowed(last) ? last : 1;
        double early = seen.Early < late && IsAllowed(seen.Early) ? seen.Early : SomeTimeBefore(late, columns);

        double leastLateCdf = LeastRise * seen.EarlyCdf / (1 + seen.EarlyCdf);
        double lateCdf = Math.Clamp(1 - seen.LastReliability, leastLateCdf, GreatestCdf);
        double earlyCdf = Math.Min(seen.EarlyCdf, GreatestEarlyToLate * lateCdf);
        return new(early, earlyCdf, late, lateCdf, First: Math.Min(columns.FirstFailure, late), Last: late);
    }

    /// <summary>The slope on Weibull paper, for ages counted from an origin.</summary>
    public double WeibullShape(double origin) =>
        Math.Log(LateHazard / EarlyHazard) / Math.Log((Late - origin) / (Early - origin));

    /// <summary>Two points of a gentle curve, for a second try where the first start was too sharp.</summary>
    public RoughCdf Flattened()
    {
        // These give 21% failed by a fifth of the late time, and 70% by all of it: about an exponential life.
        const double GreatestLateCdf = 0.7;
        const double EarlyToLateCdf = 0.3;
        const double LeastShareBetween = 0.8;

        double lateCdf = Math.Min(LateCdf, GreatestLateCdf);
        double leastGap = Math.Max(LeastShareBetween * Math.Abs(Late), First < 0 ? Spread : 0);
        double early = Math.Min(Early, Late - leastGap);
        return this with { Early = early, EarlyCdf = EarlyToLateCdf * lateCdf, LateCdf = lateCdf };
    }

    private static double SomeTimeBefore(double late, SampleColumns columns)
    {
        if (columns.Least < late && columns.Least > 0)
        {
            return columns.Least;
        }

        return late == 0 ? -1 : late - (0.5 * Math.Abs(late));
    }

    private static Points OfSinglyCensored(SampleColumns columns)
    {
        int failures = columns.Exact.Count;
        int before = (int)Math.Ceiling(EarlyShare * failures) - 1;
        double atRisk = failures + columns.Right.TotalWeight + SpareUnit;
        return new(
            Early: columns.Exact.Times[before],
            EarlyCdf: (before + ShareOfStep) / atRisk,
            Last: columns.Reached,
            LastReliability: 1 - (failures / atRisk));
    }

    private static Points OfAnyRows(SampleColumns columns)
    {
        static int Kept(TimeColumn column) => Math.Min(column.Count, MostRows);
        int capacity = Kept(columns.Exact) + Kept(columns.Left) + Kept(columns.Starts) + Kept(columns.Right);
        Span<double> times = capacity <= MostRowsOnStack ? stackalloc double[capacity] : new double[capacity];
        Span<double> weights = capacity <= MostRowsOnStack ? stackalloc double[capacity] : new double[capacity];
        int count = Collect(columns.Exact, columns.Exact, sign: 1, times, weights, count: 0);
        count = Collect(columns.Left, columns.Left, sign: 1, times, weights, count);
        count = Collect(columns.Starts, columns.Ends, sign: 1, times, weights, count);
        count = Collect(columns.Right, columns.Right, sign: -1, times, weights, count);
        return KaplanMeier(times[..count], weights[..count]);
    }

    /// <summary>Sorts the rows, in which survivors have a negative weight, and follows their curve.</summary>
    private static Points KaplanMeier(Span<double> times, Span<double> weights)
    {
        double atRisk = 0;
        double failures = 0;
        bool sorted = true;
        for (int i = 0; i < times.Length; i++)
        {
            atRisk += Math.Abs(weights[i]);
            failures += weights[i] > 0 ? weights[i] : 0;
            sorted &= i == 0 || times[i - 1] <= times[i];
        }

        if (!sorted)
        {
            times.Sort(weights);
        }

        atRisk += SpareUnit;
        double reliability = 1;
        double failed = 0;
        double early = double.NaN;
        double earlyCdf = UnseenFailure / atRisk;
        for (int i = 0; i < times.Length; i++)
        {
            if (weights[i] > 0)
            {
                double step = reliability * (weights[i] / atRisk);
                if (failed < EarlyShare * failures)
                {
                    early = times[i];
                    earlyCdf = 1 - reliability + (ShareOfStep * step);
                }

                reliability -= step;
                failed += weights[i];
            }

            atRisk -= Math.Abs(weights[i]);
        }

        return new(early, earlyCdf, Last: times.IsEmpty ? 1 : times[^1], reliability);
    }

    /// <summary>
    /// Appends evenly spaced rows at their midpoints, each with the units of those skipped, and returns the new count.
    /// </summary>
    private static int Collect(
        TimeColumn starts, TimeColumn ends, int sign, Span<double> times, Span<double> weights, int count)
    {
        int stride = (starts.Count + MostRows - 1) / MostRows;
        for (int i = 0; i < starts.Count; i += stride)
        {
            // Terms of negative weight are entry times and the like, and no units.
            double weight = starts.Weights[i];
            for (int j = i + 1; j < Math.Min(i + stride, starts.Count); j++)
            {
                weight = Math.Max(0, weight) + Math.Max(0, starts.Weights[j]);
            }

            if (weight > 0)
            {
                times[count] = 0.5 * (starts.Times[i] + ends.Times[i]);
                weights[count] = sign * weight;
                count++;
            }
        }

        return count;
    }

    /// <summary>The two points as the data give them, which may be too close together or out of range.</summary>
    private readonly record struct Points(double Early, double EarlyCdf, double Last, double LastReliability);
}
