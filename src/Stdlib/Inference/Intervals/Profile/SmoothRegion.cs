using static LifeScript.Stdlib.SmallMatrix;

namespace LifeScript.Stdlib;

/// <summary>A bound of a quantity, and the point of a <see cref="StandardizedLikelihood"/> that gives it.</summary>
internal readonly record struct Touch(double Value, double[] Point);

/// <summary>
/// Finds a bound in a few steps of a <see cref="LagrangeSearch"/>, and gives it only where
/// <see cref="RegionWitnesses"/> show no sign of a higher peak or of a ridge that runs off.
/// </summary>
internal sealed class SmoothRegion
{
    // The last step, in standard errors. An error so long along the border moves a bound by 1e-6 of one, or less.
    private const double Tolerance = 1e-3;

    // A second peak needs level sets that turn as fast as the border does. Half as fast is cause to look for one.
    private const double MostTurn = 0.5;
    private const double SlightTurn = 0.05;

    // As a share of the radius. So near to a peak there is no room for another.
    private const double Near = 0.5;

    private readonly StandardizedLikelihood likelihood;
    private readonly LagrangeSearch search;
    private readonly RegionWitnesses witnesses;
    private readonly double radius;

    // True for about an ellipse in a plane, which the ends of two axes survey well enough.
    private readonly bool isPlain;

    /// <param name="likelihood">The likelihood.</param>
    /// <param name="radius">The root of the deviance on the border.</param>
    public SmoothRegion(StandardizedLikelihood likelihood, double radius)
    {
        this.likelihood = likelihood;
        this.radius = radius;
        search = new(likelihood, radius);
        witnesses = new(likelihood, search, radius);
        isPlain = likelihood is { Dimension: <= 2, Fits.Count: 1 } && witnesses.IsNearlyElliptic();
    }

    private LevelSet Surface => search.Surface;

    /// <summary>The highest value of one of the quantity's numbers times a sign; null if it is in doubt.</summary>
    /// <param name="item">Which number.</param>
    /// <param name="sign">−1 to seek the least.</param>
    /// <param name="estimate">Its value at the maximum.</param>
    /// <param name="gradient">Its gradient there.</param>
    public Touch? Highest(int item, int sign, double estimate, double[] gradient)
    {
        var target = new Target(likelihood, item, sign, sign * estimate);
        if ((!isPlain && witnesses.Tips is null) || !Surface.Lay(sign, gradient))
        {
            return null;
        }

        double[] normalAtStart = Surface.Normal.ToArray();
        if (Peak(start: null, target.At) is not { } peak || !(peak.Value > target.Estimate))
        {
            return null;
        }

        bool isSure = isPlain
            && Distance(Surface.Normal, normalAtStart) < MostTurn
            && witnesses.IsNearEllipse(peak.Point, radius * radius)
            && BeatsAxisEnds(target, peak);
        return isSure ? peak : BestOfRivals(target, peak, gradient);
    }

    private static double[] Only(Range kept, double[] vector)
    {
        var part = new double[vector.Length];
        vector.AsSpan(kept).CopyTo(part.AsSpan(kept));
        return part;
    }

    private bool BeatsAxisEnds(Target target, Touch peak)
    {
        foreach (Witness end in witnesses.AxisEnds)
        {
            if (!(target.At(end) <= peak.Value || IsBeside(end.Point, peak)))
            {
                return false;
            }
        }

        return true;
    }

    private bool IsBeside(double[] point, Touch peak) => Distance(point, peak.Point) < Near * radius;

    /// <summary>Climbs again from each witness at which the level sets have turned far.</summary>
    private Touch? BestOfRivals(Target target, Touch best, double[] gradient)
    {
        double[] normalAtPeak = Surface.Normal.ToArray();
        if (witnesses.Tips is not { } tips)
        {
            return null;
        }

        // The differences at a witness are taken along the surface's last directions.
        Surface.Lay(1, normalAtPeak);
        IEnumerable<Rival> rivals = tips.Concat(witnesses.AxisEnds)
            .Select(witness => new Rival(witness.Point, witness.Outward, target.At(witness)))
            .Concat(PeaksOfEachFit(target, gradient));
        foreach ((double[] point, double[] outward, double value) in rivals)
        {
            if (value <= target.Estimate || (value <= best.Value && IsBeside(point, best)))
            {
                continue;
            }

            if (!Surface.Touch(target.At, point, value))
            {
                return null;
            }

            if (Distance(Surface.Normal, normalAtPeak) > (MostTurn * Distance(outward, normalAtPeak)) + SlightTurn)
            {
                if (Peak(point, target.At) is not { } other)
                {
                    return null;
                }

                best = other.Value > best.Value ? other : best;
            }
        }

        return best;
    }

    private Touch? Peak(double[]? start, Func<double[], double> function) =>
        search.Highest(start, function, Tolerance * Math.Min(1, radius)) is { } point
        && function(point) is var value and not double.NaN
            ? new(value, point)
            : null;

    /// <summary>
    /// The peak with each of several fits moved alone. A fit that has no say near the estimates may take over far from
    /// them.
    /// </summary>
    private IEnumerable<Rival> PeaksOfEachFit(Target target, double[] gradient)
    {
        int first = 0;
        foreach (IParametricFit fit in likelihood.Fits.Count > 1 && !witnesses.IsSmall ? likelihood.Fits : [])
        {
            Range own = first..(first + fit.Parameters.Count);
            first += fit.Parameters.Count;
            double Alone(double[] point) => target.At(Only(own, point));
            if (Surface.Lay(target.Sign, Only(own, gradient)) && Peak(start: null, Alone) is { } peak)
            {
                yield return new(peak.Point, Surface.Normal.ToArray(), peak.Value);
            }

            Surface.Lay(target.Sign, gradient);
        }
    }

    /// <summary>A point about on the border, the border's unit normal there, and the target's value.</summary>
    private readonly record struct Rival(double[] Point, double[] Outward, double Value);

    /// <summary>One of the quantity's numbers times a sign, and its value at the maximum.</summary>
    private sealed record Target(StandardizedLikelihood Likelihood, int Item, int Sign, double Estimate)
    {
        public double At(double[] point) => Sign * Likelihood.QuantityAt(point)[Item];

        public double At(Witness witness) => Sign * witness.Values[Item];
    }
}
