namespace LifeScript.Files;

/// <summary>Warns of totals and averages that are still among the times: in the middle of a file, in a script's table, or with nothing to set them apart.</summary>
internal static class SummaryRows
{
    /// <summary>With fewer rows above, a sum comes about by chance, as in 100, 200, 300.</summary>
    private const int FewestToSum = 4;

    public static void Warn(Roles roles)
    {
        if (roles[ColumnRole.Time] is not { } time)
        {
            return;
        }

        double[] times = time.Numbers.Values;
        foreach (Column column in roles.Free.Where(column => column.Content == Content.Text))
        {
            if (LabelledRow(column.Labels, times, namesRows: column == roles.Table.Columns[0]) is >= 0 and var row)
            {
                roles.Log.Warn($"{column.Describe(row)}, and counts as a unit. If it is a figure worked out from other rows, remove it.");
                return;
            }
        }

        // Survivors and inspections often have round ages, each about twice the one before.
        if (times.Length > FewestToSum && roles[ColumnRole.Status] is null && time.Numbers.Kinds is null && times[^1] != 2 * times[^2] && Figures.IsSum(times[^1], times.AsSpan(..^1)))
        {
            roles.Log.Warn($"{time.Describe(times.Length - 1)}, which is the sum of the rows above, and counts as a unit. If it is a total, remove it.");
        }
    }

    private static int LabelledRow(ColumnLabels labels, double[] times, bool namesRows)
    {
        for (int code = 0; code < labels.Texts.Length; code++)
        {
            FileLimits.Pace(code);

            // Serial numbers may run to millions, and their digits rule them out at once.
            Summary kind = labels.Texts[code].AsSpan().ContainsAnyInRange('0', '9') ? Summary.None : SummaryWords.Of(labels.Texts[code]);
            if (kind != Summary.None && labels.FirstRow(code) is var row && (IsFigure(kind, times, row) || (kind == Summary.Plain && namesRows && labels.Codes.AsSpan().Count(code) == 1)))
            {
                return row;
            }
        }

        return -1;
    }

    private static bool IsFigure(Summary kind, double[] times, int row) => kind >= Summary.Likely
        ? Figures.IsMean(times[row], times.AsSpan(0, row)) || Figures.IsSum(times[row], times.AsSpan(0, row))
        : row > 1 && row >= times.Length - 2 && (times[row] == times.Take(row).Max() || times[row] == times.Take(row).Min());
}
