namespace LifeScript.Files;

/// <summary>
/// Lives from a table that gives, beside the failures at each time, a number of units that includes others: those at risk, those that remain
/// or those inspected. Added up as survivors, such a column would count a unit again in every row.
/// </summary>
internal sealed class LifeTableLayout
{
    private readonly Roles roles;
    private readonly Column time, failed, units;
    private readonly double[] times, failures, numbers;

    /// <summary>The row that follows each in time, among the same units; -1 for the last.</summary>
    private readonly int[] next;

    private int restart = -1;

    private LifeTableLayout(Roles roles, Column time, Column failed, Column units)
    {
        (this.roles, this.time, this.failed, this.units) = (roles, time, failed, units);
        times = time.RequireNumbers("a time");
        failures = Filled(failed);
        numbers = MayCountLeavers ? Filled(units) : units.RequireNumbers("a number of units");
        next = Links();
    }

    private bool MayCountLeavers => units.Heading.IsSurvivorList || units.Heading.CountsSurvivors;

    private IEnumerable<int> Linked => Enumerable.Range(0, next.Length).Where(row => next[row] >= 0);

    /// <summary>Null where the table is of another kind, or its survivors are those that leave at each time.</summary>
    public static Lives? TryRead(Roles roles)
    {
        Column? First(Func<ColumnName, bool> test) => roles.Free.FirstOrDefault(column => column.Content == Content.Numbers && test(column.Heading) && CountColumn.HoldsCounts(column));
        Column? leaving = First(name => (name.IsSurvivorList || name.CountsSurvivors) && !name.IsRemaining);
        if ((First(name => name.IsAtRisk) ?? First(name => name.IsRemaining) ?? First(name => name.IsInspected) ?? First(name => name.IsSurvivorList)) is not { } units
            || !units.Numbers.Values.Any(number => number > 1) || First(name => (name.IsFailureList || name.CountsFailures) && !name.IsCumulative) is not { } failed
            || roles.Free.Any(column => column.Heading.SuggestsStatus && StatusColumn.HoldsWords(column)))
        {
            return null;
        }

        bool IsTime(Column column) => column != failed && column != units && column.Content == Content.Numbers && (column.Heading.SuggestsTime || column.Heading.Key is "day" or "week" or "month")
            && !DateLayout.HoldsDates(column);
        if (roles.Find(ColumnRole.Time, column => IsTime(column) && column.Heading.IsTime, IsTime) is not { } time)
        {
            return null;
        }

        var table = new LifeTableLayout(roles, time, failed, units);
        return units.Heading.IsInspected ? table.Inspections() : units.Heading.IsAtRisk ? table.AtRisk(leaving) : table.Remaining(leaving == units ? null : leaving);
    }

    private static double[] Filled(Column column) => Array.ConvertAll(column.RequireNumbers(needed: null), number => double.IsNaN(number) ? 0 : number);

    private int[] Links()
    {
        int[] links = new int[times.Length], rows = [.. Enumerable.Range(0, times.Length)];
        int[]? groups = roles[ColumnRole.Group]?.Labels.Codes;
        var latest = new Dictionary<int, int>();
        Array.Fill(links, -1);
        foreach (int row in times.Zip(times.Skip(1)).All(pair => pair.First > pair.Second) ? Enumerable.Reverse(rows) : rows)
        {
            if (latest.TryGetValue(groups?[row] ?? 0, out int before))
            {
                links[before] = times[before] < times[row] ? row : -1;
                restart = restart < 0 && links[before] < 0 ? row : restart;
            }

            latest[groups?[row] ?? 0] = row;
        }

        return links;
    }

    private Lives Inspections()
    {
        double[] sound = Unfailed();
        roles.Log.Warn($"Each row of {roles.Log.Source} is read as other units, inspected once: those in {failed.Quoted} had failed by that time, and the rest of {units.Quoted} had not. "
            + "If the same units were inspected again, write the table as Start, End and Count.");
        return Stack(sound, $"numbers inspected from {units.Quoted}", failedBefore: true);
    }

    private Lives AtRisk(Column? leaving)
    {
        double[] unfailed = Unfailed();
        roles.Use(leaving);
        return Withdrawals(unfailed, row => numbers[row], $"numbers at risk from {units.Quoted}");
    }

