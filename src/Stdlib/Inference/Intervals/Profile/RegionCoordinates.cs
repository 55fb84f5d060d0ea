using Vector = MathNet.Numerics.LinearAlgebra.Vector<double>;

namespace LifeScript.Stdlib;

/// <summary>A likelihood's working coordinate at a point of a region, and its two derivatives there.</summary>
internal readonly record struct WorkingCoordinate(double Value, double Slope, double Curvature);

/// <summary>
/// Joins the free parameters of several fits into one point: the offset of each working coordinate from its estimate,
/// in its step unit. The maximum is the origin, and a point's distance is its largest entry.
/// </summary>
internal sealed class RegionCoordinates
{
    // A parameter estimated on a closed edge has an infinite working coordinate. It moves instead as odds = x² + this,
    // in which that edge is an ordinary peak at x = 0. The addend only keeps the log odds finite.
    private const double EdgeOdds = 1e-13;

    // Log odds beyond this mean that x² is below the addend, so the parameter is on its edge.
    private static readonly double EdgeLogOdds = -Math.Log(2 * EdgeOdds);

    private readonly IParametricFit[] fits;
    private readonly List<(int Fit, int Coordinate)> free = [];
    private readonly List<(double Low, double High)> rangesBeforeSpike = [];

    public RegionCoordinates(IParametricFit[] fits)
    {
        this.fits = fits;
        Maxima = Array.ConvertAll(fits, fit => fit.Parameters.Maximum);
        for (int fit = 0; fit < fits.Length; fit++)
        {
            LikelihoodMaximum maximum = Maxima[fit];
            for (int i = 0; i < maximum.Values.Length; i++)
            {
                bool isOnEdge = double.IsInfinity(maximum.Working[i]);
                if (maximum.IsRegular(i) || isOnEdge)
                {
                    free.Add((fit, i));
                    rangesBeforeSpike.Add(maximum.Likelihood.RangeBeforeSpike(i, maximum.Working[i]));
                }
            }
        }
    }

    /// <summary>One for each fit.</summary>
    public LikelihoodMaximum[] Maxima { get; }

    public int Dimension => free.Count;

    /// <summary>The fit that an entry of a point belongs to, and its place in that fit's likelihood.</summary>
    public (int Fit, int Coordinate) Owner(int entry) => free[entry];

    /// <summary>A step of one unit in each entry in turn, up and then down.</summary>
    public IEnumerable<Vector> UnitSteps()
    {
        for (int entry = 0; entry < Dimension; entry++)
        {
            yield return Vector.Build.Dense(Dimension, i => i == entry ? 1 : 0);
            yield return Vector.Build.Dense(Dimension, i => i == entry ? -1 : 0);
        }
    }

    /// <summary>The fits with their parameters moved to a point.</summary>
    public IParametricFit[] FitsAt(Vector point)
    {
        var moved = new IParametricFit[fits.Length];
        for (int fit = 0; fit < fits.Length; fit++)
        {
            double[] estimates = Maxima[fit].Working;
            double[] working = WorkingPoint(point, fit);
            for (int i = 0; i < working.Length; i++)
            {
                if (double.IsInfinity(estimates[i]) && Math.Abs(working[i]) > EdgeLogOdds)
                {
                    working[i] = estimates[i];
                }
            }

            moved[fit] = fits[fit].At(Maxima[fit].Likelihood.FromWorking(working));
        }

        return moved;
    }

    /// <summary>All the working coordinates of one fit at a point.</summary>
    public double[] WorkingPoint(Vector point, int fit)
    {
        double[] working = [.. Maxima[fit].Working];
        for (int entry = 0; entry < Dimension; entry++)
        {
            if (free[entry].Fit == fit)
            {
                working[free[entry].Coordinate] = Working(point, entry).Value;
            }
        }

        return working;
    }

    public WorkingCoordinate Working(Vector point, int entry)
    {
        (int fit, int coordinate) = free[entry];
        double estimate = Maxima[fit].Working[coordinate];
        double x = point[entry];
        if (double.IsFinite(estimate))
        {
            double unit = Maxima[fit].Likelihood.StepUnit(coordinate);
            return new(estimate + (unit * x), Slope: unit, Curvature: 0);
        }

        double odds = (x * x) + EdgeOdds;
        double sign = -Math.Sign(estimate);
        return new(
            Value: sign * Math.Log(odds),
            Slope: sign * 2 * x / odds,
            Curvature: sign * 2 * (odds - (2 * x * x)) / (odds * odds));
    }

    public bool IsOnSpike(Vector point)
    {
        for (int entry = 0; entry < Dimension; entry++)
        {
            double value = Working(point, entry).Value;
            if (value < rangesBeforeSpike[entry].Low || value > rangesBeforeSpike[entry].High)
            {
                return true;
            }
        }

        return false;
    }
}
