namespace LifeScript.Stdlib;

/// <summary>Counts the orderings of two samples by their sum on a grid, adding one unit of the second sample at a time.</summary>
internal static class RankRecursion
{
    // Together these keep a run to about a second and 100 MB.
    private const double MostSteps = 3e9, MostCells = 2.2e7, MostSums = 3e6;

    /// <summary>The finest grid that is affordable.</summary>
    public static double FinestUnit(RankDesign design)
    {
        double scores = Enumerable.Range(0, design.Second).Sum(rank => Math.Abs(design.Score(rank))), cells = scores * design.Failures * design.Failures;
        return Math.Max(Math.Max(cells * design.Second / MostSteps, cells / MostCells), scores * design.AfterStop / MostSums);
    }

    /// <summary>The possible sums in multiples of the unit, ascending, with their probabilities.</summary>
    public static (double[] Sums, double[] Weights) Run(RankDesign design, double unit)
    {
        int Shift(int rank, int count) => (int)Math.Round(design.Term(rank, count) / unit);
        Row NewRow(int count) => new(
            Enumerable.Range(0, design.Second).Sum(rank => Math.Min(0, Shift(rank, count))), Enumerable.Range(0, design.Second).Sum(rank => Math.Max(0, Shift(rank, count))));

        // Row p counts the orderings whose latest unit of the second sample has p failures of the first before it.
        Row[] rows = [.. Enumerable.Range(0, design.Failures).Select(NewRow)];
        Row running = NewRow(design.Failures - 1), total = NewRow(design.Failures);
        double[] probabilities = design.OrderingProbabilities(), remainders = design.Remainders(term => Math.Round(term / unit));
        rows[0].Cells[0] = 1;
        rows[0].Occupy(0, 0);
        for (int rank = 0; rank <= design.Second; rank++)
        {
            running.Clear();
            for (int count = 0; count < rows.Length; count++)
            {
                Computation.CheckCancelled();
                running.Add(rows[count], 0, 1);
                rows[count].Clear();
                if (rank < design.Second)
                {
                    rows[count].Add(running, Shift(rank, count), 1);
                }
            }

            total.Add(running, (int)remainders[rank], probabilities[rank]);
        }

        int[] possible = [.. Enumerable.Range(0, total.Cells.Length).Where(i => total.Cells[i] > 0)];
        return (Array.ConvertAll(possible, i => (double)(i + total.Least)), Array.ConvertAll(possible, i => total.Cells[i]));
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
