namespace LifeScript.Stdlib;

/// <summary>
/// Maximum product of spacings (Cheng and Amin, 1983). The product is the likelihood of a sample with one unit in each gap
/// between failures, so the one optimiser serves. It stays bounded where the likelihood does not.
/// </summary>
internal sealed class SpacingsEstimator() : Estimator("maximum product of spacings")
{
    internal override Fit Apply(Model model, LifeData data)
    {
        FamilyModel plain = model.AsFamily("mps");
        Likelihood likelihood = plain.LikelihoodOf(data);
        likelihood.CheckEstimable();
        Peak peak;
        try
        {
            peak = MaximumLikelihoodEstimator.Find(plain.LikelihoodOf(Resampling.EachSample(data, (sample, _) => Spacings(sample, plain.Family))));
        }
        catch (StatisticsException refusal)
        {
            throw new StatisticsException(refusal.Message.Replace("maximum likelihood", Name, StringComparison.Ordinal).Replace("the likelihood", "the product", StringComparison.Ordinal));
        }

        return new SpacingsFit(likelihood, this, peak);
    }

    private static Sample Spacings(Sample sample, Family family)
    {
        sample.RequireUnits("mps");
        if (family.IsDiscrete || sample.HasEntries || sample.Rows.Any(row => row.Kind is Censoring.Left or Censoring.Interval))
        {
            throw new StatisticsException("mps needs a continuous family, and exact failure times and suspensions observed from age 0. Fit these data by mle.");
        }

        List<Observation> rows = [.. sample.Rows.Where(row => row.Kind == Censoring.Right)];
        double previous = double.NegativeInfinity;
        foreach ((double time, double count) in sample.Rows.Where(row => row.Kind == Censoring.Exact && row.Count > 0).AggregateBy(row => row.Lower, 0.0, (sum, row) => sum + row.Count).OrderBy(tie => tie.Key))
        {
            Computation.CheckCancelled();

            // An interval that starts at 0 would be read as left-censored.
            rows.Add(new(previous == 0 ? double.Epsilon : previous, time));
            rows.Add(Observation.Failed(time, Math.Max(0, count - 1)));
            previous = time;
        }

        return new(double.IsFinite(previous) ? rows.Append(Observation.Running(previous)) : rows);
    }

    private sealed class SpacingsFit(Likelihood likelihood, Estimator method, Peak peak) : ParametricFit(likelihood, method, likelihood.FromWorking(peak.Search.Point))
    {
        internal override double[]? WorkingCovariance => field ??= Cholesky.Invert(peak.Search.Information, Values.Length);

        internal override bool IsRegular(int i) => peak.Held?[i] != true && Likelihood.Coordinates[i].Parameter.End == SupportEnd.None;
    }
}
