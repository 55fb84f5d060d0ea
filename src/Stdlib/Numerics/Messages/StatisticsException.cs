namespace LifeScript.Stdlib;

/// <summary>The question has no answer for this input. The message says why, and what to try.</summary>
/// <param name="message">The reason and the remedy, in the user's words.</param>
public sealed class StatisticsException(string message) : Exception(message);
