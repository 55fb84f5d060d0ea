namespace LifeScript.Stdlib;

/// <summary>
/// One or more numbers computed from fits, in a way that can be repeated at other values of their parameters.
/// </summary>
public sealed class Quantity
{
    // A change smaller than this fraction is rounding in the expression, such as an integral's.
    private const double Noise = 1e-9;

    // In step units, both ways and far, since R(t) is 1 whatever the location until that passes t.
    private static readonly double[] SupportEndMoves = [-0.01, 0.01, -1, 1, -1000, 1000];

    private readonly Func<FitReplacement, double[]> compute;
    private readonly IFit[] fits;

    /// <param name="compute">
    /// Computes the numbers, passing each fit that it reads through the replacement. It may run on several threads at
    /// once.
    /// </param>
    internal Quantity(Func<FitReplacement, double[]> compute)
    {
        this.compute = compute;
        var reached = new List<IFit>();
        Values = compute(fit =>
        {
            lock (reached)
            {
                if (!reached.Contains(fit))
                {
                    reached.Add((IFit)fit);
                }
            }

            return fit;
        });
        fits = reached.Count > 0 ? reached.ToArray() : throw NoFit();
    }

    /// <summary>The numbers at the fits' own estimates.</summary>
    internal double[] Values { get; }

    /// <summary>The fits it reads, each once. They are taken as independent.</summary>
    internal IReadOnlyList<IFit> Fits => fits;

    /// <summary>The ends of the range that each number is confined to.</summary>
    internal (double Least, double Most)[] Ranges => field ??= QuantityRanges.Of(this);

    /// <summary>The method that suits all its fits.</summary>
    internal IntervalMethod DefaultMethod =>
        Fits.Select(fit => fit.DefaultInterval(this)).MaxBy(each => each.Precedence)!;

    /// <summary>A function of a distribution that is, or is built from, one or more fits.</summary>
    /// <param name="distribution">The distribution.</param>
    /// <param name="function">
    /// It must read its argument, not a fit from outside, and may run on several threads at once.
    /// </param>
    /// <exception cref="StatisticsException">The distribution holds no fit.</exception>
    public static Quantity Of(Distribution distribution, Func<Distribution, double> function)
    {
        ArgumentNullException.ThrowIfNull(distribution);
        ArgumentNullException.ThrowIfNull(function);
        return new(replace => [function(distribution.Rebuild(replace))]);
    }

    /// <summary>A function of two distributions, such as the ratio of their medians. They may share a fit.</summary>
    /// <exception cref="StatisticsException">Neither holds a fit.</exception>
    public static Quantity Of(
        Distribution first, Distribution second, Func<Distribution, Distribution, double> function)
    {
        ArgumentNullException.ThrowIfNull(first);
        ArgumentNullException.ThrowIfNull(second);
        ArgumentNullException.ThrowIfNull(function);
        return new(replace => [function(first.Rebuild(replace), second.Rebuild(replace))]);
    }

    /// <summary>One parameter of a fit.</summary>
    /// <param name="fit">The fit.</param>
    /// <param name="parameter">Its name, such as "shape".</param>
    /// <param name="label">Its group, component or term, where it has several.</param>
    /// <exception cref="KeyNotFoundException">The fit has no such estimate.</exception>
    public static Quantity OfParameter(ParametricFit fit, string parameter, string? label = null)
    {
        ArgumentNullException.ThrowIfNull(fit);
        ArgumentNullException.ThrowIfNull(parameter);
        int row = fit.Parameters.Table.IndexOf(parameter, label);
        return new(replace => [((IParametricFit)replace(fit)).Parameters.Table.Value(row)]);
    }

    /// <summary>The quantity with its interval; by the method that suits its fits unless one is given.</summary>
    /// <param name="confidence">The level and sides; two-sided 95% if null.</param>
    /// <param name="by">The method.</param>
    /// <param name="random">The source of a bootstrap's seed; a fixed one if null.</param>
    /// <exception cref="StatisticsException">The method does not apply to these fits.</exception>
    public IntervalEstimate Estimate(
        Confidence? confidence = null, IntervalMethod? by = null, RandomStream? random = null) =>
        EstimateAll(confidence ?? Confidence.Usual, by, random ?? new(1)).First;

    internal IntervalEstimates EstimateAll(Confidence confidence, IntervalMethod? by, RandomStream random)
    {
        IntervalEstimates result = (by ?? DefaultMethod).Apply(this, confidence, random);
        if (confidence.Sides == Sides.Both)
        {
            return result;
        }

        // The side that was not asked for ends where the quantity's range does.
        IntervalEstimate Closed(IntervalEstimate row, (double Least, double Most) range) =>
            confidence.Sides == Sides.Lower
                ? row with { Upper = Math.Min(row.Upper, range.Most) }
                : row with { Lower = Math.Max(row.Lower, range.Least) };
        return result with { Rows = [.. result.Rows.Zip(Ranges, Closed)] };
    }

