using System.Numerics;
using MathNet.Numerics.Integration;

namespace LifeScript.Stdlib;

/// <summary>
/// The density of a sum of standard uniforms (Irwin and Hall), in logarithms. The textbook alternating sum has lost
/// every digit by 60 terms. Few terms take the positive B-spline recurrence; many take Fourier inversion through the
/// saddlepoint, whose cost does not grow with their number.
/// </summary>
internal static class UniformSum
{
    // Up to here the Gauss rule is exact for the spline's pieces; from here the transform dies within its first lobe.
    private const int FewTerms = 40;
    private const int GaussOrder = 20;

    // The trapezoid rule folds in the tilted density from this many standard deviations away, where it is below 1e-20.
    private const double Period = 16;

    // The rule ends where the transform has fallen to e^−42 = 6e-19 of its peak. The limit on nodes is only a guard.
    private const double NegligibleLogTransform = -42;
    private const int MaxNodes = 400;

    // The inversion is exact at any tilt, so the saddlepoint is needed only to this share of 1/√terms, its own scale.
    private const double SaddlepointTolerance = 1e-3;

    // Over a width where the density changes by less than this share, its mean is its value to the last digit.
    private const double NegligibleChange = 1e-17;

    // Nearer to 0 than these, the closed forms for a tilted uniform cancel, and their series serve.
    private const double SmallTiltForMean = 1e-4;
    private const double SmallTiltForVariance = 0.01;
    private const double SmallMgfArgument = 0.01;

    /// <summary>
    /// The log of the density's mean over [x − width, x], for a width from 0 to 1. One uniform has density 1 on [0, 1).
    /// </summary>
    public static double LogDensity(double terms, double x, double width = 0)
    {
        if (terms == 1 && width == 0)
        {
            return x is >= 0 and < 1 ? 0 : double.NegativeInfinity;
        }

        // The density is symmetric, so the left half serves.
        x = Math.Min(x, terms - x + width);
        if (x <= 0)
        {
            return double.NegativeInfinity;
        }

        if (x <= 1)
        {
            return OnFirstPiece(terms, x, width);
        }

        return terms <= FewTerms ? Math.Log(SplineMean((int)terms, x, width)) : ByFourierInversion(terms, x, width);
    }

    /// <summary>Below 1 the cdf is x^terms/terms!.</summary>
    private static double OnFirstPiece(double terms, double x, double width)
    {
        double logCdf = (terms * Math.Log(x)) - Special.LogGamma(terms + 1);
        if (width < NegligibleChange * x / terms)
        {
            return logCdf + Math.Log(terms / x);
        }

        double logShareWithin = Special.Log1mExp(terms * Special.Log1p(-Math.Min(1, width / x)));
        return logCdf + (logShareWithin - Math.Log(width));
    }

    /// <summary>The mean over a width, split where two polynomial pieces meet.</summary>
    private static double SplineMean(int terms, double x, double width)
    {
        // Between two distances back from x.
        double Mean(double from, double to) =>
            GaussLegendreRule.Integrate(share => Spline(terms, x - double.Lerp(from, to, share)), 0, 1, GaussOrder);

        if (width == 0)
        {
            return Spline(terms, x);
        }

        double toKnot = x - Math.Floor(x);
        if (width <= toKnot || toKnot == 0)
        {
            return Mean(0, width);
        }

        return ((toKnot * Mean(0, toKnot)) + ((width - toKnot) * Mean(toKnot, width))) / width;
    }

    /// <summary>The Cox-de Boor recurrence. After round j, density[i] is that of j terms at within + i.</summary>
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
                double fromPieceBefore = i > 0 ? (j - within - i) * density[i - 1] : 0;
                density[i] = (((within + i) * density[i]) + fromPieceBefore) / (j - 1);
            }
        }

        return density[piece];
    }

    /// <summary>The mean over a width is the density of the sum with one more, narrower uniform.</summary>
    private static double ByFourierInversion(double terms, double x, double width)
    {
        Complex LogTransform(Complex z) => (terms * LogMgf(z)) + LogMgf(width * z) - (x * z);

        double tilt = Saddlepoint(terms, x, width);
        double logPeak = LogTransform(tilt).Real;
        double step = 2 * Math.PI / (Period * Math.Sqrt(terms * TiltedVariance(tilt)));
        double sum = 0.5;
        for (int node = 1; node < MaxNodes; node++)
        {
            Complex log = LogTransform(new(tilt, node * step)) - logPeak;
            if (!(log.Real > NegligibleLogTransform))
            {
                break;
            }

            sum += Math.Exp(log.Real) * Math.Cos(log.Imaginary);
        }

        return logPeak + Math.Log(sum * step / Math.PI);
    }

    /// <summary>The exponential tilt, 0 or less, under which the sum has the mean x.</summary>
    private static double Saddlepoint(double terms, double x, double width)
    {
        double Excess(double tilt) => (terms * TiltedMean(tilt)) + (width * TiltedMean(width * tilt)) - x;

        double lowest = (-(terms + 1) / x) - 1;
        return Excess(0) <= 0 ? 0 : Roots.Between(Excess, lowest, 0, SaddlepointTolerance / Math.Sqrt(terms));
    }

    private static double TiltedMean(double tilt) =>
        tilt > -SmallTiltForMean ? 0.5 + (tilt / 12) : (-1 / Special.Expm1(-tilt)) - (1 / tilt);

    private static double TiltedVariance(double tilt) =>
        tilt > -SmallTiltForVariance ? 1.0 / 12 : (1 / (tilt * tilt)) - Math.Pow(2 * Math.Sinh(tilt / 2), -2);

    /// <summary>log((e^z − 1)/z), left of the imaginary axis.</summary>
    private static Complex LogMgf(Complex z)
    {
        if (z.Magnitude < SmallMgfArgument)
        {
            Complex square = z * z;
            return (z / 2) + (square * ((1.0 / 24) - (square * ((1.0 / 2880) - (square / 181440)))));
        }

        // The parts of e^z − 1, arranged so that nothing cancels.
        double halfSine = Math.Sin(z.Imaginary / 2);
        double real = (Special.Expm1(z.Real) * Math.Cos(z.Imaginary)) - (2 * halfSine * halfSine);
        double imaginary = Math.Exp(z.Real) * Math.Sin(z.Imaginary);
        return Complex.Log(new Complex(real, imaginary) / z);
    }
}
