using MathNet.Numerics.Integration;

namespace LifeScript.Stdlib;

/// <summary>
/// The law of x = log(a·S) where some units are left-censored on the clock, as GE's survivors are. Its density is
/// proportional to exp(r·x − e^x)·Π(1 − exp(−e^x·share))^count. That is smooth and log-concave, so evenly spaced rules
/// reach full precision in few points.
/// </summary>
internal sealed class CensoredRateLaw : RateLaw
{
    // The mode lies between log r and log n. The margin keeps the slope clear of 0 at the ends of that bracket.
    private const double BracketMargin = 0.1;

    // The mode only centres the rules, so a hundredth of the peak's width, about 1/√n, places it well enough.
    private const double ModeToleranceInWidths = 0.01;

    // The trapezoid rule's error falls exponentially in width/step. On a normal peak this step leaves none.
    private const double StepInWidths = 0.4;

    // However wide the peak, exp(−e^x) leaves an error of about exp(−π²/step). This keeps that under 1e-18.
    private const double LeastCurvature = 3;

    // Ends the walk into a tail that hardly falls, as when a moment only just exists.
    private const int MaxSteps = 100_000;

    // A term that is this small a share of a sum is lost in its rounding.
    private const double Negligible = 1e-17;

    // For quantiles: a panel spans at most two widths, over which a Gauss rule of this order is right to rounding.
    private const double StepsPerPanel = 5;
    private const int PanelOrder = 16;

    // The panels end where the density has fallen this far: beyond the least tail that a confidence level can leave.
    private const double LogCutoff = -60;

    // In x, so a limit has this relative error. Sums of the panels' masses are good to little more.
    private const double QuantileTolerance = 1e-13;

    private readonly LogTerm[] censored;
    private readonly double units;
    private readonly double mode;
    private readonly double logDensityAtMode;
    private readonly double step;
    private Panels? panels;

    /// <param name="failures">r.</param>
    /// <param name="logTotal">log S.</param>
    /// <param name="censored">Each censored reading as a share of S.</param>
    public CensoredRateLaw(double failures, double logTotal, LogTerm[] censored)
        : base(failures, logTotal)
    {
        this.censored = censored;
        units = failures + censored.Sum(term => term.Count);
        double nudge = ModeToleranceInWidths / Math.Sqrt(units);
        mode = Roots.Between(Slope, Math.Log(failures) - BracketMargin, Math.Log(units) + BracketMargin, nudge);
        logDensityAtMode = LogDensity(mode);

        // A step resolves the peak, and also the sharp rise that many censored units make, whose width is 1/log n.
        double curvature = (Slope(mode - nudge) - Slope(mode + nudge)) / (2 * nudge);
        double peakSharpness = Math.Sqrt(Math.Max(curvature, LeastCurvature));
        step = StepInWidths / Math.Max(peakSharpness, Math.Log(units));
    }

    protected override double LogMoment(double order)
    {
        if (units + order <= 0)
        {
            return double.PositiveInfinity;
        }

        // The trapezoid rule, outward from the mode, where both integrands are scaled to 1.
        double mass = 1;
        double moment = 1;
        foreach (int direction in (ReadOnlySpan<int>)[-1, 1])
        {
            for (int i = 1; i < MaxSteps; i++)
            {
                Computation.CheckCancelled();
                double offset = direction * i * step;
                double logDensity = LogRelativeDensity(mode + offset);
                double density = Math.Exp(logDensity);
                double term = Math.Exp(logDensity + (order * offset));
                mass += density;
                moment += term;
                if (density < Negligible * mass && !(term > Negligible * moment))
                {
                    break;
                }
            }
        }

        return (order * mode) + Math.Log(moment / mass);
    }

    protected override double LogQuantile(double tail, bool upper)
    {
        if (tail > 0.5)
        {
            return LogQuantile(1 - tail, !upper);
        }

        // Whole panels are taken off from the tail's end, and the rest of its mass is sought within the next.
        panels ??= Tabulate();
        (double[] edges, double[] masses) = panels;
        double rest = tail * masses.Sum();
        int panel = upper ? masses.Length - 1 : 0;
        while (rest > masses[panel])
        {
            rest -= masses[panel];
            panel += upper ? -1 : 1;
        }

        double outer = edges[upper ? panel + 1 : panel];
        double inner = edges[upper ? panel : panel + 1];
        double Excess(double x) => (upper ? Mass(x, outer) : Mass(outer, x)) - rest;
        return Roots.Between(Excess, outer, -rest, inner, masses[panel] - rest, QuantileTolerance);
    }

    private double LogDensity(double x)
    {
        double sum = (Failures * x) - Math.Exp(x);
        foreach ((double logShare, double count) in censored)
        {
            sum += count * ExponentialClock.LogComplement(x + logShare);
        }

        return sum;
    }

    private double LogRelativeDensity(double x) => LogDensity(x) - logDensityAtMode;

    /// <summary>The derivative of <see cref="LogDensity"/>.</summary>
    private double Slope(double x)
    {
        double sum = Failures - Math.Exp(x);
        foreach ((double logShare, double count) in censored)
        {
            double z = Math.Exp(x + logShare);
            sum += z == 0 ? count : count * z / Special.Expm1(z);
        }

        return sum;
    }

    private double Mass(double from, double to) =>
        GaussLegendreRule.Integrate(x => Math.Exp(LogRelativeDensity(x)), from, to, PanelOrder);

    private Panels Tabulate()
    {
        double width = StepsPerPanel * step;
        double Edge(int i) => mode + (i * width);
        int PanelsTowards(int direction) => Enumerable.Range(1, MaxSteps)
            .FirstOrDefault(i => LogRelativeDensity(Edge(direction * i)) < LogCutoff, MaxSteps);

        int below = PanelsTowards(-1);
        int above = PanelsTowards(1);
        double[] edges = [.. Enumerable.Range(-below, below + above + 1).Select(Edge)];
        return new(edges, [.. edges.Zip(edges.Skip(1), Mass)]);
    }

    private sealed record Panels(double[] Edges, double[] Masses);
}
