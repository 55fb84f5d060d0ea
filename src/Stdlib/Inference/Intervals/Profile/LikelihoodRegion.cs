using MathNet.Numerics.LinearAlgebra;
using Vector = MathNet.Numerics.LinearAlgebra.Vector<double>;

namespace LifeScript.Stdlib;

/// <summary>The deviance at a point, with its exact derivatives.</summary>
internal sealed record Deviance(Vector Point, double Value, Vector Gradient, Matrix<double> Hessian);

/// <summary>
/// The parameters of several independent fits at which the joint deviance is below a level, short of any spike of the likelihood.
/// A point is the offset from the maximum, in each coordinate's step unit.
/// </summary>
internal sealed class LikelihoodRegion
{
    /// <summary>A search that ends this many step units from the maximum, without having arrived, is on its way to infinity.</summary>
    public const double RunOff = 30;

    /// <summary>A logarithm that moved much further than this would overflow.</summary>
    public const double Reach = 600;

    // A parameter estimated on a closed edge moves as odds = x² + this, in which that edge is an ordinary peak.
    private const double EdgeOdds = 1e-13;

    private readonly IParametricFit[] fits;
    private readonly LikelihoodMaximum[] maxima;
    private readonly List<(int Fit, int Coordinate)> free = [];
    private readonly (double Low, double High)[] beforeSpike;
    private (Vector Point, bool Open)[]? probes;

    public LikelihoodRegion(IParametricFit[] fits, double level)
    {
        (this.fits, Level) = (fits, level);
        maxima = [.. fits.Select(fit => fit.Parameters.Maximum)];
        for (int f = 0; f < fits.Length; f++)
        {
            LikelihoodMaximum maximum = maxima[f];
            free.AddRange(Enumerable.Range(0, maximum.Values.Length).Where(i => maximum.IsRegular(i) || double.IsInfinity(maximum.Working[i])).Select(i => (f, i)));
        }

        beforeSpike = [.. free.Select(each => maxima[each.Fit].Likelihood.RangeBeforeSpike(each.Coordinate, maxima[each.Fit].Working[each.Coordinate]))];
    }

    public double Level { get; }

    public int Dimension => free.Count;

    /// <summary>The spike that the region stops short of, a vague one before any other; null if there is none.</summary>
    public Spike? Spike => maxima.Select(fit => fit.Likelihood.Spike).OfType<Spike>().MaxBy(spike => spike.IsVague);

    public Deviance Centre => field ??= At(Vector.Build.Dense(Dimension));

    /// <summary>Where the principal axes leave the region, both ways. One set serves every bound of a quantity.</summary>
    public (Vector Point, bool Open)[] Probes =>
        probes ??= [.. Axes(Centre, 3).EnumerateColumns().SelectMany(axis => (Vector[])[axis, -axis]).Select(Exit)];

    /// <summary>Paths to where the region reaches furthest in each coordinate. If it is bent, no ray from the maximum need lead there.</summary>
    public List<Vector>[] Trails => field ??= Dimension < 2 ? [] : [.. Enumerable.Range(0, 2 * Dimension)
        .Select(i => new ContourWalk(this, point => Math.Min(RunOff / 2, point[i / 2] * (i % 2 == 0 ? 1 : -1))).Trail()).OfType<List<Vector>>()];

    public bool IsNearlyElliptic => Array.TrueForAll(Probes, probe => IsNearEllipse(probe.Point));

    /// <summary>Whether a point of the border is about where the curvature at the maximum says it should be. A second peak's ridge may branch off unseen, so there less is trusted.</summary>
    public bool IsNearEllipse(Vector point) =>
        point * Centre.Hessian * point / (2 * Level) is > 0.4 and < 2.5 && point.InfinityNorm() < (Array.Exists(maxima, fit => fit.Likelihood.HasSeveralPeaks) ? 0.7 : 2);

    /// <summary>Columns along which the deviance curves as it would over one standard error, none longer than <paramref name="longest"/>.</summary>
    public static Matrix<double> Axes(Deviance at, double longest)
    {
        (Matrix<double> vectors, double[] sizes) = SymmetricEigen.Of(at.Hessian / 2);
        return vectors.MapIndexed((_, k, entry) => entry * Math.Min(longest, 1 / Math.Sqrt(sizes[k])));
    }

    /// <summary>Whether the deviance is undefined just beside a point.</summary>
    public bool IsAtEdge(Vector point) => UnitSteps().Any(step => double.IsInfinity(At(point + (step * (1e-3 * Math.Max(1, Math.Abs(point * step))))).Value));

    /// <summary>A unit step in the coordinate that a point may not pass for fear of a spike; null if it is near none.</summary>
    public Vector? StepOntoSpike(Vector point) => UnitSteps().FirstOrDefault(step => IsOnSpike(point + (0.03 * step)));

    public IParametricFit[] FitsAt(Vector point) => [.. fits.Select((fit, f) => fit.At(maxima[f].Likelihood.FromWorking(
        [.. Working(point, f).Zip(maxima[f].Working, (at, peak) => double.IsInfinity(peak) && Math.Abs(at) > -Math.Log(2 * EdgeOdds) ? peak : at)])))];

