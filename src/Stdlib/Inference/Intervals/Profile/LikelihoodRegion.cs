using MathNet.Numerics.LinearAlgebra;
using Vector = MathNet.Numerics.LinearAlgebra.Vector<double>;

namespace LifeScript.Stdlib;

/// <summary>
/// The parameters of several independent fits at which the joint deviance is below a level, short of any spike of the
/// likelihood. Points are in <see cref="RegionCoordinates"/>, and distances in step units.
/// </summary>
internal sealed class LikelihoodRegion(IParametricFit[] fits, double level)
{
    /// <summary>
    /// A search that ends this far from the maximum, without having arrived, is on its way to infinity.
    /// It is a factor of 1e13 in a positive parameter.
    /// </summary>
    public const double RunOff = 30;

    /// <summary>A logarithm that moved much further than this would overflow, at 709.</summary>
    public const double Reach = 600;

    // A location is no logarithm, so a walk along a ridge may take it far past the reach. This stops it in the end.
    private const double Farthest = 1.01 * Reach * Reach;

    // A point this near to where the deviance is undefined counts as on that edge. Beyond one unit it is relative.
    private const double EdgeMargin = 1e-3;

    // The same for a spike. It is wider, since the barrier of a corner search keeps its result a little way off.
    private const double SpikeMargin = 0.03;

    public RegionCoordinates Coordinates { get; } = new(fits);

    /// <summary>The deviance on the border.</summary>
    public double Level => level;

    public int Dimension => Coordinates.Dimension;

    /// <summary>The deviance at the maximum, whose Hessian is twice the observed information.</summary>
    public Deviance Centre => field ??= DevianceAt(Vector.Build.Dense(Dimension));

    /// <summary>The spike that the region stops short of, a vague one before any other; null if none.</summary>
    public Spike? Spike =>
        Coordinates.Maxima.Select(fit => fit.Likelihood.Spike).OfType<Spike>().MaxBy(spike => spike.IsVague);

    public bool HasSeveralPeaks => Array.Exists(Coordinates.Maxima, fit => fit.Likelihood.HasSeveralPeaks);

    public Deviance DevianceAt(Vector point)
    {
        Vector gradient = Vector.Build.Dense(Dimension);
        Matrix<double> hessian = Matrix<double>.Build.Dense(Dimension, Dimension);
        double value = 0;
        for (int fit = 0; fit < fits.Length; fit++)
        {
            value += DevianceOfFit(fit, point, gradient, hessian);
        }

        bool isFinite = double.IsFinite(value + gradient.Sum() + hessian.RowSums().Sum());
        bool isDefined = isFinite && point.Largest() <= Farthest && !Coordinates.IsOnSpike(point);
        return new(point, isDefined ? value : double.PositiveInfinity, gradient, hessian);
    }

    /// <summary>Whether the deviance is undefined just beside a point.</summary>
    public bool IsAtEdge(Vector point) => Coordinates.UnitSteps().Any(step =>
    {
        double margin = EdgeMargin * Math.Max(1, Math.Abs(point * step));
        return double.IsInfinity(DevianceAt(point + (step * margin)).Value);
    });

    /// <summary>A unit step that leads from a point straight onto a spike; null if the point is near none.</summary>
    public Vector? StepOntoSpike(Vector point) =>
        Coordinates.UnitSteps().FirstOrDefault(step => Coordinates.IsOnSpike(point + (SpikeMargin * step)));

    /// <summary>One fit's deviance. Its block of the derivatives is filled in by the chain rule.</summary>
    private double DevianceOfFit(int fit, Vector point, Vector gradient, Matrix<double> hessian)
    {
        LikelihoodMaximum maximum = Coordinates.Maxima[fit];
        int n = maximum.Values.Length;
        var score = new double[n];
        var workingHessian = new double[n * n];
        double logLikelihood = maximum.Likelihood.Evaluate(Coordinates.WorkingPoint(point, fit), score, workingHessian);
        for (int row = 0; row < Dimension; row++)
        {
            (int rowFit, int i) = Coordinates.Owner(row);
            if (rowFit != fit)
            {
                continue;
            }

            WorkingCoordinate working = Coordinates.Working(point, row);
            gradient[row] = -2 * score[i] * working.Slope;
            for (int column = 0; column < Dimension; column++)
            {
                (int columnFit, int j) = Coordinates.Owner(column);
                if (columnFit == fit)
                {
                    double columnSlope = Coordinates.Working(point, column).Slope;
                    double fromHessian = workingHessian[(i * n) + j] * working.Slope * columnSlope;
                    double fromScore = row == column ? score[i] * working.Curvature : 0;
                    hessian[row, column] = -2 * (fromHessian + fromScore);
                }
            }
        }

        return 2 * (maximum.LogLikelihood - logLikelihood);
    }
}
