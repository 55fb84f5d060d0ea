namespace LifeScript.Stdlib;

/// <summary>The likelihood of one or two parameters, maximised over the others. Points are in working coordinates until they are given out.</summary>
internal sealed class LikelihoodContour
{
    private const int Slices = 40;

    // With this many failures the contour is an ellipse to within a line's width, and tracing it would take seconds.
    private const double EllipticalFailures = 20_000;

    // A side that has not closed within this many standard errors, or units of a logarithm, is open.
    private const double Reach = 25;

    private readonly LikelihoodMaximum peak;
    private readonly double[] covariance;

    /// <exception cref="StatisticsException">The likelihood has no maximum.</exception>
    public LikelihoodContour(FittedParameters fitted, LifeData data)
    {
        peak = fitted.Maximum;
        IsApproximate = data.Failures > EllipticalFailures && data.Samples.Sum(sample => sample.RowCount) > EllipticalFailures;
        covariance = peak.WorkingCovariance ?? throw new StatisticsException("This likelihood has no rounded peak, so it has no contours. Fit a model with fewer parameters.");
    }

    /// <summary>True once a region has been cut off because the data do not bound it, or the other parameters have no best value there.</summary>
    public bool IsOpen { get; private set; }

    public bool IsApproximate { get; }

    /// <summary>False for a parameter on an edge or at an end of the support, for which chi-square levels do not hold.</summary>
    public bool IsRegular(int coordinate) => peak.IsRegular(coordinate) && peak.Likelihood.Coordinates[coordinate].Parameter.End == SupportEnd.None;

    /// <summary>The border of the joint confidence region, as a closed line. It is found in slices, so it may bend like a banana.</summary>
    public (double X, double Y)[] Region(int first, int second, double level)
    {
        double limit = -2 * Special.Log1p(-level);
        double regression = Covariance(first, second) / Covariance(first, first), spread = Math.Sqrt(Math.Max(0, Covariance(second, second) - (regression * Covariance(first, second))));
        List<(double, double)> above = [], below = [];
        foreach ((double x, double deviance, double[] ridge) in Profile(first, limit, Slices / 2, share => Math.Sin(Math.PI * share / 2)))
        {
            double half = spread * Math.Sqrt(Math.Max(0, limit - deviance));
            double Border(int side) => IsApproximate || half < 1e-3 * spread ? ridge[second] + (side * half) : Exit(ridge, deviance, second, side * half, limit, first);
            above.Add((Value(first, x), Value(second, Border(1))));
            below.Add((Value(first, x), Value(second, Border(-1))));
        }

        below.Reverse();
        return [.. above, .. below, .. above.Take(1)];
    }

    /// <summary>The likelihood of one parameter relative to its maximum, out to where the deviance reaches a limit.</summary>
    public IEnumerable<(double X, double Y)> Relative(int coordinate, double limit) =>
        Profile(coordinate, limit, Slices, share => share * Math.Sqrt(share)).Select(slice => (Value(coordinate, slice.At), Math.Exp(-slice.Deviance / 2)));

    private double Covariance(int i, int j) => covariance[(i * peak.Values.Length) + j];

    private double Value(int coordinate, double working) => peak.Likelihood.Coordinates[coordinate].Parameter.FromWorking(working);

    /// <summary>The ridge of the likelihood across one coordinate's range, in slices each way from the peak that crowd where the line will turn.</summary>
    private IEnumerable<(double At, double Deviance, double[] Ridge)> Profile(int coordinate, double limit, int slices, Func<double, double> spacing)
    {
        double centre = peak.Working[coordinate], variance = Covariance(coordinate, coordinate), guess = Math.Sqrt(limit * variance);
        IEnumerable<(double, double, double[])> Side(int side)
        {
            double end = IsApproximate ? centre + (side * guess) : Exit(peak.Working, 0, coordinate, side * guess, limit, coordinate);
            double[] ridge = peak.Working;
            for (int slice = 0; slice <= slices; slice++)
            {
                double at = centre + ((end - centre) * spacing((double)slice / slices));
                (double deviance, ridge, _) = IsApproximate
                    ? (Math.Pow(at - centre, 2) / variance, [.. peak.Working.Select((value, i) => value + ((at - centre) * Covariance(i, coordinate) / variance))], true)
                    : Best(ridge, coordinate, at, coordinate);
                if (!double.IsFinite(deviance))
                {
                    IsOpen = true;
                    yield break;
                }

                yield return (at, deviance, ridge);
            }
        }

        return Side(-1).Reverse().Concat(Side(1).Skip(1));
    }

    /// <summary>Where the deviance reaches the limit as one coordinate leaves a point inside the region.</summary>
    private double Exit(double[] from, double deviance, int moved, double guess, double limit, int alsoHeld)
    {
        double farthest = Math.Min(Reach * Math.Sqrt(Covariance(moved, moved)), Reach * peak.Likelihood.StepUnit(moved)), inner = 0, innerExcess = Math.Sqrt(Math.Max(0, deviance)) - Math.Sqrt(limit);
        double[] start = from;
        bool isSettled = true;
        double Excess(double distance)
        {
            (double reached, double[] point, isSettled) = Best(start, moved, from[moved] + (Math.Sign(guess) * distance), alsoHeld);
            start = reached <= limit ? point : start;
            return Math.Sqrt(Math.Clamp(reached, 0, 100 * limit)) - Math.Sqrt(limit);
        }

        for (double outer = Math.Min(farthest, 1.05 * Math.Abs(guess)); inner < farthest; outer = Math.Min(farthest, 1.5 * outer))
        {
            double excess = Excess(outer);
            if (excess >= 0)
            {
                // Where the search over the other parameters breaks down, the deviance jumps, and that is no border.
                double border = Roots.Between(Excess, inner, innerExcess, outer, excess, 1e-7 * outer);
                IsOpen |= !(Math.Abs(Excess(border)) < 1e-3 && isSettled);
                return from[moved] + (Math.Sign(guess) * border);
            }

            (inner, innerExcess) = (outer, excess);
        }

        IsOpen = true;
        return from[moved] + (Math.Sign(guess) * farthest);
    }

    /// <summary>The least deviance with one coordinate set and another held; infinite outside the model's domain.</summary>
    private (double Deviance, double[] Point, bool IsSettled) Best(double[] start, int moved, double to, int alsoHeld)
    {
        Computation.CheckCancelled();
        double[] point = [.. start];
        point[moved] = to;
        bool[] held = [.. point.Select((_, i) => i == moved || i == alsoHeld || !IsRegular(i))];
        Search search = held.Contains(false) ? HeldObjective.Maximize(peak.Likelihood, point, held, iterations: 60) : new(SearchOutcome.Maximum, point, peak.Likelihood.ValueAt(point), []);
        double deviance = 2 * (peak.LogLikelihood - search.Value);
        return (double.IsNaN(deviance) ? double.PositiveInfinity : deviance, search.Converged ? search.Point : point, search.Converged);
    }
}
