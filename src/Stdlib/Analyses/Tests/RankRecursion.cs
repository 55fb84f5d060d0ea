namespace LifeScript.Stdlib;

/// <summary>
/// Counts the orderings of two samples by their sum on a grid, adding one unit of the second sample at a time.
/// </summary>
internal static class RankRecursion
{
    // Together these keep a run to about a second and 100 MB.
    private const double MostSteps = 3e9, MostCells = 2.2e7, MostSums = 3e6;

    /// <summary>The finest grid that is affordable.</summary>
    public static double FinestUnit(RankDesign design)
    {
        // The sizes of a run on a grid whose unit is 1. Each grows in proportion as the grid gets finer.
        double scores = Enumerable.Range(0, design.Second).Sum(rank => Math.Abs(design.Score(rank)));
        double cells = scores * design.Failures * design.Failures;
        double steps = cells * design.Second;
        double sums = scores * design.AfterStop;
        return Math.Max(Math.Max(steps / MostSteps, cells / MostCells), sums / MostSums);
    }

    /// <summary>The possible sums in multiples of the unit, ascending, with their probabilities.</summary>
    public static (double[] Sums, double[] Weights) Run(RankDesign design, double unit)
    {
        int Shift(int rank, int count) => (int)Math.Round(design.Term(rank, count) / unit);
        Row NewRow(int count)
        {
            int[] shifts = [.. Enumerable.Range(0, design.Second).Select(rank => Shift(rank, count))];
            return new(shifts.Sum(shift => Math.Min(0, shift)), shifts.Sum(shift => Math.Max(0, shift)));
        }

        double[] probabilities = design.OrderingProbabilities();
        double[] remainders = design.Remainders(term => Math.Round(term / unit));

        // Row p counts the orderings whose latest unit of the second sample has p failures of the first before it.
        Row[] rows = [.. Enumerable.Range(0, design.Failures).Select(NewRow)];
        Row cumulative = NewRow(design.Failures - 1);
        Row total = NewRow(design.Failures);
        rows[0].Cells[0] = 1;
        rows[0].Occupy(0, 0);
        for (int rank = 0; rank <= design.Second; rank++)
        {
            cumulative.Clear();
            for (int count = 0; count < rows.Length; count++)
            {
                Computation.CheckCancelled();
                cumulative.Add(rows[count], shift: 0, factor: 1);
                rows[count].Clear();
                if (rank < design.Second)
                {
                    rows[count].Add(cumulative, Shift(rank, count), factor: 1);
                }
            }

            total.Add(cumulative, (int)remainders[rank], probabilities[rank]);
        }

        int[] possible = [.. Enumerable.Range(0, total.Cells.Length).Where(i => total.Cells[i] > 0)];
        double[] sums = Array.ConvertAll(possible, i => (double)(i + total.Least));
        return (sums, Array.ConvertAll(possible, i => total.Cells[i]));
    }

    /// <summary>A count for each sum from a least to a greatest. Only the stretch in use is touched.</summary>
    private sealed class Row(int least, int greatest)
    {
        private int from = int.MaxValue, to = int.MinValue;

        public int Least => least;

        public double[] Cells { get; } = new double[greatest - least + 1];

        private Span<double> InUse => from > to ? [] : Cells.AsSpan(from - least, to - from + 1);

        public void Occupy(int first, int last) => (from, to) = (Math.Min(from, first), Math.Max(to, last));

        public void Clear()
        {
            InUse.Clear();
            (from, to) = (int.MaxValue, int.MinValue);
        }

        public void Add(Row other, int shift, double factor)
        {
            Span<double> source = other.InUse;
            if (source.IsEmpty)
            {
                return;
            }

            Occupy(other.from + shift, other.to + shift);
            Span<double> target = Cells.AsSpan(other.from + shift - least, source.Length);
            int i = 0;
            for (; i + Lanes.Count <= source.Length; i += Lanes.Count)
            {
                (Lanes.Load(target[i..]) + (factor * Lanes.Load(source[i..]))).Store(target[i..]);
            }

            for (; i < source.Length; i++)
            {
                target[i] += factor * source[i];
            }
        }
    }
}
