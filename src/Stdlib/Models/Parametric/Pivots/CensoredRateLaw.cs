using MathNet.Numerics.Integration;

namespace LifeScript.Stdlib;

/// <summary>
/// The law of x = log(a·S) where some units are censored against the clock, as GE's survivors are: its density is proportional to
/// exp(r·x − e^x)·Π(1 − exp(−e^x·share))^count. That is smooth and log-concave, so evenly spaced rules reach full precision in few points.
/// </summary>
internal sealed class CensoredRateLaw : RateLaw
{
    private const int MaxSteps = 100_000;
    private const int PanelOrder = 16;
    private const double StepsPerPanel = 5;

    // The table ends where the density has fallen this far: beyond the least tail that a confidence level can leave.
    private const double LogCutoff = -60;

    private readonly (double LogShare, double Count)[] censored;
    private readonly double units, mode, top, step;
    private Panels? panels;

    /// <param name="failures">r.</param>
    /// <param name="logTotal">log S.</param>
    /// <param name="censored">The log of each censored reading over S, and how many units it stands for.</param>
    public CensoredRateLaw(double failures, double logTotal, (double LogShare, double Count)[] censored)
        : base(failures, logTotal)
    {
        (this.censored, units) = (censored, failures + censored.Sum(term => term.Count));
        double nudge = 0.01 / Math.Sqrt(units);
        mode = Roots.Between(Slope, Math.Log(failures) - 0.1, Math.Log(units) + 0.1, nudge);
        top = LogDensity(mode);

        // A step resolves the peak, and also the cliff that many censored units make, whose width is 1/log(count).
        double curvature = (Slope(mode - nudge) - Slope(mode + nudge)) / (2 * nudge);
        step = 0.4 / Math.Max(Math.Sqrt(Math.Max(curvature, 3)), Math.Log(units));
    }

    protected override double LogMoment(double order)
    {
        if (units + order <= 0)
        {
            return double.PositiveInfinity;
        }

        double plain = 1, weighted = 1;
        foreach (int direction in (ReadOnlySpan<int>)[-1, 1])
        {
            for (int i = 1; i < MaxSteps; i++)
            {
                Computation.CheckCancelled();
                double offset = direction * i * step, log = LogDensity(mode + offset) - top, density = Math.Exp(log), term = Math.Exp(log + (order * offset));
                (plain, weighted) = (plain + density, weighted + term);
                if (density < 1e-17 * plain && !(term > 1e-17 * weighted))
                {
                    break;
                }
            }
        }

        return (order * mode) + Math.Log(weighted / plain);
    }

    protected override double LogQuantile(double tail, bool upper)
    {
        if (tail > 0.5)
        {
            return LogQuantile(1 - tail, !upper);
        }

        (double[] edges, double[] masses) = panels ??= Tabulate();
        double wanted = tail * masses.Sum();
        int panel = upper ? masses.Length - 1 : 0;
        for (; wanted > masses[panel]; panel += upper ? -1 : 1)
        {
            wanted -= masses[panel];
        }

        (double from, double to) = (edges[panel], edges[panel + 1]);
        return Roots.Between(x => (upper ? Mass(x, to) : Mass(from, x)) - wanted, upper ? to : from, -wanted, upper ? from : to, masses[panel] - wanted, 1e-13);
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

    private double Mass(double from, double to) => GaussLegendreRule.Integrate(x => Math.Exp(LogDensity(x) - top), from, to, PanelOrder);

    private Panels Tabulate()
    {
        double width = StepsPerPanel * step;
        int Reach(int direction) => Enumerable.Range(1, MaxSteps).FirstOrDefault(i => LogDensity(mode + (direction * i * width)) - top < LogCutoff, MaxSteps);
        int below = Reach(-1);
        double[] edges = [.. Enumerable.Range(-below, below + Reach(1) + 1).Select(i => mode + (i * width))];
        return new(edges, [.. edges.Zip(edges.Skip(1), Mass)]);
    }

    private sealed record Panels(double[] Edges, double[] Masses);
}
