namespace LifeScript.Stdlib;

/// <summary>One draw from the confidence distribution of each of a quantity's fits.</summary>
internal sealed class MeldedDraw
{
    private readonly Quantity quantity;
    private readonly ConfidenceDraw[] draws;
    private readonly Range[] partsOf;
    private readonly bool isOpen;

    /// <param name="quantity">What is evaluated.</param>
    /// <param name="distributions">One for each of its fits.</param>
    /// <param name="random">The stream.</param>
    /// <param name="unseen">The weights of the unseen failures, for the parts of each fit in turn.</param>
    public MeldedDraw(Quantity quantity, ConfidenceDistribution[] distributions, RandomStream random, double[] unseen)
    {
        this.quantity = quantity;
        draws = new ConfidenceDraw[distributions.Length];
        partsOf = new Range[distributions.Length];
        for (int i = 0, first = 0; i < draws.Length; first += distributions[i++].Parts)
        {
            partsOf[i] = first..(first + distributions[i].Parts);
            draws[i] = distributions[i].Draw(random, unseen.AsSpan(partsOf[i]));
            isOpen |= distributions[i].IsOpen;
        }
    }

    /// <summary>The quantity's numbers, given a case for each part.</summary>
    /// <exception cref="StatisticsException">The expression has no value there.</exception>
    public double[] At(int[] cases)
    {
        Computation.CheckCancelled();
        double[] With(bool farther) =>
            quantity.With([.. draws.Select((draw, i) => draw(cases.AsSpan(partsOf[i]), farther))]);

        bool reachesOpenEnd = isOpen && cases.Contains(ConfidenceDistribution.LongLife);
        return reachesOpenEnd ? OpenEnd.Limits(With(farther: false), With(farther: true)) : With(farther: false);
    }

    /// <summary>Each number's least and greatest value over these choices; NaN where it may be any.</summary>
    public (double Least, double Most)[] Range(IEnumerable<int[]> choices)
    {
        double[][] values = [.. choices.Select(At)];
        (double, double) RangeOf(int i)
        {
            (double least, double most, bool isDefined) = (double.NaN, double.NaN, true);
            foreach (double[] each in values)
            {
                least = double.MinNumber(least, each[i]);
                most = double.MaxNumber(most, each[i]);
                isDefined &= !double.IsNaN(each[i]);
            }

            // Where a ratio is 0/0 in one case and infinite in another, the rest have shown its whole range.
            return isDefined || double.IsPositiveInfinity(most) ? (least, most) : (double.NaN, double.NaN);
        }

        return [.. Enumerable.Range(0, quantity.Values.Length).Select(RangeOf)];
    }
}
