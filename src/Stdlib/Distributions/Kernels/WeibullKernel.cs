using System.Runtime.Intrinsics;
using Vector = System.Runtime.Intrinsics.Vector256<double>;

namespace LifeScript.Stdlib;

/// <summary>The Weibull likelihood under right censoring and truncation, with its derivatives worked by hand: one exponential a row.</summary>
internal static class WeibullKernel
{
    public static bool Applies(ReadOnlySpan<double> values, ReadOnlySpan<double> working, SampleColumns columns) =>
        columns.IsRightCensored && values[0] * Math.Max(columns.LogReached - working[1], working[1] - columns.LogLeast) < VectorMath.ExpRange;

    public static double Sum(ReadOnlySpan<double> values, ReadOnlySpan<double> working, SampleColumns columns, Span<double> gradient, Span<double> hessian)
    {
        // With z = log H = shape·log(t/scale), every derivative is made of Σz over the failures and ΣH, ΣHz, ΣHz² over all rows.
        double shape = values[0], failures = columns.Exact.TotalWeight;
        (double z, double h, double hz, double hzz) = Moments(columns.Exact, shape, working[1]);
        (_, double survivorsH, double survivorsHz, double survivorsHzz) = Moments(columns.Right, shape, working[1]);
        (h, hz, hzz) = (h + survivorsH, hz + survivorsHz, hzz + survivorsHzz);
        gradient[0] = failures + z - hz;
        gradient[1] = shape * (h - failures);
        hessian[0] = z - hz - hzz;
        hessian[1] = hessian[2] = shape * (h + hz - failures);
        hessian[3] = -shape * shape * h;
        return (failures * (working[0] - working[1])) - (z / shape) + z - h;
    }

    private static (double Z, double H, double Hz, double Hzz) Moments(TimeColumn column, double shape, double logScale)
    {
        ReadOnlySpan<double> logs = column.Logs, weights = column.Weights;
        Vector sumZ = default, sumH = default, sumHz = default, sumHzz = default;
        for (int row = 0; row < logs.Length; row += Lanes.Count)
        {
            Vector weight = Vector256.Create(weights.Slice(row, Lanes.Count)), z = shape * (Vector256.Create(logs.Slice(row, Lanes.Count)) - Vector256.Create(logScale));
            Vector h = weight * VectorMath.Exp(z, out _), hz = h * z;
            (sumZ, sumH, sumHz, sumHzz) = (Vector256.MultiplyAddEstimate(weight, z, sumZ), sumH + h, sumHz + hz, Vector256.MultiplyAddEstimate(hz, z, sumHzz));
        }

        return (Vector256.Sum(sumZ), Vector256.Sum(sumH), Vector256.Sum(sumHz), Vector256.Sum(sumHzz));
    }
}
