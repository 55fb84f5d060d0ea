namespace LifeScript.Stdlib;

/// <summary>A total for each cell. Adding to a run of cells takes the same time however long the run is.</summary>
internal readonly struct CellTotals(int cells)
{
    // Entry j is the total of cell j − 1 less that of cell j.
    private readonly double[] differences = new double[cells + 1];

    /// <summary>Adds to the cells from <paramref name="first"/> up to, but without, <paramref name="end"/>.</summary>
    public void Add(int first, int end, double amount)
    {
        differences[end] += amount;
        differences[first] -= amount;
    }

    public double[] ToArray()
    {
        double[] totals = differences[1..];
        for (int cell = totals.Length - 2; cell >= 0; cell--)
        {
            totals[cell] += totals[cell + 1];
        }

        return totals;
    }
}
