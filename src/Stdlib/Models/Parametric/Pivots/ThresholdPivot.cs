namespace LifeScript.Stdlib;

/// <summary>
/// The pivots of Exponential2. With E standard exponential and G an independent Gamma(r − 1), the scale is S/G and the location
/// is the first failure less scale·E/n.
/// </summary>
/// <param name="First">The first failure.</param>
/// <param name="Units">n, the weight at risk before it.</param>
/// <param name="Total">S, the running time after it.</param>
/// <param name="Shape">r − 1.</param>
internal sealed record ThresholdPivot(double First, double Units, double Total, double Shape)
{
    // Above this Poisson mean, two terms of an expansion about the mean are right to 3e-10.
    private const double LargeMean = 1e5;

    /// <summary>The law of 1/scale.</summary>
    public RateLaw Rate { get; } = new GammaRateLaw(Shape, Math.Log(Total));

    public static ThresholdPivot Of(FailureDesign design, FamilyModel model, string method, string remedy)
    {
        if (design.IsLeftCensored)
        {
            throw new StatisticsException($"{method} finds Exponential2's location from the first failure, which this sample ({design.Plan}) does not time. {remedy}");
        }

        double first = design.FirstFailure, total = design.Rows.Sum(row => (row.Failed + row.Beyond) * (row.Time - first));
        return total > 0 || model.IsKnown(1) ? new(first, design.Rows.Sum(row => row.Failed + row.Beyond), total, design.Failures - 1)
            : throw new StatisticsException(
                $"{method} needs failures at two different times to estimate Exponential2's scale. Give it, as in Exponential2(scale=...), or fit Exponential.");
    }

    /// <summary>The limit for the location that leaves <paramref name="tail"/> above or below it; <paramref name="scale"/> is NaN unless known.</summary>
    public double LocationLimit(double scale, double tail, bool upper)
    {
        double exponential = upper ? -Special.Log1p(-tail) : -Math.Log(tail);
        return First - ((double.IsNaN(scale) ? Total * Special.Expm1(exponential / Shape) : scale * exponential) / Units);
    }

    public (double Location, double Scale) Draw(RandomStream random)
    {
        double scale = Rate.Limit(-1, random.NextUniform(), upper: false);
        return (First - (scale * random.NextExponential() / Units), scale);
    }

    /// <summary>The value of (time − location)/scale that the pivot exceeds with probability <paramref name="p"/>.</summary>
    public double StandardAge(double time, double p)
    {
        double a = (time - First) / Total, spread = (1 / Units) + (Math.Abs(a) * Shape);
        double closed = a > 0 ? double.NaN : (-Math.Log(p) - (Shape * Special.Log1p(-Units * a))) / Units;
        return closed >= 0 ? closed
            : a > 0 ? spread * Math.Exp(Roots.OfIncreasing(x => p - Exceeds(a, spread * Math.Exp(x)), 0, 1, reach: 600, absoluteTolerance: 1e-14))
            : Roots.OfIncreasing(z => p - Exceeds(a, z), 0, spread, absoluteTolerance: 1e-14 * spread);
    }

    /// <summary>The value of location + z·scale that the pivot stays below with probability <paramref name="p"/>.</summary>
    public double Life(double z, double p)
    {
        double spread = (Math.Abs(z) + (1 / Units)) / Shape;
        return First + (Total * Roots.OfIncreasing(a => Exceeds(a, z) - p, z / Shape, spread, absoluteTolerance: 1e-14 * spread));
    }

    /// <summary>The standard ages at the ends of the shortest interval for the reliability at <paramref name="time"/>, for n of 2 or more.</summary>
    public (double Low, double High) Shortest(double time, double level)
    {
        double a = (time - First) / Total;
        if (a <= 0 || a >= 1)
        {
            return a <= 0 ? (0, StandardAge(time, 1 - level)) : (StandardAge(time, level), double.PositiveInfinity);
        }

        // The density of the reliability is n·e^z·Straddles(z), and it is equal at the two ends.
        double Partner(double low) => Exceeds(a, low) - level is > 0 and var rest ? StandardAge(time, rest) : double.PositiveInfinity;
        double Height(double z) => double.IsInfinity(z) ? double.NegativeInfinity : LogStraddles(a, z) + z;
        double Imbalance(double logLow) => Math.Exp(logLow) is var low ? Math.Tanh(0.25 * (Height(low) - Height(Partner(low)))) : 0;
        double last = Math.Log(StandardAge(time, level)), first = last - 40, atFirst = Imbalance(first);
        double low = atFirst >= 0 ? 0 : Math.Exp(Roots.Between(Imbalance, first, atFirst, last, 1, 1e-12));
        return (low, Partner(low));
    }

    /// <summary>E(k/(k + J)) for a Poisson J, which is Kummer's M(1, k + 1, −mean) as a sum of positive terms.</summary>
    private static double PoissonAverage(double k, double mean)
    {
        if (mean > LargeMean)
        {
            return k / (k + mean) * (1 + (mean / (k + mean) / (k + mean)));
        }

        double mode = Math.Floor(mean), mass = 1, sum = k / (k + mode);
        for (double j = mode + 1, weight = mean / j; weight > 1e-17; weight *= mean / ++j)
        {
            (mass, sum) = (mass + weight, sum + (weight * k / (k + j)));
        }

        for (double j = mode - 1, weight = mode / mean; j >= 0 && weight > 1e-17; weight *= j-- / mean)
        {
            (mass, sum) = (mass + weight, sum + (weight * k / (k + j)));
        }

        return sum / mass;
    }

    /// <summary>P(E/n + a·G ≥ z).</summary>
    private double Exceeds(double a, double z)
    {
        if (a > 0)
        {
            return z <= 0 ? 1 : Math.Exp(Special.LogGammaQ(Shape, z / a)) + Math.Exp(LogStraddles(a, z));
        }

        double log = (-Units * z) - (Shape * Special.Log1p(-Units * a));
        return z >= 0 ? Math.Exp(log)
            : a == 0 ? 1
            : Math.Exp(Special.LogGammaP(Shape, z / a)) + Math.Exp(log + Special.LogGammaQ(Shape, (1 - (Units * a)) * z / a));
    }

    /// <summary>log P(a·G &lt; z ≤ E/n + a·G) for positive a and z.</summary>
    private double LogStraddles(double a, double z)
    {
        double t = z / a, b = 1 - (Units * a);
        return b > 0 ? (-Units * z) - (Shape * Math.Log(b)) + Special.LogGammaP(Shape, b * t)
            : (Shape * Math.Log(t)) - t - Special.LogGamma(Shape + 1) + Math.Log(PoissonAverage(Shape, -b * t));
    }
}
