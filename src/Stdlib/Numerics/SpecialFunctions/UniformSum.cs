using System.Numerics;
using MathNet.Numerics.Integration;

namespace LifeScript.Stdlib;

/// <summary>
/// The density of a sum of standard uniforms (Irwin and Hall), in logarithms. The textbook alternating sum has lost every digit by 60 terms.
/// Few terms take the positive B-spline recurrence; many take Fourier inversion through the saddlepoint, whose cost does not grow with their number.
/// </summary>
internal static class UniformSum
{
    // Up to here the Gauss rule is exact for the spline's pieces; from here the transform dies within its first lobe.
    private const int FewTerms = 40;
    private const int GaussOrder = 20;

    // The trapezoid rule folds in the tilted density from this many standard deviations away, where it is below 1e-20.
    private const double Period = 16;
    private const int MaxNodes = 400;

    /// <summary>The log of the density's mean over [x − width, x], for a width from 0 to 1. One uniform has density 1 on [0, 1).</summary>
    public static double LogDensity(double terms, double x, double width = 0)
    {
        if (terms == 1 && width == 0)
        {
            return x is >= 0 and < 1 ? 0 : double.NegativeInfinity;
        }

        x = Math.Min(x, terms - x + width);
        return x <= 0 ? double.NegativeInfinity
            : x <= 1 ? OnFirstPiece(terms, x, width)
            : terms <= FewTerms ? Math.Log(SplineMean((int)terms, x, width))
            : Inverted(terms, x, width);
    }

    /// <summary>Below 1 the cdf is x^terms/terms!.</summary>
    private static double OnFirstPiece(double terms, double x, double width)
    {
        double logCdf = (terms * Math.Log(x)) - Special.LogGamma(terms + 1);
        return logCdf + (width < 1e-17 * x / terms ? Math.Log(terms / x) : Special.Log1mExp(terms * Special.Log1p(-Math.Min(1, width / x))) - Math.Log(width));
    }

    private static double SplineMean(int terms, double x, double width)
    {
        double Mean(double from, double to) => GaussLegendreRule.Integrate(back => Spline(terms, x - double.Lerp(from, to, back)), 0, 1, GaussOrder);
        double knot = x - Math.Floor(x);
        return width == 0 ? Spline(terms, x) : width <= knot || knot == 0 ? Mean(0, width) : ((knot * Mean(0, knot)) + ((width - knot) * Mean(knot, width))) / width;
    }

    private static double Spline(int terms, double x)
    {
        int piece = (int)x;
        double within = x - piece;
        Span<double> density = stackalloc double[piece + 1];
        density.Clear();
        density[0] = 1;
        for (int j = 2; j <= terms; j++)
        {
            for (int i = Math.Min(piece, j - 1); i >= 0; i--)
            {
                density[i] = (((within + i) * density[i]) + (i > 0 ? (j - within - i) * density[i - 1] : 0)) / (j - 1);
            }
        }

        return density[piece];
    }

    /// <summary>The mean over a width is the density of the sum with one more, narrower uniform.</summary>
    private static double Inverted(double terms, double x, double width)
    {
        double Excess(double tilt) => (terms * TiltedMean(tilt)) + (width * TiltedMean(width * tilt)) - x;
        double tilt = Excess(0) <= 0 ? 0 : Roots.Between(Excess, (-(terms + 1) / x) - 1, 0, 1e-3 / Math.Sqrt(terms));
        double variance = tilt > -0.01 ? 1.0 / 12 : (1 / (tilt * tilt)) - Math.Pow(2 * Math.Sinh(tilt / 2), -2);
        double step = 2 * Math.PI / (Period * Math.Sqrt(terms * variance)), sum = 0.5;
        Complex LogTransform(Complex z) => (terms * LogMgf(z)) + LogMgf(width * z) - (x * z);
        double peak = LogTransform(tilt).Real;
        for (int node = 1; node < MaxNodes && LogTransform(new(tilt, node * step)) - peak is { Real: > -42 } log; node++)
        {
            sum += Math.Exp(log.Real) * Math.Cos(log.Imaginary);
        }

        return peak + Math.Log(sum * step / Math.PI);
    }

    private static double TiltedMean(double tilt) => tilt > -1e-4 ? 0.5 + (tilt / 12) : (-1 / Special.Expm1(-tilt)) - (1 / tilt);

    /// <summary>log((e^z − 1)/z), left of the imaginary axis.</summary>
    private static Complex LogMgf(Complex z)
    {
        if (z.Magnitude < 0.01)
        {
            Complex square = z * z;
            return (z / 2) + (square * ((1.0 / 24) - (square * ((1.0 / 2880) - (square / 181440)))));
        }

        double half = Math.Sin(z.Imaginary / 2);
        return Complex.Log(new Complex((Special.Expm1(z.Real) * Math.Cos(z.Imaginary)) - (2 * half * half), Math.Exp(z.Real) * Math.Sin(z.Imaginary)) / z);
    }
}
