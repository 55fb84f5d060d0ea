namespace LifeScript.Stdlib;

/// <summary>
/// The base of a distribution of your own that is built on others. Because it names them, a fit among them is seen
/// by every interval method, wherever this distribution then stands.
/// </summary>
public abstract class ComposedDistribution : Distribution
{
    private readonly Distribution[] parts;

    /// <param name="parts">Every distribution that this one reads.</param>
    protected ComposedDistribution(params IReadOnlyList<Distribution> parts) => this.parts = Require.NoNulls(parts);

    internal sealed override IReadOnlyList<Distribution> Parts => parts;

    internal sealed override IPredictive[] Predictives => field ??= Posterior.PredictivesOf(parts);

    internal sealed override Distribution WithParts(Distribution[] parts) =>
        With(parts) ?? throw new InvalidOperationException($"{GetType().Name}.{nameof(With)} returned null.");

    // It may move its parts' points in time, so theirs are not known to be its own.
    internal sealed override double NextAtom(double t) => double.PositiveInfinity;

    /// <summary>The same construction over other distributions. It is called often, on several threads.</summary>
    /// <param name="parts">One for each that the constructor was given, in that order.</param>
    protected abstract Distribution With(IReadOnlyList<Distribution> parts);
}
