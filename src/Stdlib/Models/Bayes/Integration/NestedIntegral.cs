namespace LifeScript.Stdlib;

/// <summary>A further factor of a posterior density, whose expectation is wanted.</summary>
/// <param name="Coordinate">The innermost parameter that it depends on.</param>
/// <param name="Log">Its logarithm, given a value for each coordinate of the posterior.</param>
internal readonly record struct ExtraFactor(int Coordinate, Func<double[], double> Log);

/// <summary>
/// The integral of prior times likelihood over one continuous parameter, with those over further parameters inside it.
/// Given this parameter and those outside it, the inner integrals are independent, so groups that share a shape cost
/// one integral each, not one dimension each.
/// </summary>
internal sealed class NestedIntegral
{
    // Each level multiplies the work by about a hundred.
    private const int MostLevels = 3;

    // With an extra factor only the total mass is wanted, and no quantiles. So the tails may end at e^−20,
    // about 2e-9, and the panels may be this many times rougher.
    private const double DepthForMassOnly = 20;
    private const double SlackForMassOnly = 30;

    // The factors of the likelihood whose innermost parameter this is.
    private readonly LikelihoodFactor[] factors;
    private readonly bool isOutermost;

    private NestedIntegral(
        int[] linked, Func<int, TransformedPrior> priorOf, LikelihoodFactor[] allFactors, bool isOutermost)
    {
        int[] innerCoordinates = linked[1..];
        Coordinate = linked[0];
        Prior = priorOf(Coordinate);
        factors = Array.FindAll(allFactors, factor =>
            factor.Coordinates.Contains(Coordinate) && !factor.Coordinates.Intersect(innerCoordinates).Any());
        Inner = Separate(innerCoordinates, priorOf, allFactors, areOutermost: false);
        this.isOutermost = isOutermost;
    }

    public int Coordinate { get; }

    public TransformedPrior Prior { get; }

    /// <summary>The integrals directly inside this one.</summary>
    public NestedIntegral[] Inner { get; }

    /// <summary>The number of levels from the outermost integral to the innermost, whichever this one is.</summary>
    public int Levels { get; private set; }

    /// <summary>How far the tails are followed, as a normal score.</summary>
    public double MaxScore => MaxScoreFor(Levels);

    /// <summary>This integral and all inside it, the outer ones first.</summary>
    public IEnumerable<NestedIntegral> SelfAndInner => Inner.SelectMany(inner => inner.SelfAndInner).Prepend(this);

    /// <summary>
    /// How far below its maximum the log density is followed: as far as a normal one falls at <see cref="MaxScore"/>,
    /// with a margin for the mass beyond.
    /// </summary>
    private double Depth => (0.5 * MaxScore * MaxScore) + MaxScore + 5;

    /// <summary>The error allowed in the log density. More levels trade accuracy for time.</summary>
    private double Tolerance
    {
        get
        {
            const double OneLevel = 1e-10;

            // An outer integrand carries the error of the inner ones, so it cannot be held to their tolerance.
            const double OuterOfTwo = 1e-6, InnerOfTwo = 1e-7;
            const double OuterOfThree = 2e-4, InnerOfThree = 5e-5;
            return Levels switch
            {
                1 => OneLevel,
                2 => isOutermost ? OuterOfTwo : InnerOfTwo,
                _ => isOutermost ? OuterOfThree : InnerOfThree,
            };
        }
    }

    /// <summary>
    /// The largest normal score that is affordable in a number of dimensions. One can follow tail probabilities down to
    /// 1e-283, near the end of the doubles; two stop at 1e-33, and more at 1e-12.
    /// </summary>
    public static double MaxScoreFor(int dimensions) => dimensions switch
    {
        < 2 => 36,
        2 => 12,
        _ => 7,
    };

    /// <summary>The independent integrals over these coordinates, which are listed outermost first.</summary>
    public static NestedIntegral[] Over(
        int[] coordinates, Func<int, TransformedPrior> priorOf, LikelihoodFactor[] factors)
    {
        NestedIntegral[] integrals = Separate(coordinates, priorOf, factors, areOutermost: true);
        foreach (NestedIntegral outermost in integrals)
        {
            int levels = outermost.CountLevels();
            if (levels > MostLevels)
            {
                throw TooManyLevels(levels);
            }

            foreach (NestedIntegral integral in outermost.SelfAndInner)
            {
                integral.Levels = levels;
            }
        }

        return integrals;
    }

    /// <summary>The density of this parameter on its working scale, given the values of those outside it.</summary>
    /// <param name="values">The parameters. This one and those inside it are overwritten.</param>
    /// <param name="extra">A further factor of the density.</param>
    public UnivariateDensity DensityGiven(double[] values, ExtraFactor? extra = null)
    {
        Func<double, double> logDensity = LogDensityGiven(values, extra);
        double[] startingValues = Prior.TruncatedGiven(values).StartingValues;
        return extra is null
            ? new(logDensity, startingValues, Depth, Tolerance)
            : new(logDensity, startingValues, DepthForMassOnly, SlackForMassOnly * Tolerance);
    }

    /// <summary>The log density on the working scale, with the inner parameters integrated out.</summary>
    public Func<double, double> LogDensityGiven(double[] values, ExtraFactor? extra = null)
    {
        Func<double, double> ofValue = value => LogMarginal(values, value, extra);
        TransformedPrior prior = Prior.TruncatedGiven(values);
        return working => prior.WorkingLogDensity(ofValue, working);
    }

    /// <summary>Sets this parameter, and gives its own share of the joint log density on the working scale.</summary>
    public double WorkingLogFactor(double[] values, double working) =>
        Prior.WorkingLogDensity(value => LogFactor(values, value), Prior.Clamp(working));

    private static NestedIntegral[] Separate(
        int[] coordinates, Func<int, TransformedPrior> priorOf, LikelihoodFactor[] factors, bool areOutermost)
    {
        IEnumerable<int[]> linkedSets = LikelihoodFactor.Separate(coordinates, factors);
        return [.. linkedSets.Select(linked => new NestedIntegral(linked, priorOf, factors, areOutermost))];
    }

    private static StatisticsException TooManyLevels(int levels) => new(
        $"{Worded(script: "bayes", code: "Bayes")} integrates over at most {Show(MostLevels)} linked parameters, "
        + $"and this model has {Show(levels)}. "
        + $"Give one a value {Worded(script: "in the model", code: "with FamilyModel.WithKnown")} or a Discrete prior, "
        + "or share one between the stress levels.");

    private int CountLevels() => 1 + Inner.Select(inner => inner.CountLevels()).DefaultIfEmpty().Max();

    private double LogMarginal(double[] values, double value, ExtraFactor? extra)
    {
        double log = LogFactor(values, value);
        if (extra is { } factor && factor.Coordinate == Coordinate)
        {
            log += factor.Log(values);
        }

        for (int i = 0; i < Inner.Length && log > double.NegativeInfinity; i++)
        {
            log += Inner[i].DensityGiven(values, extra).LogMass;
        }

        return log;
    }

    /// <summary>Sets this parameter, and gives the logarithm of its prior times its own likelihood factors.</summary>
    private double LogFactor(double[] values, double value)
    {
        values[Coordinate] = value;
        double log = Prior.Distribution.LogPdf(value);
        for (int i = 0; i < factors.Length && log > double.NegativeInfinity; i++)
        {
            log += factors[i].Log(values);
        }

        return log;
    }
}
