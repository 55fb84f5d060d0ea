namespace LifeScript.Stdlib;

/// <summary>
/// The likelihood of one or two parameters, maximised over the others. Points are in working coordinates until they
/// are given out.
/// </summary>
internal sealed class LikelihoodContour
{
    // Enough for a smooth line: each side of a profile has this many, and each half of a region's border.
    private const int Slices = 40;

    // With this many failures the contour is an ellipse to within a line's width, and tracing it would take seconds.
    private const double EllipticalFailures = 20_000;

    // A side that has not closed within this many standard errors, or units of a logarithm, is open.
    private const double Reach = 25;

    // At a region's tip a slice narrower than this many standard errors is taken from the ellipse. No eye could tell.
    private const double ThinSlice = 1e-3;

    // The first trial for a border is just past the ellipse's, which usually brackets it. Later ones grow by half.
    private const double FirstTrial = 1.05;
    private const double TrialGrowth = 1.5;

    // A border is found to this share of its distance, far finer than is drawn.
    private const double BorderTolerance = 1e-7;

    // The deviance is capped at this multiple of its limit, so that the root finder never meets infinity.
    private const double DevianceCap = 100;

    // Where the root of the deviance misses its limit by more than this, the solver has found a jump and no crossing.
    private const double Jump = 1e-3;

    // Each search starts from its neighbour's result, so one that needs more steps than this is running off.
    private const int MaxIterations = 60;

    private readonly LikelihoodMaximum peak;
    private readonly double[] covariance;

    /// <exception cref="StatisticsException">The likelihood has no maximum.</exception>
    public LikelihoodContour(FittedParameters fitted, LifeData data)
    {
        peak = fitted.Maximum;
        IsApproximate = data.Failures > EllipticalFailures
            && data.Samples.Sum(sample => sample.RowCount) > EllipticalFailures;
        covariance = peak.WorkingCovariance ?? throw new StatisticsException(
            "This likelihood has no rounded peak, so it has no contours. Fit a model with fewer parameters.");
    }

    /// <summary>
    /// True once a region has been cut off because the data do not bound it, or the other parameters have no best
    /// value there.
    /// </summary>
    public bool IsOpen { get; private set; }

    /// <summary>True where the normal approximation is drawn in place of the likelihood.</summary>
    public bool IsApproximate { get; }

    /// <summary>False for a parameter on an edge or at an end of the support, where χ² levels do not hold.</summary>
    public bool IsRegular(int coordinate) =>
        peak.IsRegular(coordinate) && peak.Likelihood.Coordinates[coordinate].Parameter.End == SupportEnd.None;

    /// <summary>
    /// The border of the joint confidence region, as a closed line. It is found in slices across the first
    /// coordinate's profile path, so it may bend like a banana.
    /// </summary>
    public (double X, double Y)[] Region(int first, int second, double level)
    {
        // The χ²(2) quantile, and the second coordinate's standard error given the first.
        double limit = -2 * Special.Log1p(-level);
        double regression = Covariance(first, second) / Covariance(first, first);
        double spread = Math.Sqrt(Math.Max(0, Covariance(second, second) - (regression * Covariance(first, second))));

        static double CrowdedAtTip(double share) => Math.Sin(Math.PI * share / 2);
        List<(double, double)> above = [];
        List<(double, double)> below = [];
        foreach (ProfilePoint slice in ProfilePath(first, limit, Slices / 2, CrowdedAtTip))
        {
            double halfWidth = spread * Math.Sqrt(Math.Max(0, limit - slice.Deviance));
            double Border(int side) => IsApproximate || halfWidth < ThinSlice * spread
                ? slice.Point[second] + (side * halfWidth)
                : Exit(slice, second, side * halfWidth, limit, alsoHeld: first);
            above.Add((Value(first, slice.At), Value(second, Border(1))));
            below.Add((Value(first, slice.At), Value(second, Border(-1))));
        }

        below.Reverse();
        return [.. above, .. below, .. above.Take(1)];
    }

    /// <summary>One parameter's likelihood relative to its maximum, out to a limit of the deviance.</summary>
    public IEnumerable<(double X, double Y)> Relative(int coordinate, double limit)
    {
        static double CrowdedAtPeak(double share) => share * Math.Sqrt(share);
        return ProfilePath(coordinate, limit, Slices, CrowdedAtPeak)
            .Select(slice => (Value(coordinate, slice.At), Math.Exp(-slice.Deviance / 2)));
    }

    private double Covariance(int i, int j) => covariance[(i * peak.Values.Length) + j];

    private double Value(int coordinate, double working) =>
        peak.Likelihood.Coordinates[coordinate].Parameter.FromWorking(working);

