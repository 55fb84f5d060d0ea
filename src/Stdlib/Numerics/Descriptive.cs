namespace LifeScript.Stdlib;

/// <summary>Summaries of plain numbers.</summary>
internal static class Descriptive
{
    /// <summary>Neumaier's compensated sum.</summary>
    public static double Sum(ReadOnlySpan<double> values)
    {
        double sum = 0;
        double lost = 0;
        foreach (double value in values)
        {
            double next = sum + value;
            lost += Math.Abs(sum) >= Math.Abs(value) ? sum - next + value : value - next + sum;
            sum = next;
        }

        return double.IsFinite(sum) ? sum + lost : sum;
    }

    public static double Mean(ReadOnlySpan<double> values) => Sum(values) / values.Length;

    /// <summary>Divides by n − 1.</summary>
    public static double Variance(ReadOnlySpan<double> values)
    {
        double mean = Mean(values);
        double sum = 0;
        foreach (double value in values)
        {
            sum += (value - mean) * (value - mean);
        }

        return values.Length < 2 ? double.NaN : sum / (values.Length - 1);
    }

    /// <summary>Interpolates at position 1 + (n − 1)p of ascending values; NaN if they start with one.</summary>
    public static double Quantile(ReadOnlySpan<double> sorted, double p)
    {
        if (double.IsNaN(sorted[0]))
        {
            return double.NaN;
        }

        double position = (sorted.Length - 1) * p;
        double fraction = position - Math.Floor(position);
        double below = sorted[(int)position];
        if (fraction == 0)
        {
            return below;
        }

        double above = sorted[(int)position + 1];
        return below == above ? below : ((1 - fraction) * below) + (fraction * above);
    }

    public static double[] Sorted(IEnumerable<double> values)
    {
        double[] sorted = [.. values];
        Array.Sort(sorted);
        return sorted;
    }
}
