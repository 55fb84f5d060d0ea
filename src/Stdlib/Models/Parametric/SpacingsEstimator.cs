namespace LifeScript.Stdlib;

/// <summary>
/// Maximum product of spacings (Cheng and Amin, 1983). The product is the likelihood of a sample with one unit in each
/// gap between failures, so the one optimiser serves. It stays bounded where the likelihood does not.
/// </summary>
internal sealed class SpacingsEstimator() : Estimator("maximum product of spacings")
{
    internal override Fit Apply(Model model, LifeData data)
    {
        FamilyModel plain = FamilyModel.From(model, Mps);
        FamilyLikelihood likelihood = plain.LikelihoodOf(data);
        likelihood.CheckEstimable();
        try
        {
            LifeData gaps = Resampling.EachSample(data, (sample, _) => Spacings(sample, plain.Family));
            Peak peak = PeakFinder.Find(plain.LikelihoodOf(gaps));
            return new ParametricFit(likelihood, this, new SpacingsMaximum(likelihood, peak));
        }
        catch (StatisticsException refusal)
        {
            throw new StatisticsException(refusal.Message
                .Replace("maximum likelihood", Name, StringComparison.Ordinal)
                .Replace("the likelihood", "the product", StringComparison.Ordinal));
        }
    }

    private static Sample Spacings(Sample sample, Family family)
    {
        sample.RequireUnits(Mps);
        bool hasUntimedFailures = sample.Rows.Any(row => row.Kind is Censoring.Left or Censoring.Interval);
        if (family.IsDiscrete || sample.HasEntries || hasUntimedFailures)
        {
            throw new StatisticsException($"{Mps} needs a continuous family, and exact failure times and suspensions "
                + $"observed from age 0. Fit these data by {Mle}.");
        }

        IEnumerable<KeyValuePair<double, double>> failures = sample.Rows
            .Where(row => row.Kind == Censoring.Exact && row.Count > 0)
            .AggregateBy(row => row.Lower, 0.0, (sum, row) => sum + row.Count)
            .OrderBy(tie => tie.Key);
        List<Observation> rows = [.. sample.Rows.Where(row => row.Kind == Censoring.Right)];
        double previous = double.NegativeInfinity;
        foreach ((double time, double count) in failures)
        {
            Computation.CheckCancelled();

            // An interval that starts at 0 would be read as left-censored.
            rows.Add(new(previous == 0 ? double.Epsilon : previous, time));

            // Ties have no gap, and count by their density.
            rows.Add(Observation.Failed(time, Math.Max(0, count - 1)));
            previous = time;
        }

        return new(double.IsFinite(previous) ? rows.Append(Observation.Running(previous)) : rows);
    }

    private sealed class SpacingsMaximum(Likelihood likelihood, Peak peak)
        : FittedParameters(likelihood, likelihood.FromWorking(peak.Point))
    {
        public override double[]? WorkingCovariance => field ??= peak.InverseInformation();

        public override bool IsRegular(int i) =>
            !peak.IsHeld(i) && Likelihood.Coordinates[i].Parameter.End == SupportEnd.None;
    }
}
