using Vector = MathNet.Numerics.LinearAlgebra.Vector<double>;

namespace LifeScript.Stdlib;

/// <summary>
/// Prediction bounds on a count of failures by the likelihood ratio (Tian, Nordman and Meeker, 2022). The count is
/// taken as one more observation, binomial with the fleet's mean chance. D is the least deviance of it and the data
/// together, and the bounds are the extreme counts whose D is within the χ²(1) quantile.
/// </summary>
/// <remarks>As an objective it is −½ of the two deviances, at the trial count, over the fits' parameters.</remarks>
internal sealed class LikelihoodRatioCount : IObjective
{
    /// <summary>The strata only measure how the mean count moves with the parameters, to about 1e-5 of that.</summary>
    public const int Strata = 1000;

    // The step of the differences of the log odds, in step units. It balances their error and their rounding.
    private const double DifferenceStep = 1e-4;

    // Second differences cost the square of the dimension. Without them the search only takes a few more steps.
    private const int MostDimensionsForCurvature = 4;

    // A search along an endless ridge is stopped here, by when D has settled to far better than a count needs.
    private const int MostIterations = 40;

    // Newton's steps in the count end at one this small, which leaves an error of about its square.
    // The limit on their number is only a guard: bisection would need fewer.
    private const double CountTolerance = 0.01;
    private const int MostCountSteps = 100;

    // A parameter that is estimated on an edge starts this far off it, since its slope is 0 there.
    private const double OffEdge = 0.05;

    private readonly IParametricFit[] fits;
    private readonly LikelihoodRegion region;
    private readonly Fleet strata;
    private readonly double units;
    private readonly double z;

    // The excess of the fleet's log odds over those of its strata, at the estimates.
    private readonly double shift;
    private double trialCount;

    /// <param name="fleet">The units.</param>
    /// <param name="fits">The maximum likelihood fits that their lives hold.</param>
    /// <param name="z">The root of the χ²(1) quantile.</param>
    private LikelihoodRatioCount(Fleet fleet, IParametricFit[] fits, double z)
    {
        this.fits = fits;
        this.z = z;
        region = new(fits, level: z * z);
        strata = fleet.InStrata(Strata, life => life);
        units = fleet.Units;
        double excess = strata == fleet ? 0 : LogOdds(fleet, life => life) - LogOdds(strata, life => life);
        shift = double.IsFinite(excess) ? excess : 0;
    }

    public int Dimension => region.Dimension;

    /// <summary>The whole counts that are within the level once they are moved by a half towards the mean.</summary>
    public static (double Lower, double Upper) Bounds(Fleet fleet, IParametricFit[] fits, double z)
    {
        var count = new LikelihoodRatioCount(fleet, fits, z);
        RegionOutline? outline = NeedsWideSearch(fleet, fits) ? new(count.region) : null;
        double Bound(int side) =>
            side * count.Starts(side, outline).Max(start => Whole(count.Extreme(side, start), side));

        return (Math.Max(0, Bound(side: -1)), Math.Min(fleet.Units, Bound(side: 1)));
    }

    /// <summary>
    /// True where the least deviance may not lie downhill from the estimates: the likelihood has several peaks or a
    /// spike, a parameter is on an edge, or an end of the support leaves the chances level at 0 or 1.
    /// </summary>
    public static bool NeedsWideSearch(Fleet fleet, IEnumerable<IParametricFit> fits)
    {
        static bool HasEnd(Distribution life) => life.Support.Lower > 0 || double.IsFinite(life.Support.Upper);
        static bool IsIrregular(FittedParameters fitted) =>
            fitted.Likelihood is { HasSeveralPeaks: true } or { Spike: not null }
            || !fitted.Working.All(double.IsFinite);

        return fits.Any(fit => IsIrregular(fit.Parameters)) || fleet.Rows.Any(row => HasEnd(row.Life));
    }

    public double StepUnit(int coordinate) => 1;

    public double Evaluate(ReadOnlySpan<double> point, Span<double> gradient, Span<double> hessian)
    {
        Vector at = Vector.Build.DenseOfArray(point.ToArray());
        Deviance ofData = region.DevianceAt(at);
        if (!double.IsFinite(ofData.Value))
        {
            return double.NegativeInfinity;
        }

        // In the log odds, the binomial log likelihood has the slope count − mean and the curvature −variance.
        (double logOdds, double[] slopes, double[,] curvatures) = LogOddsWithDerivatives(at);
        double mean = units * Special.Logistic(logOdds);
        double variance = mean * Special.Logistic(-logOdds);
        for (int i = 0; i < Dimension; i++)
        {
            gradient[i] = ((trialCount - mean) * slopes[i]) - (0.5 * ofData.Gradient[i]);
            for (int j = 0; j < Dimension; j++)
            {
                double ofCount = ((trialCount - mean) * curvatures[i, j]) - (variance * slopes[i] * slopes[j]);
                hessian[(i * Dimension) + j] = ofCount - (0.5 * ofData.Hessian[i, j]);
            }
        }

        return -0.5 * (ofData.Value + DevianceOfCount(logOdds));
    }

    /// <summary>log(the failures expected over the survivors expected).</summary>
    private static double LogOdds(Fleet fleet, Func<Distribution, Distribution> replace)
    {
        double failing = 0;
        ExponentialSum surviving = new();
        foreach ((RunningUnits row, double logSurvival) in fleet.Rows.Zip(fleet.LogSurvivals(replace)))
        {
            failing += row.CohortOf(logSurvival).Mean;
            surviving.Add(row.Count, logSurvival);
        }

        return Math.Log(failing) - surviving.Log;
    }

    /// <summary>The last whole count, times the side, that is moved to no further out than this one.</summary>
    private static double Whole(double count, int side) => Math.Floor((side * count) + 0.5);

