namespace LifeScript.Files;

/// <summary>Lives from a column of ages, or from two that bound each.</summary>
internal static class AgeLayouts
{
    /// <summary>WeibullR's right bound for a survivor.</summary>
    private const double NoRightBound = -1;

    /// <summary>The column has been checked to hold a time in every row.</summary>
    public static Lives Times(Column column, Statuses? statuses)
    {
        double[] times = column.Numbers.Values;
        Censoring[]? signs = column.Numbers.Kinds;
        string account = $"times from {column.Quoted}{(signs is null ? "" : signs.Contains(Censoring.Left) ? " (+ or > = still running; < = failed before that time)" : " (+ = still running)")}";
        if (statuses is null && signs is null)
        {
            return new(times, times, [account, "every row a failure"]);
        }

        double[] lower = times, upper = GC.AllocateUninitializedArray<double>(times.Length);
        for (int row = 0; row < times.Length; row++)
        {
            Censoring sign = signs?[row] ?? Censoring.Exact, kind = statuses?[row] ?? sign;
            if (sign != Censoring.Exact && sign != kind && !(sign == Censoring.Left && kind == Censoring.Exact))
            {
                throw column.Fault(row, $", but its status {ReadLog.Quote(statuses!.Column.Text(row))} means {StatusWords.Describe(kind)}. Correct one of the two.");
            }

            if (kind == Censoring.Interval)
            {
                throw statuses!.Column.Fault(row, ", which needs two times. Name their columns with start= and end=.");
            }

            upper[row] = kind == Censoring.Right ? double.PositiveInfinity : times[row];
            if (kind == Censoring.Left || sign == Censoring.Left)
            {
                lower = lower == times ? [.. times] : lower;
                lower[row] = double.NegativeInfinity;
            }
        }

        return new(lower, upper, statuses is null ? [account] : [account, statuses.Account]);
    }

    public static Lives Intervals(Roles roles, Statuses? statuses)
    {
        (Column startColumn, Column endColumn) = (roles[ColumnRole.Start]!, roles[ColumnRole.End]!);
        double[] lower = [.. startColumn.RequireNumbers(needed: null)], upper = [.. endColumn.RequireNumbers(needed: null)];
        bool survivorsHaveSpans = false;
        for (int row = 0; row < lower.Length; row++)
        {
            double start = double.IsNaN(lower[row]) ? double.NegativeInfinity : lower[row];
            double end = double.IsNaN(upper[row]) || (upper[row] == NoRightBound && start >= 0) ? double.PositiveInfinity : upper[row];
            bool hasEnd = double.IsFinite(end), isSpan = hasEnd && start > 0 && start < end;
            if (!hasEnd && !double.IsFinite(start))
            {
                throw startColumn.Fault(row, $", and no time in {endColumn.Quoted} either. Fill one in, or remove the row.");
            }

            survivorsHaveSpans |= isSpan && statuses?[row] == Censoring.Right;
            (lower[row], upper[row]) = (start > end ? null : statuses?[row]) switch
            {
                Censoring.Right => (hasEnd ? end : start, double.PositiveInfinity),
                Censoring.Left when !isSpan => (double.NegativeInfinity, hasEnd ? end : start),
                Censoring.Exact when !hasEnd && !double.IsPositiveInfinity(upper[row]) => (start, start),
                Censoring.Left or Censoring.Exact or Censoring.Interval when !hasEnd || statuses![row] == Censoring.Left || (statuses[row] == Censoring.Interval && start == end) =>
                    throw statuses!.Column.Fault(row, $", which does not agree with its times, {ReadLog.Quote(startColumn.Text(row))} and {ReadLog.Quote(endColumn.Text(row))}. Correct the row."),
                _ => (start, end),
            };
        }

        if (survivorsHaveSpans && !startColumn.Heading.Key.StartsWith("lastinspect", StringComparison.Ordinal))
        {
            roles.Log.Warn($"In {roles.Log.Source}, a failure is taken to lie between {startColumn.Quoted} and {endColumn.Quoted}. "
                + $"If the first is the age at which observation began, use {Roles.Option(ColumnRole.Entry, startColumn)} and {Roles.Option(ColumnRole.Time, endColumn)}.");
        }

        DateLayout.WarnOfSerialDates(startColumn, endColumn);
        string account = $"failures between {startColumn.Quoted} and {endColumn.Quoted}";
        return new(lower, upper, statuses is null ? [account + " (equal = exact; no start = failed before the end; no end = still running)"] : [account, statuses.Account]);
    }

    /// <summary>A unit without an entry age was observed from the start. Meeker and Escobar's files name the side of the truncation in a second column.</summary>
    public static double[] Entries(Column column, Roles roles)
    {
        double[] entries = Array.ConvertAll(column.RequireNumbers(needed: null), entry => double.IsNaN(entry) ? 0 : entry);
        if (column.Numbers.Values.Count(double.IsNaN) is > 0 and var missing)
        {
            roles.Log.Note($"{column.Quoted} is missing in {Counted(missing, "row")}, taken as observed from age 0.");
        }

        if (roles.Use(roles.Free.FirstOrDefault(other => other.Heading.Key is "truntype" or "truncationtype")) is { } side)
        {
            for (int row = 0; row < entries.Length; row++)
            {
                FileLimits.Pace(row);
                entries[row] = entries[row] == 0 || StatusWords.Meaning(side.Text(row)) == Censoring.Left ? entries[row]
                    : CellText.IsMissing(side.Text(row)) || CellText.Key(side.Text(row)) == "none" ? 0
                    : throw side.Fault(row, ", but a sample can only be truncated on the left, by late entry. Remove such rows.");
            }
        }

        return entries;
    }
}
