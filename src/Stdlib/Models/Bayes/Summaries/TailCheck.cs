namespace LifeScript.Stdlib;

/// <summary>Tells whether an expectation diverges in a tail of the posterior, which no finite sum would show.</summary>
internal sealed class TailCheck
{
    // A function that reaches infinity through values this many times its usual size has a pole. One that jumps there has met rounding, as in log(0).
    private const double PoleSize = 1e9;

    private readonly List<double> infinities = [];
    private readonly List<(double Near, double Far, double Fall)> trends = [];

    public TailCheck(PosteriorSlice[] slices, Func<double[], double> function)
    {
        foreach (PosteriorSlice slice in slices)
        {
            double centre = function(slice.PointAt(new double[slice.Dimension]));
            if (double.IsInfinity(centre))
            {
                infinities.Add(centre);
                continue;
            }

            foreach ((TailPath path, int offset) in slice.Tails)
            {
                Follow(path, values => function(slice.PointWith(values, offset)), centre);
            }
        }
    }

    /// <summary>The values of the function in the tails where E[h] diverges, given log |h|; empty if it converges.</summary>
    public IEnumerable<double> Divergences(Func<double, double> logSize) => infinities.Where(value => double.IsPositiveInfinity(logSize(value))).Concat(
        trends.Where(trend => logSize(trend.Far) - logSize(trend.Near) is var rise && double.IsFinite(logSize(trend.Near)) && rise > 5 && rise > trend.Fall - 1e-3).Select(trend => trend.Far));

    private void Follow(TailPath path, Func<double[], double> function, double centre)
    {
        var (near, far) = (path.Halfway, path.End);
        double last = function(far.Values);
        if (!double.IsFinite(last))
        {
            (double inside, double outside, double beyond) = (0, 1, last);
            for (int cut = 0; cut < 55; cut++)
            {
                double middle = 0.5 * (inside + outside), value = function(path.At(middle).Values);
                (inside, outside, beyond) = double.IsFinite(value) ? (middle, outside, beyond) : (inside, middle, value);
            }

            (near, far) = (path.HalfwayTo(inside), path.At(inside));
            last = function(far.Values);
            if (double.IsInfinity(beyond) && Math.Abs(last) > PoleSize * (Math.Abs(centre) + Math.Abs(function(path.At(0.01 * inside).Values))))
            {
                infinities.Add(beyond);
                return;
            }
        }

        if (near.LogDensity > far.LogDensity)
        {
            trends.Add((function(near.Values), last, near.LogDensity - far.LogDensity));
        }
    }
}
