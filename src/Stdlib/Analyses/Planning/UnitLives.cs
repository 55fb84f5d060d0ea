namespace LifeScript.Stdlib;

/// <summary>
/// The life of each row of some data: under its own conditions for a regression, and its group's for a fit to groups.
/// </summary>
internal sealed class UnitLives
{
    // The most groups that an error names.
    private const int MostNamed = 30;

    private readonly Func<int, int, Distribution> lifeOf;

    /// <param name="life">The distribution or fit.</param>
    /// <param name="data">The units.</param>
    /// <param name="termsOver">A regression's terms over a sample; by default its columns of those names.</param>
    public UnitLives(Distribution life, LifeData data, Func<Fit, Sample, Covariate[]>? termsOver = null)
    {
        ArgumentNullException.ThrowIfNull(life);
        ArgumentNullException.ThrowIfNull(data);
        Whole = life;
        Data = data;
        lifeOf = (_, _) => life;
        if (life is Fit { Conditions.Count: > 0 } fit)
        {
            Covariate[][] terms = [.. data.Samples.Select(sample => (termsOver ?? ColumnsOf)(fit, sample))];
            lifeOf = (group, row) => fit.LifeAt(terms[group], row);
            HaveConditions = true;
        }
        else if (life is ParametricFit { Data: Groups fitted } joint && data is Groups groups)
        {
            Distribution[] lives = [.. groups.Names.Select(name => joint.Part(IndexOf(name, fitted)))];
            lifeOf = (group, _) => lives[group];
        }
    }

    /// <summary>What they are all taken from.</summary>
    public Distribution Whole { get; }

    public LifeData Data { get; }

    /// <summary>True where each row has a life of its own.</summary>
    public bool HaveConditions { get; }

    public Distribution Of(int group, int row) => lifeOf(group, row);

    private static Covariate[] ColumnsOf(Fit fit, Sample sample) =>
    [
        .. fit.Conditions.Select(name => sample.Covariates.FirstOrDefault(column => column.Name == name)
            ?? throw new StatisticsException($"The fit needs a column {name}, and these data have none.")),
    ];

    private static int IndexOf(string name, Groups fitted) => fitted.Names.ToList().IndexOf(name) is >= 0 and var index
        ? index
        : throw new StatisticsException(
            $"The fit has no group '{name}'. It has {Listed(fitted.Names.Take(MostNamed))}.");
}
