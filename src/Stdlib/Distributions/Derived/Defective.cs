namespace LifeScript.Stdlib;

/// <summary>A population of which only a fraction can fail: F = p·F of that fraction. The rest last for ever.</summary>
public sealed class Defective : DerivedDistribution
{
    /// <param name="life">The life of those that can fail.</param>
    /// <param name="fraction">Their share, above 0 and at most 1.</param>
    /// <exception cref="StatisticsException">The fraction is out of range.</exception>
    public Defective(Distribution life, double fraction)
        : base([life], Nesting.Around([life])) =>
        (Life, Fraction, Support) = (life, Checked(fraction), (life.Support.Lower, fraction < 1 ? double.PositiveInfinity : life.Support.Upper));

    /// <summary>The life of those that can fail.</summary>
    public Distribution Life { get; }

    /// <summary>Their share.</summary>
    public double Fraction { get; }

    /// <inheritdoc/>
    public override (double Lower, double Upper) Support { get; }

    /// <inheritdoc/>
    public override double Mean => Fraction < 1 ? double.PositiveInfinity : Life.Mean;

    /// <inheritdoc/>
    public override double Variance => Fraction < 1 ? double.PositiveInfinity : Life.Variance;

    /// <inheritdoc/>
    public override double Moment(double k) => k == 0 ? 1 : k > 0 && Fraction < 1 ? double.PositiveInfinity : Fraction * Life.Moment(k);

    /// <inheritdoc/>
    public override double Mgf(double s) => s == 0 ? 1 : s > 0 && Fraction < 1 ? double.PositiveInfinity : Fraction * Life.Mgf(s);

    /// <inheritdoc/>
    public override double MeanResidualLife(double t) => Fraction < 1 ? double.PositiveInfinity : Life.MeanResidualLife(t);

    internal static double Checked(double fraction) => fraction is > 0 and <= 1 ? fraction : throw new StatisticsException(
        $"The fraction that can fail must be above 0 and at most 1, "
            + $"but it is {Show(fraction)}.{(fraction is > 1 and <= 100 ? $" For a percentage write {Show(fraction)}%." : "")}");

    internal override Distribution WithParts(Distribution[] parts) => new Defective(parts[0], Fraction);

    internal override double TimeAt(double logReliability) => Fraction == 1 ? Life.TimeAt(logReliability) : (Special.Log1mExp(logReliability) - Math.Log(Fraction)) switch
    {
        < -1e-14 and var logCdf => Life.TimeAt(Special.Log1mExp(logCdf)),
        < 1e-14 => Life.Support.Upper,
        _ => double.PositiveInfinity,
    };

    private protected override LifePoint Inside(double t, bool withHazard)
    {
        LifePoint point = LifePoint.Of(Life, t, withHazard);
        double logFraction = Math.Log(Fraction), waiting = logFraction + point.LogReliability, logR = Special.LogSum(Special.Log1p(-Fraction), waiting);
        return Fraction == 1 ? point
            : LifePoint.FromSmaller(logFraction + point.LogCdf, logR, point.HasFailed ? double.NegativeInfinity : point.LogHazard + waiting - logR);
    }

    // Quantiles of the whole say little of where a small fraction fails.
    private protected override IEnumerable<double> FindBreakpoints() => base.FindBreakpoints().Concat(
        Life.Unwrapped is FamilyMember { IsDiscrete: false } ? ((double[])[0.01, 0.5, 0.99, 1 - 1e-9]).Select(Life.Quantile) : []);

    private protected override string Spell(Func<Distribution, string> part) => $"defective({part(Life)}, {Show(Fraction)})";
}