    /// <summary>The best points across one coordinate's range, ascending, with so many on each side.</summary>
    private IEnumerable<ProfilePoint> ProfilePath(
        int coordinate, double limit, int slices, Func<double, double> spacing)
    {
        double centre = peak.Working[coordinate];
        double halfWidth = Math.Sqrt(limit * Covariance(coordinate, coordinate));
        IEnumerable<ProfilePoint> Side(int side)
        {
            var slice = new ProfilePoint(centre, Deviance: 0, peak.Working, IsSettled: true);
            double end = IsApproximate
                ? centre + (side * halfWidth)
                : Exit(slice, coordinate, side * halfWidth, limit, alsoHeld: coordinate);
            for (int i = 0; i <= slices; i++)
            {
                double at = centre + ((end - centre) * spacing((double)i / slices));
                slice = IsApproximate
                    ? BestIfNormal(coordinate, at)
                    : Best(slice.Point, coordinate, at, alsoHeld: coordinate);
                if (!double.IsFinite(slice.Deviance))
                {
                    IsOpen = true;
                    yield break;
                }

                yield return slice;
            }
        }

        return Side(-1).Reverse().Concat(Side(1).Skip(1));
    }

    /// <summary>
    /// Where the deviance reaches the limit as one coordinate leaves a point inside the region. The guess is the signed
    /// distance that the normal approximation gives.
    /// </summary>
    private double Exit(ProfilePoint from, int moved, double guess, double limit, int alsoHeld)
    {
        double At(double distance) => from.Point[moved] + (Math.Sign(guess) * distance);

        // Each search starts from the last point that was inside.
        double[] start = from.Point;
        bool isSettled = true;
        double Excess(double distance)
        {
            ProfilePoint best = Best(start, moved, At(distance), alsoHeld);
            isSettled = best.IsSettled;
            start = best.Deviance <= limit ? best.Point : start;
            return Math.Sqrt(Math.Clamp(best.Deviance, 0, DevianceCap * limit)) - Math.Sqrt(limit);
        }

        double standardError = Math.Sqrt(Covariance(moved, moved));
        double farthest = Reach * Math.Min(standardError, peak.Likelihood.StepUnit(moved));
        double inner = 0;
        double innerExcess = Math.Sqrt(Math.Max(0, from.Deviance)) - Math.Sqrt(limit);
        double outer = Math.Min(farthest, FirstTrial * Math.Abs(guess));
        while (inner < farthest)
        {
            double outerExcess = Excess(outer);
            if (outerExcess >= 0)
            {
                // Where the search over the other parameters breaks down, the deviance jumps, and that is no border.
                double border = Roots.Between(Excess, inner, innerExcess, outer, outerExcess, BorderTolerance * outer);
                bool isCrossing = Math.Abs(Excess(border)) < Jump;
                IsOpen |= !(isCrossing && isSettled);
                return At(border);
            }

            (inner, innerExcess) = (outer, outerExcess);
            outer = Math.Min(farthest, TrialGrowth * outer);
        }

        IsOpen = true;
        return At(farthest);
    }

    /// <summary>The least deviance with one coordinate set and another held; infinite outside the model.</summary>
    private ProfilePoint Best(double[] start, int moved, double to, int alsoHeld)
    {
        Computation.CheckCancelled();
        double[] point = [.. start];
        point[moved] = to;
        bool[] held = [.. point.Select((_, i) => i == moved || i == alsoHeld || !IsRegular(i))];
        Search search = held.Contains(false)
            ? HeldObjective.Maximize(peak.Likelihood, point, held, iterations: MaxIterations)
            : new(SearchOutcome.Maximum, point, peak.Likelihood.ValueAt(point), []);
        double deviance = 2 * (peak.LogLikelihood - search.Value);
        return new(
            to,
            Deviance: double.IsNaN(deviance) ? double.PositiveInfinity : deviance,
            Point: search.Converged ? search.Point : point,
            IsSettled: search.Converged);
    }

    /// <summary>The same by the normal approximation: the others follow their regression on the one set.</summary>
    private ProfilePoint BestIfNormal(int moved, double to)
    {
        double offset = to - peak.Working[moved];
        double variance = Covariance(moved, moved);
        double[] point = [.. peak.Working.Select((value, i) => value + (offset * Covariance(i, moved) / variance))];
        return new(to, Math.Pow(offset, 2) / variance, point, IsSettled: true);
    }

    /// <summary>The best point with one coordinate at a value, and whether the search for it converged.</summary>
    private readonly record struct ProfilePoint(double At, double Deviance, double[] Point, bool IsSettled);
}
