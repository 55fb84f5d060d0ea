namespace LifeScript.Stdlib;

/// <summary>Maximum likelihood: searches from each start, and tells a maximum from an edge and from no maximum.</summary>
internal sealed class MaximumLikelihoodEstimator() : Estimator("maximum likelihood")
{
    // Log likelihoods closer than this are one height.
    private const double Tie = 1e-7;

    /// <summary>The maximum, which may lie on an edge that is still a member of the family.</summary>
    public static Peak Find(Likelihood likelihood)
    {
        likelihood.CheckEstimable();
        Peak? best = null, failed = null;
        double[]? firstStart = null;
        foreach (double[] start in likelihood.Starts())
        {
            firstStart ??= start;
            Keep(Climb(likelihood, start), ref best, ref failed);
            if (best is not null && !likelihood.HasSeveralPeaks)
            {
                break;
            }
        }

        for (int i = 0; i < likelihood.Dimension && firstStart is not null; i++)
        {
            Parameter parameter = likelihood.Coordinates[i].Parameter;
            foreach (int side in (ReadOnlySpan<int>)[-1, 1])
            {
                if ((side < 0 ? parameter.IncludesLower : parameter.IncludesUpper) && OnEdge(likelihood, firstStart, (best ?? failed)?.Search.Point, i, side) is { } edge
                    && (best is null || edge.Search.Value > best.Search.Value - Tie))
                {
                    best = edge;
                }
            }
        }

        return best is not null && (likelihood.HasSpike || failed is null || failed.Search.Value < best.Search.Value + (10 * Tie))
            ? best
            : throw NoMaximum.Explain(likelihood, firstStart, failed?.Search);
    }

    internal override Fit Apply(Model model, LifeData data)
    {
        Likelihood likelihood = model.LikelihoodOf(data);
        return MaximumLikelihoodFit.Of(likelihood, this, Find(likelihood));
    }

    private static void Keep(Peak peak, ref Peak? best, ref Peak? failed)
    {
        ref Peak? rival = ref peak.Search.Converged ? ref best : ref failed;
        if (rival is null || peak.Search.Value > rival.Search.Value)
        {
            rival = peak;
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

        return new(Newton.Maximize(likelihood, start), null);
    }

    /// <summary>The maximum with one coordinate on an end of its range, if the likelihood falls on leaving it.</summary>
    private static Peak? OnEdge(Likelihood likelihood, double[] firstStart, double[]? reached, int coordinate, int side)
    {
        var held = new bool[likelihood.Dimension];
        held[coordinate] = true;
        foreach (double[] from in reached is null ? [firstStart] : (double[][])[reached, firstStart])
        {
            double[] start = [.. from];
            start[coordinate] = side * double.PositiveInfinity;
            Search search = HeldObjective.Maximize(likelihood, start, held);
            if (search.Converged)
            {
                double[] inside = [.. search.Point];
                inside[coordinate] = side * 14;
                return likelihood.ValueAt(inside) <= search.Value + 1e-9 ? new(search, held) : null;
            }
        }

        return null;
    }
}

/// <summary>Where a search ended, and which coordinates, if any, it held on an edge or an observation.</summary>
internal sealed record Peak(Search Search, bool[]? Held);
