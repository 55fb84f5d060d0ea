namespace LifeScript.Stdlib;

/// <summary>
/// The one optimiser: Newton with a line search. Math.NET's minimisers call a small gradient convergence,
/// and so report the far end of a plateau as an estimate.
/// </summary>
/// <remarks>
/// Each iteration finds the Newton step, damped as Levenberg and Marquardt do where the function is not concave.
/// If that step is negligible, the search has converged. Otherwise it is cut to a trust radius, and then shortened
/// until the gain passes Armijo's test. Lengths are measured in the objective's <see cref="IObjective.StepUnit"/>.
/// </remarks>
internal static class Newton
{
    /// <summary>Only a guard: a search that is still climbing after so many steps is taken to run off.</summary>
    public const int DefaultIterations = 400;

    // Up to this dimension the work space, then about 4 KB, is on the stack.
    private const int MaxStackDimension = 12;

    // The decrement gᵀH⁻¹g is the squared step in standard errors.
    // A last step this small leaves an error of its square.
    private const double ConvergedDecrement = 1e-12;

    // Towards an asymptote the decrement vanishes too, but the steps stay near one unit.
    private const double ConvergedStep = 1e-4;

    // A step of a thousandth of a standard error: the point is as good as stationary.
    private const double NearlyStationaryDecrement = 1e-6;

    // So many steps in a row that each gain less than this mean a plateau.
    private const double PlateauGain = 1e-10;
    private const int PlateauSteps = 4;

    // Less information than this, per squared unit, means a standard error of over 1e5 units: the direction is flat.
    private const double LeastInformation = 1e-10;

    // A location far larger than the data's spread cannot be placed more finely than its last digit.
    // Within FarOffset units of 0 that digit is too small to matter.
    private const double FarOffset = 1e4;
    private const double LastDigit = 2e-16;

    // The rounding of a long sum: some hundreds of ulps. Terms may cancel, so a sum near 0 is given a least size.
    private const double RelativeNoise = 1e-13;
    private const double LeastValueSize = 10;

    // Close to the top the gain drowns in the value's rounding, while the gradient still leads the way. So where the
    // decrement is under the first of these multiples of the noise, a step may lose up to the second.
    private const double DrownedDecrementInNoises = 1e4;
    private const double AllowedLossInNoises = 1e3;

    // Armijo's condition, with its customary constant: a step must gain this share of what the slope promises.
    private const double SufficientGain = 1e-4;

    // A refused step is halved at first, and then cut to a fifth. After the last cut it is 3e-16 of what it was.
    private const int Halvings = 3;
    private const double SharpCut = 0.2;
    private const int MaxCuts = 24;

    // The trust radius. A larger one reaches a distant maximum sooner, and wastes more trials where the function bends.
    private const double FirstRadius = 2;
    private const double LeastRadius = 0.25;
    private const double MaxRadius = 64;

    // Damping, relative to the diagonal, grows fast while it is too slight to change much, and then slowly,
    // since more than is needed shortens the step. The limit only ends the loop.
    private const double FirstDamping = 1e-10;
    private const double SlightDamping = 1e-4;
    private const double FastDampingGrowth = 30;
    private const double SlowDampingGrowth = 3;
    private const double MaxDamping = 1e30;

    // Per squared unit. It gives the damping something to multiply where a diagonal entry is 0.
    private const double LeastCurvature = 1e-12;

