namespace LifeScript.Stdlib;

/// <summary>The Weibull likelihood under right censoring and truncation, with its derivatives worked by hand: one exponential a row.</summary>
internal static class WeibullKernel
{
    public static bool Applies(ReadOnlySpan<double> values, ReadOnlySpan<double> working, Terms terms) =>
        terms.IsRightCensored && values[0] * Math.Max(terms.LogReached - working[1], working[1] - terms.LogLeast) < Lanes.ExpRange;

    public static double Sum(ReadOnlySpan<double> values, ReadOnlySpan<double> working, Terms terms, Span<double> gradient, Span<double> hessian)
    {
        // With z = log H = shape·log(t/scale), every derivative is made of Σz over the failures and ΣH, ΣHz, ΣHz² over all rows.
        double shape = values[0], failures = terms.Exact.TotalWeight;
        (double z, double h, double hz, double hzz) = Moments(terms.Exact, shape, working[1]);
        (_, double survivorsH, double survivorsHz, double survivorsHzz) = Moments(terms.Right, shape, working[1]);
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
        Lanes sumZ = 0, sumH = 0, sumHz = 0, sumHzz = 0;
        for (int row = 0; row < logs.Length; row += Lanes.Count)
        {
            Lanes weight = Lanes.Load(weights.Slice(row, Lanes.Count)), z = shape * (Lanes.Load(logs.Slice(row, Lanes.Count)) - logScale);
            Lanes h = weight * Lanes.ExpAndExpm1(z).Power, hz = h * z;
            (sumZ, sumH, sumHz, sumHzz) = (Lanes.MultiplyAdd(weight, z, sumZ), sumH + h, sumHz + hz, Lanes.MultiplyAdd(hz, z, sumHzz));
        }

        return (sumZ.Sum(), sumH.Sum(), sumHz.Sum(), sumHzz.Sum());
    }
}
