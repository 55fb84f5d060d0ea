namespace LifeScript.Stdlib;

/// <summary>
/// The quantile function of a <see cref="UnivariateDensity"/>. Cumulative masses give the cell that holds a quantile,
/// and Newton's method the place in it. Mass is summed from each end, so both tails keep their precision.
/// </summary>
internal sealed class DensityQuantiles
{
    // Masses are scaled by e^200, so that the deepest tail does not underflow.
    private const double Headroom = 200;

    // A log density that changes by less than this across a cell is flat, and the exponential's formula nears 0/0.
    private const double FlatRise = 1e-6;

    // As a share of the cell. The last Newton step is still taken, which leaves an error of about its square.
    private const double StepTolerance = 1e-7;

    // Enough for bisection alone to reach the precision of a double.
    private const int MostSteps = 60;

    private readonly Cell[] cells;
    private readonly double[] massFromLeft;
    private readonly double[] massFromRight;
    private readonly double logUnit;
    private readonly double mode;

    public DensityQuantiles(UnivariateDensity density)
    {
        logUnit = density.Highest - Headroom;
        mode = density.Mode;
        cells = [.. density.Panels.SelectMany(CellsOf)];

        double[] masses = Array.ConvertAll(cells, cell => cell.Panel.Mass(cell.From, cell.To, logUnit));
        massFromLeft = new double[cells.Length + 1];
        massFromRight = new double[cells.Length + 1];
        for (int i = 0; i < cells.Length; i++)
        {
            massFromLeft[i + 1] = massFromLeft[i] + masses[i];
            massFromRight[i + 1] = massFromRight[i] + masses[^(i + 1)];
        }
    }

    /// <summary>The point with as much mass below it as the standard normal has below the score.</summary>
    public double AtScore(double score)
    {
        if (cells.Length == 0)
        {
            return mode;
        }

        bool isLowerTail = score <= 0;
        double[] cumulative = isLowerTail ? massFromLeft : massFromRight;
        double tailMass = cumulative[^1] * StandardNormal.Cdf(-Math.Abs(score));
        int found = Array.BinarySearch(cumulative, tailMass);
        int index = Math.Clamp(found >= 0 ? found : ~found - 1, 0, cells.Length - 1);

        Cell cell = isLowerTail ? cells[index] : cells[^(index + 1)].Reversed;
        double cellMass = cumulative[index + 1] - cumulative[index];
        return Solve(cell, tailMass - cumulative[index], cellMass);
    }

    private static IEnumerable<Cell> CellsOf(ChebyshevPanel panel) =>
        Enumerable.Range(0, panel.CellCount).Select(i => new Cell(panel, panel.CellStart(i), panel.CellStart(i + 1)));

    /// <summary>The point with the wanted mass between it and the cell's start: Newton, kept in a bracket.</summary>
    private double Solve(Cell cell, double wantedMass, double cellMass)
    {
        (ChebyshevPanel panel, double start, double end) = cell;
        double length = end - start;

        // Start from where an exponential between the cell's ends would put it.
        double share = Math.Clamp(wantedMass / cellMass, 0, 1);
        double rise = panel.LogDensityAt(start + length) - panel.LogDensityAt(start);
        double fraction = Math.Abs(rise) < FlatRise ? share : Special.Log1p(share * Special.Expm1(rise)) / rise;

        (double low, double high) = (0, 1);
        for (int step = 0; step < MostSteps; step++)
        {
            double x = start + (fraction * length);
            double excess = Math.Abs(panel.Mass(start, x, logUnit)) - wantedMass;
            double derivative = Math.Abs(length) * Math.Exp(panel.LogDensityAt(x) - logUnit);
            double change = excess / derivative;
            double next = fraction - change;
            if (Math.Abs(change) < StepTolerance)
            {
                return start + (next * length);
            }

            (low, high) = excess < 0 ? (fraction, high) : (low, fraction);
            fraction = next > low && next < high ? next : 0.5 * (low + high);
        }

        return start + (fraction * length);
    }

    private readonly record struct Cell(ChebyshevPanel Panel, double From, double To)
    {
        public Cell Reversed => new(Panel, To, From);
    }
}
