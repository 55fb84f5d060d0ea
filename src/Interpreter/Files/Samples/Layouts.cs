namespace LifeScript.Files;

/// <summary>Finds the roles that the script left open, from the columns' names and contents, and reads the lives by the layout that they form.</summary>
internal static class Layouts
{
    public static Lives Read(Roles roles)
    {
        roles.Take(ColumnRole.Group, column => column.Heading.Key == "group");
        if (SplitLayout.TryRead(roles) is { } split)
        {
            return split;
        }

        CountColumn.Take(roles);
        roles.Take(ColumnRole.Entry, column => column.Heading.Key == "entry", column => column.Heading.IsEntry);
        TakeTimes(roles);
        bool isDated = roles[ColumnRole.Time] is null && DateLayout.Fits(roles[ColumnRole.Start]!, roles[ColumnRole.End]!);
        Column? lastSeen = isDated ? DateLayout.TakeLastSeen(roles) : null;
        if (roles.Options.Until is not null && !isDated)
        {
            throw roles.Log.Error($"until= ends the service of units with a start date, but {roles.Log.Source} is read as ages, not dates. Leave it out, or name the dates with start= and end=.");
        }

        roles[ColumnRole.Time]?.RequireNumbers("a time", allowSigns: true);
        if (!isDated)
        {
            CountColumn.TakeFailures(roles);
        }

        Statuses? statuses = StatusColumn.Take(roles) is { } status ? Statuses.Read(status, roles) : null;
        double[]? counts = CountColumn.Read(roles, statuses);
        SummaryRows.Warn(roles);
        Lives lives = isDated ? DateLayout.Read(roles, statuses, lastSeen) : roles[ColumnRole.Time] is { } time ? AgeLayouts.Times(time, statuses) : AgeLayouts.Intervals(roles, statuses);
        if (!isDated && roles[ColumnRole.Entry] is { } entry)
        {
            lives = lives with { Entries = AgeLayouts.Entries(entry, roles), Account = [.. lives.Account, $"entry ages from {entry.Quoted}"] };
        }

        return roles[ColumnRole.Count] is { } count ? lives with { Counts = counts, Account = [.. lives.Account, $"counts from {count.Quoted}"] } : lives;
    }

    private static bool HoldsAges(Column column) => column.Content is Content.Numbers or Content.Nothing && !DateLayout.HoldsDates(column);

    /// <summary>Settles either the time, or both start and end.</summary>
    private static void TakeTimes(Roles roles)
    {
        if (roles.IsGiven(ColumnRole.Time) && (roles.IsGiven(ColumnRole.Start) || roles.IsGiven(ColumnRole.End)))
        {
            throw roles.Log.Error("Give either time=, or start= and end=. For the age at which observation began, use entry= with time=.");
        }

        if (roles.IsGiven(ColumnRole.Time) || TakeStartAndEnd(roles))
        {
            return;
        }

        bool IsCandidate(Column column) => column.Content == Content.Numbers && !DateLayout.HoldsDates(column) && (column.IsNamed || !roles.Table.HasHeader);
        bool CouldBeTime(Column column) => IsCandidate(column) && !column.Heading.IsStatus && !StatusColumn.HoldsCodes(column) && !column.HasDigitCodes && !column.NumbersTheRows;
        bool hasStatusWords = !roles.Table.HasHeader && roles.Table.Columns is [_, { Content: Content.Text } second, _] && StatusColumn.HoldsWords(second);
        roles.Take(
            ColumnRole.Time,
            column => column.Heading.Key == "time" && column.Content != Content.Dates,
            column => column.Heading.IsTime && column.Content != Content.Dates,
            column => column.Heading.SuggestsTime && IsCandidate(column) && !column.Heading.IsStatus,
            column => column.Heading.SuggestsTime && column.Content == Content.Text && column.Text(0).Any(char.IsAsciiDigit),
            column => column.Heading.IsVariableLetter && IsCandidate(column),
            column => hasStatusWords && column == roles.Table.Columns[0] && IsCandidate(column),
            CouldBeTime,
            column => roles.Table.Columns.Count == 1 || (!roles.Table.HasHeader && column == roles.Table.Columns[0] && IsCandidate(column)));
        if (roles[ColumnRole.Time] is null)
        {
            throw roles.Log.Error($"No column of {roles.Log.Source} looks like times. It has {ReadLog.QuoteAll(roles.Table.Columns.Select(column => column.Name))}. "
                + "Name one with time=, or two with start= and end=.");
        }

        if (roles.Free.FirstOrDefault(column => column.Heading.Key is "start" or "end" && HoldsAges(column)) is { } lone)
        {
            roles.Log.Warn($"The times of {roles.Log.Source} are read from {roles[ColumnRole.Time]!.Quoted} alone. If {lone.Quoted} bounds them, name start= and end=; if it is the age of entry, entry=.");
        }

        // Time, status word and count, in that order, is the usual layout without a header.
        if (hasStatusWords && !roles.IsSettled(ColumnRole.Count) && roles.Table.Columns[2] is { Content: Content.Numbers } third && roles.Free.Contains(third))
        {
            roles.Assign(ColumnRole.Count, third);
            roles.Log.Warn($"{roles.Log.Source} has no header, and its third column is taken as the number of units in each row. count=3 confirms that, and count=false denies it.");
        }
    }

