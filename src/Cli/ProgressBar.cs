using System.Diagnostics;
using LifeScript.Stdlib;

namespace LifeScript.Cli;

/// <summary>Shows how far a simulation or a bootstrap has come, on one line that goes when it ends.</summary>
internal sealed class ProgressBar(Screen screen) : IProgress<ComputationProgress>
{
    private const int Cells = 24;

    private (long Time, long Done)? first;

    public void Report(ComputationProgress value)
    {
        if (value.Done >= value.Total)
        {
            first = null;
            screen.Status("");
            return;
        }

        (long since, long doneThen) = first ??= (Stopwatch.GetTimestamp(), value.Done);
        double elapsed = Stopwatch.GetElapsedTime(since).TotalSeconds;
        string left = elapsed >= 1 && value.Done > doneThen ? $"  {Duration(elapsed * (value.Total - value.Done) / (value.Done - doneThen))} left" : "";
        int filled = (int)(Cells * value.Done / value.Total);
        string line = $"{value.Task} {new string('█', filled)}{new string('░', Cells - filled)} {100 * value.Done / value.Total,2}%  {value.Done}/{value.Total}{left}";
        screen.Status(line[..Math.Clamp(Screen.Width - 3, 0, line.Length)]);
    }

    private static string Duration(double seconds) => seconds < 100 ? $"{Math.Ceiling(seconds)} s" : seconds < 6000 ? $"{seconds / 60:F0} min" : $"{seconds / 3600:F1} h";
}
