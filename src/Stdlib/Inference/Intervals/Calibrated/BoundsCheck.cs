using System.Diagnostics;

namespace LifeScript.Stdlib;

/// <summary>Whether the profile or Wald bounds that are about to be printed would mislead.</summary>
/// <param name="Calibrated">The bounds to quote instead; null if there is no need, or if they were not found.</param>
/// <param name="Advice">The method to check them by, where they are in doubt and were not checked; else null.</param>
internal sealed record BoundsCheck(IntervalEstimates? Calibrated, string? Advice)
{
    // A calibrated bound is shown if it differs by this share of its distance from the estimate.
    private const double Noticeable = 0.05;

    // With this many failures for each parameter, and no parameter less sure than 10%, none does.
    private const double PlentyOfFailures = 100;
    private const double SmallError = 0.1;

    // The work is foretold from the time of one evaluation, and is not begun if printing would feel slow.
    private const double MostSeconds = 0.4;

    // For each bound: the passes over the draws, and the evaluations of the expression for each parameter squared.
    private const double Passes = 3;
    private const double Evaluations = 60;

    // Even the largest data are drawn this often.
    private const double FewestDraws = 30;

    private static readonly BoundsCheck Sound = new(Calibrated: null, Advice: null);
    private static readonly BoundsCheck Unchecked = new(Calibrated: null, Advice: "calibrated");
    private static readonly BoundsCheck Irregular = new(Calibrated: null, Advice: "bootstrap");

    /// <summary>Checks the limits in the table of a maximum likelihood fit.</summary>
    public static BoundsCheck Of(IParametricFit fit)
    {
        ParameterEstimate[] table = fit.Parameters.Table.Estimates;
        if (fit.Parameters is not LikelihoodMaximum { Exact: null }
            || Array.TrueForAll(table, row => double.IsNaN(row.Lower)))
        {
            return Sound;
        }

        var parameters = new Quantity(replace => ((IParametricFit)replace(fit)).Parameters.Table.Values);
        IntervalEstimate Shown(ParameterEstimate row) => new(row.Value, row.StandardError, row.Lower, row.Upper);
        return Of(parameters, Confidence.Usual, Array.ConvertAll(table, Shown));
    }

    /// <summary>Checks bounds that rest on the likelihood's large-sample theory.</summary>
    public static BoundsCheck Of(Quantity quantity, Confidence confidence, IntervalEstimate[] shown)
    {
        if (quantity.Fits.All(HasPlenty))
        {
            return Sound;
        }

        if (quantity.Fits.Any(fit => CalibratedMethod.Obstacle(fit) is not null))
        {
            return Irregular;
        }

        try
        {
            if (!quantity.IsUnchanged() || !IsQuick(quantity, confidence))
            {
                return Unchecked;
            }

            var method = new CalibratedMethod(CalibratedMethod.DefaultDraws) { IsHurried = true };
            IntervalEstimates calibrated = quantity.EstimateAll(confidence, method, new RandomStream(0));
            if (calibrated.Rows.Any(row => !double.IsNaN(row.Value) && (double.IsNaN(row.Lower) || double.IsNaN(row.Upper))))
            {
                return Unchecked;
            }

            bool misleads = calibrated.Rows.Zip(shown, Differ).Contains(true);
            return misleads ? new(calibrated, Advice: null) : Sound;
        }
        catch (StatisticsException)
        {
            return Irregular;
        }
    }

    private static bool HasPlenty(IFit fit)
    {
        FittedParameters parameters = ((IParametricFit)fit).Parameters;
        Likelihood likelihood = parameters.Likelihood;
        int n = parameters.Count;
        bool IsUnsure(int i) => Math.Sqrt(parameters.WorkingCovariance?[(i * n) + i] ?? 0) > SmallError * likelihood.StepUnit(i);
        return likelihood.Failures >= PlentyOfFailures * n && !Enumerable.Range(0, n).Any(IsUnsure);
    }

    private static bool Differ(IntervalEstimate calibrated, IntervalEstimate shown)
    {
        bool IsApart(double one, double other) => one != other && (double.IsInfinity(one)
            || Math.Abs(one - other) > Noticeable * Math.Abs(one - calibrated.Value));
        return IsApart(calibrated.Lower, shown.Lower) || IsApart(calibrated.Upper, shown.Upper);
    }

    private static bool IsQuick(Quantity quantity, Confidence confidence)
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

            double[] scratch = new double[maximum.Count * (maximum.Count + 1)];
            LogLikelihoodFunction drawn = simulator.Draw(new(0));
            double drawing = Seconds(() => simulator.Draw(new(0)));
            double evaluating = Seconds(() => drawn(maximum.Working, scratch.AsSpan(0, maximum.Count), scratch.AsSpan(maximum.Count)));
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
