using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Optimization;
using Vector = MathNet.Numerics.LinearAlgebra.Vector<double>;

namespace LifeScript.Stdlib;

/// <summary>
/// Goes on where a <see cref="ContourWalk"/> is stuck, as in a corner that the region's border makes with an edge of the parameters.
/// It is Nelder and Mead's search behind a barrier that is lowered in stages, and needs no derivatives.
/// </summary>
internal static class CornerSearch
{
    private const int StepsPerCoordinate = 80;

    private static readonly double[] Barriers = [3e-2, 5e-3, 1e-3, 2e-4, 2e-5, 2e-6];

    public static Extreme From(Extreme stuck, LikelihoodRegion region, Func<Vector, double> height, double atCentre)
    {
        Extreme best = stuck;
        Vector point = stuck.Point;
        double span = Math.Abs(stuck.Value - atCentre) + double.Epsilon, before = stuck.Value;
        foreach (double barrier in Barriers)
        {
            (Vector origin, double lowest) = (point, double.PositiveInfinity);
            Matrix<double> axes = LikelihoodRegion.Axes(region.At(origin), 1) * Math.Sqrt(10 * barrier);
            double Cost(Vector offset)
            {
                Vector trial = origin + (axes * offset);
                double room = 1 - (region.At(trial).Value / region.Level), value = room > 0 ? height(trial) : double.NaN;
                double cost = -Math.Asinh((value - atCentre) / span) - (barrier * Math.Log(room));
                best = value > best.Value ? best with { Value = value, Point = trial } : best;
                (point, lowest) = cost < lowest ? (trial, cost) : (point, lowest);

                // Outside, the deviance leads back in.
                return double.IsFinite(cost) ? cost : 1e6 + Math.Min(1e6, Math.Abs(room));
            }

            before = best.Value;
            try
            {
                NelderMeadSimplex.Minimum(ObjectiveFunction.Value(Cost), Vector.Build.Dense(origin.Count), Vector.Build.Dense(origin.Count, 1), 1e-8, StepsPerCoordinate * origin.Count);
            }
            catch (MaximumIterationsException)
            {
                // The best point so far is kept, and the next stage goes on from it.
            }
        }

        return best with { Ending = best.Value - before < 5e-3 * Math.Abs(best.Value - atCentre) ? Ending.Settled : Ending.Stuck };
    }
}