    /// <summary>False if it now reads other fits or gives other numbers, since a variable has changed.</summary>
    internal bool IsUnchanged()
    {
        try
        {
            var again = new Quantity(compute);
            return again.Values.SequenceEqual(Values) && again.Fits.SequenceEqual(Fits);
        }
        catch (StatisticsException)
        {
            return false;
        }
    }

    /// <summary>The numbers with each of <see cref="Fits"/> replaced by the fit in its place.</summary>
    internal double[] With(IReadOnlyList<IFit> replacements) => With(Replacing([.. replacements]));

    /// <summary>The same, but NaN where the expression has no value at those parameters.</summary>
    internal double[] TryWith(IReadOnlyList<IFit> replacements) => TryWith(Replacing([.. replacements]));

    /// <summary>Puts these in place of <see cref="Fits"/>. A search keeps it, and changes the array's items.</summary>
    internal FitReplacement Replacing(IFit[] replacements) => fit =>
    {
        for (int i = 0; i < fits.Length; i++)
        {
            if (fits[i] == fit)
            {
                return replacements[i];
            }
        }

        return fit;
    };

    internal double[] TryWith(FitReplacement replace)
    {
        try
        {
            return With(replace);
        }
        catch (StatisticsException)
        {
            return [.. Values.Select(_ => double.NaN)];
        }
    }

    /// <summary>The numbers at a point that holds each fit's parameters in turn; NaN where there are none.</summary>
    internal double[] TryAt(double[] point)
    {
        Computation.CheckCancelled();
        var moved = new IFit[fits.Length];
        int from = 0;
        for (int i = 0; i < moved.Length; i++)
        {
            var fit = (IParametricFit)Fits[i];
            int to = from + fit.Parameters.Values.Length;
            moved[i] = fit.At(point[from..to]);
            from = to;
        }

        return TryWith(Replacing(moved));
    }

    /// <summary>The numbers with one fit at other values of its parameters; NaN where there are none.</summary>
    internal double[] TryAt(IParametricFit fit, double[] values)
    {
        var moved = new IFit[fits.Length];
        for (int i = 0; i < moved.Length; i++)
        {
            moved[i] = fits[i] == fit ? fit.At(values) : fits[i];
        }

        return TryWith(Replacing(moved));
    }

    /// <summary>The numbers with one fit moved along a direction in its working coordinates.</summary>
    internal double[] Moved(IParametricFit fit, double[] direction, double distance)
    {
        double[] working = fit.Parameters.Working.AsSpan().ToArray();
        SmallMatrix.Add(working, distance, direction);
        return TryAt(fit, fit.Parameters.Likelihood.FromWorking(working));
    }

    /// <summary>
    /// The name of a parameter of this fit that ends the support and that the quantity depends on; else null.
    /// </summary>
    internal string? SupportEndReached(IParametricFit fit)
    {
        Likelihood likelihood = fit.Parameters.Likelihood;
        for (int i = 0; i < likelihood.Dimension; i++)
        {
            if (likelihood.Coordinates[i].Parameter.End != SupportEnd.None && DependsOn(fit, i))
            {
                return likelihood.NameOf(i);
            }
        }

        return null;
    }

    private static StatisticsException NoFit() => new(Worded(
        script: "This expression reaches no fit, so it has no uncertainty. Write it in terms of the fit itself, "
            + "as in estimate reliability(m, 100): a number stored earlier is a constant.",
        code: "This distribution holds no fit, so it has no uncertainty. Pass the fit, or what is built from it. "
            + "A distribution of your own must derive from ComposedDistribution to show the fits inside it."));

    private double[] With(FitReplacement replace)
    {
        double[] values = compute(replace);
        return values.Length == Values.Length ? values : throw new StatisticsException(
            "The expression gives a list whose length changes with the parameters. Estimate one element at a time.");
    }

    private bool DependsOn(IParametricFit fit, int coordinate)
    {
        static bool Differ(double at, double away) => Math.Abs(at - away) > Noise * Math.Abs(at);
        double[] atEstimates = TryAt(fit, fit.Parameters.Values);
        foreach (double move in SupportEndMoves)
        {
            double[] moved = [.. fit.Parameters.Values];
            moved[coordinate] += move * fit.Parameters.Likelihood.StepUnit(coordinate);
            if (atEstimates.Zip(TryAt(fit, moved), Differ).Contains(true))
            {
                return true;
            }
        }

        return false;
    }
}
