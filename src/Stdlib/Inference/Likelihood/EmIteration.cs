namespace LifeScript.Stdlib;

/// <summary>
/// Repeats an EM step until the score vanishes. The likelihood's change is no guide, since EM creeps along a ridge for
/// thousands of steps. Each pair of steps is extrapolated by SQUAREM (Varadhan and Roland, 2008), and the extrapolation
/// is kept only where it gains.
/// </summary>
internal sealed class EmIteration
{
    // Only a guard. A cycle is three EM steps.
    private const int MaxCycles = 300;

    // The squared distance from the peak, in standard errors.
    private const double Close = 1e-8;

    // A working coordinate that has moved this many units is running off an edge or into a spike.
    private const double RunOff = 25;

    // An EM step of fewer units than this changes only the last digits: the point is a fixed one.
    private const double Stationary = 1e-12;

    // The limit on SQUAREM's step length starts at this factor. It grows by it when a step that it held back gains,
    // and shrinks by it when a step fails.
    private const double LimitFactor = 4;

    private readonly Likelihood likelihood;
    private readonly double[] start;
    private readonly Func<double[], double[]> step;

    // The derivatives at the point last evaluated.
    private readonly double[] gradient;
    private readonly double[] hessian;

    private double stepLimit = LimitFactor;

    private EmIteration(Likelihood likelihood, double[] start, Func<double[], double[]> step)
    {
        this.likelihood = likelihood;
        this.start = start;
        this.step = step;
        gradient = new double[start.Length];
        hessian = new double[start.Length * start.Length];
    }

    /// <summary>Where the iteration ends, in working coordinates. The caller checks whether that is a peak.</summary>
    public static double[] Run(Likelihood likelihood, double[] start, Func<double[], double[]> step) =>
        new EmIteration(likelihood, start, step).Run();

    private static double[] Difference(double[] to, double[] from) => [.. to.Zip(from, (a, b) => a - b)];

    private double[] Run()
    {
        double[] point = start;
        for (int cycle = 0; cycle < MaxCycles && double.IsFinite(Evaluate(point)) && !IsAtPeak(); cycle++)
        {
            double[] once = step(point);
            double[] twice = double.IsFinite(Evaluate(once)) ? step(once) : once;
            double plainHeight = Evaluate(twice);
            if (!double.IsFinite(plainHeight) || Length(Difference(twice, start)) > RunOff)
            {
                break;
            }

            double[] move = Difference(once, point);
            double[] bend = Difference(Difference(twice, once), move);
            point = Extrapolated(point, move, bend, plainHeight) ?? twice;
            if (Length(move) < Stationary)
            {
                break;
            }
        }

        return point;
    }

    /// <summary>SQUAREM's leap and one more EM step; null where that does worse than two plain steps.</summary>
    private double[]? Extrapolated(double[] point, double[] move, double[] bend, double plainHeight)
    {
        double wanted = Length(move) / Length(bend);
        double length = Math.Clamp(wanted, 1, stepLimit);
        double[] leap = [.. point.Select((from, i) => from + (2 * length * move[i]) + (length * length * bend[i]))];
        double[]? landed = double.IsFinite(Evaluate(leap)) ? step(leap) : null;
        if (landed is not null && Evaluate(landed) >= plainHeight)
        {
            stepLimit *= wanted > stepLimit ? LimitFactor : 1;
            return landed;
        }

        stepLimit = Math.Max(LimitFactor, length / LimitFactor);
        return null;
    }

    /// <summary>In step units.</summary>
    private double Length(double[] move) =>
        Math.Sqrt(move.Select((each, i) => Math.Pow(each / likelihood.StepUnit(i), 2)).Sum());

    /// <summary>The log likelihood; NaN outside the parameters' ranges, or far beyond running off.</summary>
    private double Evaluate(double[] point) => Length(Difference(point, start)) < 2 * RunOff && IsAllowed(point)
        ? likelihood.Evaluate(point, gradient, hessian)
        : double.NaN;

    private bool IsAllowed(double[] point) =>
        likelihood.Coordinates.Zip(likelihood.FromWorking(point)).All(pair => pair.First.Parameter.Allows(pair.Second));

    /// <summary>
    /// Judges the point last evaluated by Newton's decrement, or by the score where the information is not positive
    /// definite.
    /// </summary>
    private bool IsAtPeak()
    {
        double[] information = Array.ConvertAll(hessian, entry => -entry);
        if (!Cholesky.Factor(information, gradient.Length))
        {
            return gradient.Sum(Math.Abs) < Close;
        }

        double[] newtonStep = [.. gradient];
        Cholesky.Solve(information, newtonStep);
        return newtonStep.Zip(gradient, (a, b) => a * b).Sum() < Close;
    }
}
