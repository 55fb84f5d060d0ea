using static LifeScript.Stdlib.SmallMatrix;

namespace LifeScript.Stdlib;

/// <summary>A bound of a quantity, and the point of a <see cref="StandardizedLikelihood"/> that gives it.</summary>
internal readonly record struct Touch(double Value, double[] Point);

/// <summary>
/// A likelihood region that Newton's method closes on every side, so that a bound is a few steps of a
/// <see cref="LagrangeSearch"/>. Points spread over its border are the witnesses that no other peak is higher.
/// </summary>
internal sealed class SmoothRegion
{
    // The last step, in standard errors. What is left after it moves a bound by about 1e-8 of its distance.
    private const double Tolerance = 1e-3;

    // The same for a point that need only be about on the border, as a share of the radius.
    private const double RoughTolerance = 0.25;

    // In step units. A region this small is Wald's ellipse, for the purpose of placing such points.
    private const double Small = 0.05;

    // Where a ridge may branch off unseen, only a factor of 2 in a positive parameter is trusted.
    private const double FarthestAmongForks = 0.7;

    // A second peak needs level sets that turn as fast as the border does. Half as fast is cause to look for one.
    private const double MostTurn = 0.5;
    private const double SlightTurn = 0.05;

    // As a share of the radius. So near to a peak there is no room for another.
    private const double Near = 0.5;

    private readonly StandardizedLikelihood likelihood;
    private readonly LagrangeSearch search;
    private readonly double radius;
    private readonly List<BorderPoint> border;

    private SmoothRegion(StandardizedLikelihood likelihood, double radius)
    {
        this.likelihood = likelihood;
        this.radius = radius;
        search = new(likelihood, radius);
        border = new(4 * likelihood.Dimension);
    }

    private LevelSet Surface => search.Surface;

    private bool IsSmall => radius * likelihood.LargestError < Small;

    /// <summary>Null where some parameter's own profile does not close, or may fork.</summary>
    /// <param name="likelihood">The likelihood.</param>
    /// <param name="radius">The root of the deviance on the border.</param>
    public static SmoothRegion? Of(StandardizedLikelihood likelihood, double radius)
    {
        var region = new SmoothRegion(likelihood, radius);
        for (int i = 0; i < likelihood.Dimension; i++)
        {
            if (!region.AddEnds(i, sign: 1) || !region.AddEnds(i, sign: -1))
            {
                return null;
            }
        }

        return region;
    }

    /// <summary>The highest value of one of the quantity's numbers times a sign; null if it is in doubt.</summary>
    /// <param name="item">Which number.</param>
    /// <param name="sign">−1 to seek the least.</param>
    /// <param name="estimate">Its value at the maximum.</param>
    /// <param name="gradient">Its gradient there.</param>
    public Touch? Highest(int item, int sign, double estimate, double[] gradient)
    {
        Func<double[], double> function = point => sign * likelihood.QuantityAt(point)[item];
        Touch? first = Surface.Lay(sign, gradient) ? Peak(start: null, function) : null;
        if (first is not { } best || !(best.Value > sign * estimate))
        {
            return null;
        }

        double[] normalAtPeak = [.. Surface.Normal];
        bool Withstands(double[] point, double[] outward, double value)
        {
            bool isBesidePeak = value <= best.Value && Distance(point, best.Point) < Near * radius;
            if (value <= sign * estimate || isBesidePeak)
            {
                return true;
            }

            if (!Surface.Touch(function, point, value))
            {
                return false;
            }

            double mostTurn = (MostTurn * Distance(outward, normalAtPeak)) + SlightTurn;
            Touch? rival = Distance(Surface.Normal, normalAtPeak) < mostTurn ? best : Peak(point, function);
            best = rival?.Value > best.Value ? rival.Value : best;
            return rival is not null;
        }

        foreach (BorderPoint witness in border)
        {
            if (!Withstands(witness.Point, witness.Outward, sign * witness.Values[item]))
            {
                return null;
            }
        }

        bool hasRivalFits = likelihood.Fits.Count > 1 && !IsSmall;
        foreach ((Touch alone, double[] outward) in hasRivalFits ? PeaksOfEachFit(function, sign, gradient) : [])
        {
            if (!Withstands(alone.Point, outward, alone.Value))
            {
                return null;
            }
        }

        return best;
    }

    private static double[] Only(Range kept, double[] vector)
    {
        var part = new double[vector.Length];
        vector.AsSpan(kept).CopyTo(part.AsSpan(kept));
        return part;
    }

    private Touch? Peak(double[]? start, Func<double[], double> function) =>
        search.Highest(start, function, Tolerance * Math.Min(1, radius)) is { } point
        && function(point) is var value and not double.NaN
            ? new(value, point)
            : null;

    /// <summary>
    /// The peak with each fit moved alone, and the border's normal there. A fit that has no say near the estimates
    /// may take over far from them.
    /// </summary>
    private IEnumerable<(Touch Peak, double[] Outward)> PeaksOfEachFit(
        Func<double[], double> function, int sign, double[] gradient)
    {
        int first = 0;
        foreach (IParametricFit fit in likelihood.Fits)
        {
            Range own = first..(first + fit.Parameters.Count);
            first += fit.Parameters.Count;
            if (Surface.Lay(sign, Only(own, gradient)) && Peak(null, point => function(Only(own, point))) is { } peak)
            {
                yield return (peak, [.. Surface.Normal]);
            }
        }
    }

    /// <summary>
    /// Adds the point at which one coordinate is highest, and the end of its axis. Between them they reach both the
    /// tips of a bent region and the sides of a narrow one.
    /// </summary>
    private bool AddEnds(int coordinate, int sign)
    {
        Surface.Lay(sign, likelihood.GradientOf(coordinate));
        double[] outward = [.. Surface.Normal];
        double[]? tip = IsSmall
            ? OnBall(outward)
            : search.Highest(start: null, function: null, RoughTolerance * radius);
        double farthest = likelihood.MayFork ? FarthestAmongForks : LikelihoodRegion.RunOff;
        if (tip is null || likelihood.InStepUnits(tip) > farthest)
        {
            return false;
        }

        border.Add(new(tip, outward, likelihood.QuantityAt(tip)));
        if (coordinate > 0)
        {
            var axis = new double[likelihood.Dimension];
            axis[coordinate] = sign;
            double[] end = OnBall(axis);
            border.Add(new(end, axis, likelihood.QuantityAt(end)));
        }

        return true;
    }

    private double[] OnBall(double[] direction)
    {
        var point = new double[direction.Length];
        Add(point, radius, direction);
        return point;
    }

    /// <summary>A point about on the border, the border's unit normal there, and the quantity's numbers.</summary>
    private readonly record struct BorderPoint(double[] Point, double[] Outward, double[] Values);
}
