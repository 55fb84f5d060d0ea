namespace LifeScript.Stdlib;

/// <summary>One or more numbers computed from fits, in a way that can be repeated at other values of their parameters.</summary>
public sealed class Quantity
{
    private readonly Func<Func<Fit, Fit>, double[]> compute;

    /// <param name="compute">Computes the numbers, passing each fit it reads through the given replacement. It may run on several threads at once.</param>
    internal Quantity(Func<Func<Fit, Fit>, double[]> compute)
    {
        this.compute = compute;
        var reached = new List<Fit>();
        Values = compute(fit =>
        {
            lock (reached)
            {
                if (!reached.Contains(fit))
                {
                    reached.Add(fit);
                }
            }

            return fit;
        });
        Fits = reached.Count > 0 ? reached
            : throw new StatisticsException("This expression reaches no fit, so it has no uncertainty. Write it in terms of the fit itself, as in estimate reliability(m, 100): a number stored earlier is a constant.");
    }

    /// <summary>The numbers at the fits' own estimates.</summary>
    internal double[] Values { get; }

    /// <summary>The fits it reads, each once. They are taken as independent.</summary>
    internal IReadOnlyList<Fit> Fits { get; }

    /// <summary>The ends of the range that each number is confined to.</summary>
    internal (double Least, double Most)[] Ranges => field ??= FindRanges();

    /// <summary>A function of a distribution that is, or is built from, one or more fits.</summary>
    /// <exception cref="StatisticsException">The distribution holds no fit.</exception>
    public static Quantity Of(Distribution distribution, Func<Distribution, double> function) => new(replace => [function(distribution.Rebuild(replace))]);

    /// <summary>The quantity with its interval; by the method that suits its fits unless one is given.</summary>
    /// <param name="confidence">The level and sides; two-sided 95% if null.</param>
    /// <param name="by">The method.</param>
    /// <param name="random">The source of a bootstrap's seed; a fixed one if null.</param>
    /// <exception cref="StatisticsException">The method does not apply to these fits.</exception>
    public IntervalEstimate Estimate(Confidence? confidence = null, IntervalMethod? by = null, RandomStream? random = null) =>
        EstimateAll(confidence ?? new(0.95), by, random ?? new(1)).Rows[0];

    internal IntervalEstimates EstimateAll(Confidence confidence, IntervalMethod? by, RandomStream random)
    {
        IntervalMethod method = by ?? Fits.Select(fit => fit.DefaultInterval(this)).MaxBy(each => each.Precedence)!;
        if (method is not CredibleMethod && Fits.FirstOrDefault(fit => fit is BayesFit) is { } bayes)
        {
            throw new StatisticsException($"This method does not apply to {bayes}. Leave out `by` for the credible interval, or use linex(c).");
        }

        IntervalEstimates result = method.Apply(this, confidence, random);
        if (confidence.Sides == Sides.Both)
        {
            return result;
        }

        return result with
        {
            Rows = [.. result.Rows.Zip(Ranges, (row, range) =>
                confidence.Sides == Sides.Lower ? row with { Upper = Math.Min(row.Upper, range.Most) } : row with { Lower = Math.Max(row.Lower, range.Least) })],
        };
    }

    /// <summary>Moves each parameter far both ways, to see whether each number is confined to 0..1, to positive numbers, or not at all.</summary>
    private (double Least, double Most)[] FindRanges()
    {
        List<double[]> seen = [Fits.All(fit => fit is ParametricFit) ? Values : [.. Values.Select(_ => double.NegativeInfinity)]];
        foreach (ParametricFit fit in Fits.OfType<ParametricFit>())
        {
            for (int i = 0; i < fit.Values.Length; i++)
            {
                var direction = new double[fit.Values.Length];
                direction[i] = fit.Likelihood.StepUnit(i);
                foreach (double distance in (ReadOnlySpan<double>)[-2, 2, -40, 40, -1e6, 1e6])
                {
                    seen.AddRange(Math.Abs(distance) < 100 || fit.Likelihood.Coordinates[i].Parameter.IsTime ? [DeltaMethod.Moved(this, fit, direction, distance)] : []);
                }
            }
        }

        // A rate of 1e-20 stays below 1 too, but it never comes near it.
        return [.. Values.Select((_, i) => seen.Exists(values => values[i] < 0) ? (double.NegativeInfinity, double.PositiveInfinity)
            : (0, seen.Max(values => values[i]) is > 1e-3 and <= 1 ? 1 : double.PositiveInfinity))];
    }

    /// <summary>The numbers with each of <see cref="Fits"/> replaced by the fit in its place.</summary>
    internal double[] With(IReadOnlyList<Fit> replacements)
    {
        double[] values = compute(fit =>
        {
            for (int i = 0; i < Fits.Count; i++)
            {
                if (Fits[i] == fit)
                {
                    return replacements[i];
                }
            }

            return fit;
        });
        return values.Length == Values.Length ? values : throw new StatisticsException("The expression gives a list whose length changes with the parameters. Estimate one element at a time.");
    }

    /// <summary>The same, but NaN where the expression has no value at those parameters.</summary>
    internal double[] TryWith(IReadOnlyList<Fit> replacements)
    {
        try
        {
            return With(replacements);
        }
        catch (StatisticsException)
        {
            return [.. Values.Select(_ => double.NaN)];
        }
    }

    /// <summary>The name of a parameter of this fit that ends the support and that the quantity depends on; null if none does.</summary>
    internal string? SupportEndReached(ParametricFit fit)
    {
        for (int i = 0; i < fit.Values.Length; i++)
        {
            if (fit.Likelihood.Coordinates[i].Parameter.End == SupportEnd.None)
            {
                continue;
            }

            // Both ways and far, since R(t) is 1 whatever the location until that passes t.
            foreach (double step in (ReadOnlySpan<double>)[-0.01, 0.01, -1, 1, -1000, 1000])
            {
                double[] moved = [.. fit.Values];
                moved[i] += step * fit.Likelihood.StepUnit(i);
                double[] at = TryWith([.. Fits.Select(each => each == fit ? fit.At(fit.Values) : each)]), away = TryWith([.. Fits.Select(each => each == fit ? fit.At(moved) : each)]);
                if (at.Zip(away).Any(pair => Math.Abs(pair.First - pair.Second) > 1e-9 * Math.Abs(pair.First)))
                {
                    return fit.Likelihood.NameOf(i);
                }
            }
        }

        return null;
    }
}
