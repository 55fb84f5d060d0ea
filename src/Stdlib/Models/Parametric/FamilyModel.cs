namespace LifeScript.Stdlib;

/// <summary>A family, some of whose parameters may be known, or shared between groups.</summary>
public sealed class FamilyModel : Model
{
    private readonly PerParameter<double> known;
    private readonly int sharedMask;

    /// <summary>The family with every parameter free.</summary>
    public FamilyModel(Family family)
    {
        Family = family;
        ((Span<double>)known).Fill(double.NaN);
    }

    private FamilyModel(Family family, PerParameter<double> known, int sharedMask) => (Family, this.known, this.sharedMask) = (family, known, sharedMask);

    /// <summary>The family.</summary>
    public Family Family { get; }

    /// <inheritdoc/>
    public override string Formula => Family.Formula;

    internal IEnumerable<Parameter> Free => Family.Parameters.Where((_, i) => !IsKnown(i));

    /// <summary>The parameters' values, NaN where free.</summary>
    internal ReadOnlySpan<double> Known => ((ReadOnlySpan<double>)known)[..Family.ParameterArray.Length];

    /// <summary>This model with one more parameter known.</summary>
    /// <exception cref="StatisticsException">The family has no such parameter, or the value is out of its range.</exception>
    public FamilyModel WithKnown(string parameter, double value)
    {
        PerParameter<double> values = known;
        int index = Find(parameter);
        Family.Check(index, value);
        values[index] = value;
        return new(Family, values, sharedMask);
    }

    /// <summary>This model with one value of a parameter for all groups.</summary>
    /// <exception cref="StatisticsException">The family has no such parameter.</exception>
    public FamilyModel Sharing(string parameter) => new(Family, known, sharedMask | (1 << Find(parameter)));

    /// <inheritdoc/>
    public override string ToString()
    {
        string given = string.Join(", ", Family.Parameters.Select((p, i) => IsKnown(i) ? $"{p.Name}={Show(known[i])}" : null).OfType<string>());
        return given.Length == 0 ? Family.Name : $"{Family.Name}({given})";
    }

    internal bool IsKnown(int parameter) => !double.IsNaN(known[parameter]);

    internal bool IsShared(int parameter) => (sharedMask & (1 << parameter)) != 0;

    internal override Likelihood LikelihoodOf(LifeData data)
    {
        if (data is Sample { Plan: { } plan } sample && plan.LikelihoodOf(this, sample) is { } own)
        {
            return own;
        }

        DataCheck.FitsSupport(Family, data);
        return new FamilyLikelihood(this, data, data is Groups ? data.Samples.Count : 0);
    }

    private int Find(string parameter) => Family.IndexOf(parameter) is >= 0 and var index
        ? index
        : throw new StatisticsException($"{Family.Name} has no parameter '{parameter}'. It has {Listed(Family.Parameters.Select(p => p.Name))}.");
}
