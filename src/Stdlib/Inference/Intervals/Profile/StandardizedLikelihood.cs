namespace LifeScript.Stdlib;

/// <summary>
/// The joint likelihood of independent, regular maximum likelihood fits. A point is an offset from the maximum along
/// the fits' <see cref="FittedParameters.Axes"/>, so that the observed information is the identity, and Wald's region
/// a ball. It keeps scratch space, so only one thread may use it.
/// </summary>
internal sealed class StandardizedLikelihood
{
    private readonly Quantity quantity;
    private readonly IParametricFit[] fits;
    private readonly FittedParameters[] maxima;
    private readonly IFit[] moved;
    private readonly FitReplacement replace;

    // For each working coordinate of each fit in turn: its estimate, its step unit and its row of the axes.
    private readonly double[] estimates, units, axes;
    private readonly double[] working, score, hessian, halfTurned;

    private StandardizedLikelihood(Quantity quantity, IParametricFit[] fits, int n)
    {
        this.quantity = quantity;
        this.fits = fits;
        maxima = new FittedParameters[fits.Length];
        moved = new IFit[fits.Length];
        replace = quantity.Replacing(moved);
        Dimension = n;
        estimates = new double[n];
        units = new double[n];
        axes = new double[n * n];
        working = new double[n];
        score = new double[n];
        hessian = new double[n * n];
        halfTurned = new double[n];
        for (int fit = 0, first = 0; fit < fits.Length; fit++)
        {
            FittedParameters maximum = maxima[fit] = fits[fit].Parameters;
            for (int i = 0, size = maximum.Count; i < size; i++)
            {
                estimates[first + i] = maximum.Working[i];
                units[first + i] = maximum.Likelihood.StepUnit(i);
                maximum.Axes.AsSpan(i * size, size).CopyTo(axes.AsSpan(((first + i) * n) + first));
                double error = Math.Sqrt(maximum.WorkingCovariance![(i * size) + i]);
                LargestError = Math.Max(LargestError, error / units[first + i]);
            }

            MayFork |= maximum.Likelihood.HasSeveralPeaks || maximum.Likelihood.Spike is not null;
            first += maximum.Count;
        }
    }

    public int Dimension { get; }

    public IReadOnlyList<IParametricFit> Fits => fits;

    /// <summary>The largest standard error of a working coordinate, in its step unit.</summary>
    public double LargestError { get; }

    /// <summary>True where a ridge may branch off towards another peak, or towards a spike.</summary>
    public bool MayFork { get; }

    /// <summary>Null unless every fit is at a maximum inside its range, and has a covariance.</summary>
    public static StandardizedLikelihood? Of(Quantity quantity, IParametricFit[] fits)
    {
        int dimension = 0;
        foreach (IParametricFit fit in fits)
        {
            if (!IsRegular(fit.Parameters))
            {
                return null;
            }

            dimension += fit.Parameters.Count;
        }

        return new(quantity, fits, dimension);
    }

    public static bool IsRegular(FittedParameters parameters)
    {
        bool isRegular = parameters is LikelihoodMaximum { Axes: not null };
        for (int i = 0; i < parameters.Count && isRegular; i++)
        {
            isRegular = parameters.Axes![(i * parameters.Count) + i] > 0;
        }

        return isRegular;
    }

    /// <summary>The gradient of one working coordinate.</summary>
    public ReadOnlySpan<double> GradientOf(int coordinate) => axes.AsSpan(coordinate * Dimension, Dimension);

    /// <summary>The largest change of a working coordinate that a move makes, in its step unit.</summary>
    public double InStepUnits(ReadOnlySpan<double> move)
    {
        double largest = 0;
        for (int i = 0; i < Dimension; i++)
        {
            largest = Math.Max(largest, Math.Abs(SmallMatrix.Dot(move, GradientOf(i))) / units[i]);
        }

        return largest;
    }

