namespace LifeScript.Files;

/// <summary>Finds the status column. Missing it would turn every survivor into a failure, so anything that could be one is used, asked about or warned of.</summary>
internal static class StatusColumn
{
    /// <summary>A column with more different texts than this is no status.</summary>
    private const int MostLabels = 200;

    public static Column? Take(Roles roles)
    {
        // Start and end ages, or signs like 120+, tell the status themselves.
        bool isNeeded = roles[ColumnRole.Time] is { } time ? time.Numbers.Kinds is null : DateLayout.Fits(roles[ColumnRole.Start]!, roles[ColumnRole.End]!);
        string[] events = roles.Options.Events;
        roles.Take(
            ColumnRole.Status,
            column => column.Heading.Key == "status",
            column => column.Heading.IsStatus && HoldsWords(column),
            column => column.Heading.IsStatus && !HoldsEndDates(column),
            column => column.Heading.SuggestsStatus && HoldsWords(column) && Says(column, Censoring.Exact, Censoring.Right),
            column => (isNeeded || events.Length > 0) && column.Heading.SuggestsStatus && HoldsCodes(column),
            column => isNeeded && HoldsWords(column) && Says(column, Censoring.Exact) && Says(column, Censoring.Right, Censoring.Left),
            column => isNeeded && events.Length == 0 && column.Heading.MentionsFailure && HasOpenEnds(column),
            column => (isNeeded || events.Length > 0) && column.Heading.IsMode && (events.Length > 0 || Texts(column).Any(StatusWords.IsNoModeOrZero)),
            column => isNeeded && events.Length == 0 && roles[ColumnRole.Time] is not null && HasOpenEnds(column),
            column => !roles.Table.HasHeader && (HoldsWords(column) || (isNeeded && HoldsCodes(column))),
            column => events.Length > 0 && Texts(column).Any(text => events.Any(wanted => Statuses.Matches(text, wanted))));
        if (roles[ColumnRole.Status] is null && events.Length > 0)
        {
            throw roles.Log.Error($"event= names the status that means failure, but {roles.Log.Source} has no status column that holds it. Name the column with status=.");
        }

        if (!roles.IsSettled(ColumnRole.Status) && isNeeded)
        {
            Question(roles);
        }

        return roles[ColumnRole.Status];
    }

    /// <summary>True where most rows hold a word like Failed or Censored.</summary>
    public static bool HoldsWords(Column column) => Texts(column) is { Length: > 0 } texts
        && Array.ConvertAll(texts, text => StatusWords.Meaning(text) is not null) is var known && 2 * column.Labels.Codes.Count(code => known[code]) >= column.Table.RowCount;

    /// <summary>True for a column of yes and no, or of the small whole numbers that tools use as codes.</summary>
    public static bool HoldsCodes(Column column) => column.Content == Content.Numbers
        ? column.Numbers.BadRow < 0 && Array.TrueForAll(column.Numbers.Values, code => code is 0 or 1 or 2 or double.NaN || (code is -1 or 3 or 4 && column.Heading.SuggestsStatus))
        : Texts(column) is { Length: > 0 } texts && texts.All(text => text.Length == 0 || StatusWords.Truth(text) is not null);

    /// <summary>True for a column like "Failure date", which may have no date yet.</summary>
    public static bool HoldsEndDates(Column column) => (column.Heading.IsOutOfService || column.Heading.MentionsFailure)
        && (DateLayout.HoldsDates(column) || (column.Content == Content.Nothing && column.Heading.Key.Contains("date", StringComparison.Ordinal)));

    private static bool HasOpenEnds(Column column) => HoldsEndDates(column) && column.Labels.Texts.Any(EndDates.IsOpen);

    private static string[] Texts(Column column) => column.Content == Content.Text || HoldsNumberCodes(column) ? (column.Labels.Texts is { Length: <= MostLabels } texts ? texts : []) : [];

    private static bool HoldsNumberCodes(Column column) => column.Content == Content.Numbers && column.Heading.IsMode;

    private static bool Says(Column column, params Censoring[] kinds) => Texts(column).Any(text => StatusWords.Meaning(text) is { } kind && kinds.Contains(kind));

    private static bool NamesSurvivors(Column column) => Texts(column).Any(StatusWords.IsPlainlySurvivor);

    private static void Question(Roles roles)
    {
        if (roles[ColumnRole.Group] is { } group && (NamesSurvivors(group) || group.Heading.IsStatus || (group.Heading.IsMode && Texts(group).Any(StatusWords.IsNoModeOrZero))
            || (group.Heading.SuggestsStatus && HoldsWords(group) && Says(group, Censoring.Exact) && Says(group, Censoring.Right))))
        {
            throw roles.Log.Error($"In {roles.Log.Source}, {group.Quoted} tells failures from survivors, and as groups they would all count as failures. "
                + $"For one mode of failure, with the other units as survivors, use {Roles.Option(ColumnRole.Status, group)} and event= in place of group=. If every unit failed, add status=false.");
        }

        if (roles.Free.FirstOrDefault(NamesSurvivors) is { } worded)
        {
            int row = worded.Labels.FirstRow(Array.FindIndex(worded.Labels.Texts, StatusWords.IsPlainlySurvivor));
            throw worded.Fault(row, $", so that may be the status column. Add {Roles.Option(ColumnRole.Status, worded)}, with event= for the status that means failure; or status=false if every unit failed.");
        }

        bool HasGaps(Column column) => column.Heading.IsMode && Texts(column).Any(CellText.IsMissing);
        bool HasTwoCodes(Column column) => HoldsCodes(column) && column.Labels.Texts.Length == 2;
        bool MayTell(Column column) => HasGaps(column) || HasTwoCodes(column) || HoldsWords(column) || Says(column, Censoring.Exact)
            || ((column.Heading.IsMode || column.Heading.IsOutOfService) && Texts(column).Any(text => StatusWords.MayBeNoFailure(text) || StatusWords.IsNoMode(text)))
            || (column.Content == Content.Text && (column.Heading.SuggestsStatus || !column.IsNamed) && column.Labels.Texts.Length == 2);
        if (roles[ColumnRole.Time] is not null && roles.Free.FirstOrDefault(MayTell) is { } coded)
        {
            roles.Log.Warn($"{roles.Log.Source} has no status column, so every row counts as a failure. If {coded.Quoted} tells failures from survivors, "
                + $"add {Roles.Option(ColumnRole.Status, coded)} and event=; status=false says that it does not.");
        }
    }
}
