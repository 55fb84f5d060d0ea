namespace LifeScript.Stdlib;

/// <summary>What a reader should know of a fit whose hazard dies away, or may.</summary>
internal static class FallingHazardNotes
{
    /// <summary>For each member of which some units never fail.</summary>
    public static IEnumerable<string> OnMembers(FamilyLikelihood likelihood, int members, double[] values)
    {
        for (int part = 0; part < members; part++)
        {
            double logShare = likelihood.Family.LogNeverFail(likelihood.ParametersOf(part, values));
            if (double.IsFinite(logShare))
            {
                string of = likelihood.PartCount > 0 ? $" of {PartOfFit(part)}" : "";
                yield return $"The hazard{of} dies away, so that {Show(100 * Math.Exp(logShare), 3)}% never fail "
                    + "and the mean life is infinite.";
            }
        }
    }

    /// <summary>For each growth rate whose limits hide that it may be negative.</summary>
    public static IEnumerable<string> OnLimits(FittedParameters fitted)
    {
        Likelihood likelihood = fitted.Likelihood;
        for (int i = 0; i < fitted.Count; i++)
        {
            double value = fitted.Values[i];
            bool isJustAboveZero = value > 0 && value < Confidence.Usual.Z * fitted.StandardError(i);
            if (likelihood.Coordinates[i].Parameter.IsGrowthRate && isJustAboveZero)
            {
                yield return $"Limits on the log scale cannot pass 0, but the data allow {likelihood.NameOf(i)} to be "
                    + "negative: they do not show that the hazard rises. Its profile interval covers both signs.";
            }
        }
    }
}
