namespace LifeScript.Stdlib;

/// <summary>The logarithm of a clock's reading, and how many units it stands for. A count may be negative.</summary>
internal readonly record struct LogTerm(double Log, double Count)
{
    /// <summary>log Σ count·reading.</summary>
    public static double Sum(IReadOnlyList<LogTerm> terms)
    {
        double largest = double.NegativeInfinity;
        foreach ((double log, double count) in terms)
        {
            largest = count == 0 ? largest : Math.Max(largest, log);
        }

        double sum = 0;
        foreach ((double log, double count) in terms)
        {
            sum += count == 0 ? 0 : count * Math.Exp(log - largest);
        }

        return largest + Math.Log(sum);
    }
}
