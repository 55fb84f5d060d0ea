namespace LifeScript.Stdlib;

/// <summary>Whether the profile or Wald bounds that are about to be printed would mislead.</summary>
/// <param name="Calibrated">The bounds to quote instead; null if there is no need, or if they were not found.</param>
/// <param name="Advice">The method to check them by, where they are in doubt and were not checked; else null.</param>
internal sealed record BoundsCheck(IntervalEstimates? Calibrated, string? Advice)
{
    // A calibrated bound is shown if it differs by this share of its distance from the estimate.
    private const double Noticeable = 0.05;

    // With this many failures for each parameter, and no parameter less sure than 10%, none does.
    private const double PlentyOfFailures = 100;
    private const double SmallError = 0.1;

    private static readonly BoundsCheck Sound = new(Calibrated: null, Advice: null);
    private static readonly BoundsCheck Unchecked = new(Calibrated: null, Advice: "calibrated");
    private static readonly BoundsCheck OfOneCount = new(Calibrated: null, Advice: "exact");
    private static readonly BoundsCheck Irregular = new(Calibrated: null, Advice: "bootstrap");

    /// <summary>Checks the limits in the table of a maximum likelihood fit.</summary>
    public static BoundsCheck Of(IParametricFit fit)
    {
        ParameterEstimate[] table = fit.Parameters.Table.Estimates;
        if (fit.Parameters is not LikelihoodMaximum { Exact: null }
            || Array.TrueForAll(table, row => double.IsNaN(row.Lower)))
        {
            return Sound;
        }

        var parameters = new Quantity(replace => ((IParametricFit)replace(fit)).Parameters.Table.Values);
        IntervalEstimate Shown(ParameterEstimate row) => new(row.Value, row.StandardError, row.Lower, row.Upper);
        return Of(parameters, Confidence.Usual, Array.ConvertAll(table, Shown));
    }

    /// <summary>Checks bounds that rest on the likelihood's large-sample theory.</summary>
    public static BoundsCheck Of(Quantity quantity, Confidence confidence, IntervalEstimate[] shown)
    {
        if (quantity.Fits.All(HasPlenty))
        {
            return Sound;
        }

        // Whole counts move a bound by jumps, which no smooth correction follows.
        if (quantity.Fits.Any(fit => fit.ConfidenceDistributionFor(quantity) is not null))
        {
            return quantity.Fits is [IParametricFit { Parameters.Count: 1 }] ? OfOneCount : Irregular;
        }

        if (quantity.Fits.Any(fit => CalibratedMethod.Obstacle(fit) is not null))
        {
            return Irregular;
        }

        try
        {
            if (!quantity.IsUnchanged() || !CalibrationTime.IsShort(quantity, confidence))
            {
                return Unchecked;
            }

            var method = new CalibratedMethod(CalibratedMethod.DefaultDraws) { IsHurried = true };
            IntervalEstimates calibrated = quantity.EstimateAll(confidence, method, new RandomStream(0));
            if (calibrated.Rows.Any(row => !double.IsNaN(row.Value) && !(row.Lower <= row.Upper)))
            {
                return Unchecked;
            }

            bool misleads = calibrated.Rows.Zip(shown, Differ).Contains(true);
            return misleads ? new(calibrated, Advice: null) : Sound;
        }
        catch (StatisticsException)
        {
            return Irregular;
        }
    }

    private static bool HasPlenty(IFit fit)
    {
        FittedParameters parameters = ((IParametricFit)fit).Parameters;
        Likelihood likelihood = parameters.Likelihood;
        int n = parameters.Count;
        double Error(int i) => Math.Sqrt(parameters.WorkingCovariance?[(i * n) + i] ?? 0);
        bool IsUnsure(int i) => Error(i) > SmallError * likelihood.StepUnit(i);
        return likelihood.Failures >= PlentyOfFailures * n && !Enumerable.Range(0, n).Any(IsUnsure);
    }

    private static bool Differ(IntervalEstimate calibrated, IntervalEstimate shown)
    {
        bool IsApart(double one, double other) => one != other && (double.IsInfinity(one)
            || Math.Abs(one - other) > Noticeable * Math.Abs(one - calibrated.Value));
        return IsApart(calibrated.Lower, shown.Lower) || IsApart(calibrated.Upper, shown.Upper);
    }
}
