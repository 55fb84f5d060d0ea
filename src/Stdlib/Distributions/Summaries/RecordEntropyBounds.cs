namespace LifeScript.Stdlib;

/// <summary>Salavati Hesari and Yousefzadeh's (2011) two bounds on the residual Rényi entropy of a record value.</summary>
/// <param name="GammaMode">From the mode of a gamma density: a lower bound for an order above 1, and an upper bound for one below.</param>
/// <param name="ParentMode">From the parent's highest density: always a lower bound.</param>
public readonly record struct RecordEntropyBounds(double GammaMode, double ParentMode)
{
    /// <summary>The bounds for a record that is known to exceed <paramref name="age"/>.</summary>
    /// <exception cref="StatisticsException">The order is 1 or out of range, or no record exceeds the age.</exception>
    public static RecordEntropyBounds Of(RecordValue record, double order, double age = double.NegativeInfinity)
    {
        Entropies.CheckOrder(order);
        Distribution parent = record.Parent;
        if (order == 1)
        {
            throw new StatisticsException("These bounds divide by 1 - order, so there are none of order 1. Choose another order, or ask for the entropy itself.");
        }

        if (AgeGrid.ShareThatFails(parent) < 1 - 1e-12)
        {
            throw new StatisticsException("Some of these units never fail, so their records have no entropy. Use the distribution of those that can fail.");
        }

        double logZ = record.LogLevel(age <= parent.Support.Lower ? LifePoint.Working : ResidualLife.Survivor(parent, age)), c = order * (record.Number - 1);
        double LogGamma(double shape) => Special.LogGamma(shape) + record.LogBeyond(shape, logZ);
        double logMode = record.IsUpper ? Math.Max(Math.Log(c), logZ) : Math.Min(Math.Log(c), logZ), logNorm = order * LogGamma(record.Number);
        return new(
            ((c == 0 ? 0 : c * logMode) - Math.Exp(logMode) + LogWeightedPower(record, order, age) - logNorm) / (1 - order),
            ((LogGamma(c + 1) - logNorm) / (1 - order)) - LogHighestDensity(parent));
    }

    /// <summary>log ∫ f^order / R beyond the age for upper records, and the same over F for lower.</summary>
    private static double LogWeightedPower(RecordValue record, double order, double age)
    {
        Distribution parent = record.Parent;
        if (record.IsUpper && order < 1 && double.IsInfinity(parent.Support.Upper))
        {
            return double.PositiveInfinity;
        }

        // Seen from the age, so that the quantiles that guide the integral lie beyond it.
        (Distribution guide, double shift) = age > parent.Support.Lower ? ((Distribution)new ResidualLife(parent, age), age) : (parent, 0);
        return Entropies.LogIntegral(guide, t => LifePoint.Of(parent, shift + t, withHazard: true) is var point
            ? (order * point.LogHazard) + (record.IsUpper ? (order - 1) * point.LogReliability : (order * point.LogReliability) - point.LogCdf)
            : 0);
    }

    private static double LogHighestDensity(Distribution d)
    {
        double top = Roots.Highest(d.LogPdf, AgeGrid.Of(d, perGap: 8)).Value;
        foreach (Stretch stretch in Stretch.Of(d))
        {
            Func<double, double> logPdf = stretch.Continued(d.LogPdf);
            foreach ((double end, int outward) in (ReadOnlySpan<(double, int)>)[(stretch.Least, -1), (stretch.Most, 1)])
            {
                double rise = logPdf(end + (2 * outward)) - logPdf(end + outward);
                top = rise > 1e-4 ? double.PositiveInfinity : double.MaxNumber(top, logPdf(end));
            }
        }

        return top;
    }
}
