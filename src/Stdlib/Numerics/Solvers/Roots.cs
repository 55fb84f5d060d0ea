namespace LifeScript.Stdlib;

/// <summary>
/// One-dimensional searches. Math.NET's Brent takes an absolute tolerance, which ties the answer to the time unit,
/// and fails on infinite values, which log probabilities have.
/// </summary>
internal static class Roots
{
    // 2,200 halvings cross the whole range of doubles.
    private const int MaxSteps = 2200;

    // Just over the relative spacing of doubles, so that a step of this size always reaches a new number.
    private const double RelativeSpacing = 2.3e-16;

    // Nearly the largest double, with room to add the start.
    private const double DefaultReach = 1e300;

    // The search for a bracket doubles its distance, which keeps the bracket tight. Past this many first steps
    // the step was of the wrong scale, and faster growth saves evaluations.
    private const double FarInSteps = 1e3;
    private const double FarGrowth = 16;

    // 53 golden sections. That is finer than values can place a smooth maximum, but one at a kink or an end gains.
    private const double DefaultRelativeWidth = 1e-11;

    /// <summary>The root between two points whose values differ in sign, to full relative precision.</summary>
    public static double Between(Func<double, double> f, double a, double b, double absoluteTolerance = 0) =>
        Between(f, a, f(a), b, f(b), absoluteTolerance);

    /// <summary>The same, where the values at the two points are known.</summary>
    /// <remarks>
    /// Chandrupatla's (1997) method. The root stays between a, the newest point, and b; c is the point last dropped.
    /// The next point lies a fraction of the way from a to b.
    /// </remarks>
    public static double Between(
        Func<double, double> f, double a, double fa, double b, double fb, double absoluteTolerance = 0)
    {
        if (fa == 0 || fb == 0)
        {
            return fa == 0 ? a : b;
        }

        bool changesSign = (fa < 0 && fb > 0) || (fa > 0 && fb < 0);
        if (!changesSign)
        {
            throw new StatisticsException(
                $"The function must change sign between {Show(a)} and {Show(b)}, "
                + $"but it is {Show(fa)} and {Show(fb)} there. Choose ends on either side of the root.");
        }

        double fraction = 0.5;
        for (int step = 0; step < MaxSteps; step++)
        {
            Computation.CheckCancelled();
            double x = (a * (1 - fraction)) + (b * fraction);
            double fx = f(x);
            if (double.IsNaN(fx))
            {
                throw new StatisticsException(
                    $"The function is undefined at {Show(x)}, inside the range searched. Narrow the range.");
            }

            // The new point replaces the end that has its sign.
            bool hasSignOfA = (fx < 0) == (fa < 0);
            if (!hasSignOfA)
            {
                (a, b) = (b, a);
                (fa, fb) = (fb, fa);
            }

            (double c, double fc) = (a, fa);
            (a, fa) = (x, fx);

            double best = Math.Abs(fa) < Math.Abs(fb) ? a : b;
            double tolerance = (RelativeSpacing * Math.Abs(best)) + absoluteTolerance + double.Epsilon;
            double leastFraction = tolerance / Math.Abs(b - a);
            if (leastFraction >= 0.5 || fa == 0)
            {
                return best;
            }

            // Inverse quadratic interpolation where that curve is monotone through the three points, else bisection.
            double xi = (a - b) / (c - b);
            double phi = (fa - fb) / (fc - fb);
            bool isMonotone = phi * phi < xi && (1 - phi) * (1 - phi) < 1 - xi;
            fraction = isMonotone
                ? (fa / (fb - fa) * fc / (fb - fc)) + ((c - a) / (b - a) * fa / (fc - fa) * fb / (fc - fb))
                : 0.5;
            fraction = double.IsFinite(fraction) ? Math.Clamp(fraction, leastFraction, 1 - leastFraction) : 0.5;
        }

        return a;
    }

