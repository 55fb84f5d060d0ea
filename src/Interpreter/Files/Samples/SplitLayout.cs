namespace LifeScript.Files;

/// <summary>
/// Lives from tables that give failures and survivors a column each. Beside a time column the two hold counts, as in a life table.
/// Alone they hold times, each perhaps followed by its counts, as Python's reliability package writes them.
/// </summary>
internal static class SplitLayout
{
    public static Lives? TryRead(Roles roles)
    {
        if (roles.Options.Events.Length > 0 || roles.Options.Until is not null || roles.Options.Columns.Keys.Any(role => role is not (ColumnRole.Time or ColumnRole.Group)))
        {
            return null;
        }

        if (roles.Free.Any(column => column.Heading.Key is "status" or "start" or "left" or "leftcensored" || column.Heading.IsEntry))
        {
            return null;
        }

        if (LifeTableLayout.TryRead(roles) is { } lifeTable)
        {
            return lifeTable;
        }

        bool HoldsNumbers(Column column) => column.Content is Content.Numbers or Content.Nothing && !DateLayout.HoldsDates(column);
        Column? First(Func<ColumnName, bool> test) => roles.Free.Where(column => test(column.Heading) && HoldsNumbers(column)).MinBy(column => column.Heading.MentionsCount);
        if (First(name => name.IsSurvivorList || (name.CountsSurvivors && !name.IsRemaining)) is not { } running || First(name => (name.IsFailureList || name.CountsFailures) && !name.IsCumulative) is not { } failed)
        {
            return null;
        }

        bool IsTime(Column column) => column != failed && column != running && HoldsNumbers(column) && column.Heading.SuggestsTime;
        Column? time = roles.Find(ColumnRole.Time, column => IsTime(column) && column.Heading.IsTime, IsTime);

        // Two columns of 0 and 1 are statuses, and read as counts only where each row is one unit.
        bool areFlags = failed.Numbers.Values.Concat(running.Numbers.Values).All(value => value is 0 or 1 or double.NaN);
        bool oneUnitEach = areFlags && failed.Numbers.Values.Zip(running.Numbers.Values).All(row => row.First == 1 != (row.Second == 1));
        Column[] others = [.. roles.Free.Where(column => column != failed && column != running && HoldsNumbers(column))];
        if (time is null ? areFlags || !others.All(IsCount) : areFlags && (!oneUnitEach || others.Any(IsCount)))
        {
            return null;
        }

        roles.Assign(ColumnRole.Time, time);
        (Column Times, Column? Counts, bool Failed)[] lists = time is null
            ? [(failed, CountsAfter(failed), true), (running, CountsAfter(running), false)]
            : [(time, failed, true), (time, running, false)];
        return Stack(lists, roles, time is null
            ? [.. lists.Select(list => $"{(list.Failed ? "failure times" : "survivors' ages")} from {list.Times.Quoted}{(list.Counts is null ? "" : $" with counts from {list.Counts.Quoted}")}")]
            : [$"times from {time.Quoted}", $"numbers of failures from {failed.Quoted}", $"numbers of survivors from {running.Quoted}"]);
    }

    private static bool IsCount(Column column) => new ColumnName(column.Name.TrimEnd('1', '2', ' ', '.')) is var name && (name.IsCount || name.SuggestsCount || name.IsNumber);

    private static Column? CountsAfter(Column times) => times.Table.Columns.SkipWhile(column => column != times).ElementAtOrDefault(1) is { } next && IsCount(next) ? next : null;

    private static Lives Stack((Column Times, Column? Counts, bool Failed)[] lists, Roles roles, string[] account)
    {
        bool isLifeTable = roles[ColumnRole.Time] is not null;
        var rows = new List<(double Time, double Count, bool Failed, int Row)>();
        foreach ((Column timeColumn, Column? countColumn, bool failed) in lists)
        {
            double[] times = roles.Use(timeColumn)!.RequireNumbers(isLifeTable ? "a time" : null);
            double[]? counts = roles.Use(countColumn)?.RequireNumbers(needed: null);
            for (int row = 0; row < times.Length; row++)
            {
                double count = counts?[row] ?? 1;
                if (!isLifeTable && countColumn is not null && double.IsNaN(times[row]) != double.IsNaN(count))
                {
                    throw (double.IsNaN(count) ? countColumn : timeColumn).Fault(row, ", but a time and its count go together. Fill it in.");
                }

                if (!double.IsNaN(times[row]) && !double.IsNaN(count) && count != 0)
                {
                    rows.Add((times[row], count, failed, row));
                }
            }
        }

        if (roles.Free.FirstOrDefault(IsCount) is { } unused)
        {
            roles.Log.Warn($"{unused.Quoted} of {roles.Log.Source} is not used as a count: the units are those in {ReadLog.QuoteAll(lists.Select(list => (isLifeTable ? list.Counts! : list.Times).Name))}.");
        }

        return new([.. rows.Select(row => row.Time)], [.. rows.Select(row => row.Failed ? row.Time : double.PositiveInfinity)], account)
        {
            Counts = [.. rows.Select(row => row.Count)],
            SourceRows = [.. rows.Select(row => row.Row)],
        };
    }
}
