namespace LifeScript.Stdlib;

/// <summary>One component of a block's posterior, with the index at which the block's fit starts in a point.</summary>
internal readonly record struct ChosenComponent(PosteriorBlock Block, PosteriorComponent Component, int Offset);

/// <summary>
/// A <see cref="JointPosterior"/> given the values of its discrete parameters, as a map to points from as few normal
/// scores as the parameters in use need. The other parameters stay at the centre, where all scores are 0.
/// </summary>
internal sealed class ConditionalPosterior
{
    // Longer lists of scores go on the heap.
    private const int MostScoresOnStack = 64;

    private readonly double[] centre;

    // The continuous parameters in use.
    private readonly List<VaryingParameter> varying = [];

    // For each score, the index in a point of the parameter that it belongs to.
    private readonly int[] scoreIndices;

    /// <param name="chosen">A component of each block that has a parameter in use.</param>
    /// <param name="others">A point that gives the parameters of the other blocks.</param>
    /// <param name="used">The indices in a point of the parameters in use.</param>
    public ConditionalPosterior(ChosenComponent[] chosen, double[] others, int[] used)
    {
        centre = [.. others];
        var zeros = new double[others.Length];
        foreach ((PosteriorBlock block, PosteriorComponent component, int offset) in chosen)
        {
            LogWeight += component.LogWeight;
            foreach (int coordinate in block.Coordinates)
            {
                centre[offset + coordinate] = component.ValueAt(coordinate, zeros);
                if (used.Contains(offset + coordinate) && component.MapOf(coordinate) is { } map)
                {
                    varying.Add(new(map, offset, coordinate));
                }
            }
        }

        scoreIndices = [.. varying.SelectMany(parameter => parameter.ScoreIndices).Distinct()];
    }

    /// <summary>The log posterior probability of these values of the discrete parameters.</summary>
    public double LogWeight { get; }

    /// <summary>The number of scores.</summary>
    public int Dimension => scoreIndices.Length;

    /// <summary>The largest score that the map resolves.</summary>
    public double MaxScore => varying.Select(parameter => parameter.Map.Outermost.MaxScore).DefaultIfEmpty().Min();

    /// <summary>An estimate of the map's own error, in posterior widths.</summary>
    public double Error => varying.Sum(parameter => parameter.Map.ErrorOf(parameter.Coordinate));

    /// <summary>Both tails of each parameter in use, with the index at which its fit starts in a point.</summary>
    public IEnumerable<(TailProfile Tail, int Offset)> Tails =>
        from parameter in varying
        from tail in parameter.Map.Tails
        where tail.Coordinate == parameter.Coordinate
        select (tail, parameter.Offset);

    /// <summary>The least and greatest value at one index of a point.</summary>
    public (double Lower, double Upper) RangeOf(int index)
    {
        if (varying.Find(parameter => parameter.Index == index) is not { } found)
        {
            return (centre[index], centre[index]);
        }

        TransformedPrior prior = found.Map.PriorOf(found.Coordinate);
        return (prior.Lower, prior.Upper);
    }

    public double[] PointAt(ReadOnlySpan<double> scores)
    {
        Span<double> allScores = centre.Length <= MostScoresOnStack
            ? stackalloc double[centre.Length]
            : new double[centre.Length];
        allScores.Clear();
        for (int i = 0; i < scoreIndices.Length; i++)
        {
            allScores[scoreIndices[i]] = scores[i];
        }

        double[] point = [.. centre];
        foreach (VaryingParameter parameter in varying)
        {
            point[parameter.Index] = parameter.Map.ValueAt(parameter.Coordinate, allScores[parameter.Offset..]);
        }

        return point;
    }

    public double[] CentralPoint() => [.. centre];

    /// <summary>The centre, with one fit's parameters replaced by those of the values that are not NaN.</summary>
    public double[] CentreWith(double[] values, int offset)
    {
        double[] point = CentralPoint();
        for (int i = 0; i < values.Length; i++)
        {
            if (!double.IsNaN(values[i]))
            {
                point[offset + i] = values[i];
            }
        }

        return point;
    }

    /// <summary>
    /// log E[exp(f)] for a function f of one group's parameters, in the posterior of a single fit.
    /// It is slow, but needs no smoothness.
    /// </summary>
    public double LogExpectationByReintegrating(Func<double[], double> logFactor)
    {
        VaryingParameter innermost = varying.MaxBy(parameter => parameter.ScoreIndices.Count())!;
        return innermost.Map.LogExpectationByReintegrating(new(innermost.Coordinate, logFactor));
    }

    /// <summary>log E[exp(f)] in dimension 0 or 1, and the mode of the posterior tilted by exp(f).</summary>
    /// <param name="logFactor">f.</param>
    /// <param name="searchEnds">True to look for mass at the very ends of the range too.</param>
    public (double Log, double[] TiltedMode) LogExpectation(Func<double[], double> logFactor, bool searchEnds = false)
    {
        if (varying is not [var parameter])
        {
            return (logFactor(centre), centre);
        }

        double[] point = CentralPoint();
        double[] PointWith(double value)
        {
            point[parameter.Index] = value;
            return point;
        }

        (double log, double mode) = parameter.Map.LogExpectation(value => logFactor(PointWith(value)), searchEnds);
        return (log, PointWith(mode));
    }

    /// <param name="Map">The posterior that holds it.</param>
    /// <param name="Offset">The index at which its fit starts in a point.</param>
    /// <param name="Coordinate">Its index within its fit.</param>
    private sealed record VaryingParameter(RosenblattMap Map, int Offset, int Coordinate)
    {
        public int Index => Offset + Coordinate;

        /// <summary>The indices in a point of the parameters whose scores fix this one's value.</summary>
        public IEnumerable<int> ScoreIndices => Map.ScoresNeededBy(Coordinate).Select(needed => Offset + needed);
    }
}