    private Lives? Remaining(Column? leaving)
    {
        double Before(int row) => numbers[row] + failures[row];
        string account = $"numbers still running from {units.Quoted}";
        if (leaving is not null && Filled(leaving) is var left && Linked.All(row => numbers[row] == Before(next[row]) + left[next[row]]))
        {
            roles.Use(leaving);
            return Withdrawals([.. numbers.Zip(left, (stay, leave) => stay + leave)], row => Before(row) + left[row], account);
        }

        int links = Linked.Count();
        bool fallsByFailures = Linked.All(row => numbers[row] == Before(next[row])) && Linked.Any(row => failures[next[row]] > 0);
        if (units.Heading.IsRemaining && links > 0 && !fallsByFailures && Linked.All(row => Before(row) == Before(next[row])) && Linked.Any(row => failures[next[row]] > 0))
        {
            throw roles.Log.Error($"In {roles.Log.Source}, {failed.Quoted} and {units.Quoted} add up to the same number in every row. If the failures are running totals, give the new failures of each row instead. "
                + "If each row is other units, name the second column Suspended.");
        }

        if (MayCountLeavers && !fallsByFailures)
        {
            return units.Heading.IsRemaining && links > 0 && Linked.All(row => numbers[row] >= Before(next[row])) && Linked.Any(row => numbers[next[row]] > 0)
                ? throw roles.Log.Error($"In {roles.Log.Source}, {units.Quoted} falls from row to row, and may be all the units still running or only those that leave the test at that time. "
                    + "Name the column Remaining for the first, or Suspended for the second.")
                : null;
        }

        if (!units.Heading.IsRemaining && links < 2)
        {
            return null;
        }

        if (!units.Heading.IsRemaining || (MayCountLeavers && links < 2))
        {
            roles.Log.Warn($"In {roles.Log.Source}, {units.Quoted} falls by just the failures of each row, so it is read as all the units still running. Naming it Remaining confirms that.");
        }

        roles.Use(leaving);
        return Withdrawals(numbers, Before, account);
    }

    private double[] Unfailed() => [.. numbers.Select((number, row) => number >= failures[row] ? number - failures[row]
        : throw failed.Fault(row, $", which is more than the {Show(number)} in {units.Quoted}. Correct the row."))];

    /// <summary>The units that outlive one row and do not reach the next were last seen running at the first.</summary>
    private Lives Withdrawals(double[] outliving, Func<int, double> reaching, string account)
    {
        double[] survivors = [.. outliving.Select((number, row) => next[row] < 0 ? number : number - reaching(next[row]))];
        if (Array.FindIndex(survivors, number => number < 0) is >= 0 and var gaining)
        {
            throw units.Fault(next[gaining], $", which takes more units than the {Show(outliving[gaining])} left at {Show(times[gaining])}. "
                + "Correct the row; or give units that join late rows of their own, with entry=. For several tests in one table, add group=.");
        }

        if (restart >= 0)
        {
            roles.Log.Warn($"{time.Describe(restart)}, which is no later than the row before, so the rows from there are read as other units. If they are the same, sort the table by time; if not, add group=.");
        }

        return Stack(survivors, account + " (each unit counted once, at the last time it is seen)", failedBefore: false);
    }

    private Lives Stack(double[] survivors, string account, bool failedBefore)
    {
        roles.Assign(ColumnRole.Time, time);
        roles.Use(failed);
        roles.Use(units);
        (int Row, double Count, bool Failed)[] lives = [.. failures.Select((count, row) => (row, count, true)).Concat(survivors.Select((count, row) => (row, count, false))).Where(life => life.count != 0)];
        return new(
            Array.ConvertAll(lives, life => life.Failed && failedBefore ? double.NegativeInfinity : times[life.Row]),
            Array.ConvertAll(lives, life => life.Failed ? times[life.Row] : double.PositiveInfinity),
            [$"times from {time.Quoted}", $"numbers {(failedBefore ? "failed by then" : "of failures")} from {failed.Quoted}", account])
        {
            Counts = Array.ConvertAll(lives, life => life.Count),
            SourceRows = Array.ConvertAll(lives, life => life.Row),
        };
    }
}
