namespace LifeScript.Files;

/// <summary>Finds the column that gives the units in each row. Missing it would make one unit of thousands, so anything that could be one is used, asked about or warned of.</summary>
internal static class CountColumn
{
    /// <summary>Smaller numbers under an unknown name are more likely codes.</summary>
    private const int SmallestCrowd = 10;

    public static bool HoldsCounts(Column column) => column.Content == Content.Numbers && column.Numbers.Kinds is null
        && Array.TrueForAll(column.Numbers.Values, value => double.IsNaN(value) || (value >= 0 && double.IsInteger(value)));

    public static void Take(Roles roles)
    {
        roles.Take(ColumnRole.Count, column => column.Heading.Key == "count", column => column.Heading.IsCount && column.Heading.Key != "frequency", column => column.Heading.IsCount,
            column => column.Heading.SuggestsCount && column.Content == Content.Numbers && roles.Table.Columns.Count > 1);
        if (roles[ColumnRole.Count] is { Heading.SuggestsCount: true } count && !roles.IsGiven(ColumnRole.Count) && count.NumbersTheRows)
        {
            throw roles.Log.Error($"In {roles.Log.Source}, {count.Quoted} runs 1, 2, 3, and may count the units in each row or only number the rows. Add {Roles.Option(ColumnRole.Count, count)} or count=false.");
        }

        if (roles[ColumnRole.Count] is { Heading.Key: not ("count" or "weights") } found && !roles.IsGiven(ColumnRole.Count)
            && Array.FindIndex(found.Numbers.Values, value => value > Math.Floor(value)) is >= 0 and var row)
        {
            roles.Log.Warn($"{found.Describe(row)}, which is taken as a number of units. {Roles.Option(ColumnRole.Count, found)} confirms that, and count=false denies it.");
        }
    }

    /// <summary>Where nothing gives a status, a column like Failures that goes beyond 1 counts the failures of each row.</summary>
    public static void TakeFailures(Roles roles)
    {
        if (roles.Options.Columns.ContainsKey(ColumnRole.Count) || roles.IsGiven(ColumnRole.Status) || roles.Options.Events.Length > 0
            || roles.Free.FirstOrDefault(column => column.Heading.CountsFailures && !column.Heading.IsStatus && HoldsSeveral(column)) is not { } failures
            || roles.Free.Any(column => column.Heading.IsStatus || (column.Heading.SuggestsStatus && StatusColumn.HoldsWords(column))))
        {
            return;
        }

        string option = Roles.Option(ColumnRole.Count, failures);
        if (failures.Heading.IsCumulative)
        {
            throw roles.Log.Error($"In {roles.Log.Source}, {failures.Quoted} is a running total. Give the new failures of each row in a column named Failures; or add count=false if each row is one unit.");
        }

        if ((roles[ColumnRole.Count] ?? roles.Free.FirstOrDefault(column => column != failures && MayCount(column.Heading) && HoldsSeveral(column))) is { } other)
        {
            throw roles.Log.Error($"In {roles.Log.Source}, {failures.Quoted} and {other.Quoted} may both count units. {option} reads the failures alone, without survivors. "
                + "For survivors too, give one column of times, and name the other count Suspended (leaving at that time), At risk or Inspected.");
        }

        roles.Assign(ColumnRole.Count, failures);
        roles.Log.Warn($"{failures.Quoted} of {roles.Log.Source} is taken as the number of units that failed in each row, with no survivors. {option} confirms that, and count=false makes each row one unit.");
    }

    /// <summary>The units in each row, once the statuses are known; null if each row is one.</summary>
    public static double[]? Read(Roles roles, Statuses? statuses)
    {
        bool CountsOnlySurvivors(Column column) => statuses is not null && column.Heading.CountsSurvivors && HoldsCounts(column)
            && column.Numbers.Values.Index().All(cell => cell.Item > 0 == (statuses[cell.Index] == Censoring.Right));
        roles.Take(ColumnRole.Count, column => CountsOnlySurvivors(column) && HoldsSeveral(column));
        if (!roles.IsSettled(ColumnRole.Count) && roles.Free.FirstOrDefault(column => IsSuspect(column, statuses)) is { } unused)
        {
            roles.Log.Warn($"Each row of {roles.Log.Source} counts as one unit. If {unused.Quoted} holds the number of units, add {Roles.Option(ColumnRole.Count, unused)}; count=false says that it does not.");
        }

        return roles[ColumnRole.Count] is not { } count ? null
            : CountsOnlySurvivors(count) ? Array.ConvertAll(count.RequireNumbers(needed: null), number => number > 0 ? number : 1)
            : count.Heading.CountsFailures && statuses is null ? Array.ConvertAll(count.RequireNumbers(needed: null), number => double.IsNaN(number) ? 0 : number)
            : count.RequireNumbers("a count");
    }

    private static bool HoldsSeveral(Column column) => HoldsCounts(column) && Array.Exists(column.Numbers.Values, value => value > 1) && !DateLayout.HoldsDates(column);

    private static bool MayCount(ColumnName name) => name.MentionsCount || name.CountsFailures || name.IsSurvivorList || name.IsAtRisk || name.IsRemaining || name.IsInspected;

    private static bool IsSuspect(Column column, Statuses? statuses) => column.Content == Content.Numbers
        && (MayCount(column.Heading) || !column.Table.HasHeader || (statuses is not null && HasCrowdsOfSurvivors(column.Numbers.Values, statuses))) && HoldsSeveral(column) && !column.NumbersTheRows;

    /// <summary>Field data under any name: failures come one by one, and survivors in crowds.</summary>
    private static bool HasCrowdsOfSurvivors(double[] numbers, Statuses statuses) =>
        numbers.Index().All(cell => cell.Item == 1 || statuses[cell.Index] == Censoring.Right) && numbers.Contains(1) && numbers.Max() >= SmallestCrowd;
}
