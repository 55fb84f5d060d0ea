namespace LifeScript.Stdlib;

/// <summary>
/// Repeats an EM step until the score vanishes. The likelihood's change is no guide, since EM creeps along a ridge for thousands of steps.
/// Each pair of steps is extrapolated by SQUAREM (Varadhan and Roland, 2008), and kept only where that gains.
/// </summary>
internal static class EmIteration
{
    private const int MaxCycles = 300;

    // The squared distance from the peak, in standard errors.
    private const double Close = 1e-8;

    // A working coordinate that has moved this many units is running off an edge or into a spike.
    private const double RunOff = 25;

    /// <summary>Where the iteration ends, in working coordinates. The caller checks what kind of point that is.</summary>
    public static double[] Run(Likelihood likelihood, double[] start, Func<double[], double[]> step)
    {
        int n = start.Length;
        double[] point = start, gradient = new double[n], hessian = new double[n * n];
        double longest = 4;
        double Length(IEnumerable<double> move) => Math.Sqrt(move.Select((each, i) => Math.Pow(each / likelihood.StepUnit(i), 2)).Sum());
        double Height(double[] at) =>
            Length(at.Zip(start, (to, from) => to - from)) < 2 * RunOff && IsAllowed(likelihood, at) ? likelihood.Evaluate(at, gradient, hessian) : double.NaN;
        for (int cycle = 0; cycle < MaxCycles && double.IsFinite(Height(point)) && !IsAtPeak(gradient, hessian); cycle++)
        {
            double[] once = step(point), twice = double.IsFinite(Height(once)) ? step(once) : once;
            double plain = Height(twice);
            if (!double.IsFinite(plain) || Length(twice.Zip(start, (to, from) => to - from)) > RunOff)
            {
                break;
            }

            double[] move = [.. once.Zip(point, (to, from) => to - from)], bend = [.. twice.Select((to, i) => to - once[i] - move[i])];
            double ratio = Length(move) / Length(bend), reach = Math.Clamp(ratio, 1, longest);
            double[] leap = [.. point.Select((from, i) => from + (2 * reach * move[i]) + (reach * reach * bend[i]))];
            bool gains = double.IsFinite(Height(leap)) && Height(leap = step(leap)) >= plain;
            (point, longest) = gains ? (leap, ratio > longest ? 4 * longest : longest) : (twice, Math.Max(4, reach / 4));
            if (Length(move) < 1e-12)
            {
                break;
            }
        }

        return point;
    }

    private static bool IsAllowed(Likelihood likelihood, double[] point) =>
        likelihood.FromWorking(point).Select((value, i) => likelihood.Coordinates[i].Parameter.Allows(value)).All(allowed => allowed);

    private static bool IsAtPeak(double[] gradient, double[] hessian)
    {
        double[] information = Array.ConvertAll(hessian, entry => -entry), step = [.. gradient];
        if (!Cholesky.Factor(information, gradient.Length))
        {
            return gradient.Sum(Math.Abs) < Close;
        }

        Cholesky.Solve(information, step);
        return step.Zip(gradient, (a, b) => a * b).Sum() < Close;
    }
}
