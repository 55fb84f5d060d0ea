namespace LifeScript.Stdlib;

/// <summary>Units with one life that work at an age, and whose failures are counted until a later one.</summary>
internal readonly record struct RunningUnits(Distribution Life, double Count, double Age, double End)
{
    /// <summary>log R(end)/R(age) under a life. A unit that it does not allow to be alive fails at once.</summary>
    public double LogSurvival(Distribution life) => LogSurvival(life, life.LogReliability(Age));

    public double LogSurvival(Distribution life, double logRNow) =>
        logRNow > double.NegativeInfinity ? Math.Min(0, life.LogReliability(End) - logRNow) : double.NegativeInfinity;

    public Cohort CohortOf(double logSurvival) => new(Count, 0 - Special.Expm1(logSurvival));
}