    /// <summary>The estimates; and with an outline, the profile likelihood bound of the mean count too.</summary>
    private Vector[] Starts(int side, RegionOutline? outline)
    {
        Vector estimates = Vector.Build.Dense(Dimension);
        if (outline is null || Dimension == 0)
        {
            return [estimates];
        }

        // A bound that is a limit along a ridge has no point of its own, so the nearest that was visited serves.
        var visited = new List<(Vector Point, double Mean)>();
        double Target(Vector point)
        {
            visited.Add((point, MeanAt(point)));
            return side * visited[^1].Mean;
        }

        Extreme found = new BoundSearch(region, outline, new(Target, estimates)).Highest();
        double bound = Math.Clamp(side * found.Value, 0, units);
        return [estimates, visited.Where(each => each.Mean >= 0).MinBy(each => Math.Abs(each.Mean - bound)).Point];
    }

    /// <summary>
    /// The count beyond the mean at a start at which √D reaches z, or else the last that a whole count is moved to.
    /// Newton's steps are taken in its log odds, in which √D is nearly straight, and are kept within a bracket.
    /// </summary>
    private double Extreme(int side, Vector start)
    {
        double last = side < 0 ? 0.5 : units - 0.5;
        double inside = MeanAt(start);
        bool isCertain = double.IsInfinity(LogOddsAt(start));
        if (isCertain || side * (last - inside) <= 0)
        {
            return inside;
        }

        double? outside = null;
        double[] point = [.. start.Select(OffAnyEdge)];
        double binomialDeviation = Math.Sqrt(inside * (1 - (inside / units)));
        double next = inside + (side * ((z * binomialDeviation) + CountTolerance));
        for (int step = 0; step < MostCountSteps; step++)
        {
            trialCount = Math.Clamp(next, 0.5, units - 0.5);
            Search least = Newton.Maximize(this, point, MostIterations);
            if (least.Outcome == SearchOutcome.Undefined)
            {
                // A profile bound may lie on the border of the domain. The count there is still within the level.
                return start.Largest() > 0
                    ? inside
                    : throw new StatisticsException("The search for the predictive bounds found no place to start.");
            }

            double root = Math.Sqrt(Math.Max(0, -2 * least.Value));
            point = least.Point;
            (inside, outside) = root <= z ? (trialCount, outside) : (inside, trialCount);
            if (inside == last || (outside is { } end && Whole(end, side) == Whole(inside, side)))
            {
                return inside;
            }

            next = NewtonStep(root, LogOddsAt(Vector.Build.DenseOfArray(point)));
            if (Math.Abs(next - trialCount) < CountTolerance)
            {
                return Math.Clamp(next, 0.5, units - 0.5);
            }

            if (!(side * (next - inside) > 0) || side * (next - outside) >= 0)
            {
                next = 0.5 * (inside + (outside ?? last));
            }
        }

        return inside;
    }

    /// <summary>The slope of D in the count is twice the gap between its log odds and those of the mean.</summary>
    private double NewtonStep(double root, double logOddsOfMean)
    {
        double logOdds = Math.Log(trialCount / (units - trialCount));
        double slopeOfRoot = (logOdds - logOddsOfMean) * trialCount * (1 - (trialCount / units)) / root;
        return units * Special.Logistic(logOdds + ((z - root) / slopeOfRoot));
    }

    private double OffAnyEdge(double offset, int entry)
    {
        (int fit, int coordinate) = region.Coordinates.Owner(entry);
        bool isOnEdge = double.IsInfinity(fits[fit].Parameters.Working[coordinate]);
        return isOnEdge && Math.Abs(offset) < OffEdge ? OffEdge : offset;
    }

    private double MeanAt(Vector point) => units * Special.Logistic(LogOddsAt(point));

    private double DevianceOfCount(double logOdds)
    {
        double surviving = units - trialCount;
        double ofFailing = trialCount * (Math.Log(trialCount / units) + Special.Log1pExp(-logOdds));
        double ofSurviving = surviving * (Special.Log1p(-trialCount / units) + Special.Log1pExp(logOdds));
        return 2 * (ofFailing + ofSurviving);
    }

    private double LogOddsAt(Vector point)
    {
        IParametricFit[] moved = region.Coordinates.FitsAt(point);
        IMadeFromEstimates Moved(IMadeFromEstimates fit) => moved[Array.IndexOf(fits, fit)];
        try
        {
            return shift + LogOdds(strata, life => life.Rebuild(Moved));
        }
        catch (StatisticsException)
        {
            return double.NaN;
        }
    }

    /// <summary>By central differences.</summary>
    private (double Value, double[] Slopes, double[,] Curvatures) LogOddsWithDerivatives(Vector point)
    {
        const double SquaredStep = DifferenceStep * DifferenceStep;

        Vector Step(int axis) => Vector.Build.Dense(Dimension, i => i == axis ? DifferenceStep : 0);
        double centre = LogOddsAt(point);
        var above = new double[Dimension];
        var slopes = new double[Dimension];
        var curvatures = new double[Dimension, Dimension];
        for (int i = 0; i < Dimension; i++)
        {
            above[i] = LogOddsAt(point + Step(i));
            double below = LogOddsAt(point - Step(i));
            slopes[i] = (above[i] - below) / (2 * DifferenceStep);
            if (Dimension <= MostDimensionsForCurvature)
            {
                curvatures[i, i] = (above[i] - (2 * centre) + below) / SquaredStep;
                for (int j = 0; j < i; j++)
                {
                    double corner = LogOddsAt(point + Step(i) + Step(j));
                    curvatures[i, j] = curvatures[j, i] = (corner - above[i] - above[j] + centre) / SquaredStep;
                }
            }
        }

        return (centre, slopes, curvatures);
    }
}
