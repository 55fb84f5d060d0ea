namespace LifeScript.Stdlib;

/// <summary>
/// The life of one new unit under a Bayes fit. Two such units are not independent, since they have the same unknown
/// parameters. So whatever is not linear in this life is averaged over its <see cref="Posterior"/>.
/// </summary>
internal interface IPredictive
{
    /// <summary>The independent blocks of a posterior that it reads. Lives that share none are independent.</summary>
    IEnumerable<object> Blocks { get; }

    /// <summary>The joint posterior of the parameters of these lives, of which this is one.</summary>
    Posterior JointPosteriorOf(IPredictive[] lives);
}
