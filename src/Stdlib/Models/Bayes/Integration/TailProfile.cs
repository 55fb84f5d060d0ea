namespace LifeScript.Stdlib;

/// <summary>A value for each coordinate of a posterior, and the joint log density on the working scales.</summary>
internal readonly record struct PosteriorPoint(double[] Values, double LogDensity);

/// <summary>
/// The profile path of a posterior in one tail: one parameter runs from its median towards an end of its range, far
/// past where the quadrature stops, while the others maximise the density.
/// </summary>
internal sealed class TailProfile
{
    // The path ends where the density has fallen by about the range of a double, or by four fifths of that at least.
    private const double Depth = 700;
    private const double DepthSlack = 0.2 * Depth;

    // "About half" of a fall. The looser this is, the fewer bisections it takes.
    private const double LeastHalf = 0.4;
    private const double MostHalf = 0.6;

    // The path starts at least this share of the working range above a lower end of 0.
    private const double StartMargin = 0.05;

    // The first step is this many posterior widths. The bounds keep it above 0 for a posterior that is all but a point,
    // and modest for a vague one.
    private const double FirstStepInWidths = 8;
    private const double ShortestFirstStep = 1e-12;
    private const double LongestFirstStep = 8;

    // These run out only at a jump, which they locate to 1e-9 of the distance.
    private const int MostBisections = 30;

    // The other parameters are maximised one at a time, to within this much of the log density.
    // One needs a single sweep; more get two.
    private const double ModeTolerance = 0.01;
    private const int MostSweeps = 2;

    private readonly RosenblattMap map;
    private readonly NestedIntegral[] parameters;

    // The index in `parameters` of the one that runs.
    private readonly int profiled;

    // On the working scales: every parameter at the start, and the profiled one at the end.
    private readonly double[] start;
    private readonly double end;

    /// <param name="map">The posterior.</param>
    /// <param name="coordinate">The parameter that runs.</param>
    /// <param name="direction">−1 for its lower tail, 1 for its upper.</param>
    public TailProfile(RosenblattMap map, int coordinate, int direction)
    {
        this.map = map;
        Coordinate = coordinate;
        parameters = [.. map.Outermost.SelfAndInner];
        profiled = Array.FindIndex(parameters, parameter => parameter.Coordinate == coordinate);

        var scores = new double[map.NewPoint().Length];
        start = Array.ConvertAll(parameters, parameter => map.WorkingAt(parameter.Coordinate, scores));
        start[profiled] = WithinRange(start[profiled]);

        scores[coordinate] = direction;
        double width = Math.Abs(map.WorkingAt(coordinate, scores) - start[profiled]);
        end = FindEnd(direction * Math.Clamp(FirstStepInWidths * width, ShortestFirstStep, LongestFirstStep));
        End = At(1);
        Halfway = HalfwayTo(1);
    }

    public int Coordinate { get; }

    /// <summary>Where the log density has fallen about half as far as at the <see cref="End"/>.</summary>
    public PosteriorPoint Halfway { get; }

    public PosteriorPoint End { get; }

    private TransformedPrior Prior => parameters[profiled].Prior;

    /// <summary>The point at a fraction of the way out.</summary>
    public PosteriorPoint At(double fraction) => Profile(WorkingAt(fraction));

    /// <summary>The point where the log density has fallen about half as far as at a fraction of the way out.</summary>
    public PosteriorPoint HalfwayTo(double fraction)
    {
        double highest = At(0).LogDensity;
        double fall = highest - At(fraction).LogDensity;
        double low = highest - (MostHalf * fall);
        double high = highest - (LeastHalf * fall);
        return Profile(Bisect(start[profiled], WorkingAt(fraction), low, high));
    }

    private double WorkingAt(double fraction) => start[profiled] + (fraction * (end - start[profiled]));

    /// <summary>
    /// A vague posterior may have its median beyond the values that a double holds.
    /// The path then starts well inside them.
    /// </summary>
    private double WithinRange(double median)
    {
        double least = Prior.LeastWorking + (StartMargin * (Prior.MostWorking - Prior.LeastWorking));
        return median < least && Prior.Lower == 0 ? least : Prior.Clamp(median);
    }

    /// <summary>Doubles the step until the log density has fallen by the depth, or the range ends.</summary>
    private double FindEnd(double firstStep)
    {
        double endOfRange = firstStep < 0 ? Prior.LeastWorking : Prior.MostWorking;
        double near = start[profiled];
        double cutoff = Profile(near).LogDensity - Depth;
        for (double step = firstStep; near != endOfRange; step *= 2)
        {
            double far = Prior.Clamp(near + step);
            if (Profile(far).LogDensity <= cutoff)
            {
                return Bisect(near, far, cutoff, cutoff + DepthSlack);
            }

            near = far;
        }

        return near;
    }

    /// <summary>Finds a log density between two levels; at a jump, it ends on the high side.</summary>
    private double Bisect(double near, double far, double low, double high)
    {
        for (int bisection = 0; bisection < MostBisections; bisection++)
        {
            double middle = 0.5 * (near + far);
            double log = Profile(middle).LogDensity;
            if (log > low && log <= high)
            {
                return middle;
            }

            (near, far) = log > low ? (middle, far) : (near, middle);
        }

        return near;
    }

    /// <summary>The highest point with the profiled parameter held, by coordinate ascent.</summary>
    private PosteriorPoint Profile(double held)
    {
        double[] values = map.NewPoint();
        double[] working = [.. start];
        working[profiled] = held;

        int sweeps = Math.Min(parameters.Length - 1, MostSweeps);
        for (int sweep = 0; sweep < sweeps; sweep++)
        {
            for (int i = 0; i < parameters.Length; i++)
            {
                if (i != profiled)
                {
                    MoveToConditionalMode(i, working, values);
                }
            }
        }

        double logDensity = JointLogDensity(working, values);
        return new(values, logDensity);
    }

    private void MoveToConditionalMode(int index, double[] working, double[] values)
    {
        double LogDensity(double trial)
        {
            working[index] = trial;
            return JointLogDensity(working, values);
        }

        var current = new DensityPoint(working[index], JointLogDensity(working, values));
        var mode = PosteriorMode.Find(LogDensity, current, ModeTolerance);
        working[index] = double.IsFinite(mode.LogDensity) ? mode.X : current.X;
    }

    /// <summary>Never NaN. It also sets the values that belong to the working coordinates.</summary>
    private double JointLogDensity(double[] working, double[] values)
    {
        double sum = 0;
        for (int i = 0; i < parameters.Length; i++)
        {
            sum += parameters[i].WorkingLogFactor(values, working[i]);
        }

        return double.IsNaN(sum) ? double.NegativeInfinity : sum;
    }
}
