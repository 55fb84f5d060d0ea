namespace LifeScript.Stdlib;

/// <summary>Where the fits of one quantity have different default methods, the one that is last here is used.</summary>
internal enum IntervalPrecedence
{
    /// <summary>It rests on large samples, and gives way to any other.</summary>
    Asymptotic,

    /// <summary>A bootstrap, or a pivot that stands in for one.</summary>
    SmallSample,

    /// <summary>Its fit admits no other method.</summary>
    Sole,

    /// <summary>A Bayes fit's, which also says what is wrong with a mix of kinds.</summary>
    Posterior,
}

/// <summary>A way to put an interval on any <see cref="Quantity"/>.</summary>
public abstract class IntervalMethod
{
    private protected IntervalMethod()
    {
    }

    /// <summary>The likelihood ratio interval.</summary>
    public static IntervalMethod Profile { get; } = new ProfileMethod();

    /// <summary>What to do where a method is refused.</summary>
    internal static string UseDefault =>
        $"{LeaveOutMethod} for the {Worded(script: "method", code: "one")} that suits it.";

    internal virtual IntervalPrecedence Precedence => IntervalPrecedence.Asymptotic;

    /// <summary>What messages call it.</summary>
    internal abstract string Word { get; }

    /// <summary>The normal approximation on a scale; by default the one that suits the quantity's range.</summary>
    public static IntervalMethod Wald(WaldScale? scale = null) =>
        new WaldMethod(scale is { } chosen ? Require.Defined(chosen, nameof(scale)) : null);

    /// <summary>
    /// The likelihood ratio interval corrected for few failures, for regular maximum likelihood fits. It refits
    /// nothing, and its draws come from a stream of their own.
    /// </summary>
    /// <exception cref="StatisticsException">The draws are too few or too many.</exception>
    public static IntervalMethod Calibrated(int draws = CalibratedMethod.DefaultDraws) => new CalibratedMethod(draws);

    /// <summary>Refits to data drawn from the fits, under each sample's own censoring.</summary>
    public static IntervalMethod Bootstrap(int replicates = BootstrapMethod.DefaultReplicates) =>
        new BootstrapMethod(replicates);

    /// <summary>The interval, unless one of the quantity's fits refuses this method.</summary>
    internal IntervalEstimates Apply(Quantity quantity, Confidence confidence, RandomStream random)
    {
        foreach (IFit fit in quantity.Fits)
        {
            if (fit.Refusal(this) is { } refusal)
            {
                throw new StatisticsException(refusal);
            }
        }

        return Find(quantity, confidence, random);
    }

    /// <summary>The plain refusal of this method for a fit.</summary>
    internal string NotFor(IFit fit) => $"{Word} does not apply to {fit}. {UseDefault}";

    private protected abstract IntervalEstimates Find(Quantity quantity, Confidence confidence, RandomStream random);
}