    /// <summary>
    /// The root of an increasing function, sought outward from a start; ±∞ if there is none within
    /// <paramref name="reach"/>.
    /// </summary>
    public static double OfIncreasing(
        Func<double, double> f, double start, double step, double reach = DefaultReach, double absoluteTolerance = 0)
    {
        double near = start;
        double fNear = f(near);
        double direction = fNear < 0 ? 1 : -1;
        double distance = step;
        while (fNear != 0)
        {
            double far = start + (direction * Math.Min(distance, reach));
            double fFar = f(far);
            bool fallsShort = fFar * direction < 0;
            if (!fallsShort)
            {
                return Between(f, near, fNear, far, fFar, absoluteTolerance);
            }

            if (distance >= reach)
            {
                return direction * double.PositiveInfinity;
            }

            (near, fNear) = (far, fFar);
            distance *= distance > FarInSteps * step ? FarGrowth : 2;
        }

        return near;
    }

    /// <summary>The maximum of a function that has only one on [a, b], by golden sections.</summary>
    public static (double At, double Value) Maximum(
        Func<double, double> f, double a, double b, double relativeWidth = DefaultRelativeWidth)
    {
        const double Golden = 0.6180339887498949;
        double left = b - (Golden * (b - a));
        double right = a + (Golden * (b - a));
        double fLeft = f(left);
        double fRight = f(right);
        for (double width = 1; width > relativeWidth; width *= Golden)
        {
            Computation.CheckCancelled();
            if (fLeft >= fRight || double.IsNaN(fRight))
            {
                b = right;
                (right, fRight) = (left, fLeft);
                left = b - (Golden * (b - a));
                fLeft = f(left);
            }
            else
            {
                a = left;
                (left, fLeft) = (right, fRight);
                right = a + (Golden * (b - a));
                fRight = f(right);
            }
        }

        return fLeft >= fRight ? (left, fLeft) : (right, fRight);
    }

    /// <summary>
    /// The highest of a scan over ascending points, refined between its neighbours. The earliest wins a tie.
    /// </summary>
    public static (double At, double Value) Highest(Func<double, double> f, IReadOnlyList<double> points)
    {
        int best = 0;
        double top = double.NaN;
        for (int i = 0; i < points.Count; i++)
        {
            double value = f(points[i]);
            if (value > top || double.IsNaN(top))
            {
                (best, top) = (i, value);
            }
        }

        double before = points[Math.Max(best - 1, 0)];
        double after = points[Math.Min(best + 1, points.Count - 1)];
        var refined = Maximum(f, before, after);
        return refined.Value > top ? refined : (points[best], top);
    }

    /// <summary>The least whole count that suffices, between one that does not and one that does.</summary>
    public static double LeastCount(double tooFew, double enough, Func<double, bool> suffices)
    {
        while (enough - tooFew > 1)
        {
            double middle = Math.Floor(0.5 * (tooFew + enough));
            (tooFew, enough) = suffices(middle) ? (tooFew, middle) : (middle, enough);
        }

        return enough;
    }

    /// <summary>The index of the first of these ascending values to reach a bound; their number if none does.</summary>
    public static int FirstAtLeast(ReadOnlySpan<double> ascending, double bound)
    {
        int low = 0;
        int high = ascending.Length;
        while (low < high)
        {
            int middle = (low + high) / 2;
            (low, high) = ascending[middle] >= bound ? (low, middle) : (middle + 1, high);
        }

        return low;
    }

    /// <summary>
    /// The first index at which a test holds that, once it holds, goes on holding; the count if it never does.
    /// </summary>
    public static int FirstWhere(int count, Func<int, bool> holds)
    {
        int low = 0;
        int high = count;
        while (low < high)
        {
            int middle = (low + high) / 2;
            if (holds(middle))
            {
                high = middle;
            }
            else
            {
                low = middle + 1;
            }
        }

        return low;
    }
}
