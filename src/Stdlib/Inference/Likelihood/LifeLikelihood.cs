namespace LifeScript.Stdlib;

/// <summary>
/// The likelihood of a model of lives, over a sample or groups. At any values it gives a distribution.
/// </summary>
internal abstract class LifeLikelihood(Model model, LifeData data) : Likelihood
{
    // Those of the values last drawn at. Threads that race to set it make equal ones.
    private ResamplersOfValues? lastResamplers;

    public Model Model => model;

    public LifeData Data => data;

    public override string Subject => model.ToString();

    public override double Failures => data.Failures;

    /// <summary>The number of groups, stress levels or components; 0 where there are none.</summary>
    public virtual int PartCount => 0;

    public IReadOnlyList<string> PartNames =>
        data is Groups groups ? groups.Names : [.. Enumerable.Range(1, PartCount).Select(i => Show(i))];

    public override IEnumerable<double> Kinks =>
        data.Samples.SelectMany(sample => sample.Rows).SelectMany(row => (double[])[row.Lower, row.Upper, row.Entry]);

    /// <summary>
    /// The distribution at these values; an error that says what to pick where there is no single one.
    /// </summary>
    public abstract Distribution Whole(double[] values);

    public virtual Distribution Part(double[] values, int index) => Whole(values);

    /// <summary>The distribution at one row of the values of the model's terms.</summary>
    public virtual Distribution LifeAt(double[] values, IReadOnlyList<Covariate> terms, int row) => Whole(values);

    /// <summary>Remarks on how to read these estimates in particular.</summary>
    public virtual IEnumerable<string> NotesOn(FittedParameters fitted) => [];

    /// <summary>A fit's curves, where they are not simply one for each sample; else null.</summary>
    public virtual FittedCurves? Curves(ParametricFit fit) => null;

    /// <summary>The life at these values of each row of one of the samples.</summary>
    public virtual Func<int, Distribution> LivesOfRows(double[] values, int group)
    {
        Distribution life = data is Groups ? Part(values, group) : Whole(values);
        return _ => life;
    }

    /// <summary>Data drawn at these values, and observed as the real ones were, but not rounded.</summary>
    public virtual LifeData Resample(double[] values, RandomStream random)
    {
        Resampler[] resamplers = ResamplersAt(values);
        return Resampling.EachSample(data, (_, group) => resamplers[group].Draw(random));
    }

    public override LikelihoodSimulator SimulatorAt(double[] values)
    {
        LifeLikelihood design = data.Samples.Any(SurvivorClasses.AreWorthwhile)
            ? model.LikelihoodOf(Resampling.EachSample(data, (sample, _) => SurvivorClasses.Of(sample)))
            : this;
        double rows = design.Data.Samples.Sum(sample => sample.RowCount + sample.Failures);
        return new(random => model.LikelihoodOf(design.Resample(values, random)).Evaluate, rows);
    }

    /// <summary>One for each sample.</summary>
    public Resampler[] ResamplersAt(double[] values)
    {
        ResamplersOfValues? last = lastResamplers;
        if (last is null || !last.Values.AsSpan().SequenceEqual(values))
        {
            lastResamplers = last = new([.. values], NewResamplers(values));
        }

        return last.Resamplers;
    }

    public override string? Label(int coordinate) =>
        Coordinates[coordinate].Part is >= 0 and var part ? PartNames[part] : null;

    public override void CheckEstimable() => DataCheck.HasFailures(data, "The sample");

    public override string? Degeneracy() => DataCheck.Degeneracy(data);

    private Resampler[] NewResamplers(double[] values) =>
    [
        .. data.Samples
            .Select(sample => model.Terms.Count > 0 ? sample : sample.WithoutCovariates())
            .Select((sample, group) => new Resampler(sample, LivesOfRows(values, group))),
    ];

    private sealed record ResamplersOfValues(double[] Values, Resampler[] Resamplers);
}
