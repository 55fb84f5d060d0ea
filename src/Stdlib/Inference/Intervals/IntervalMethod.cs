namespace LifeScript.Stdlib;

/// <summary>A number with its uncertainty. An end that was not asked for, or that the data do not bound, is infinite or the end of the quantity's range.</summary>
/// <param name="Value">The quantity at the fits' own estimates.</param>
/// <param name="StandardError">On the quantity's own scale; NaN where the method gives none.</param>
/// <param name="Lower">The lower end; NaN where it could not be found.</param>
/// <param name="Upper">The upper end.</param>
public readonly record struct IntervalEstimate(double Value, double StandardError, double Lower, double Upper);

/// <summary>What an interval method returns: a row for each of the quantity's numbers, and how they were found, in words.</summary>
internal sealed record IntervalEstimates(IntervalEstimate[] Rows, string Method)
{
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>"confidence", or "credible" for a posterior.</summary>
    public string Kind { get; init; } = "confidence";
}

/// <summary>A way to put an interval on any <see cref="Quantity"/>.</summary>
public abstract class IntervalMethod
{
    private protected IntervalMethod()
    {
    }

    /// <summary>The likelihood ratio interval.</summary>
    public static IntervalMethod Profile { get; } = new ProfileMethod();

    /// <summary>Where the fits of one quantity have different defaults, the highest is used: profile 0, bootstrap 1.</summary>
    internal virtual int Precedence => 0;

    /// <summary>The normal approximation on a scale; by default the one that suits the quantity's range.</summary>
    public static IntervalMethod Wald(WaldScale? scale = null) => new WaldMethod(scale);

    /// <summary>Refits to data drawn from the fits, under each sample's own censoring.</summary>
    public static IntervalMethod Bootstrap(int replicates = BootstrapMethod.DefaultReplicates) => new BootstrapMethod(replicates);

    internal abstract IntervalEstimates Apply(Quantity quantity, Confidence confidence, RandomStream random);
}
