namespace LifeScript.Stdlib;

/// <summary>Roughly the top of a log density, and how far it reaches on each side before it has fallen appreciably.</summary>
/// <param name="At">Where it is.</param>
/// <param name="Height">−∞ where the density is 0 throughout, +∞ where it rises without end.</param>
/// <param name="Left">The reach to the left.</param>
/// <param name="Right">The reach to the right.</param>
internal readonly record struct Summit(double At, double Height, double Left, double Right)
{
    /// <summary>No proper density on a working scale holds any mass beyond this.</summary>
    public const double Horizon = 1e15;

    /// <summary>Climbs from a point whose height is known. It needs no derivatives, since a prior may be any distribution.</summary>
    public static Summit Climb(Func<double, double> f, double start, double height, double fall = 2)
    {
        (double x, double top) = (start, height);
        for (double distance = 0.25; double.IsNegativeInfinity(top) && distance < 4000; distance *= distance > 0 ? -1 : -2)
        {
            (x, top) = (start + distance, f(start + distance));
        }

        if (!double.IsFinite(top))
        {
            return new(x, top, 0, 0);
        }

        double a = x - 0.5, b = x + 0.5, fa = f(a), fb = f(b);
        while (Math.Max(fa, fb) > top)
        {
            if (fa > fb)
            {
                (b, fb, x, top, a) = (x, top, a, fa, a - (2 * (x - a)));
                fa = f(a);
            }
            else
            {
                (a, fa, x, top, b) = (x, top, b, fb, b + (2 * (b - x)));
                fb = f(b);
            }

            if (Math.Abs(x) > Horizon || double.IsPositiveInfinity(top))
            {
                return new(x, double.PositiveInfinity, 0, 0);
            }
        }

        for (int step = 0; step < 300; step++)
        {
            // A side that stays steep however short it gets is a cliff.
            double least = (1e-15 * Math.Abs(x)) + (1e-10 * (b - a));
            bool leftSteep = top - fa > fall && x - a > least, rightSteep = top - fb > fall && b - x > least;
            if (!leftSteep && !rightSteep)
            {
                break;
            }

            bool left = leftSteep && (!rightSteep || x - a > b - x);
            double trial = x + (0.382 * ((left ? a : b) - x)), value = f(trial);
            if (value > top)
            {
                (a, fa, b, fb) = left ? (a, fa, x, top) : (x, top, b, fb);
                (x, top) = (trial, value);
            }
            else
            {
                (a, fa, b, fb) = left ? (trial, value, b, fb) : (a, fa, trial, value);
            }
        }

        return new(x, top, x - a, b - x);
    }
}
