namespace LifeScript.Stdlib;

/// <summary>
/// A sample as the likelihood sees it: Σ w·log f over <see cref="Exact"/>, Σ w·log R over <see cref="Right"/>,
/// Σ w·log F over <see cref="Left"/>, and Σ w·log(R(start) − R(end)) over intervals.
/// Entry times and records are terms of negative weight.
/// </summary>
internal sealed class SampleColumns
{
    private double logLeast = double.NaN;
    private double logReached = double.NaN;

    public required TimeColumn Exact { get; init; }

    public required TimeColumn Right { get; init; }

    public required TimeColumn Left { get; init; }

    public required TimeColumn Starts { get; init; }

    public required TimeColumn Ends { get; init; }

    /// <summary>True where every term is a density or a reliability.</summary>
    public bool IsRightCensored => Left.Count == 0 && Starts.Count == 0;

    /// <summary>True where the failures are single units in order, and any survivors left together later.</summary>
    public required bool IsSinglyCensored { get; init; }

    /// <summary>The least time of any row, or of its entry.</summary>
    public required double Least { get; init; }

    /// <summary>The greatest time that some unit is known to have reached.</summary>
    public required double Reached { get; init; }

    /// <summary>The least time by which some unit is known to have failed.</summary>
    public required double FirstFailure { get; init; }

    public double LogLeast => LogOnce(Least, ref logLeast);

    public double LogReached => LogOnce(Reached, ref logReached);

    /// <summary>True where one instant could explain every row, so that the data show no spread.</summary>
    public bool FitOneInstant => Reached <= FirstFailure;

    /// <summary>The number of units that failed at exactly this time.</summary>
    public double FailuresAt(double time) =>
        Exact.Times.Zip(Exact.Weights, (at, count) => at == time ? count : 0).Sum();

    private static double LogOnce(double time, ref double log)
    {
        if (double.IsNaN(log))
        {
            log = Math.Log(time);
        }

        return log;
    }
}
