namespace LifeScript.Stdlib;

/// <summary>
/// The pivots of Exponential2. With E standard exponential and G an independent Gamma(r − 1), the scale is S/G and the
/// location is the first failure less scale·E/n. So at a time that lies a·S after the first failure, the standard age
/// (time − location)/scale is E/n + a·G.
/// </summary>
/// <param name="First">The first failure.</param>
/// <param name="Units">n, the weight at risk before it.</param>
/// <param name="Total">S, the running time after it.</param>
/// <param name="Shape">r − 1.</param>
/// <param name="KnownScale">NaN where the scale is estimated.</param>
internal sealed record ThresholdPivot(double First, double Units, double Total, double Shape, double KnownScale)
{
    /// <summary>The scale's place among Exponential2's parameters.</summary>
    public const int ScaleIndex = 1;

    // Quantiles are found to this share of their spread, which is near the rounding of the gamma probabilities.
    private const double Tolerance = 1e-14;

    // The shortest interval's lower age is found to this share. Each trial of it rests on a quantile, so it is coarser.
    private const double ShortestTolerance = 1e-12;

    // How far the logarithm of a standard age is sought: nearly all the doubles, with room for its spread.
    private const double LogAgeReach = 600;

    // Above this Poisson mean, two terms of an expansion about the mean are right to 3e-10.
    private const double LargeMean = 1e5;

    // A Poisson probability that is this small a share of the mode's is lost in the rounding of the sum.
    private const double NegligibleWeight = 1e-17;

    // The law of 1/scale.
    private readonly GammaRateLaw rate = new(Shape, Math.Log(Total));

    public bool IsScaleKnown => !double.IsNaN(KnownScale);

    public static ThresholdPivot Of(FailureDesign design, FamilyModel model, string method, string remedy)
    {
        if (design.IsLeftCensored)
        {
            throw new StatisticsException($"{method} finds Exponential2's location from the first failure, "
                + $"which this sample ({design.Plan}) does not time. {remedy}");
        }

        double first = design.FirstFailure;
        double units = design.Rows.Sum(row => row.Failed + row.Beyond);
        double total = design.Rows.Sum(row => (row.Failed + row.Beyond) * (row.Time - first));
        if (!(total > 0) && !model.IsKnown(ScaleIndex))
        {
            throw new StatisticsException(
                $"{method} needs failures at two different times to estimate Exponential2's scale. "
                + $"Give it, as in {WithKnown("Exponential2", "scale", "...")}, or fit Exponential.");
        }

        return new(first, units, total, Shape: design.Failures - 1, model.Known[ScaleIndex]);
    }

    /// <summary>The limit for the location that leaves <paramref name="tail"/> above or below it.</summary>
    public double LocationLimit(double tail, bool upper)
    {
        double exponential = upper ? -Special.Log1p(-tail) : -Math.Log(tail);
        double timeBeforeFirst = IsScaleKnown ? KnownScale * exponential : Total * Special.Expm1(exponential / Shape);
        return First - (timeBeforeFirst / Units);
    }

    /// <summary>The same for the scale.</summary>
    public double ScaleLimit(double tail, bool upper) => rate.Limit(power: -1, tail, upper);

    public (double Location, double Scale) Draw(RandomStream random)
    {
        double scale = ScaleLimit(random.NextUniform(), upper: false);
        return (First - (scale * random.NextExponential() / Units), scale);
    }

    /// <summary>The standard age at a time that the pivot exceeds with probability <paramref name="p"/>.</summary>
    public double StandardAge(double time, double p)
    {
        double a = (time - First) / Total;
        double spread = (1 / Units) + (Math.Abs(a) * Shape);
        if (a > 0)
        {
            // The age is positive, so it is sought by its logarithm.
            double Excess(double logAge) => p - Exceeds(a, spread * Math.Exp(logAge));
            return spread * Math.Exp(Roots.OfIncreasing(Excess, start: 0, step: 1, LogAgeReach, Tolerance));
        }

        double closedForm = (-Math.Log(p) - (Shape * Special.Log1p(-Units * a))) / Units;
        return closedForm >= 0
            ? closedForm
            : Roots.OfIncreasing(z => p - Exceeds(a, z), start: 0, spread, absoluteTolerance: Tolerance * spread);
    }

