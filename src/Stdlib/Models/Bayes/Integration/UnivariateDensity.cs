namespace LifeScript.Stdlib;

/// <summary>
/// A density of one variable, known up to a factor, interpolated and integrated wherever its logarithm lies within a
/// given depth of its maximum. It finds its own place and width, so it serves a narrow prior, a vague one and a
/// posterior far from either.
/// <list type="number">
/// <item>Find the mode from the best of the starting values.</item>
/// <item>Place knots at growing steps into both tails, until the log density has fallen by the depth.</item>
/// <item>Fit a <see cref="ChebyshevPanel"/> between each two knots, and halve those that are not accurate.</item>
/// <item>Sum the panels' masses.</item>
/// </list>
/// </summary>
internal sealed class UnivariateDensity
{
    // Bounds the work on a density that is nowhere smooth.
    private const int MostPanels = 160;

    // Past this size a log density has no digits left below the point,
    // and its maximum is all that can be said of its mass.
    private const double Unresolvable = 1e13;

    // What lies this far below the maximum, a factor of about 1e-15, adds nothing to the mass.
    private const double NegligibleDepth = 34;

    // The first step into a tail is at least this share of the peak's width, as the mode may lie at a jump.
    private const double LeastFirstStep = 0.2;

    // Faster growth would need fewer knots, and leave more panels to be halved.
    private const double StepGrowth = 3;

    // Locates a jump to about the precision of a double.
    private const int MostBisections = 50;

    // A panel far below the maximum may be rougher than the tolerance, but by no more than this factor:
    // quantiles are read from the tails too.
    private const double MostTailSlack = 1e3;

    // A log density is a long sum, so it is allowed a couple of hundred roundings of relative error.
    private const double RelativeRounding = 4e-14;

    // A panel whose log density may be off by more than this says nothing of its mass, and is never kept.
    private const double WorstUsableError = 1;

    // A panel that is allowed this much error is too narrow to matter, or all rounding. Halving it gains nothing.
    private const double ErrorNotWorthSplitting = 10;

    private readonly Func<double, double> logDensity;
    private readonly double depth;
    private readonly List<ChebyshevPanel> panels = [];

    /// <param name="logDensity">Never NaN.</param>
    /// <param name="startingValues">Points to look at first. A separate mode is found if one is on its slopes.</param>
    /// <param name="depth">How far below its maximum the log density is followed.</param>
    /// <param name="tolerance">The error allowed in the log density near the mode.</param>
    public UnivariateDensity(Func<double, double> logDensity, double[] startingValues, double depth, double tolerance)
    {
        this.logDensity = logDensity;
        this.depth = depth;

        DensityPoint[] starts = Array.ConvertAll(startingValues, x => DensityPoint.Of(logDensity, x));
        var mode = PosteriorMode.Find(logDensity, starts.MaxBy(start => start.LogDensity));
        Mode = mode.X;
        Highest = mode.LogDensity;
        if (Math.Abs(Highest) < Unresolvable)
        {
            double peakWidth = mode.LeftWidth + mode.RightWidth;
            List<DensityPoint> knots = [new(mode.X, mode.LogDensity)];
            AddTailKnots(knots, -Math.Max(2 * mode.LeftWidth, LeastFirstStep * peakWidth), starts);
            knots.Reverse();
            AddTailKnots(knots, Math.Max(2 * mode.RightWidth, LeastFirstStep * peakWidth), starts);
            FitPanels(knots, tolerance, peakWidth);
        }

        bool isResolved = panels.Count > 0 && !double.IsInfinity(Highest);
        LogMass = isResolved ? Highest + Math.Log(panels.Sum(RelativeMass)) : Highest;
    }

    public double Mode { get; }

    /// <summary>The logarithm of the integral: −∞ where the density is 0, +∞ where the integral diverges.</summary>
    public double LogMass { get; }

    /// <summary>The highest log density seen; +∞ once a tail has been found not to fall off.</summary>
    public double Highest { get; private set; }

    /// <summary>In ascending order. There may be gaps, where the density is negligible.</summary>
    public IReadOnlyList<ChebyshevPanel> Panels => panels;

    /// <summary>The log density below which nothing is resolved.</summary>
    private double Cutoff => Highest - depth;

    /// <summary>The log density by interpolation; null outside the resolved range.</summary>
    public double? Interpolate(double x)
    {
        foreach (ChebyshevPanel panel in panels)
        {
            if (x <= panel.Right.X)
            {
                return x >= panel.Left.X ? panel.LogDensityAt(x) : null;
            }
        }

        return null;
    }

