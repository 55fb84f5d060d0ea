namespace LifeScript.Stdlib;

/// <summary>A smooth function to maximise over unconstrained coordinates.</summary>
internal interface IObjective
{
    int Dimension { get; }

    /// <summary>The value, with the gradient and the row-major Hessian written over; not finite outside the domain.</summary>
    double Evaluate(ReadOnlySpan<double> point, Span<double> gradient, Span<double> hessian);

    /// <summary>A sizeable change in one coordinate: 1 for a logarithm, the data's spread for a location.</summary>
    double StepUnit(int coordinate);
}

internal enum SearchOutcome
{
    /// <summary>A stationary point with negative curvature in every direction.</summary>
    Maximum,

    /// <summary>The function keeps rising, or stays level, as the point runs off: an edge, a ridge or no bound at all.</summary>
    RunsOff,

    /// <summary>No step helps although the slope is not zero: a kink, or the border of the domain.</summary>
    Stalled,

    /// <summary>The function is not finite at the start.</summary>
    Undefined,
}

/// <summary>Where a search ended. <paramref name="Information"/> is minus the Hessian there.</summary>
internal readonly record struct Search(SearchOutcome Outcome, double[] Point, double Value, double[] Information)
{
    public bool Converged => Outcome == SearchOutcome.Maximum;
}

/// <summary>
/// The one optimiser: Newton with a line search. Math.NET's minimisers call a small gradient convergence,
/// and so report the far end of a plateau as an estimate.
/// </summary>
internal static class Newton
{
    public const int DefaultIterations = 400;

    // The decrement gᵀH⁻¹g is the squared step in standard errors. A last step this small leaves an error of its square.
    private const double ConvergedDecrement = 1e-12;

    // Towards an asymptote the decrement vanishes too, but the steps stay near one unit.
    private const double ConvergedStep = 1e-4;
    private const double PlateauGain = 1e-10;
    private const int PlateauSteps = 4;

    public static Search Maximize(IObjective objective, ReadOnlySpan<double> start, int iterations = DefaultIterations)
    {
        int n = objective.Dimension, size = (5 * n) + (3 * n * n);
        Span<double> memory = n <= 12 ? stackalloc double[size] : new double[size];
        Span<double> gradient = memory[..n], step = memory.Slice(n, n), trial = memory.Slice(2 * n, n), trialGradient = memory.Slice(3 * n, n);
        Span<double> unit = memory.Slice(4 * n, n), hessian = memory.Slice(5 * n, n * n);
        Span<double> trialHessian = memory.Slice((5 * n) + (n * n), n * n), factor = memory[((5 * n) + (2 * n * n))..];
        for (int i = 0; i < n; i++)
        {
            unit[i] = objective.StepUnit(i);
        }

        double[] point = start.ToArray();
        double value = objective.Evaluate(point, gradient, hessian), radius = 2;
        if (!IsFinite(value, gradient, hessian))
        {
            return new(SearchOutcome.Undefined, point, double.NegativeInfinity, []);
        }

        for (int iteration = 0, level = 0; iteration < iterations && level < PlateauSteps; iteration++)
        {
            Computation.CheckCancelled();
            bool concave = Direction(gradient, hessian, unit, factor, step);
            double decrement = 0, length = 0, rounding = 0;
            for (int i = 0; i < n; i++)
            {
                decrement += gradient[i] * step[i];
                length = Math.Max(length, Math.Abs(step[i]) / unit[i]);

                // A location far larger than the data's spread cannot be placed more finely than its last digit.
                rounding -= Math.Abs(point[i]) > 1e4 * unit[i] ? hessian[(i * n) + i] * (2e-16 * point[i]) * (2e-16 * point[i]) : 0;
            }

            if (concave && decrement < ConvergedDecrement + Math.Min(rounding, 1e-6) && length < ConvergedStep)
            {
                Advance(point, step, 1, point);
                return Result(IsPeaked(factor, unit) ? SearchOutcome.Maximum : SearchOutcome.RunsOff, point, value + (0.5 * decrement), hessian);
            }

            // Close to the top the gain drowns in the value's rounding, while the gradient still leads the way.
            double noise = 1e-13 * (Math.Abs(value) + 10), slack = concave && decrement < 1e4 * noise ? 1e3 * noise : 0;
            double fraction = Math.Min(1, radius / length), trialValue;
            int cuts = 0;
            for (; ; cuts++, fraction *= cuts < 4 ? 0.5 : 0.2)
            {
                Advance(point, step, fraction, trial);
                trialValue = objective.Evaluate(trial, trialGradient, trialHessian);
                if (IsFinite(trialValue, trialGradient, trialHessian) && trialValue >= value + (1e-4 * fraction * decrement) - slack)
                {
                    break;
                }

                if (cuts == 24)
                {
                    return Result(decrement < 1e-6 ? SearchOutcome.RunsOff : SearchOutcome.Stalled, point, value, hessian);
                }
            }

            radius = cuts > 0 ? Math.Max(0.25, fraction * length) : Math.Min(64, Math.Max(radius, 2 * fraction * length));
            level = trialValue - value < PlateauGain ? level + 1 : 0;
            value = trialValue;
            trial.CopyTo(point);
            trialGradient.CopyTo(gradient);
            trialHessian.CopyTo(hessian);
        }

        return Result(SearchOutcome.RunsOff, point, value, hessian);
    }

    /// <summary>The Newton step. Where the function is not concave, its diagonal is weighted up until the step goes uphill.</summary>
    private static bool Direction(ReadOnlySpan<double> gradient, ReadOnlySpan<double> hessian, ReadOnlySpan<double> unit, Span<double> factor, Span<double> step)
    {
        int n = gradient.Length;
        gradient.CopyTo(step);
        for (double damping = 0; damping < 1e30; damping = damping == 0 ? 1e-10 : damping * (damping < 1e-4 ? 30 : 3))
        {
            for (int i = 0; i < factor.Length; i++)
            {
                factor[i] = -hessian[i];
            }

            for (int i = 0; i < n && damping > 0; i++)
            {
                factor[(i * n) + i] += damping * (Math.Abs(hessian[(i * n) + i]) + (1e-12 / (unit[i] * unit[i])));
            }

            if (Cholesky.Factor(factor, n))
            {
                Cholesky.Solve(factor, step);
                return damping == 0;
            }
        }

        return false;
    }

    /// <summary>False where some direction is so flat that its gradient has merely underflowed.</summary>
    private static bool IsPeaked(ReadOnlySpan<double> factor, ReadOnlySpan<double> unit)
    {
        for (int i = 0; i < unit.Length; i++)
        {
            if (factor[(i * unit.Length) + i] * unit[i] * unit[i] < 1e-10)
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
