namespace LifeScript.Stdlib;

/// <summary>Where a search ended, and which coordinates, if any, it held on an edge or an observation.</summary>
internal readonly record struct Peak(Search Search, bool[]? Held)
{
    public double[] Point => Search.Point;

    /// <summary>The log likelihood there.</summary>
    public double Height => Search.Value;

    /// <summary>A search that ran off higher than this peak, beyond a dip; null if none did.</summary>
    public Search? Beyond { get; init; }

    public bool IsHeld(int coordinate) => Held?[coordinate] == true;

    /// <summary>The row-major inverse of the observed information; null where that is not positive definite.</summary>
    public double[]? InverseInformation() => Cholesky.Invert(Search.Information, Point.Length);
}

/// <summary>
/// Maximises any likelihood: climbs from each start, and tells a maximum from an edge and from no maximum.
/// </summary>
internal static class PeakFinder
{
    // Log likelihoods closer than this are one height.
    private const double Tie = 1e-7;

    // A search that ran off has stopped early, so it must clear a peak by more than a tie to beat it.
    private const double ClearlyHigher = 10 * Tie;

    // The working coordinate of a point about a millionth inside an edge: near enough for its slope to be the edge's.
    private const double JustInside = 14;

    // A rise over that short way is real if it is more than the likelihood's rounding.
    private const double Rounding = 1e-9;

    // A growth rate whose standard error is this many times its size is not estimated at all.
    private const double MostError = 100;

    /// <summary>The maximum, which may lie on an edge that is still a member of the family.</summary>
    /// <exception cref="StatisticsException">There is none.</exception>
    public static Peak Find(Likelihood likelihood)
    {
        likelihood.CheckEstimable();
        Peak? best = null;
        Peak? failed = null;
        double[]? firstStart = null;
        foreach (double[] start in likelihood.Starts())
        {
            firstStart ??= start;
            Peak reached = Climb(likelihood, start);
            KeepHigher(ref reached.Search.Converged ? ref best : ref failed, reached);
            if (best is not null && !likelihood.HasSeveralPeaks)
            {
                break;
            }
        }

        if (firstStart is not null)
        {
            best = BestWithEdges(likelihood, firstStart, best, failed);
        }

        // Towards a spike every search runs off higher, which says nothing against the peak.
        bool isUnbeaten = failed is null
            || likelihood.Spike is not null
            || failed?.Height < best?.Height + ClearlyHigher;
        if (best is { } peak && isUnbeaten)
        {
            return peak;
        }

        if (best is { } local && likelihood.MayRiseAgain)
        {
            return local with { Beyond = failed?.Search };
        }

        throw NoMaximum.Explain(likelihood, firstStart, failed?.Search);
    }

    private static void KeepHigher(ref Peak? kept, Peak reached)
    {
        if (kept is null || reached.Height > kept?.Height)
        {
            kept = reached;
        }
    }

    private static Peak Climb(Likelihood likelihood, double[] start)
    {
        foreach (Coordinate coordinate in likelihood.Coordinates)
        {
            if (coordinate.Parameter.End != SupportEnd.None)
            {
                return SupportEndSearch.Climb(likelihood, start);
            }
        }

        Search search = Newton.Maximize(likelihood, start);
        return new(HasDiedUnseen(likelihood, search) ? search with { Outcome = SearchOutcome.RunsOff } : search, null);
    }

    /// <summary>
    /// True where a hazard has died away before the first inspection, so that dying faster fits as well.
    /// That ridge is bent, which can pass for the curvature of a peak.
    /// </summary>
    private static bool HasDiedUnseen(Likelihood likelihood, Search search)
    {
        int n = likelihood.Dimension;
        for (int i = 0; i < n && search.Converged; i++)
        {
            if (likelihood.Coordinates[i].Parameter.IsGrowthRate && search.Point[i] < 0)
            {
                double variance = Cholesky.Invert(search.Information, n)?[(i * n) + i] ?? double.PositiveInfinity;
                if (Math.Sqrt(variance) > MostError * (likelihood.StepUnit(i) - search.Point[i]))
                {
                    return true;
                }
            }
        }

        return false;
    }

    /// <summary>
    /// Tries each closed end of each parameter's range. One that ties with the best peak takes its place.
    /// </summary>
    private static Peak? BestWithEdges(Likelihood likelihood, double[] firstStart, Peak? best, Peak? failed)
    {
        for (int i = 0; i < likelihood.Dimension; i++)
        {
            Parameter parameter = likelihood.Coordinates[i].Parameter;
            foreach (int side in (ReadOnlySpan<int>)[-1, 1])
            {
                bool isClosed = side < 0 ? parameter.IncludesLower : parameter.IncludesUpper;
                Peak? edge = isClosed ? OnEdge(likelihood, firstStart, (best ?? failed)?.Point, i, side) : null;
                if (edge is not null && (best is null || edge?.Height > best?.Height - Tie))
                {
                    best = edge;
                }
            }
        }

        return best;
    }

    /// <summary>
    /// The maximum with one coordinate on an end of its range, if the likelihood falls on leaving it.
    /// </summary>
    private static Peak? OnEdge(Likelihood likelihood, double[] firstStart, double[]? reached, int coordinate, int side)
    {
        var held = new bool[likelihood.Dimension];
        held[coordinate] = true;
        double[][] origins = reached is null ? [firstStart] : [reached, firstStart];
        foreach (double[] origin in origins)
        {
            double[] start = [.. origin];
            start[coordinate] = side * double.PositiveInfinity;
            Search search = HeldObjective.Maximize(likelihood, start, held);
            if (search.Converged)
            {
                double[] inside = [.. search.Point];
                inside[coordinate] = side * JustInside;
                return likelihood.ValueAt(inside) <= search.Value + Rounding ? new(search, held) : null;
            }
        }

        return null;
    }
}
