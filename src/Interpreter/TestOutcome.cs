namespace LifeScript;

/// <summary>The result of a hypothesis test.</summary>
/// <param name="Statistic">The test's statistic.</param>
/// <param name="P">The p-value.</param>
public readonly record struct TestOutcome(double Statistic, double P);