    /// <summary>The life location + z·scale that the pivot stays below with probability <paramref name="p"/>.</summary>
    public double Life(double z, double p)
    {
        double spread = (Math.Abs(z) + (1 / Units)) / Shape;
        double Excess(double a) => Exceeds(a, z) - p;
        double root = Roots.OfIncreasing(Excess, start: z / Shape, spread, absoluteTolerance: Tolerance * spread);
        return First + (Total * root);
    }

    /// <summary>
    /// The standard ages at the ends of the shortest interval for the reliability at a time, for n of 2 or more.
    /// </summary>
    public (double Low, double High) Shortest(double time, double level)
    {
        // Outside 0 < a < 1 the reliability's density is monotone, and the interval reaches 1 or 0.
        double a = (time - First) / Total;
        if (a <= 0)
        {
            return (0, StandardAge(time, 1 - level));
        }

        if (a >= 1)
        {
            return (StandardAge(time, level), double.PositiveInfinity);
        }

        double HighFor(double low)
        {
            double tail = Exceeds(a, low) - level;
            return tail > 0 ? StandardAge(time, tail) : double.PositiveInfinity;
        }

        // The density is n·e^z·Straddles(z), and is equal at the two ends. tanh keeps the imbalance within ±1.
        double LogDensity(double z) => double.IsInfinity(z) ? double.NegativeInfinity : LogStraddles(a, z) + z;
        double Imbalance(double logLow)
        {
            double low = Math.Exp(logLow);
            return Math.Tanh(0.25 * (LogDensity(low) - LogDensity(HighFor(low))));
        }

        // At the greatest lower age the upper is infinite, and the imbalance is 1.
        double logGreatest = Math.Log(StandardAge(time, level));
        double logLeast = logGreatest + Special.LogNegligible;
        double atLeast = Imbalance(logLeast);
        double best = atLeast >= 0
            ? 0
            : Math.Exp(Roots.Between(Imbalance, logLeast, atLeast, logGreatest, fb: 1, ShortestTolerance));
        return (best, HighFor(best));
    }

    /// <summary>E(k/(k + J)) for a Poisson J: Kummer's M(1, k + 1, −mean) as a sum of positive terms.</summary>
    private static double PoissonAverage(double k, double mean)
    {
        if (mean > LargeMean)
        {
            return k / (k + mean) * (1 + (mean / (k + mean) / (k + mean)));
        }

        // The weights are probabilities relative to the mode's, taken upward from it and then downward.
        double mode = Math.Floor(mean);
        double mass = 1;
        double sum = k / (k + mode);
        double weight = mean / (mode + 1);
        for (double j = mode + 1; weight > NegligibleWeight; j++)
        {
            mass += weight;
            sum += weight * k / (k + j);
            weight *= mean / (j + 1);
        }

        weight = mode / mean;
        for (double j = mode - 1; j >= 0 && weight > NegligibleWeight; j--)
        {
            mass += weight;
            sum += weight * k / (k + j);
            weight *= j / mean;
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

        // The mean over G of exp(−n·(z − a·G)), which is the answer where z − a·G cannot be negative.
        double logMean = (-Units * z) - (Shape * Special.Log1p(-Units * a));
        if (z >= 0)
        {
            return Math.Exp(logMean);
        }

        if (a == 0)
        {
            return 1;
        }

        double byGammaAlone = Math.Exp(Special.LogGammaP(Shape, z / a));
        double withExponential = Math.Exp(logMean + Special.LogGammaQ(Shape, (1 - (Units * a)) * z / a));
        return byGammaAlone + withExponential;
    }

    /// <summary>log P(a·G &lt; z ≤ E/n + a·G) for positive a and z.</summary>
    private double LogStraddles(double a, double z)
    {
        double t = z / a;
        double b = 1 - (Units * a);
        return b > 0
            ? (-Units * z) - (Shape * Math.Log(b)) + Special.LogGammaP(Shape, b * t)
            : (Shape * Math.Log(t)) - t - Special.LogGamma(Shape + 1) + Math.Log(PoissonAverage(Shape, -b * t));
    }
}