    public static Search Maximize(IObjective objective, ReadOnlySpan<double> start, int iterations = DefaultIterations)
    {
        // Five vectors and three matrices, in one block.
        int n = objective.Dimension;
        int cells = n * n;
        int size = (5 * n) + (3 * cells);
        Span<double> memory = n <= MaxStackDimension ? stackalloc double[size] : new double[size];
        Span<double> gradient = memory[..n];
        Span<double> step = memory.Slice(n, n);
        Span<double> trial = memory.Slice(2 * n, n);
        Span<double> trialGradient = memory.Slice(3 * n, n);
        Span<double> unit = memory.Slice(4 * n, n);
        Span<double> hessian = memory.Slice(5 * n, cells);
        Span<double> trialHessian = memory.Slice((5 * n) + cells, cells);
        Span<double> factor = memory[((5 * n) + (2 * cells))..];
        for (int i = 0; i < n; i++)
        {
            unit[i] = objective.StepUnit(i);
        }

        double[] point = start.ToArray();
        double value = objective.Evaluate(point, gradient, hessian);
        if (!IsFinite(value, gradient, hessian))
        {
            return new(SearchOutcome.Undefined, point, double.NegativeInfinity, []);
        }

        double radius = FirstRadius;
        int levelSteps = 0;
        for (int iteration = 0; iteration < iterations && levelSteps < PlateauSteps; iteration++)
        {
            Computation.CheckCancelled();

            // Find the step, and measure it.
            bool isConcave = FindStep(gradient, hessian, unit, factor, step);
            double decrement = 0;
            double length = 0;
            double roundingDecrement = 0;
            for (int i = 0; i < n; i++)
            {
                decrement += gradient[i] * step[i];
                length = Math.Max(length, Math.Abs(step[i]) / unit[i]);
                if (Math.Abs(point[i]) > FarOffset * unit[i])
                {
                    double resolution = LastDigit * point[i];
                    roundingDecrement -= hessian[(i * n) + i] * resolution * resolution;
                }
            }

            // A negligible step is the last. It is taken without evaluating the function again.
            double tolerance = ConvergedDecrement + Math.Min(roundingDecrement, NearlyStationaryDecrement);
            if (isConcave && decrement < tolerance && length < ConvergedStep)
            {
                Advance(point, step, 1, point);
                SearchOutcome outcome = IsCurved(factor, unit) ? SearchOutcome.Maximum : SearchOutcome.RunsOff;
                return Result(outcome, point, value + (0.5 * decrement), hessian);
            }

            // The line search: take a fraction of the step that gains enough.
            double noise = RelativeNoise * (Math.Abs(value) + LeastValueSize);
            bool isDrowned = isConcave && decrement < DrownedDecrementInNoises * noise;
            double allowedLoss = isDrowned ? AllowedLossInNoises * noise : 0;
            double fraction = Math.Min(1, radius / length);
            double trialValue;
            int cuts = 0;
            while (true)
            {
                Advance(point, step, fraction, trial);
                trialValue = objective.Evaluate(trial, trialGradient, trialHessian);
                double required = value + (SufficientGain * fraction * decrement) - allowedLoss;
                if (IsFinite(trialValue, trialGradient, trialHessian) && trialValue >= required)
                {
                    break;
                }

                if (cuts == MaxCuts)
                {
                    bool isLevel = decrement < NearlyStationaryDecrement;
                    return Result(isLevel ? SearchOutcome.RunsOff : SearchOutcome.Stalled, point, value, hessian);
                }

                cuts++;
                fraction *= cuts <= Halvings ? 0.5 : SharpCut;
            }

            // Move there. The radius shrinks to a step that had to be cut, and grows to twice one that did not.
            radius = cuts > 0
                ? Math.Max(LeastRadius, fraction * length)
                : Math.Min(MaxRadius, Math.Max(radius, 2 * fraction * length));
            levelSteps = trialValue - value < PlateauGain ? levelSteps + 1 : 0;
            value = trialValue;
            trial.CopyTo(point);
            trialGradient.CopyTo(gradient);
            trialHessian.CopyTo(hessian);
        }

        return Result(SearchOutcome.RunsOff, point, value, hessian);
    }

    /// <summary>
    /// Writes the Newton step and the Cholesky factor behind it, and tells whether the function is concave.
    /// Where it is not, the diagonal is weighted up until the step goes uphill.
    /// </summary>
    private static bool FindStep(
        ReadOnlySpan<double> gradient,
        ReadOnlySpan<double> hessian,
        ReadOnlySpan<double> unit,
        Span<double> factor,
        Span<double> step)
    {
        int n = gradient.Length;
        gradient.CopyTo(step);
        double damping = 0;
        while (damping < MaxDamping)
        {
            for (int i = 0; i < factor.Length; i++)
            {
                factor[i] = -hessian[i];
            }

            if (damping > 0)
            {
                for (int i = 0; i < n; i++)
                {
                    double curvature = Math.Abs(hessian[(i * n) + i]) + (LeastCurvature / (unit[i] * unit[i]));
                    factor[(i * n) + i] += damping * curvature;
                }
            }

            if (Cholesky.Factor(factor, n))
            {
                Cholesky.Solve(factor, step);
                return damping == 0;
            }

            double growth = damping < SlightDamping ? FastDampingGrowth : SlowDampingGrowth;
            damping = damping == 0 ? FirstDamping : damping * growth;
        }

        return false;
    }

    /// <summary>False where some direction is so flat that its gradient has merely underflowed.</summary>
    private static bool IsCurved(ReadOnlySpan<double> factor, ReadOnlySpan<double> unit)
    {
        for (int i = 0; i < unit.Length; i++)
        {
            double pivot = factor[(i * unit.Length) + i];
            if (pivot * unit[i] * unit[i] < LeastInformation)
            {
                return false;
            }
        }

        return true;
    }

    private static void Advance(ReadOnlySpan<double> from, ReadOnlySpan<double> step, double fraction, Span<double> to)
    {
        for (int i = 0; i < from.Length; i++)
        {
            to[i] = from[i] + (fraction * step[i]);
        }
    }

    /// <summary>One test of their sum serves for all: an infinity or a NaN survives addition.</summary>
    private static bool IsFinite(double value, ReadOnlySpan<double> gradient, ReadOnlySpan<double> hessian)
    {
        foreach (double entry in gradient)
        {
            value += entry;
        }

        foreach (double entry in hessian)
        {
            value += entry;
        }

        return double.IsFinite(value);
    }

    private static Search Result(SearchOutcome outcome, double[] point, double value, ReadOnlySpan<double> hessian)
    {
        var information = new double[hessian.Length];
        for (int i = 0; i < hessian.Length; i++)
        {
            information[i] = -hessian[i];
        }

        return new(outcome, point, value, information);
    }
}
