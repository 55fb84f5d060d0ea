namespace LifeScript.Stdlib;

/// <summary>
/// One-dimensional searches. Math.NET's Brent takes an absolute tolerance, which ties the answer to the time unit,
/// and fails on infinite values, which log probabilities have.
/// </summary>
internal static class Roots
{
    /// <summary>The root between two points whose values differ in sign, to full relative precision (Chandrupatla, 1997).</summary>
    public static double Between(Func<double, double> f, double a, double b, double absoluteTolerance = 0) =>
        Between(f, a, f(a), b, f(b), absoluteTolerance);

    public static double Between(Func<double, double> f, double a, double fa, double b, double fb, double absoluteTolerance = 0)
    {
        if (fa == 0 || fb == 0)
        {
            return fa == 0 ? a : b;
        }

        if (!(fa < 0 ? fb > 0 : fa > 0 && fb < 0))
        {
            throw new StatisticsException($"The function must change sign between {Show(a)} and {Show(b)}, but it is {Show(fa)} and {Show(fb)} there. Choose ends on either side of the root.");
        }

        // 2,200 halvings cross the whole range of doubles.
        double fraction = 0.5;
        for (int step = 0; step < 2200; step++)
        {
            Computation.CheckCancelled();
            double x = (a * (1 - fraction)) + (b * fraction), fx = f(x), c, fc;
            if (double.IsNaN(fx))
            {
                throw new StatisticsException($"The function is undefined at {Show(x)}, inside the range searched. Narrow the range.");
            }

            if (fx < 0 == fa < 0)
            {
                (c, fc) = (a, fa);
            }
            else
            {
                (c, fc, b, fb) = (b, fb, a, fa);
            }

            (a, fa) = (x, fx);
            double best = Math.Abs(fa) < Math.Abs(fb) ? a : b;
            double least = ((2.3e-16 * Math.Abs(best)) + absoluteTolerance + double.Epsilon) / Math.Abs(b - a);
            if (least >= 0.5 || fa == 0)
            {
                return best;
            }

            double xi = (a - b) / (c - b), phi = (fa - fb) / (fc - fb);
            fraction = phi * phi < xi && (1 - phi) * (1 - phi) < 1 - xi
                ? (fa / (fb - fa) * fc / (fb - fc)) + ((c - a) / (b - a) * fa / (fc - fa) * fb / (fc - fb))
                : 0.5;
            fraction = double.IsFinite(fraction) ? Math.Clamp(fraction, least, 1 - least) : 0.5;
        }

        return a;
    }

    /// <summary>The root of an increasing function, sought outward from a start; ±∞ if there is none within <paramref name="reach"/>.</summary>
    public static double OfIncreasing(Func<double, double> f, double start, double step, double reach = 1e300, double absoluteTolerance = 0)
    {
        double near = start, fNear = f(near), direction = fNear < 0 ? 1 : -1;
        for (double distance = step; fNear != 0; distance *= distance > 1e3 * step ? 16 : 2)
        {
            double far = start + (direction * Math.Min(distance, reach)), fFar = f(far);
            if (!(fFar * direction < 0))
            {
                return Between(f, near, fNear, far, fFar, absoluteTolerance);
            }

            if (distance >= reach)
            {
                return direction * double.PositiveInfinity;
            }

            (near, fNear) = (far, fFar);
        }

        return near;
    }

    /// <summary>The peak of a function with one maximum on [a, b], by golden sections.</summary>
    public static (double At, double Value) Peak(Func<double, double> f, double a, double b, double relativeWidth = 1e-11)
    {
        const double Golden = 0.6180339887498949;
        double left = b - (Golden * (b - a)), right = a + (Golden * (b - a)), fLeft = f(left), fRight = f(right);
        for (double width = 1; width > relativeWidth; width *= Golden)
        {
            Computation.CheckCancelled();
            if (fLeft >= fRight || double.IsNaN(fRight))
            {
                (b, right, fRight) = (right, left, fLeft);
                left = b - (Golden * (b - a));
                fLeft = f(left);
            }
            else
            {
                (a, left, fLeft) = (left, right, fRight);
                right = a + (Golden * (b - a));
                fRight = f(right);
            }
        }

        return fLeft >= fRight ? (left, fLeft) : (right, fRight);
    }

    /// <summary>The highest of a scan over ascending points, refined between its neighbours. The earliest wins a tie.</summary>
    public static (double At, double Value) Highest(Func<double, double> f, IReadOnlyList<double> points)
    {
        (int best, double top) = (0, double.NaN);
        for (int i = 0; i < points.Count; i++)
        {
            double value = f(points[i]);
            if (value > top || double.IsNaN(top))
            {
                (best, top) = (i, value);
            }
        }

        var refined = Peak(f, points[Math.Max(best - 1, 0)], points[Math.Min(best + 1, points.Count - 1)]);
        return refined.Value > top ? refined : (points[best], top);
    }

    /// <summary>The first index at which a test holds that, once it holds, goes on holding; the count if it never does.</summary>
    public static int FirstWhere(int count, Func<int, bool> holds)
    {
        (int low, int high) = (0, count);
        while (low < high)
        {
            int middle = (low + high) / 2;
            (low, high) = holds(middle) ? (low, middle) : (middle + 1, high);
        }

        return low;
    }
}
