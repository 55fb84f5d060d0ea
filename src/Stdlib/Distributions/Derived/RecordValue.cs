namespace LifeScript.Stdlib;

/// <summary>
/// The n-th record in an endless run of independent lives from one continuous distribution. The first life is the first
/// record.
/// </summary>
public sealed class RecordValue : DerivedDistribution
{
    // Past a level of 2n plus this, each term of the series for the gamma tail is under half the one before.
    private const double FarLevelMargin = 50;

    private readonly Distribution parent;
    private readonly int n;
    private readonly bool upper;

    private RecordValue(Distribution parent, int n, bool upper)
        : base(parent)
    {
        if (n < 1)
        {
            throw new StatisticsException($"Records are counted from 1, but n is {Show(n)}.");
        }

        if (double.IsFinite(parent.NextAtom(double.NegativeInfinity)))
        {
            throw new StatisticsException(
                "Record values need a continuous distribution, since lives from this one can tie. "
                + "Use a continuous family, such as Weibull.");
        }

        this.parent = parent;
        this.n = n;
        this.upper = upper;
        Support = parent.Support;
    }

    /// <inheritdoc/>
    public override (double Lower, double Upper) Support { get; }

    /// <summary>The n-th life that is longer than all before it.</summary>
    /// <exception cref="StatisticsException">n is below 1, or the distribution is not continuous.</exception>
    public static RecordValue Upper(Distribution parent, int n) => new(parent, n, upper: true);

    /// <summary>The n-th life that is shorter than all before it.</summary>
    /// <exception cref="StatisticsException">n is below 1, or the distribution is not continuous.</exception>
    public static RecordValue Lower(Distribution parent, int n) => new(parent, n, upper: false);

    internal Distribution Parent => parent;

    internal int Number => n;

    internal bool IsUpper => upper;

    private protected override bool IsLinearInPosteriors => n == 1;

    /// <summary>
    /// log z, where z is −log R for upper records and −log F for lower. At the n-th record z is Gamma(n, 1).
    /// </summary>
    internal double LogLevel(LifePoint point)
    {
        LifePoint mirrored = new(point.LogReliability, point.LogCdf, 0);
        return upper ? point.LogCumulativeHazard : mirrored.LogCumulativeHazard;
    }

    /// <summary>log P(a Gamma(shape, 1) level belongs to a time beyond the one at this level).</summary>
    internal double LogBeyond(double shape, double logLevel) => LogGammaTail(shape, logLevel, above: upper);

    internal override Distribution WithParts(Distribution[] parts) => new RecordValue(parts[0], n, upper);

    private protected override LifePoint Inside(double t, bool withHazard)
    {
        LifePoint point = LifePoint.Of(parent, t, withHazard);
        if (n == 1 || point.HasFailed)
        {
            return point;
        }

        double logZ = LogLevel(point);
        double logR = LogBeyond(n, logZ);
        double logCdf = LogGammaTail(n, logZ, above: !upper);
        return LifePoint.FromSmaller(logCdf, logR, point.LogHazard + LogHazardRatio(point, logZ, logR));
    }

    private protected override string Spell(Func<Distribution, string> part) =>
        $"{(upper ? "upper" : "lower")}_record({part(parent)}, {Show(n)})";

    private static double LogGammaTail(double shape, double logZ, bool above)
    {
        if (double.IsInfinity(logZ))
        {
            bool isEmpty = above ? logZ > 0 : logZ < 0;
            return isEmpty ? double.NegativeInfinity : 0;
        }

        return above
            ? IncompleteGamma.Upper.Evaluate<Scalar>(shape, logZ).First
            : IncompleteGamma.Lower.Evaluate<Scalar>(shape, logZ).First;
    }

    /// <summary>The log of the record's hazard over the parent's. Late in life the plain formula cancels.</summary>
    private double LogHazardRatio(LifePoint ofParent, double logZ, double logR)
    {
        if (upper && logZ > Math.Log((2.0 * n) + FarLevelMargin))
        {
            return -LogFarUpperTail(Math.Exp(logZ));
        }

        if (!upper && logZ < Special.LogNegligible)
        {
            return Math.Log(n);
        }

        return ((n - 1) * logZ) - Special.LogGamma(n) + ofParent.LogReliability - logR;
    }

    /// <summary>log(1 + (n − 1)/z + (n − 1)(n − 2)/z² + …): the gamma tail over its density.</summary>
    private double LogFarUpperTail(double z)
    {
        double sum = 0;
        double term = 1;
        for (double factor = n - 1; factor > 0 && term > Special.NegligibleTerm; factor--)
        {
            term *= factor / z;
            sum += term;
        }

        return Special.Log1p(sum);
    }
}
