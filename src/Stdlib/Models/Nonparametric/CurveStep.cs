namespace LifeScript.Stdlib;

/// <summary>One step of a nonparametric curve. Turnbull's has NaN for its counts, errors and limits.</summary>
/// <param name="Start">The step lies after this and up to its time; they differ only for interval data.</param>
/// <param name="Time">When the curve drops.</param>
/// <param name="AtRisk">The units at risk then.</param>
/// <param name="Failed">Those that failed.</param>
/// <param name="Reliability">The curve's level from then on.</param>
/// <param name="StandardError">Greenwood's, of that level.</param>
/// <param name="Lower">Its lower limit, on the log-log scale.</param>
/// <param name="Upper">Its upper limit.</param>
public readonly record struct CurveStep(
    double Start,
    double Time,
    double AtRisk,
    double Failed,
    double Reliability,
    double StandardError,
    double Lower,
    double Upper)
{
    /// <summary>The steps with these indices, from 0; by default all.</summary>
    internal static CurveStep[] Of(StepCurve curve, Confidence confidence, IEnumerable<int>? steps = null)
    {
        double z = confidence.Z;
        CurveStep At(int step)
        {
            double time = curve.Times[step];
            double level = Math.Exp(curve.LogLevels[step]);
            if (curve.Errors is not { } errors)
            {
                return new(curve.Starts[step], time, double.NaN, double.NaN, level, double.NaN, double.NaN, double.NaN);
            }

            double lower = confidence.Sides == Sides.Upper ? 0 : Math.Exp(errors.LogLimit(time, -z));
            double upper = confidence.Sides == Sides.Lower ? 1 : Math.Exp(errors.LogLimit(time, z));
            double standardError = level * errors.LogError(step + 1);
            return new(time, time, errors.AtRisk(step), errors.Failed(step), level, standardError, lower, upper);
        }

        return [.. (steps ?? Enumerable.Range(0, curve.Times.Length)).Select(At)];
    }
}