    /// <summary>The point at which the working coordinates are so many step units from their estimates.</summary>
    public double[] PointAt(IList<double> stepUnits)
    {
        var point = new double[Dimension];
        for (int i = 0; i < Dimension; i++)
        {
            ReadOnlySpan<double> row = GradientOf(i);
            point[i] = ((stepUnits[i] * units[i]) - SmallMatrix.Dot(row[..i], point)) / row[i];
        }

        return point;
    }

    /// <summary>The working coordinates of each fit in turn. They last until the next call of any member.</summary>
    public ReadOnlySpan<double> WorkingAt(ReadOnlySpan<double> point)
    {
        for (int i = 0; i < working.Length; i++)
        {
            working[i] = estimates[i] + SmallMatrix.Dot(point, GradientOf(i));
        }

        return working;
    }

    /// <summary>The quantity's numbers; NaN where it has none.</summary>
    public double[] QuantityAt(ReadOnlySpan<double> point)
    {
        ReadOnlySpan<double> rest = WorkingAt(point);
        for (int i = 0; i < moved.Length; i++)
        {
            FittedParameters maximum = maxima[i];
            moved[i] = fits[i].At(maximum.Likelihood.FromWorking(rest[..maximum.Count]));
            rest = rest[maximum.Count..];
        }

        return quantity.TryWith(replace);
    }

    /// <summary>
    /// The fall of the log likelihood from its maximum, which is half the deviance, with its gradient and its Hessian.
    /// It is infinite where undefined, and on a spike.
    /// </summary>
    public double Fall(ReadOnlySpan<double> point, Span<double> gradient, Span<double> information)
    {
        Computation.CheckCancelled();
        WorkingAt(point);
        double fall = 0;
        int first = 0;
        if (fits.Length > 1)
        {
            information.Clear();
        }

        foreach (FittedParameters maximum in maxima)
        {
            int size = maximum.Count;
            Span<double> at = working.AsSpan(first, size);
            double height = maximum.Likelihood.Evaluate(at, score.AsSpan(0, size), hessian.AsSpan(0, size * size));
            fall += maximum.LogLikelihood - height;
            if (MayFork && IsOnSpike(maximum, at))
            {
                return double.PositiveInfinity;
            }

            Standardize(maximum.Axes, size, gradient[first..], information[((first * Dimension) + first)..]);
            first += size;
        }

        double squares = SmallMatrix.Dot(information, information) + SmallMatrix.Dot(gradient, gradient);
        return double.IsFinite(fall + squares) ? fall : double.PositiveInfinity;
    }

    private static bool IsOnSpike(FittedParameters maximum, ReadOnlySpan<double> at)
    {
        for (int i = 0; i < at.Length; i++)
        {
            (double low, double high) = maximum.Likelihood.RangeBeforeSpike(i, maximum.Working[i]);
            if (at[i] < low || at[i] > high)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Writes one fit's block of the derivatives: −Aᵀ·score and −Aᵀ·hessian·A, for its axes A.</summary>
    private void Standardize(ReadOnlySpan<double> ownAxes, int size, Span<double> gradient, Span<double> information)
    {
        for (int k = 0; k < size; k++)
        {
            gradient[k] = -AlongAxis(score, ownAxes, size, k);
            for (int i = 0; i < size; i++)
            {
                halfTurned[i] = AlongAxis(hessian.AsSpan(i * size), ownAxes, size, k);
            }

            for (int j = 0; j <= k; j++)
            {
                double entry = -AlongAxis(halfTurned, ownAxes, size, j);
                information[(k * Dimension) + j] = entry;
                information[(j * Dimension) + k] = entry;
            }
        }
    }

    private static double AlongAxis(ReadOnlySpan<double> vector, ReadOnlySpan<double> ownAxes, int size, int axis)
    {
        double sum = 0;
        for (int i = axis; i < size; i++)
        {
            sum += vector[i] * ownAxes[(i * size) + axis];
        }

        return sum;
    }
}
