namespace LifeScript.Stdlib;

/// <summary>
/// The likelihood of a model of lives, over a sample or groups. At any values it gives a distribution.
/// </summary>
internal abstract class LifeLikelihood(Model model, LifeData data) : Likelihood
{
    public Model Model => model;

    public LifeData Data => data;

    public override string Subject => model.ToString();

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

    /// <summary>Data drawn at these values, under the plan or censoring of the real ones.</summary>
    public virtual LifeData Resample(double[] values, RandomStream random) => Resampling.EachSample(
        data, (sample, i) => Resampling.Like(sample, data is Groups ? Part(values, i) : Whole(values), random));

    public override string? Label(int coordinate) =>
        Coordinates[coordinate].Part is >= 0 and var part ? PartNames[part] : null;

    public override void CheckEstimable() => DataCheck.HasFailures(data, "The sample");

    public override string? Degeneracy() => DataCheck.Degeneracy(data);
}
