namespace LifeScript.Stdlib;

/// <summary>
/// An end of a family's support that moves with its parameters, and at which the density can be infinite.
/// The likelihood then has a spike where that end meets a failure.
/// </summary>
/// <param name="shape">The parameter that decides whether the density is finite there.</param>
/// <param name="leastShape">Below this value it is not.</param>
/// <param name="end">The parameter that can put the end on a failure.</param>
/// <param name="spike">What it means to keep clear of that.</param>
internal abstract class MovingSupport(int shape, double leastShape, int end, Spike spike)
{
    public int Shape => shape;

    public double LeastShape => leastShape;

    public int End => end;

    public Spike Spike => spike;

    /// <summary>True where the end depends on several parameters, so that each has a <see cref="Floor"/>.</summary>
    public virtual bool LinksParameters => false;

    /// <summary>The least value of one parameter at which, given the others, a unit can reach this time.</summary>
    public virtual double Floor(int parameter, ReadOnlySpan<double> p, double reached) => double.NegativeInfinity;

    /// <summary>A warning for these estimates, where the end was estimated too; null if there is none.</summary>
    public virtual string? Caution(ReadOnlySpan<double> p) => null;

    /// <summary>Why a search over every parameter failed, if it ended in the spike; else null.</summary>
    public virtual string? WhyNoPeak(ReadOnlySpan<double> working) => null;

    /// <summary>Why priors over these ranges, one for each parameter, give no posterior; null if they do.</summary>
    public abstract string? WhyNoPosterior(SampleColumns columns, (double Lower, double Upper)[] ranges);
}
