namespace LifeScript.Output;

/// <summary>Drops what would be drawn on top of something else, so that a plot of a million rows stays small.</summary>
internal static class Overdraw
{
    private const int MostPoints = 1200;
    private const int Columns = 600;

    /// <summary>
    /// One point for each marker's width. Where those are still too many: an even selection, which keeps the density,
    /// and one for each cell of a coarse grid, which keeps the outliers.
    /// </summary>
    public static Mark ThinPoints(Mark mark, Axis x, Axis y, int traces)
    {
        int most = Math.Max(MostPoints / traces, MostPoints / 5);
        if (mark.X.Length <= most / 3)
        {
            return mark;
        }

        Spot[] spots = [.. mark.X.Zip(mark.Y, (a, b) => new Spot(x.Fraction(a), y.Fraction(b)))];
        int[] OnePerCell(int[] points, double cells) => [.. points.DistinctBy(i => ((int)(spots[i].X * cells), (int)(spots[i].Y * cells * 0.6)))];
        int[] inside = [.. Enumerable.Range(0, spots.Length).Where(i => spots[i].IsInside)], distinct = OnePerCell(inside, Columns / 3.0);
        int stride = (inside.Length / most) + 1;
        return Select(mark, distinct.Length <= most ? distinct : [.. inside.Where((_, i) => i % stride == 0).Union(OnePerCell(distinct, Math.Sqrt(most / 3.0))).Order()]);
    }

    /// <summary>Of a line whose x never falls: the first, lowest, highest and last point of each column.</summary>
    public static Mark ThinLine(Mark mark, Axis x)
    {
        if (mark.X.Length <= 4 * Columns)
        {
            return mark;
        }

        var kept = new SortedSet<int>();
        int ColumnOf(int i) => (int)Math.Floor(Math.Clamp(x.Fraction(mark.X[i]), -1.0 / Columns, 1 + (1.0 / Columns)) * Columns);
        for (int first = 0, next; first < mark.X.Length; first = next)
        {
            int lowest = first, highest = first, column = ColumnOf(first);
            for (next = first + 1; next < mark.X.Length && ColumnOf(next) == column; next++)
            {
                (lowest, highest) = (mark.Y[next] < mark.Y[lowest] ? next : lowest, mark.Y[next] > mark.Y[highest] ? next : highest);
            }

            kept.UnionWith([first, lowest, highest, next - 1]);
        }

        return Select(mark, [.. kept]);
    }

    private static Mark Select(Mark mark, int[] kept) => new(mark.Role, Array.ConvertAll(kept, i => mark.X[i]), Array.ConvertAll(kept, i => mark.Y[i]));
}