    /// <summary>Adds knots until the density is below the cutoff, and no separate peak is known further out.</summary>
    private void AddTailKnots(List<DensityPoint> knots, double firstStep, DensityPoint[] starts)
    {
        for (double step = firstStep; knots.Count < MostPanels && double.IsFinite(Highest); step *= StepGrowth)
        {
            (DensityPoint inner, DensityPoint outer) = StepFrom(knots[^1], step);
            DensityPoint knot = IsFarBelowCutoff(outer) ? inner : outer;
            knots.Add(knot);

            bool diverges = Math.Abs(outer.X) > PosteriorMode.FarthestMass;
            Highest = diverges ? double.PositiveInfinity : Math.Max(Highest, knot.LogDensity);
            if (outer.LogDensity < Cutoff)
            {
                if (NextPeak(starts, outer.X, direction: firstStep) is not { } onNextPeak)
                {
                    return;
                }

                knots.Add(onNextPeak);
                step = firstStep;
            }
        }
    }

    /// <summary>
    /// Takes a step, and bisects back if it lands far below the cutoff. If the outer point is still that low,
    /// the density jumps, and the inner point is the last before the jump.
    /// </summary>
    private (DensityPoint Inner, DensityPoint Outer) StepFrom(DensityPoint inner, double step)
    {
        var outer = DensityPoint.Of(logDensity, inner.X + step);
        for (int bisection = 0; bisection < MostBisections && IsFarBelowCutoff(outer); bisection++)
        {
            var middle = DensityPoint.Of(logDensity, 0.5 * (inner.X + outer.X));
            (inner, outer) = middle.LogDensity > Cutoff ? (middle, outer) : (inner, middle);
        }

        return (inner, outer);
    }

    private bool IsFarBelowCutoff(DensityPoint point) => point.LogDensity < Highest - (2 * depth);

    /// <summary>The nearest starting value beyond x that is over the cutoff, and so lies on a separate peak.</summary>
    private DensityPoint? NextPeak(DensityPoint[] starts, double x, double direction)
    {
        DensityPoint[] beyond = Array.FindAll(
            starts, start => (start.X - x) * direction > 0 && start.LogDensity > Cutoff);
        return beyond.Length == 0 ? null : beyond.MinBy(start => Math.Abs(start.X - x));
    }

    private void FitPanels(List<DensityPoint> knots, double tolerance, double peakWidth)
    {
        var waiting = new Queue<ChebyshevPanel>();
        for (int i = 1; i < knots.Count && double.IsFinite(Highest); i++)
        {
            if (knots[i].X > knots[i - 1].X)
            {
                waiting.Enqueue(new(logDensity, knots[i - 1], knots[i]));
            }
        }

        while (waiting.Count > 0 && double.IsFinite(Highest))
        {
            Computation.CheckCancelled();
            ChebyshevPanel panel = waiting.Dequeue();
            Highest = Math.Max(Highest, panel.Highest);
            if (panel.Highest < Cutoff)
            {
                continue;
            }

            bool hasRoom = panels.Count + waiting.Count < MostPanels;
            if (hasRoom && IsWorthSplitting(panel, tolerance, peakWidth))
            {
                waiting.Enqueue(new(logDensity, panel.Left, panel.Middle));
                waiting.Enqueue(new(logDensity, panel.Middle, panel.Right));
            }
            else if (panel.Error <= WorstUsableError)
            {
                panels.Add(panel);
            }
        }

        panels.Sort((a, b) => a.Left.X.CompareTo(b.Left.X));
    }

    private bool IsWorthSplitting(ChebyshevPanel panel, double tolerance, double peakWidth)
    {
        // A low panel, or a narrow one at a kink, holds little mass and may be rougher.
        double narrowness = Math.Max(1, peakWidth / panel.Width);
        double lowness = Math.Min(MostTailSlack, Math.Exp(0.5 * (Highest - panel.Highest)));
        double allowedError = (tolerance * narrowness * lowness) + (RelativeRounding * Math.Abs(Highest));

        bool isTooRough = panel.Error > Math.Min(allowedError, WorstUsableError);
        bool canBeHalved = panel.Left.X < panel.Middle.X && panel.Middle.X < panel.Right.X;
        return isTooRough && canBeHalved && allowedError < ErrorNotWorthSplitting;
    }

    /// <summary>A panel's mass, with the highest density taken as 1.</summary>
    private double RelativeMass(ChebyshevPanel panel)
    {
        double negligible = Highest - NegligibleDepth;
        if (panel.Highest <= negligible)
        {
            return 0;
        }

        double sum = 0;
        for (int cell = 0; cell < panel.CellCount; cell++)
        {
            double from = panel.CellStart(cell);
            double to = panel.CellStart(cell + 1);
            if (panel.LogDensityAt(from) > negligible || panel.LogDensityAt(to) > negligible)
            {
                sum += panel.Mass(from, to, logUnit: Highest);
            }
        }

        return sum;
    }
}
