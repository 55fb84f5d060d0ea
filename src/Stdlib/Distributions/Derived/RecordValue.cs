namespace LifeScript.Stdlib;

/// <summary>The n-th record in an endless run of independent lives from one continuous distribution. The first life is the first record.</summary>
public sealed class RecordValue : DerivedDistribution
{
    private readonly Distribution parent;
    private readonly int n;
    private readonly bool upper;

    private RecordValue(Distribution parent, int n, bool upper)
        : base([parent], Nesting.Around([parent]))
    {
        if (n < 1)
        {
            throw new StatisticsException($"Records are counted from 1, but n is {Show(n)}.");
        }

        if (double.IsFinite(parent.NextAtom(double.NegativeInfinity)))
        {
            throw new StatisticsException("Record values need a continuous distribution, since lives from this one can tie. Use a continuous family, such as Weibull.");
        }

        (this.parent, this.n, this.upper, Support) = (parent, n, upper, parent.Support);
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

    /// <summary>log z, where z is −log R for upper records and −log F for lower. At the n-th record z is Gamma(n, 1).</summary>
    internal double LogLevel(LifePoint point) => (upper ? point : new(point.LogReliability, point.LogCdf, 0)).LogCumulativeHazard;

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

        double logZ = LogLevel(point), logR = LogBeyond(n, logZ);
        double logRatio = upper && logZ > Math.Log((2.0 * n) + 50) ? -LogFarUpperTail(Math.Exp(logZ))
            : !upper && logZ < -40 ? Math.Log(n)
            : ((n - 1) * logZ) - Special.LogGamma(n) + point.LogReliability - logR;
        return LifePoint.FromSmaller(LogGammaTail(n, logZ, above: !upper), logR, point.LogHazard + logRatio);
    }

    private protected override string Spell(Func<Distribution, string> part) => $"{(upper ? "upper" : "lower")}_record({part(parent)}, {Show(n)})";

    private static double LogGammaTail(double shape, double logZ, bool above) =>
        double.IsInfinity(logZ) ? (logZ > 0 == above ? double.NegativeInfinity : 0)
        : above ? IncompleteGamma.Upper.Evaluate<Scalar>(shape, logZ).First : IncompleteGamma.Lower.Evaluate<Scalar>(shape, logZ).First;

    /// <summary>log(1 + (n − 1)/z + (n − 1)(n − 2)/z² + …): the gamma tail over its density.</summary>
    private double LogFarUpperTail(double z)
    {
        double sum = 0;
        for (double term = 1, factor = n - 1; factor > 0 && term > 1e-18; factor--)
        {
            term *= factor / z;
            sum += term;
        }

        return Special.Log1p(sum);
    }
}
