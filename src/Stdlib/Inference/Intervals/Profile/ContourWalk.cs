using MathNet.Numerics.LinearAlgebra;
using Vector = MathNet.Numerics.LinearAlgebra.Vector<double>;

namespace LifeScript.Stdlib;

/// <summary>
/// Climbs to a local maximum of a function on the border of a likelihood region. Each <see cref="TangentStep"/> is
/// projected back onto the border. None depends on the function's scale, so 1e-8 is found as well as 0.5.
/// </summary>
internal sealed class ContourWalk(LikelihoodRegion region, TargetFunction target)
{
    // Only a guard: a walk that is still climbing after so many steps is running off, or stuck.
    private const int MaxSteps = 300;

    // What remains to gain, in units of deviance, once the walk has arrived.
    private const double Arrived = 1e-8;

    // The same where no step gains any more. It moves a bound by about 1e-5 of its distance from the estimate.
    private const double NearlyArrived = 1e-4;

    // A gain is lost in the target's own rounding below a thousandth of the distance from the estimate. That limit is
    // kept between the last digits of a formula and those of an integral, as shares of the value.
    private const double NegligibleGain = 1e-3;
    private const double LeastNoise = 1e-14;
    private const double MostNoise = 1e-9;

    // A walk that stopped short has settled all the same if its last gain was beyond the sixth digit.
    private const double SettledGain = 1e-6;

    // Axes may be twice as long as the last step, so that a flat ridge is followed ever faster, up to this length.
    private const double LongestAxisOnRidge = 100;

    // Values this near the ends of the range of numbers are on their way to 0 or to infinity.
    private const double Underflowing = 1e-290;
    private const double Overflowing = 1e290;

    // A step that fails is cut to a third, 12 times at most. One that gains is doubled, 6 times at most.
    private const double Cut = 3;
    private const double LeastFraction = 1e-6;
    private const double MostFraction = 100;

    // In step units. A step this short is near the peak, where Newton's own length is right and doubling is wasted.
    private const double ShortStep = 0.2;

    /// <summary>The peak that is reached from a point of the border, at which the target has this value.</summary>
    public Extreme PeakFrom(Vector start, double value) => Walk([start], value, farthest: double.PositiveInfinity);

    /// <summary>The points visited on the way to that peak, or until they are this far from the maximum.</summary>
    public List<Vector> PathFrom(Vector start, double farthest)
    {
        List<Vector> path = [start];
        Walk(path, target.At(start), farthest);
        return path;
    }

    /// <summary>Climbs from the one point in <paramref name="path"/>, and adds those that it visits.</summary>
    private Extreme Walk(List<Vector> path, double value, double farthest)
    {
        Deviance at = region.DevianceAt(path[0]);
        double longestAxis = Deviance.LongestAxis;
        double lastGain = double.PositiveInfinity;
        for (int i = 0; i < MaxSteps && double.IsFinite(at.Value) && at.Point.Largest() < farthest; i++)
        {
            Matrix<double> axes = at.Axes(longestAxis);
            TargetDerivatives derivatives = target.Differentiate(at.Point, value, axes, region.Dimension > 1);
            double steepest = derivatives.Gradient.Largest();
            if (steepest == 0 || double.IsInfinity(value))
            {
                return OnPlateau(at.Point, value);
            }

            if (TangentStep.From(at, axes, derivatives) is not { } step)
            {
                break;
            }

            if (step.PromisedGain < Arrived * Math.Abs(step.Multiplier))
            {
                return new(value, Ending.Settled, at.Point) { RisesInward = step.Multiplier < 0 };
            }

            if (LineSearch(at.Point, value, axes * step.Move, axes * step.Normal) is not { } next)
            {
                lastGain = IsNegligible(step, steepest, value) ? 0 : lastGain;
                break;
            }

            double stepLength = (next.At.Point - at.Point).Largest();
            longestAxis = Math.Clamp(2 * stepLength, Deviance.LongestAxis, LongestAxisOnRidge);
            lastGain = next.Value - value;
            (at, value) = next;
            path.Add(at.Point);
        }

        return StoppedShort(path, value, lastGain);
    }

    /// <summary>The target is level here. Far out, a value of 0 or infinity is underflow or overflow.</summary>
    private Extreme OnPlateau(Vector point, double value)
    {
        bool isOpen = point.Largest() > LikelihoodRegion.RunOff && (value == 0 || double.IsInfinity(value));
        bool isOnStep = value != target.Estimate && Math.Abs(value) is not (0 or 1 or double.PositiveInfinity);
        return new(value, isOpen ? Ending.Open : Ending.Settled, point) { IsOnStep = isOnStep };
    }

    /// <summary>Whether a step that failed had too little to gain for that to matter.</summary>
    private bool IsNegligible(TangentStep step, double steepest, double value)
    {
        double size = Math.Abs(value);
        double fromEstimate = Math.Abs(value - target.Estimate);
        double noise = Math.Clamp(NegligibleGain * fromEstimate, LeastNoise * size, MostNoise * size);
        return step.PromisedGain < NearlyArrived * Math.Abs(step.Multiplier) || step.PromisedGain * steepest < noise;
    }

    /// <summary>Judges a walk that ended before Newton's method said that it had arrived.</summary>
    private Extreme StoppedShort(List<Vector> path, double value, double lastGain)
    {
        Vector last = path[^1];
        if (Math.Abs(value) < Underflowing)
        {
            return Extreme.Vanishing(last);
        }

        if (value > Overflowing)
        {
            return Extreme.Unbounded(last);
        }

        // Against an edge the gains dwindle too, though the walk has not reached a peak.
        double scale = Math.Min(Math.Abs(value - target.Estimate), Math.Abs(value));
        if (lastGain <= SettledGain * scale && !region.IsAtEdge(last))
        {
            return new(value, Ending.Settled, last);
        }

        return RidgeLimit.RunsOff(path) ? RidgeLimit.Along(path, target) : new(value, Ending.Stuck, last);
    }

    /// <summary>A higher point of the border: the move is cut until it gains, or doubled while it does.</summary>
    private BorderPoint? LineSearch(Vector from, double value, Vector move, Vector outward)
    {
        BorderPoint? best = null;
        double fraction = 1;
        while (fraction is > LeastFraction and < MostFraction)
        {
            Vector tried = move * fraction;
            BorderPoint? trial = OntoBorder(from + tried, outward);
            if (trial?.Value > (best?.Value ?? value))
            {
                if (fraction < 1 || tried.Largest() < ShortStep)
                {
                    return trial;
                }

                best = trial;
                fraction *= 2;
            }
            else if (best is null)
            {
                fraction /= Cut;
            }
            else
            {
                break;
            }
        }

        return best;
    }

    private BorderPoint? OntoBorder(Vector point, Vector outward) =>
        RegionBorder.Project(region, point, outward) is { } at ? new(at, target.At(at.Point)) : null;

    /// <summary>The deviance at a point of the border, and the target's value there.</summary>
    private readonly record struct BorderPoint(Deviance At, double Value);
}
