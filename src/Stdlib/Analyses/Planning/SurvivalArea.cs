namespace LifeScript.Stdlib;

/// <summary>The time that units spend working between two ages.</summary>
internal static class SurvivalArea
{
    /// <summary>∫ R between neighbouring ages of an <see cref="AgeGrid"/>, over the reliability whose logarithm is given.</summary>
    public static double Between(Distribution d, double from, double to, double logGiven = 0) => d.IsDiscrete
        ? (to - from) * Math.Exp(d.LogReliability(from) - logGiven)
        : Quadrature.Over(t => Math.Exp(d.LogReliability(t) - logGiven), from < d.Support.Lower && d.Support.Lower < to ? [from, d.Support.Lower, to] : [from, to]);
}
