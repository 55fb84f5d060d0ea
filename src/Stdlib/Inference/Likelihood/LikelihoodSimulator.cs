namespace LifeScript.Stdlib;

/// <inheritdoc cref="IObjective.Evaluate"/>
internal delegate double LogLikelihoodFunction(ReadOnlySpan<double> point, Span<double> gradient, Span<double> hessian);

/// <summary>Draws data like a likelihood's own, and gives their likelihood over the same working coordinates.</summary>
/// <param name="Draw">One data set. It need not have a maximum.</param>
/// <param name="Rows">About how many rows each has, which is what it costs.</param>
internal sealed record LikelihoodSimulator(Func<RandomStream, LogLikelihoodFunction> Draw, double Rows);
