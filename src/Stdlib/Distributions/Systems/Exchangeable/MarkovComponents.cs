namespace LifeScript.Stdlib;

/// <summary>Exchangeable components whose future depends only on the time and on how many have failed. Conditioning on that number leaves sums of positive terms.</summary>
public abstract class MarkovComponents : ExchangeableComponents
{
    private protected MarkovComponents(int count)
        : base(count)
    {
    }

    /// <summary>log P(exactly this many have failed by t).</summary>
    private protected abstract double LogFailed(int failed, double t);

    /// <summary>The time from t to the k-th failure, when <paramref name="failed"/> have failed by t.</summary>
    private protected abstract Distribution Remaining(int failed, double t, int k);

    private protected sealed override double Joint(int r, double t, int k, double s) =>
        Enumerable.Range(0, r).Sum(failed => Math.Exp(LogFailed(failed, t)) is > 0 and var chance ? chance * Remaining(failed, t, k).Reliability(s - t) : 0);

    private protected sealed override double MeanRemaining(int r, double t, int k)
    {
        double[] logs = [.. Enumerable.Range(0, r).Select(failed => LogFailed(failed, t))];
        double top = logs.Max(), sum = 0, total = 0;
        for (int failed = 0; failed < r; failed++)
        {
            if (Math.Exp(logs[failed] - top) is > 1e-18 and var weight)
            {
                (sum, total) = (sum + (weight * Remaining(failed, t, k).Mean), total + weight);
            }
        }

        return sum / total;
    }
}
