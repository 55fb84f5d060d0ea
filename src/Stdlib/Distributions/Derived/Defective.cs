namespace LifeScript.Stdlib;

/// <summary>A population of which only a fraction can fail: F = p·F of that fraction. The rest last for ever.</summary>
public sealed class Defective : DerivedDistribution
{
    // A probability within this relative distance of the fraction is the fraction, but for rounding.
    private const double Roundoff = 1e-14;

    // Quantiles of the whole say little of where a small fraction fails, so integrals are split at these of its own.
    private static readonly double[] SplitProbabilities = [0.01, 0.5, 0.99, 1 - 1e-9];

    /// <param name="life">The life of those that can fail.</param>
    /// <param name="fraction">Their share, above 0 and at most 1.</param>
    /// <exception cref="StatisticsException">The fraction is out of range.</exception>
    public Defective(Distribution life, double fraction)
        : base(life)
    {
        Life = life;
        Fraction = Checked(fraction);
        Support = (life.Support.Lower, SomeNeverFail ? double.PositiveInfinity : life.Support.Upper);
    }

    /// <summary>The life of those that can fail.</summary>
    public Distribution Life { get; }

    /// <summary>Their share.</summary>
    public double Fraction { get; }

    /// <inheritdoc/>
    public override (double Lower, double Upper) Support { get; }

    /// <inheritdoc/>
    public override double Mean => SomeNeverFail ? double.PositiveInfinity : Life.Mean;

    /// <inheritdoc/>
    public override double Variance => SomeNeverFail ? double.PositiveInfinity : Life.Variance;

    private protected override bool IsLinearInPosteriors => true;

    private bool SomeNeverFail => Fraction < 1;

    /// <inheritdoc/>
    public override double Moment(double k) => k switch
    {
        0 => 1,
        > 0 when SomeNeverFail => double.PositiveInfinity,
        _ => Fraction * Life.Moment(k),
    };

    /// <inheritdoc/>
    public override double Mgf(double s) => s switch
    {
        0 => 1,
        > 0 when SomeNeverFail => double.PositiveInfinity,
        _ => Fraction * Life.Mgf(s),
    };

    /// <inheritdoc/>
    public override double MeanResidualLife(double t) =>
        SomeNeverFail ? double.PositiveInfinity : Life.MeanResidualLife(t);

    internal static double Checked(double fraction)
    {
        if (fraction is > 0 and <= 1)
        {
            return fraction;
        }

        string percentage = Wording.Worded(script: $"{Show(fraction)}%", code: Show(fraction / 100));
        string advice = fraction is > 1 and <= 100 ? $" For a percentage write {percentage}." : "";
        throw new StatisticsException(
            $"The fraction that can fail must be above 0 and at most 1, but it is {Show(fraction)}.{advice}");
    }

    internal override Distribution WithParts(Distribution[] parts) => new Defective(parts[0], Fraction);

    internal override double TimeAt(double logReliability)
    {
        if (!SomeNeverFail)
        {
            return Life.TimeAt(logReliability);
        }

        double logCdfOfLife = Special.Log1mExp(logReliability) - Math.Log(Fraction);
        return logCdfOfLife switch
        {
            < -Roundoff => Life.TimeAt(Special.Log1mExp(logCdfOfLife)),
            < Roundoff => Life.Support.Upper,
            _ => double.PositiveInfinity,
        };
    }

    private protected override LifePoint Inside(double t, bool withHazard)
    {
        LifePoint point = LifePoint.Of(Life, t, withHazard);
        if (!SomeNeverFail)
        {
            return point;
        }

        double logFraction = Math.Log(Fraction);
        double logYetToFail = logFraction + point.LogReliability;
        double logR = Special.LogSum(Special.Log1p(-Fraction), logYetToFail);
        double logHazard = point.HasFailed ? double.NegativeInfinity : point.LogHazard + logYetToFail - logR;
        return LifePoint.FromSmaller(logFraction + point.LogCdf, logR, logHazard);
    }

    private protected override IEnumerable<double> FindBreakpoints() =>
        base.FindBreakpoints().Concat(QuantilesIfSmooth(Life, SplitProbabilities));

    private protected override string Spell(Func<Distribution, string> part) =>
        $"defective({part(Life)}, {Show(Fraction)})";
}
