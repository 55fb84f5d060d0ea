namespace LifeScript.Stdlib;

/// <summary>
/// The GE likelihood under right censoring and truncation, with its derivatives worked by hand. With x = λt and L = log(1 − e^−x),
/// the derivatives of L in log λ are u = x/(e^x − 1) and u·(1 − x − u).
/// </summary>
internal static class GEKernel
{
    // Within this range nothing below underflows; outside it the general kernel, which works in logarithms, takes over.
    private const double Farthest = 300;
    private const double Least = 1e-100;

    public static bool Applies(ReadOnlySpan<double> values, Terms terms) =>
        terms.IsRightCensored && values[0] > Least && values[1] * terms.Reached < Farthest && values[1] * terms.Least > Least;

    public static double Sum(ReadOnlySpan<double> values, ReadOnlySpan<double> working, Terms terms, Span<double> gradient, Span<double> hessian)
    {
        (double alpha, double rate, double failures) = (values[0], values[1], terms.Exact.TotalWeight);
        ReadOnlySpan<double> times = terms.Exact.Times, weights = terms.Exact.Weights;
        Lanes sumX = 0, sumL = 0, sumU = 0, sumV = 0;
        for (int row = 0; row < times.Length; row += Lanes.Count)
        {
            Lanes weight = Lanes.Load(weights.Slice(row, Lanes.Count)), x = rate * Lanes.Load(times.Slice(row, Lanes.Count));
            (Lanes power, Lanes lessOne) = Lanes.ExpAndExpm1(-x);
            Lanes u = x * power / -lessOne, weighted = weight * u;
            (sumX, sumU, sumV) = (Lanes.MultiplyAdd(weight, x, sumX), sumU + weighted, Lanes.MultiplyAdd(weighted, 1 - x - u, sumV));
            sumL = Lanes.MultiplyAdd(weight, Lanes.LogComplement(power, -lessOne), sumL);
        }

        (double totalX, double totalL, double totalU) = (sumX.Sum(), sumL.Sum(), sumU.Sum());
        gradient[0] = failures + (alpha * totalL);
        gradient[1] = failures - totalX + ((alpha - 1) * totalU);
        hessian[0] = alpha * totalL;
        hessian[1] = alpha * totalU;
        hessian[3] = ((alpha - 1) * sumV.Sum()) - totalX;
        double value = (failures * (working[0] + working[1])) - totalX + ((alpha - 1) * totalL) + AddSurvivors(terms.Right, alpha, rate, gradient, hessian);
        hessian[2] = hessian[1];
        return value;
    }

    /// <summary>Σ log(1 − e^y) for y = αL, whose derivative in y is minus the odds F/R.</summary>
    private static double AddSurvivors(TimeColumn column, double alpha, double rate, Span<double> gradient, Span<double> hessian)
    {
        Lanes value = 0, byAlpha = 0, byRate = 0, byAlphaTwice = 0, byBoth = 0, byRateTwice = 0;
        for (int row = 0; row < column.Times.Length; row += Lanes.Count)
        {
            Lanes weight = Lanes.Load(column.Weights.AsSpan(row)), x = rate * Lanes.Load(column.Times.AsSpan(row));
            (Lanes power, Lanes lessOne) = Lanes.ExpAndExpm1(-x);
            Lanes u = x * power / -lessOne, y = alpha * Lanes.LogComplement(power, -lessOne), slope = alpha * u;
            (Lanes cdf, Lanes minusR) = Lanes.ExpAndExpm1(Lanes.IfLess(y, -Lanes.ExpRange, -Lanes.ExpRange, y));
            Lanes inverseR = -1 / minusR, pull = -weight * cdf * inverseR, pullY = pull * y, pullSlope = pull * slope;
            value += weight * Lanes.LogComplement(cdf, -minusR);
            (byAlpha, byRate) = (byAlpha + pullY, byRate + pullSlope);
            byAlphaTwice += pullY * (1 + (y * inverseR));
            byBoth += pullSlope * (1 + (y * inverseR));
            byRateTwice += pullSlope * (1 - x - u + (slope * inverseR));
        }

        gradient[0] += byAlpha.Sum();
        gradient[1] += byRate.Sum();
        hessian[0] += byAlphaTwice.Sum();
        hessian[1] += byBoth.Sum();
        hessian[3] += byRateTwice.Sum();
        return value.Sum();
    }
}
