namespace LifeScript.Stdlib;

/// <summary>
/// Exact limits for a parameter that a count of failures estimates. Where the count was not fixed in advance, one limit
/// allows for one more failure than was seen, so that both are conservative.
/// </summary>
internal abstract class CountLimits
{
    /// <summary>Why the limits are conservative, as a sentence; null if they are not.</summary>
    public abstract string? Remark { get; }

    /// <summary>True where one limit is 0 or infinite, and no distribution has that parameter.</summary>
    public virtual bool IsOpen => false;

    /// <summary>
    /// The limits of each of a fit's parameters; null for a fit that has other exact limits, or none.
    /// </summary>
    public static CountLimits[]? Of(ParametricFit fit) => fit switch
    {
        TimeOnTestFit counted => counted.Counts,
        { Model: FamilyModel model } when PassOrFail.Suits(model, fit.Data) =>
            ForEachParameter(fit.Likelihood, samples => new PassOrFail(samples)),
        _ => null,
    };

    /// <summary>Something made from each parameter's own group, or from all the groups that share it.</summary>
    public static T[] ForEachParameter<T>(LifeLikelihood likelihood, Func<IReadOnlyList<Sample>, T> make)
    {
        IReadOnlyList<Sample> samples = likelihood.Data.Samples;
        return Array.ConvertAll(likelihood.Coordinates, each => make(each.Part < 0 ? samples : [samples[each.Part]]));
    }

    /// <summary>The limit that leaves <paramref name="tail"/> above or below it.</summary>
    public abstract double Limit(double tail, bool upper);

    /// <summary>Values between the limits that leave <paramref name="tail"/>, ascending.</summary>
    public abstract double[] Grid(double tail, int steps);

    /// <summary>One draw of the parameter, without and with the weight of an unseen failure.</summary>
    public abstract (double LongLife, double ShortLife) Draw(RandomStream random, double unseen);

    /// <summary>A value of the parameter, or for an open end one of the stand-ins of <see cref="OpenEnd"/>.</summary>
    public virtual double StandIn(double value, bool farther) => value;
}
