namespace LifeScript.Stdlib;

/// <summary>The lives that a fit consists of.</summary>
/// <param name="Each">In the order in which to show them.</param>
/// <param name="Note">What a reader must be told of how the units stand to the curves; null if nothing.</param>
internal sealed record FittedCurves(IEnumerable<FittedCurve> Each, string? Note = null);

/// <summary>The life of a fit's one sample, or of one of its groups, stress levels or conditions.</summary>
/// <param name="Name">Which it is; empty where the fit has no other.</param>
/// <param name="Life">It keeps its fit.</param>
/// <param name="Data">Units with this life; null where none had it throughout.</param>
/// <param name="Part">The fit's part that it is, from 0; null if it is none.</param>
internal sealed record FittedCurve(string Name, Distribution Life, Sample? Data, int? Part = null);
