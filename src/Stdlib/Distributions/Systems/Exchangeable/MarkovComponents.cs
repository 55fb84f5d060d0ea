namespace LifeScript.Stdlib;

/// <summary>
/// Exchangeable components whose future depends only on the time and on how many have failed.
/// Conditioning on that number leaves sums of positive terms.
/// </summary>
public abstract class MarkovComponents : ExchangeableComponents
{
    // A state this much less likely than the likeliest adds nothing to a double, so its mean is not integrated.
    private const double Negligible = 1e-18;

    private protected MarkovComponents(int count)
        : base(count)
    {
    }

    /// <summary>log P(exactly this many have failed by t).</summary>
    private protected abstract double LogFailed(int failed, double t);

    /// <summary>The time from t to the k-th failure, when <paramref name="failed"/> have failed by t.</summary>
    private protected abstract Distribution Remaining(int failed, double t, int k);

    private protected override double Joint(int r, double t, int k, double s)
    {
        double sum = 0;
        for (int failed = 0; failed < r; failed++)
        {
            double chance = Math.Exp(LogFailed(failed, t));
            if (chance > 0)
            {
                sum += chance * Remaining(failed, t, k).Reliability(s - t);
            }
        }

        return sum;
    }

    private protected override double MeanRemaining(int r, double t, int k)
    {
        double[] logChances = [.. Enumerable.Range(0, r).Select(failed => LogFailed(failed, t))];
        double top = logChances.Max();
        double sum = 0;
        double totalWeight = 0;
        for (int failed = 0; failed < r; failed++)
        {
            double weight = Math.Exp(logChances[failed] - top);
            if (weight > Negligible)
            {
                sum += weight * Remaining(failed, t, k).Mean;
                totalWeight += weight;
            }
        }

        return sum / totalWeight;
    }
}
