namespace LifeScript.Library;

/// <summary>The p of a chi-square statistic, or a simulated one in its place, and what to say of it.</summary>
/// <param name="Statistic">The statistic.</param>
/// <param name="Degrees">Its degrees of freedom.</param>
/// <param name="IsRough">True where failures are too few for the chi-square distribution.</param>
/// <param name="Simulated">The simulated p, if one was asked for.</param>
/// <param name="Remedy">How to ask for one.</param>
internal sealed record ChiSquareP(double Statistic, int Degrees, bool IsRough, BootstrapP? Simulated, string Remedy)
{
    // With three failures a group, a chi-square p of this size is a true p of about 1%.
    private const double SafelySmall = 5e-4;

    public double Value => Simulated?.P ?? Special.ChiSquareTail(Statistic, Degrees);

    /// <summary>Beside those of the simulation, one where a rough p may have turned the verdict.</summary>
    public IEnumerable<string> Warnings => Simulated?.Warnings ?? (IsVerdictInDoubt
        ? [$"With so few failures, p = {Show(Value, 2)} may be no real difference. Check it `{Remedy}`."]
        : []);

    public IEnumerable<string> Notes
    {
        get
        {
            yield return $"Statistic {Show(Statistic, 5)}, " + (Simulated is null
                ? $"chi-square with {Counted(Degrees, "degree")} of freedom."
                : $"against {Show(Simulated.Replicates)} bootstrap samples.");
            if (IsRough && Simulated is null)
            {
                yield return $"With so few failures the chi-square p runs small; `{Remedy}` corrects that.";
            }
        }
    }

    private bool IsVerdictInDoubt => IsRough && Value is > SafelySmall and <= TestResults.Level;
}
