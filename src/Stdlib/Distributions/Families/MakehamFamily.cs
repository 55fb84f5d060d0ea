namespace LifeScript.Stdlib;

/// <summary>The one-parameter Makeham distribution, whose hazard rises from 1 to 1 + theta.</summary>
internal sealed class MakehamFamily() : Family(
    "Makeham",
    "R(t) = exp(-t - theta*(t + exp(-t) - 1))",
    new Parameter("theta") { IncludesLower = true, Meaning = "shape: the hazard rises from 1 to 1 + theta" })
{
    internal override TimeRange Times => TimeRange.NonNegative;

    internal override T LogPdf<T>(in Parameters<T> p, in Time<T> t) =>
        T.Log1p(-p[0] * T.Expm1(-t.Value)) + LogReliability(p, t);

    internal override T LogReliability<T>(in Parameters<T> p, in Time<T> t)
    {
        // t + e^−t − 1, which cancels at early times.
        T early = t.Value * t.Value * Real.ExpRemainder(-t.Value);
        T late = t.Value + T.Expm1(-t.Value);
        return -t.Value - (p[0] * T.IfLess(t.Value, 1, early, late));
    }

    internal override T LogCdf<T>(in Parameters<T> p, in Time<T> t) => T.Log1mExp(LogReliability(p, t));

    internal override void Guess(StartingValues start) => start.Take(0, 1);
}
