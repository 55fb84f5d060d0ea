namespace LifeScript.Stdlib;

/// <summary>
/// Salavati Hesari and Yousefzadeh's (2011) two bounds on the residual Rényi entropy of a record value.
/// </summary>
/// <param name="GammaMode">
/// From the mode of a gamma density: a lower bound for an order above 1, and an upper bound for one below.
/// </param>
/// <param name="ParentMode">From the parent's highest density: always a lower bound.</param>
public readonly record struct RecordEntropyBounds(double GammaMode, double ParentMode)
{
    // Towards an end, a log density that rises by more than rounding for each unit of log distance has a pole there.
    private const double LeastRiseOfPole = 1e-4;

    /// <summary>The bounds for a record that is known to exceed <paramref name="age"/>.</summary>
    /// <exception cref="StatisticsException">The order is 1 or out of range, or no record exceeds the age.</exception>
    public static RecordEntropyBounds Of(RecordValue record, double order, double age = double.NegativeInfinity)
    {
        ArgumentNullException.ThrowIfNull(record);
        Entropies.CheckOrder(order);
        if (order == 1)
        {
            throw new StatisticsException(
                "These bounds divide by 1 - order, so there are none of order 1. "
                + "Choose another order, or ask for the entropy itself.");
        }

        if (record.Average?.Posterior is { } posterior)
        {
            double[] means = posterior.Means(point =>
            {
                RecordEntropyBounds bounds = Of((RecordValue)point.Fix(record), order, age);
                return [bounds.GammaMode, bounds.ParentMode];
            });
            return new(means[0], means[1]);
        }

        Distribution parent = record.Parent;
        if (AgeGrid.SomeNeverFail(parent))
        {
            throw new StatisticsException(
                "Some of these units never fail, so their records have no entropy. "
                + "Use the distribution of those that can fail.");
        }

        // The record's level z is a gamma variable, cut off at the level of the age.
        LifePoint atAge = age <= parent.Support.Lower ? LifePoint.Working : ResidualLife.Survivor(parent, age);
        double logZ = record.LogLevel(atAge);
        double LogIncompleteGamma(double shape) => Special.LogGamma(shape) + record.LogBeyond(shape, logZ);
        double logNormalizer = order * LogIncompleteGamma(record.Number);

        // z^c·e^−z is highest at c, or at the cut-off if that excludes c.
        double c = order * (record.Number - 1);
        double logMode = record.IsUpper ? Math.Max(Math.Log(c), logZ) : Math.Min(Math.Log(c), logZ);
        double logHeight = (c == 0 ? 0 : c * logMode) - Math.Exp(logMode);
        return new(
            GammaMode: (logHeight + LogWeightedPower(record, order, age) - logNormalizer) / (1 - order),
            ParentMode: ((LogIncompleteGamma(c + 1) - logNormalizer) / (1 - order)) - LogHighestDensity(parent));
    }

    /// <summary>log ∫ f^order / R beyond the age for upper records, and the same over F for lower.</summary>
    private static double LogWeightedPower(RecordValue record, double order, double age)
    {
        Distribution parent = record.Parent;
        if (record.IsUpper && order < 1 && double.IsInfinity(parent.Support.Upper))
        {
            return double.PositiveInfinity;
        }

        double LogIntegrand(double t)
        {
            LifePoint point = LifePoint.Of(parent, t, withHazard: true);
            double logWeight = record.IsUpper
                ? (order - 1) * point.LogReliability
                : (order * point.LogReliability) - point.LogCdf;
            return (order * point.LogHazard) + logWeight;
        }

        // Seen from the age, so that the quantiles that guide the integral lie beyond it.
        bool hasAged = age > parent.Support.Lower;
        Distribution guide = hasAged ? new ResidualLife(parent, age) : parent;
        double shift = hasAged ? age : 0;
        return Entropies.LogIntegral(guide, t => LogIntegrand(shift + t));
    }

    private static double LogHighestDensity(Distribution d)
    {
        double highest = Roots.Highest(d.LogPdf, AgeGrid.Of(d, perGap: 8)).Value;
        foreach (SmoothPiece piece in SmoothPiece.Of(d))
        {
            Func<double, double> logPdf = piece.Continued(d.LogPdf);
            highest = double.MaxNumber(highest, LimitAtEnd(logPdf, piece.Least, outward: -1));
            highest = double.MaxNumber(highest, LimitAtEnd(logPdf, piece.Most, outward: 1));
        }

        return highest;
    }

    private static double LimitAtEnd(Func<double, double> logPdf, double end, int outward)
    {
        double rise = logPdf(end + (2 * outward)) - logPdf(end + outward);
        return rise > LeastRiseOfPole ? double.PositiveInfinity : logPdf(end);
    }
}
