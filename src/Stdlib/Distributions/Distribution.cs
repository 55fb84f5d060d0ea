namespace LifeScript.Stdlib;

/// <summary>
/// Whatever has a lifetime: a family member, a fit, a system, a mixture. Immutable, and safe to share between threads.
/// A subclass states three logarithms; all else has a numerical fallback.
/// </summary>
public abstract class Distribution : IMadeFromEstimates
{
    private bool? holdsFit;

    /// <summary>The least and greatest possible values.</summary>
    public virtual (double Lower, double Upper) Support => (0, double.PositiveInfinity);

    /// <summary>
    /// True where all the probability sits on separate points, so that <see cref="Pdf"/> is P(T = t).
    /// </summary>
    public virtual bool IsDiscrete => false;

    /// <summary>The mean time to failure; infinite where it diverges.</summary>
    public virtual double Mean => Expectations.Mean(this);

    /// <summary>The variance; infinite where it diverges.</summary>
    public virtual double Variance => Expectations.Variance(this);

    /// <summary>The time by which half have failed.</summary>
    public double Median => Quantile(0.5);

    /// <summary>Times where the density jumps or kinks. Integrals are split there.</summary>
    internal virtual IEnumerable<double> Breakpoints => Parts.SelectMany(part => part.Breakpoints);

    /// <summary>The distributions this one is built from. Override it with <see cref="WithParts"/>.</summary>
    internal virtual IReadOnlyList<Distribution> Parts => [];

    /// <summary>What a fit, or a part of one, stands for.</summary>
    internal virtual Distribution Unwrapped => this;

    /// <inheritdoc cref="IMadeFromEstimates.HoldsFit"/>
    internal virtual bool HoldsFit => holdsFit ??= Parts.Any(part => part.HoldsFit);

    /// <summary>The predictive lives of Bayes fits that it is, or is built from, each once.</summary>
    internal virtual IPredictive[] Predictives => [];

    /// <summary>For a curve that says nothing past its last observation, the life that ends there; else null.</summary>
    internal virtual Distribution? EndedWithData => null;

    bool IMadeFromEstimates.HoldsFit => HoldsFit;

    /// <summary>The logarithm of the density.</summary>
    public abstract double LogPdf(double t);

    /// <summary>log P(T ≤ t), accurate where it is tiny.</summary>
    public abstract double LogCdf(double t);

    /// <summary>log P(T > t), accurate where it is tiny.</summary>
    public abstract double LogReliability(double t);

    /// <summary>The density.</summary>
    public double Pdf(double t) => Math.Exp(LogPdf(t));

    /// <summary>P(T ≤ t).</summary>
    public virtual double Cdf(double t) => Math.Exp(LogCdf(t));

    /// <summary>P(T > t).</summary>
    public virtual double Reliability(double t) => Math.Exp(LogReliability(t));

    /// <summary>−log R(t).</summary>
    public double CumulativeHazard(double t) => 0 - LogReliability(t);

    /// <summary>f/R; for a discrete distribution, P(T = t given T ≥ t).</summary>
    public virtual double Hazard(double t)
    {
        double logPdf = LogPdf(t);
        double logR = LogReliability(t);
        return Math.Exp(logPdf - (IsDiscrete ? Special.LogSum(logPdf, logR) : logR));
    }

    /// <summary>f/F.</summary>
    public virtual double ReversedHazard(double t) => Math.Exp(LogPdf(t) - LogCdf(t));

    /// <summary>E(T − t given T > t).</summary>
    public virtual double MeanResidualLife(double t) => Expectations.MeanResidualLife(this, t);

    /// <summary>E(T^k).</summary>
    public virtual double Moment(double k) => k == 1 ? Mean : Expectations.Moment(this, k);

    /// <summary>E(e^(sT)).</summary>
    public virtual double Mgf(double s) => Expectations.Mgf(this, s);

    /// <summary>The first time at which the cdf reaches <paramref name="p"/>; infinite if it never does.</summary>
    /// <exception cref="StatisticsException">The probability is outside 0 to 1.</exception>
    public virtual double Quantile(double p) => p switch
    {
        0 => Support.Lower,
        1 => Support.Upper,
        > 0 and < 1 => TimeAt(Special.Log1p(-p)),
        _ => throw new StatisticsException(
            $"A probability lies between 0 and 1, but this is {Show(p)}. "
            + Worded(script: $"For a percentage write {Show(p)}%.", code: "Divide a percentage by 100.")),
    };

    /// <summary>
    /// Independent lifetimes, in the order drawn. Under a Bayes fit they share one draw of its parameters.
    /// </summary>
    public double[] Draw(int count, RandomStream random)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(count);
        ArgumentNullException.ThrowIfNull(random);
        Distribution life = count > 1 ? Posterior.Drawn(this, random) : this;
        var times = new double[count];
        random.FillExponential(times);
        life.TimesAtHazards(times);
        return times;
    }

    /// <summary>
    /// The first time at which log R falls to a negative value. The logarithm keeps both tails precise.
    /// </summary>
    internal virtual double TimeAt(double logReliability) => Inversion.TimeAt(this, logReliability);

    /// <summary>Replaces each cumulative hazard with the time at which it is reached.</summary>
    internal virtual void TimesAtHazards(Span<double> values)
    {
        foreach (ref double value in values)
        {
            Computation.CheckCancelled();
            value = TimeAt(-value);
        }
    }

    /// <summary>
    /// For a discrete distribution, the first point beyond <paramref name="t"/> that may hold probability; infinite if
    /// none.
    /// </summary>
    internal virtual double NextAtom(double t) =>
        Parts.Select(part => part.NextAtom(t)).DefaultIfEmpty(double.PositiveInfinity).Min();

    /// <summary>The same construction over other <see cref="Parts"/>.</summary>
    internal virtual Distribution WithParts(Distribution[] parts) => this;

    IMadeFromEstimates IMadeFromEstimates.Rebuild(FitReplacement replace) => Rebuild(replace);

    /// <inheritdoc cref="IMadeFromEstimates.Rebuild"/>
    internal virtual Distribution Rebuild(FitReplacement replace)
    {
        if (!HoldsFit)
        {
            return this;
        }

        Distribution[] parts = [.. Parts.Select(part => part.Rebuild(replace))];
        return parts.SequenceEqual(Parts, ReferenceEqualityComparer.Instance) ? this : WithParts(parts);
    }
}
