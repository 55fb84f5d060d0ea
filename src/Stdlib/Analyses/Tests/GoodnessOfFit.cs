namespace LifeScript.Stdlib;

/// <summary>A distance between a fitted cdf F and the data's own, K.</summary>
public enum GoodnessStatistic
{
    /// <summary>Anderson-Darling: n∫(K − F)²/(F(1 − F)) dF, which weighs the tails most.</summary>
    AndersonDarling,

    /// <summary>Kolmogorov-Smirnov: sup|K − F|.</summary>
    KolmogorovSmirnov,

    /// <summary>Cramér-von Mises: n∫(K − F)² dF.</summary>
    CramerVonMises,
}

/// <summary>
/// Whether a fit describes its data. Fitting shrinks the distance by an amount no table gives, so p comes from a
/// parametric bootstrap.
/// </summary>
public sealed class GoodnessOfFit
{
    // With the observed sample they make 2000, so that p can be exactly 5%.
    internal const int DefaultReplicates = 1999;

    /// <summary>Runs the test.</summary>
    /// <param name="fit">A continuous family fitted to one sample.</param>
    /// <param name="by">The distance.</param>
    /// <param name="random">The source of the bootstrap's seed.</param>
    /// <param name="replicates">Samples to draw, under the data's own censoring.</param>
    /// <param name="known">True to take the parameters as given beforehand, and refit nothing.</param>
    /// <exception cref="StatisticsException">The test does not apply to this fit.</exception>
    public GoodnessOfFit(
        ParametricFit fit,
        GoodnessStatistic by,
        RandomStream random,
        int replicates = DefaultReplicates,
        bool known = false)
    {
        ArgumentNullException.ThrowIfNull(fit);
        ArgumentNullException.ThrowIfNull(random);
        Require.Defined(by);
        Sample sample = TestableSample(fit);
        Distribution model = fit.PlugIn.Unwrapped;
        Statistic = EdfDistance.Of(sample, model, by);
        Result = BootstrapP.Of(Statistic, replicates, random, stream =>
        {
            var drawn = (Sample)fit.Resample(stream);
            return EdfDistance.Of(drawn, known ? model : ((ParametricFit)fit.Refit(drawn)).PlugIn, by);
        });
        if (!double.IsFinite(Result.Critical))
        {
            string others = Worded(script: "ks or by cvm", code: "KolmogorovSmirnov or by CramerVonMises");
            throw new StatisticsException("This fit ends its support at an observation, "
                + $"where the Anderson-Darling distance is always infinite. Test it by {others}.");
        }
    }

    /// <summary>The distance, with no small-sample adjustment.</summary>
    public double Statistic { get; }

    /// <summary>The p-value and the 5% critical value.</summary>
    public BootstrapP Result { get; }

    private static Sample TestableSample(ParametricFit fit)
    {
        Sample sample = fit.Data as Sample ?? throw new StatisticsException(
            "The test of goodness takes a fit to one sample. Fit each group alone, and test that.");
        sample.RequireUnits("The test of goodness");
        if (fit.Conditions.Count > 0)
        {
            throw new StatisticsException(
                "The test of goodness does not apply to a regression, whose rows each have their own life. "
                + "Look at its probability plot, or compare its AICc with another family's.");
        }

        if (fit.PlugIn.Unwrapped.IsDiscrete || fit.Refusal(IntervalMethod.Bootstrap()) is not null)
        {
            string method = Worded(script: "mle", code: "maximum likelihood");
            throw new StatisticsException(
                $"The test of goodness needs a continuous family fitted by {method} or the like, and this is {fit}.");
        }

        return sample;
    }
}