    public Deviance At(Vector point)
    {
        Vector gradient = Vector.Build.Dense(Dimension);
        Matrix<double> hessian = Matrix<double>.Build.Dense(Dimension, Dimension);
        double value = 0;
        for (int f = 0; f < fits.Length; f++)
        {
            int n = maxima[f].Values.Length;
            double[] g = new double[n], h = new double[n * n];
            value += 2 * (maxima[f].LogLikelihood - maxima[f].Likelihood.Evaluate(Working(point, f), g, h));
            for (int a = 0; a < Dimension; a++)
            {
                if (free[a].Fit != f)
                {
                    continue;
                }

                (_, double slope, double bend) = Map(point, a);
                gradient[a] = -2 * g[free[a].Coordinate] * slope;
                for (int b = 0; b < Dimension; b++)
                {
                    hessian[a, b] = free[b].Fit != f ? 0
                        : -2 * ((h[(free[a].Coordinate * n) + free[b].Coordinate] * slope * Map(point, b).Slope) + (a == b ? g[free[a].Coordinate] * bend : 0));
                }
            }
        }

        bool defined = double.IsFinite(value + gradient.Sum() + hessian.RowSums().Sum()) && point.InfinityNorm() <= 1.01 * Reach * Reach && !IsOnSpike(point);
        return new(point, defined ? value : double.PositiveInfinity, gradient, hessian);
    }

    /// <summary>Where a ray from the maximum leaves the region. It is open if it runs off, or into overflow, while still inside.</summary>
    public (Vector Point, bool Open) Exit(Vector direction)
    {
        double root = Math.Sqrt(Level), reach = Reach / direction.InfinityNorm();
        double Excess(double distance) => Math.Sqrt(Math.Max(0, At(direction * distance).Value)) - root;
        double exit = Math.Min(reach, Roots.OfIncreasing(Excess, 0, Math.Min(1.1 * root, reach), reach, absoluteTolerance: 1e-11 * root));
        Vector point = direction * (exit * (1 - 1e-10));
        return (point, point.InfinityNorm() > RunOff && !(Math.Abs(Excess(exit)) < 1e-3));
    }

    /// <summary>Moves a point along a direction onto the region's border; null if Newton's method does not get there.</summary>
    public Deviance? Project(Vector point, Vector direction)
    {
        double tolerance = 1e-9 + (1e-14 * maxima.Sum(fit => Math.Abs(fit.LogLikelihood)));
        for (int step = 0; step < 14; step++)
        {
            Deviance at = At(point);
            double slope = at.Gradient * direction;
            if (Math.Abs(at.Value - Level) < tolerance + Rounding(at))
            {
                return at;
            }

            if (!double.IsFinite(at.Value) || !(slope > 0))
            {
                return null;
            }

            // Newton on the root of the deviance, which is nearly straight.
            double excess = at.Value > 0.1 * Level ? 2 * (at.Value - Math.Sqrt(at.Value * Level)) : at.Value - Level;
            point -= direction * Math.Clamp(excess / slope, -2, 2);
        }

        return null;
    }

    private IEnumerable<Vector> UnitSteps() => Enumerable.Range(0, 2 * Dimension).Select(i => Vector.Build.Dense(Dimension, j => j != i / 2 ? 0 : i % 2 == 0 ? 1 : -1));

    private bool IsOnSpike(Vector point) => Enumerable.Range(0, Dimension).Any(a => Map(point, a).Value is var at && (at < beforeSpike[a].Low || at > beforeSpike[a].High));

    /// <summary>What the coordinates' last digits do to the deviance. It matters for a location far larger than the data's spread.</summary>
    private double Rounding(Deviance at) =>
        Math.Min(1e-3, Enumerable.Range(0, Dimension).Sum(a => Map(at.Point, a) is (var value, > 0 and var unit, 0) && double.IsFinite(at.Gradient[a]) ? 3e-16 * Math.Abs(value / unit * at.Gradient[a]) : 0));

    private double[] Working(Vector point, int fit)
    {
        double[] working = [.. maxima[fit].Working];
        for (int a = 0; a < Dimension; a++)
        {
            if (free[a].Fit == fit)
            {
                working[free[a].Coordinate] = Map(point, a).Value;
            }
        }

        return working;
    }

    /// <summary>A working coordinate at a point, with its first two derivatives.</summary>
    private (double Value, double Slope, double Bend) Map(Vector point, int index)
    {
        (int fit, int coordinate) = free[index];
        double centre = maxima[fit].Working[coordinate], x = point[index];
        if (double.IsFinite(centre))
        {
            double unit = maxima[fit].Likelihood.StepUnit(coordinate);
            return (centre + (unit * x), unit, 0);
        }

        double odds = (x * x) + EdgeOdds, sign = -Math.Sign(centre);
        return (sign * Math.Log(odds), sign * 2 * x / odds, sign * 2 * (odds - (2 * x * x)) / (odds * odds));
    }
}