    private static bool TakeStartAndEnd(Roles roles)
    {
        bool isAsked = roles.IsGiven(ColumnRole.Start) || roles.IsGiven(ColumnRole.End);
        Column? Side(ColumnRole role, Func<Column, bool> ages, Func<Column, bool> dates) => roles.Find(role, column => column.Heading.Key == Roles.Option(role), ages, dates);

        // R's counting-process form has start and stop: there, start is the entry age.
        if (!isAsked && !roles.IsSettled(ColumnRole.Entry) && !roles.IsSettled(ColumnRole.Time) && roles.Free.FirstOrDefault(column => column.Heading.Key is "stop" or "tstop" && HoldsAges(column)) is { } stop
            && roles.Free.FirstOrDefault(column => column.Heading.Key is "start" or "tstart" && HoldsAges(column)) is { } entry && roles.Free.Any(column => column.Heading.IsStatus))
        {
            roles.Assign(ColumnRole.Entry, entry);
            roles.Assign(ColumnRole.Time, stop);
            return true;
        }

        bool IsStart(Column column) => column.Heading.IsStart && HoldsAges(column);
        bool IsEnd(Column column) => column.Heading.IsEnd && HoldsAges(column);
        bool IsInService(Column column) => column.Heading.IsInService && DateLayout.HoldsDates(column);
        bool IsOutOfService(Column column) => column.Heading.IsOutOfService && (DateLayout.HoldsDates(column) || column.Content == Content.Nothing);
        Column? time = roles.Free.FirstOrDefault(column => column.Heading.IsTime && !column.Heading.IsEnd && HoldsAges(column));
        bool hasPair = roles.Free.Any(IsStart) && roles.Free.Any(IsEnd), hasSecondTime = time is not null && roles.Free.Any(column => column.Heading.Key == "time2");
        if (!isAsked && time is not null && !hasPair && !hasSecondTime)
        {
            return false;
        }

        Column? start = Side(ColumnRole.Start, IsStart, IsInService) ?? (hasSecondTime || roles.IsGiven(ColumnRole.End) ? time : null);
        Column? end = start is null && !isAsked ? null : Side(ColumnRole.End, IsEnd, IsOutOfService)
            ?? roles.Free.FirstOrDefault(column => column.Heading.IsLastSeen && DateLayout.HoldsDates(column) && roles.Free.Any(other => other.Heading.IsStatus))
            ?? (roles.IsGiven(ColumnRole.Start) ? time : null);
        if (start is null || end is null || start == end)
        {
            return isAsked ? throw roles.Log.Error($"start= and end= go together, and {roles.Log.Source} has no column that looks like the other. Name both.") : false;
        }

        Column? rival = isAsked ? null : roles.Free.FirstOrDefault(column => column != start && column != end && HoldsAges(column) && column.Content == Content.Numbers
            && (column.Heading.IsTime || (column.Heading.SuggestsTime && (DateLayout.HoldsDates(start) || start.Heading.Key.Length == 1))));
        if (rival is not null)
        {
            throw roles.Log.Error($"In {roles.Log.Source}, the times could be in {rival.Quoted}, or run from {start.Quoted} to {end.Quoted}. "
                + $"Choose {Roles.Option(ColumnRole.Time, rival)}, or {Roles.Option(ColumnRole.Start, start)} with {Roles.Option(ColumnRole.End, end)}.");
        }

        roles.Assign(ColumnRole.Start, start);
        roles.Assign(ColumnRole.End, end);
        return true;
    }
}
