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
    private readonly double expected;

    // The log odds of the fleet's mean chance at the estimates, and their excess over those of the strata.
    private readonly double estimatedLogOdds, shift;
    private double trialCount;

    /// <param name="fleet">The units.</param>
    /// <param name="fits">The maximum likelihood fits that their lives hold.</param>
    public LikelihoodRatioCount(Fleet fleet, IParametricFit[] fits)
    {
        this.fits = fits;
        region = new(fits, level: 0);
        strata = fleet.InStrata(Strata, life => life);
        units = fleet.Units;
        estimatedLogOdds = LogOdds(fleet, life => life);
        shift = strata == fleet ? 0 : estimatedLogOdds - LogOdds(strata, life => life);
        expected = units * Special.Logistic(estimatedLogOdds);
    }

    public int Dimension => region.Dimension;

    /// <summary>False where no unit can fail in the time, or none can survive it.</summary>
    public bool IsUncertain => double.IsFinite(estimatedLogOdds + shift);

    /// <summary>The whole counts that are within the level once they are moved by a half towards the mean.</summary>
    /// <param name="z">The root of the χ²(1) quantile.</param>
    public (double Lower, double Upper) Bounds(double z) =>
        (Math.Ceiling(Extreme(z, side: -1) - 0.5) + 0.0, Math.Floor(Extreme(z, side: 1) + 0.5));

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

    /// <summary>
    /// The count on one side of the mean at which √D reaches z, or else the last that a whole count is moved to.
    /// Newton's steps are taken in its log odds, in which √D is nearly straight, and are kept within a bracket.
    /// </summary>
    private double Extreme(double z, int side)
    {
        double last = side < 0 ? 0.5 : units - 0.5;
        if (side * (last - expected) <= 0)
        {
            return last;
        }

        double inside = expected;
        double? outside = null;
        double[] point = Start();
        double binomialDeviation = Math.Sqrt(expected * Special.Logistic(-estimatedLogOdds));
        double next = expected + (side * ((z * binomialDeviation) + CountTolerance));
        for (int step = 0; step < MostCountSteps; step++)
        {
            trialCount = Math.Clamp(next, 0.5, units - 0.5);
            Search least = Newton.Maximize(this, point, MostIterations);
            if (least.Outcome == SearchOutcome.Undefined)
            {
                throw new StatisticsException("The search for the predictive bounds did not settle.");
            }

            double root = Math.Sqrt(Math.Max(0, -2 * least.Value));
            point = least.Point;
            (inside, outside) = root <= z ? (trialCount, outside) : (inside, trialCount);
            if (inside == last || (outside is { } end && WholeCount(end, side) == WholeCount(inside, side)))
            {
                return inside;
            }

            next = NewtonStep(z, root, LogOddsAt(Vector.Build.DenseOfArray(point)));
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

    private static double WholeCount(double count, int side) => Math.Floor((side * count) + 0.5);

    /// <summary>The slope of D in the count is twice the gap between its log odds and those of the mean.</summary>
    private double NewtonStep(double z, double root, double logOddsOfMean)
    {
        double logOdds = Math.Log(trialCount / (units - trialCount));
        double slopeOfRoot = (logOdds - logOddsOfMean) * trialCount * (1 - (trialCount / units)) / root;
        return units * Special.Logistic(logOdds + ((z - root) / slopeOfRoot));
    }

    private double[] Start() =>
    [
        .. from entry in Enumerable.Range(0, Dimension)
           let owner = region.Coordinates.Owner(entry)
           select double.IsInfinity(fits[owner.Fit].Parameters.Working[owner.Coordinate]) ? OffEdge : 0,
    ];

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
