namespace LifeScript.Stdlib;

/// <summary>One draw of a fit, in a given case for each of its parts.</summary>
/// <param name="cases">One for each part.</param>
/// <param name="farther">Chooses between the two stand-ins for an open end. See <see cref="OpenEnd"/>.</param>
internal delegate IFit ConfidenceDraw(ReadOnlySpan<int> cases, bool farther);

/// <summary>
/// Random versions of a fit whose quantiles are confidence limits. Counts of failures pin such a distribution down
/// only to within one failure, and inspections only to within an interval. So each draw comes in several cases: with
/// all that doubt settled for long life, with all of it settled for short life, and perhaps some in between.
/// </summary>
internal abstract class ConfidenceDistribution
{
    public const int LongLife = 0;
    public const int ShortLife = 1;

    /// <summary>The number of independent samples, each of which has its own case.</summary>
    public abstract int Parts { get; }

    public virtual int Cases => 2;

    /// <summary>True where a life may be as long as any, since nothing has failed.</summary>
    public virtual bool IsOpen => false;

    /// <summary>True where a plain bootstrap of the fit is wrong however many the failures.</summary>
    public virtual bool DefiesResampling => false;

    /// <summary>What should make a reader doubt an interval that rests on it.</summary>
    public virtual IEnumerable<string> Cautions => [];

    /// <param name="random">The stream.</param>
    /// <param name="unseen">For each part, the weight of the failure that was not seen: a unit exponential.</param>
    public abstract ConfidenceDraw Draw(RandomStream random, ReadOnlySpan<double> unseen);
}

/// <summary>
/// For a fit that has no confidence distribution of its own: a bootstrap replicate with its error turned about the
/// estimate, which is exact for a scale or a shape whose relative error is a pivot.
/// </summary>
internal sealed class ReflectedReplicates(IFit fit) : ConfidenceDistribution
{
    public override int Parts => 0;

    public override ConfidenceDraw Draw(RandomStream random, ReadOnlySpan<double> unseen)
    {
        IFit replicate = fit.Replicate(random);
        if (fit is IParametricFit own && replicate is IParametricFit other && CanReflect(own) && CanReflect(other))
        {
            replicate = own.Reflect(other);
        }

        return (_, _) => replicate;
    }

    // A replicate on an edge, or at another peak, has no mirror image.
    private static bool CanReflect(IParametricFit each) =>
        !each.Parameters.Likelihood.HasSeveralPeaks && each.Parameters.Working.All(double.IsFinite);
}
