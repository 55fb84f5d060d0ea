namespace LifeScript.Stdlib;

/// <summary>A value for each parameter of a <see cref="Posterior"/>.</summary>
/// <param name="memberOf">The family member that takes the place of each predictive life there.</param>
internal sealed class ParameterPoint(Func<IPredictive, Distribution> memberOf)
{
    /// <summary>The same construction, with the parameters of its Bayes fits known to be these.</summary>
    public Distribution Fix(Distribution life) => Fix(life, known: []);

    /// <summary>Each distinct part is made once, so that copies stay copies.</summary>
    private Distribution Fix(Distribution life, Dictionary<Distribution, Distribution> known)
    {
        if (life.Predictives.Length == 0)
        {
            return life;
        }

        life = life.Unwrapped;
        if (!known.TryGetValue(life, out Distribution? plain))
        {
            plain = life is IPredictive predictive
                ? memberOf(predictive)
                : life.WithParts([.. life.Parts.Select(part => Fix(part, known))]);
            known[life] = plain;
        }

        return plain;
    }
}
