namespace LifeScript.Stdlib;

/// <summary>
/// A place where a likelihood grows without bound, whatever the data. Likelihood regions stop short of it.
/// </summary>
/// <param name="Assumption">What stopping there assumes, in words that follow "assumes that".</param>
/// <param name="IsVague">True where no exact place marks its start, so stopping is a matter of judgement.</param>
internal sealed record Spike(string Assumption, bool IsVague = false);
