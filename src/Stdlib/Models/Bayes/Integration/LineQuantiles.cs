namespace LifeScript.Stdlib;

/// <summary>The quantile function of a <see cref="DensityLine"/>. Mass is summed from each end, so both tails keep their precision.</summary>
internal sealed class LineQuantiles
{
    // Masses are scaled by e^200, so that the deepest tail does not underflow.
    private const double Headroom = 200;

    private readonly (ChebyshevPanel Panel, double From, double To)[] cells;
    private readonly double[] fromLeft, fromRight;
    private readonly double level, mode;

    public LineQuantiles(DensityLine line)
    {
        (level, mode) = (line.Top - Headroom, line.Mode);
        cells = [.. line.Panels.SelectMany(panel => Enumerable.Range(0, panel.Cells).Select(cell => (panel, panel.Edge(cell), panel.Edge(cell + 1))))];
        double[] masses = Array.ConvertAll(cells, cell => cell.Panel.Mass(cell.From, cell.To, level));
        (fromLeft, fromRight) = (new double[cells.Length + 1], new double[cells.Length + 1]);
        for (int i = 0; i < cells.Length; i++)
        {
            (fromLeft[i + 1], fromRight[i + 1]) = (fromLeft[i] + masses[i], fromRight[i] + masses[^(i + 1)]);
        }
    }

    /// <summary>The point with as much mass below it as the standard normal has below <paramref name="score"/>.</summary>
    public double At(double score)
    {
        if (cells.Length == 0)
        {
            return mode;
        }

        double[] sums = score <= 0 ? fromLeft : fromRight;
        double target = sums[^1] * StandardNormal.Cdf(-Math.Abs(score));
        int found = Array.BinarySearch(sums, target), index = Math.Clamp(found >= 0 ? found : ~found - 1, 0, cells.Length - 1);
        (ChebyshevPanel panel, double from, double to) = score <= 0 ? cells[index] : cells[^(index + 1)];
        (double start, double length) = score <= 0 ? (from, to - from) : (to, from - to);
        double wanted = target - sums[index], share = Math.Clamp(wanted / (sums[index + 1] - sums[index]), 0, 1);

        // Newton, from where an exponential between the cell's ends would put it.
        double rise = panel.At(start + length) - panel.At(start), low = 0, high = 1;
        double fraction = Math.Abs(rise) < 1e-6 ? share : Special.Log1p(share * Special.Expm1(rise)) / rise;
        for (int step = 0; step < 60; step++)
        {
            double x = start + (fraction * length), excess = Math.Abs(panel.Mass(start, x, level)) - wanted;
            double change = excess / (Math.Abs(length) * Math.Exp(panel.At(x) - level));
            if (Math.Abs(change) < 1e-7)
            {
                return start + ((fraction - change) * length);
            }

            (low, high) = excess < 0 ? (fraction, high) : (low, fraction);
            fraction = fraction - change > low && fraction - change < high ? fraction - change : 0.5 * (low + high);
        }

        return start + (fraction * length);
    }
}
