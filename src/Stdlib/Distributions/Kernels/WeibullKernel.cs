using System.Runtime.Intrinsics;
using static System.Runtime.Intrinsics.Vector256;
using Vector = System.Runtime.Intrinsics.Vector256<double>;

namespace LifeScript.Stdlib;

/// <summary>
/// The Weibull likelihood under right censoring and truncation, with its derivatives in log shape and log scale written
/// out: one exponential a row. With z = log H = shape·log(t/scale), each is made of Σz over the failures, and of ΣH,
/// ΣHz and ΣHz² over all rows.
/// </summary>
internal static class WeibullKernel
{
    public static bool Applies(ReadOnlySpan<double> values, ReadOnlySpan<double> working, SampleColumns columns)
    {
        if (!columns.IsRightCensored)
        {
            return false;
        }

        double logScale = working[1];
        double largestZ = values[0] * Math.Max(columns.LogReached - logScale, logScale - columns.LogLeast);
        return largestZ < VectorMath.ExpRange;
    }

    public static double Sum(
        ReadOnlySpan<double> values,
        ReadOnlySpan<double> working,
        SampleColumns columns,
        Span<double> gradient,
        Span<double> hessian)
    {
        double shape = values[0];
        double logShape = working[0];
        double logScale = working[1];
        double failures = columns.Exact.TotalWeight;
        Sums failed = SumColumn(columns.Exact, shape, logScale);
        Sums survived = SumColumn(columns.Right, shape, logScale);
        double z = failed.Z;
        double h = failed.H + survived.H;
        double hz = failed.Hz + survived.Hz;
        double hzz = failed.Hzz + survived.Hzz;

        gradient[0] = failures + z - hz;
        gradient[1] = shape * (h - failures);
        hessian[0] = z - hz - hzz;
        hessian[1] = shape * (h + hz - failures);
        hessian[2] = hessian[1];
        hessian[3] = -shape * shape * h;
        return (failures * (logShape - logScale)) - (z / shape) + z - h;
    }

    private static Sums SumColumn(TimeColumn column, double shape, double logScale)
    {
        ReadOnlySpan<double> logs = column.Logs;
        ReadOnlySpan<double> weights = column.Weights;
        Vector sumZ = default, sumH = default, sumHz = default, sumHzz = default;
        for (int row = 0; row < logs.Length; row += Lanes.Count)
        {
            Vector weight = Create(weights.Slice(row, Lanes.Count));
            Vector z = shape * (Create(logs.Slice(row, Lanes.Count)) - Create(logScale));
            Vector h = weight * VectorMath.Exp(z, out _);
            Vector hz = h * z;
            sumZ = MultiplyAddEstimate(weight, z, sumZ);
            sumH += h;
            sumHz += hz;
            sumHzz = MultiplyAddEstimate(hz, z, sumHzz);
        }

        return new(Vector256.Sum(sumZ), Vector256.Sum(sumH), Vector256.Sum(sumHz), Vector256.Sum(sumHzz));
    }

    /// <summary>The weighted sums of z, H, Hz and Hz².</summary>
    private readonly record struct Sums(double Z, double H, double Hz, double Hzz);
}
