namespace LifeScript.Stdlib;

/// <summary>The likelihood ratio interval with <see cref="SkovgaardAdjustment"/>, for few failures.</summary>
internal sealed class CalibratedMethod : LikelihoodMethod
{
    public const int DefaultDraws = 1000;

    // Fewer leave a visible error in the bounds, and more than this take memory and change nothing.
    private const int FewestDraws = 50;
    private const int MostDraws = 1_000_000;

    // The draws have a stream of their own, so that the answer is the same at each call. Any number would do.
    private const long Seed = 1996;

    // A probability within this of 1 cannot be differenced, and no correction would show in it.
    private const double NearlyCertain = 1e-6;

    // With late entry and 5 failures the audit finds an upper bound too low 4.4% of the time, and with 10, 3.2%.
    private const double FewestFailuresWithEntry = 10;

    private readonly int draws;

    public CalibratedMethod(int draws) => this.draws = draws is >= FewestDraws and <= MostDraws
        ? draws
        : throw new StatisticsException(
            $"calibrated takes from {Show(FewestDraws)} to {Show(MostDraws)} draws, but this is {Show(draws)}. "
            + $"The usual number is {Show(DefaultDraws)}.");

    internal override string Word => "calibrated";

    /// <summary>True to leave a bound undefined where it would be slow to find, or cannot be calibrated.</summary>
    public bool IsHurried { get; init; }

    private static string FewWithEntry =>
        $"With late entry and fewer than {Show(FewestFailuresWithEntry)} failures, "
        + "even a calibrated bound may miss twice as often as it claims.";

    /// <summary>Why the adjustment does not serve a fit; null where it does.</summary>
    public static string? Obstacle(IFit fit) => fit switch
    {
        not IParametricFit => "it has no parameters",
        IParametricFit { Parameters: not LikelihoodMaximum } => "it is not a maximum of the likelihood",
        IParametricFit { Parameters.Likelihood.Spike.IsVague: false } => "an end of its support is estimated",
        IParametricFit { Parameters: var parameters } when !StandardizedLikelihood.IsRegular(parameters) =>
            "a parameter lies on the edge of its range, or on an observation",
        _ => null,
    };

    private protected override IntervalEstimates Find(Quantity quantity, Confidence confidence, RandomStream random)
    {
        foreach (IFit fit in quantity.Fits)
        {
            if (Obstacle(fit) is { } obstacle)
            {
                throw Refusal(fit, obstacle);
            }
        }

        IParametricFit[] fits = RegularFits(quantity);
        var profile = new ProfileBounds(quantity, fits) { IsHurried = IsHurried };
        SkovgaardAdjustment? adjustment = profile.Likelihood is { Dimension: > 0 } likelihood
            ? new(likelihood, [.. fits.Select(Simulate)])
            : null;
        double z = confidence.Z;
        IntervalEstimates found = profile.Intervals(confidence, "calibrated likelihood ratio", (item, side) =>
        {
            if (adjustment is not null && new CalibratedBound(profile, adjustment, item).At(side * z) is { } bound)
            {
                return (bound.Value, profile.Warning(bound.Ending, side));
            }

            ProfileBound plain = profile.At(item, side * z);
            bool isAtEnd = plain.Value == 0 || Math.Abs(plain.Value - 1) < NearlyCertain || plain.Point is null;
            return isAtEnd
                ? (plain.Value, profile.Warning(plain.Ending, side))
                : (IsHurried ? double.NaN : plain.Value, NotCalibrated(side));
        });
        return fits.Any(HasFewWithEntry) ? found with { Warnings = [.. found.Warnings, FewWithEntry] } : found;
    }

    private static bool HasFewWithEntry(IFit fit) =>
        fit is Fit { Data: { Failures: < FewestFailuresWithEntry } data } && data.Samples.Any(each => each.HasEntries);

    private static string NotCalibrated(int side) =>
        $"The {(side < 0 ? "lower" : "upper")} bound could not be calibrated, since the expression or the likelihood "
        + "is not smooth there. It is the profile bound, which may be too narrow. Check it by bootstrap.";

    private StatisticsException Refusal(IFit fit, string obstacle) => new(
        $"{Word} does not apply to {fit}, since {obstacle}. {LeaveOutMethod} for the method that suits it, or use "
        + $"{Worded(script: "bootstrap", code: "IntervalMethod.Bootstrap")}.");

    private SimulatedScores Simulate(IParametricFit fit, int index)
    {
        FittedParameters maximum = fit.Parameters;
        LikelihoodSimulator simulator = maximum.Likelihood.SimulatorAt(maximum.Values)
            ?? throw Refusal(fit, "its model cannot draw data");
        return new(maximum, simulator, draws, Seed + index);
    }
}
