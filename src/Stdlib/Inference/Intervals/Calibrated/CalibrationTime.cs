using System.Diagnostics;

namespace LifeScript.Stdlib;

/// <summary>
/// Foretells how long calibrated bounds would take, from the time of one evaluation of each kind. An expression may
/// cost anything, so no count would do.
/// </summary>
internal static class CalibrationTime
{
    // A printout that waits longer feels slow.
    private const double MostSeconds = 0.4;

    // For each bound: the passes over the draws, and the evaluations of the expression for each parameter squared.
    private const double Passes = 3;
    private const double Evaluations = 60;

    // Even the largest data are drawn this often.
    private const double FewestDraws = 30;

    /// <param name="quantity">Its fits are regular maxima.</param>
    /// <param name="confidence">Which sides are wanted.</param>
    public static bool IsShort(Quantity quantity, Confidence confidence)
    {
        FittedParameters[] maxima = [.. quantity.Fits.Select(fit => ((IParametricFit)fit).Parameters)];
        double bounds = quantity.Values.Length * (confidence.Sides == Sides.Both ? 2 : 1);
        double n = maxima.Sum(maximum => maximum.Count);
        double seconds = bounds * Evaluations * n * n * Seconds(() => quantity.TryWith(quantity.Fits));
        foreach (FittedParameters maximum in maxima)
        {
            // The real data come first, since it takes time even to prepare draws of large ones.
            seconds += bounds * FewestDraws * Seconds(() => maximum.Likelihood.ValueAt(maximum.Working));
            if (seconds > MostSeconds || maximum.Likelihood.SimulatorAt(maximum.Values) is not { } simulator)
            {
                return false;
            }

            var score = new double[maximum.Count];
            var hessian = new double[maximum.Count * maximum.Count];
            LogLikelihoodFunction drawn = simulator.Draw(new(seed: 0));
            double drawing = Seconds(() => simulator.Draw(new(seed: 0)));
            double evaluating = Seconds(() => drawn(maximum.Working, score, hessian));
            int draws = SimulatedScores.DrawsFor(maximum, simulator, CalibratedMethod.DefaultDraws);
            seconds += draws * (drawing + (bounds * Passes * evaluating));
        }

        return seconds <= MostSeconds;
    }

    /// <summary>The least of three times, so that a busy machine or a first compilation does not count.</summary>
    private static double Seconds(Action work)
    {
        double least = double.PositiveInfinity;
        for (int i = 0; i < 3; i++)
        {
            long start = Stopwatch.GetTimestamp();
            work();
            least = Math.Min(least, Stopwatch.GetElapsedTime(start).TotalSeconds);
        }

        return least;
    }
}
