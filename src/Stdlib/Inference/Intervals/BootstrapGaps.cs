namespace LifeScript.Stdlib;

/// <summary>
/// Resampling shows only what the data hold. It never has a failure before the first, or earlier in an inspection
/// interval; a fit on the edge of its range reproduces itself; and the replicates that have no estimate are often the
/// extreme ones. Where such doubt matters, other limits fill the gap.
/// </summary>
internal sealed class BootstrapGaps(Quantity quantity, Confidence confidence, int replicates, RandomStream random)
{
    // The doubt matters above this share of the standard error. For a count, that is below 25 failures.
    private const double Negligible = 0.2;

    // Lost replicates matter once they could be this share of those beyond a limit.
    private const double MostLostOfTail = 0.5;

    // With fewer failures than this the audit finds tails that miss over 3.5% for 2.5%.
    private const double FewestFailures = 50;

    /// <summary>A warning where a fit has too few failures for its replicates to err as it does.</summary>
    /// <param name="quantity">The quantity.</param>
    /// <param name="own">For each of its fits, the confidence distribution; null for one that is resampled.</param>
    public static IEnumerable<string> FewFailures(Quantity quantity, ConfidenceDistribution?[] own)
    {
        string calibrated = Worded(script: "`by calibrated`", code: "IntervalMethod.Calibrated");
        bool CanCalibrate(IFit fit) =>
            CalibratedMethod.Obstacle(fit) is null && quantity.SupportEndReached((IParametricFit)fit) is null;

        if (quantity.Fits.Where((_, i) => own[i] is null).Any(fit => fit is Fit { Data.Failures: < FewestFailures }))
        {
            yield return $"On fewer than {Show(FewestFailures)} failures a bootstrap's limits miss more often than "
                + $"they claim.{(quantity.Fits.All(CanCalibrate) ? $" Use {calibrated}." : "")}";
        }
    }

    /// <param name="resampled">The plain bootstrap's result.</param>
    /// <param name="lost">The number of its replicates that had no estimate.</param>
    public IntervalEstimates Fill(IntervalEstimates resampled, int lost)
    {
        ConfidenceDistribution?[] own = MeldedLimits.DistributionsOf(quantity);
        resampled = resampled with { Warnings = [.. resampled.Warnings, .. FewFailures(quantity, own)] };
        if (Array.Exists(own, each => each is not null))
        {
            return Melded(resampled, own, lost);
        }

        bool isStuck = quantity.Fits.Any(IsOnEdge) && resampled.Rows.Any(row => row.StandardError == 0);
        return isStuck || AreMany(lost) ? Widened(resampled, isStuck, lost) : resampled;
    }

    private static bool IsOnEdge(IFit fit) =>
        fit is IParametricFit each && each.Parameters.Working.Any(double.IsInfinity);

    private bool AreMany(int lost) => lost > MostLostOfTail * confidence.Tail * replicates;

    private IntervalEstimates Melded(IntervalEstimates resampled, ConfidenceDistribution?[] own, int lost)
    {
        var limits = new MeldedLimits(quantity, own, random);
        bool mayBeSound = !AreMany(lost) && !Array.Exists(own, each => each is { DefiesResampling: true });
        bool IsSound(IntervalEstimate row, int i) => mayBeSound && limits.Gaps[i] <= Negligible * row.StandardError;
        bool[] isSound = [.. resampled.Rows.Select(IsSound)];
        if (!isSound.Contains(false))
        {
            return resampled with { Warnings = [.. resampled.Warnings.Union(limits.Cautions)] };
        }

        IntervalEstimates melded = limits.Find(confidence, replicates, random);
        IntervalEstimate Row(IntervalEstimate row, int i) => isSound[i]
            ? row
            : melded.Rows[i] with { StandardError = row.StandardError > 0 ? row.StandardError : double.NaN };

        IntervalEstimate[] rows = [.. resampled.Rows.Select(Row)];
        if (!isSound.Contains(true))
        {
            return melded with { Rows = rows, Method = $"{melded.Method}, since a plain bootstrap would mislead" };
        }

        string method = $"{resampled.Method}; where that would mislead, {melded.Method}";
        return new(rows, method) { Warnings = [.. resampled.Warnings.Union(melded.Warnings)] };
    }

    /// <summary>Out to the likelihood's limits, which need no refits; where it has none, as far as can be.</summary>
    private IntervalEstimates Widened(IntervalEstimates resampled, bool isStuck, int lost)
    {
        IEnumerable<(double Least, double Most)>? wider = ProfileLimits();
        string extent = wider is null ? "the whole range" : "the profile likelihood's limits";
        if (wider is null && !isStuck && lost < confidence.Tail * replicates)
        {
            return resampled;
        }

        IntervalEstimate Hull(IntervalEstimate row, (double Least, double Most) other) =>
            row.StandardError > 0 && !AreMany(lost) ? row : row with
            {
                StandardError = row.StandardError == 0 && other.Least < other.Most ? double.NaN : row.StandardError,
                Lower = double.MinNumber(row.Lower, other.Least),
                Upper = double.MaxNumber(row.Upper, other.Most),
            };

        string reason = AreMany(lost) ? "many replicates had no estimate" : "the replicates are all alike";
        string method = $"{resampled.Method}, widened to {extent} since {reason}";
        return resampled with { Rows = [.. resampled.Rows.Zip(wider ?? quantity.Ranges, Hull)], Method = method };
    }

    private (double Least, double Most)[]? ProfileLimits()
    {
        try
        {
            IntervalEstimate[] rows = IntervalMethod.Profile.Apply(quantity, confidence, random).Rows;
            return Array.ConvertAll(rows, row => (row.Lower, row.Upper));
        }
        catch (StatisticsException)
        {
            return null;
        }
    }
}
