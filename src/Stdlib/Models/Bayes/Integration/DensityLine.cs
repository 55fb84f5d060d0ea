namespace LifeScript.Stdlib;

/// <summary>
/// A density of one variable, known up to a factor, resolved wherever it lies within a given depth of its top.
/// It finds its own place and width, so it serves a narrow prior, a vague one and a posterior far from either.
/// </summary>
internal sealed class DensityLine
{
    private const int MostPanels = 160;

    // Past this size a log density has no digits left below the point, and its height is all that can be said of its mass.
    private const double Unresolvable = 1e13;

    // What lies this far below the top adds nothing to the mass.
    private const double Negligible = 34;

    private readonly List<ChebyshevPanel> panels = [];
    private double top;

    /// <param name="logDensity">Never NaN.</param>
    /// <param name="seeds">Points to look at first. A separate mode is found if one lies on its slopes.</param>
    /// <param name="depth">How far below the top the tails are followed.</param>
    /// <param name="tolerance">The error allowed in the log density near the top.</param>
    public DensityLine(Func<double, double> logDensity, double[] seeds, double depth, double tolerance)
    {
        (double At, double Height)[] seen = Array.ConvertAll(seeds, seed => (seed, logDensity(seed)));
        (double start, double height) = seen.MaxBy(seed => seed.Height);
        Summit summit = Summit.Climb(logDensity, start, height);
        (Mode, top) = (summit.At, summit.Height);
        if (Math.Abs(top) < Unresolvable)
        {
            List<(double At, double Height)> knots = [(Mode, top)];
            double width = summit.Left + summit.Right;
            Walk(logDensity, knots, -Math.Max(2 * summit.Left, 0.2 * width), depth, seen);
            knots.Reverse();
            Walk(logDensity, knots, Math.Max(2 * summit.Right, 0.2 * width), depth, seen);
            Resolve(logDensity, knots, depth, tolerance, width);
        }

        LogMass = panels.Count == 0 || double.IsInfinity(top) ? top : top + Math.Log(panels.Sum(MassOf));
    }

    public double Mode { get; }

    /// <summary>The logarithm of the integral: −∞ where the density is 0, +∞ where the integral diverges.</summary>
    public double LogMass { get; }

    public double Top => top;

    /// <summary>In ascending order. There may be gaps, where the density is negligible.</summary>
    public IReadOnlyList<ChebyshevPanel> Panels => panels;

    /// <summary>The log density by interpolation; null outside the resolved range.</summary>
    public double? Interpolate(double x)
    {
        foreach (ChebyshevPanel panel in panels)
        {
            if (x <= panel.To)
            {
                return x >= panel.From ? panel.At(x) : null;
            }
        }

        return null;
    }

    private double MassOf(ChebyshevPanel panel)
    {
        double sum = 0;
        for (int cell = 0; cell < panel.Cells && panel.Highest > top - Negligible; cell++)
        {
            double a = panel.Edge(cell), b = panel.Edge(cell + 1);
            sum += panel.At(a) > top - Negligible || panel.At(b) > top - Negligible ? panel.Mass(a, b, top) : 0;
        }

        return sum;
    }

    /// <summary>Adds knots at growing steps until the density has fallen by the depth, and no seed further out is higher.</summary>
    private void Walk(Func<double, double> f, List<(double At, double Height)> knots, double firstStep, double depth, (double At, double Height)[] seeds)
    {
        for (double step = firstStep; knots.Count < MostPanels && double.IsFinite(top); step *= 3)
        {
            double near = knots[^1].At, far = near + step, height = f(far);
            (double At, double Height) inside = knots[^1];
            for (int cut = 0; cut < 50 && height < top - (2 * depth); cut++)
            {
                double middle = 0.5 * (inside.At + far), value = f(middle);
                (inside, far, height) = value > top - depth ? ((middle, value), far, height) : (inside, middle, value);
            }

            bool cliff = height < top - (2 * depth);
            knots.Add(cliff ? inside : (far, height));
            top = Math.Abs(far) > Summit.Horizon ? double.PositiveInfinity : Math.Max(top, knots[^1].Height);
            if (height < top - depth)
            {
                (double At, double Height)[] beyond = Array.FindAll(seeds, seed => (seed.At - far) * firstStep > 0 && seed.Height > top - depth);
                if (beyond.Length == 0)
                {
                    return;
                }

                knots.Add(beyond.MinBy(seed => Math.Abs(seed.At - far)));
                step = firstStep;
            }
        }
    }

    private void Resolve(Func<double, double> f, List<(double At, double Height)> knots, double depth, double tolerance, double width)
    {
        var waiting = new Queue<ChebyshevPanel>();
        for (int i = 1; i < knots.Count && double.IsFinite(top); i++)
        {
            if (knots[i].At > knots[i - 1].At)
            {
                waiting.Enqueue(new(f, knots[i - 1].At, knots[i - 1].Height, knots[i].At, knots[i].Height));
            }
        }

        while (waiting.TryDequeue(out ChebyshevPanel? panel) && double.IsFinite(top))
        {
            Computation.CheckCancelled();
            top = Math.Max(top, panel.Highest);
            if (panel.Highest < top - depth)
            {
                continue;
            }

            // A low panel, or a narrow one at a kink, holds little mass and may be rougher.
            double narrowness = Math.Max(1, width / (panel.To - panel.From));
            double allowed = (tolerance * narrowness * Math.Min(1e3, Math.Exp(0.5 * (top - panel.Highest)))) + (4e-14 * Math.Abs(top));
            if (panel.Error > Math.Min(allowed, 1) && allowed < 10 && panels.Count + waiting.Count < MostPanels && panel.Middle > panel.From && panel.Middle < panel.To)
            {
                waiting.Enqueue(new(f, panel.From, panel.AtFrom, panel.Middle, panel.AtMiddle));
                waiting.Enqueue(new(f, panel.Middle, panel.AtMiddle, panel.To, panel.AtTo));
            }
            else if (panel.Error <= 1)
            {
                panels.Add(panel);
            }
        }

        panels.Sort((a, b) => a.From.CompareTo(b.From));
    }
}
