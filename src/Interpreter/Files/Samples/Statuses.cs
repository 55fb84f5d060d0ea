using LifeScript.Syntax;

namespace LifeScript.Files;

/// <summary>What a status column says of each row. Exact stands for any failure here: the times tell whether it is an interval.</summary>
internal sealed class Statuses(Column column, Censoring[] meanings, string? rule = null)
{
    private const string StatusIsNeeded = ", where a status is needed. Fill it in; or, if survivors have none, name the status that means failure with event=.";

    private readonly int[] codes = column.Labels.Codes;

    public Column Column => column;

    /// <summary>"status from 'Event' ('F' = failed; 'S' = still running)".</summary>
    public string Account => $"status from {column.Quoted} ({rule ?? string.Join("; ", column.Labels.Texts.Zip(meanings).GroupBy(label => label.Second, label => label.First).OrderBy(kind => kind.Key)
        .Select(kind => $"{ReadLog.QuoteAll(kind)} = {StatusWords.Describe(kind.Key)}"))})";

    public Censoring this[int row] => meanings[codes[row]];

    public static Statuses Read(Column column, Roles roles) => roles.Options.Events.Length > 0 ? new(column, ByEvents(column, roles.Options.Events))
        : StatusColumn.HoldsEndDates(column) || (roles.IsGiven(ColumnRole.Status) && column.Content == Content.Dates) ? new(column, ByDates(column, roles), "a date = failed; none = still running")
        : new(column, NamesModes(column, roles) ? ByModes(column, roles) : ByConvention(column, roles));

    public static bool Matches(string text, string wanted) => Number(text) is { } number
        ? number == (Number(wanted) ?? (StatusWords.Truth(wanted) is { } truth ? (truth ? 1 : 0) : double.NaN))
        : CellText.Folded(text).TrimEnd('.') == CellText.Folded(wanted).TrimEnd('.')
            || (StatusWords.Truth(text) is { } said && said == (StatusWords.Truth(wanted) ?? Number(wanted) switch { 1 => true, 0 => false, _ => (bool?)null }));

    private static double? Number(string text) =>
        (CellNumber.TryParse(text, '.', out double value, out Censoring kind) && value < 1000 || CellNumber.TryParse(text, ',', out value, out kind)) && kind == Censoring.Exact ? value : null;

    /// <summary>The named statuses are failures and the rest survivors, but for words that say left- or interval-censored.</summary>
    private static Censoring[] ByEvents(Column column, string[] events)
    {
        (string[] texts, ReadLog log) = (column.Labels.Texts, column.Table.Log);
        bool namesFailure = events.Any(wanted => StatusWords.Meaning(wanted) == Censoring.Exact);
        Censoring Meaning(string text, int code)
        {
            FileLimits.Pace(code);
            Censoring? word = StatusWords.Meaning(text);
            return events.Any(wanted => Matches(text, wanted)) ? (word is Censoring.Left or Censoring.Interval && namesFailure ? word.Value : Censoring.Exact)
                : text.Length > 0 && CellText.IsMissing(text) && !column.Heading.IsMode ? throw column.Fault(column.Labels.FirstRow(code), ", where a status is needed. Fill it in, or remove the row.")
                : word is { } kind && (namesFailure || (kind != Censoring.Exact && text.Length > 2 && !events.Any(wanted => StatusWords.Meaning(wanted) is not null))) ? kind
                : Censoring.Right;
        }

        Censoring[] meanings = [.. texts.Select(Meaning)];
        bool nothingFailed = texts.All(text => StatusWords.Meaning(text) == Censoring.Right) || (texts is [var only] && (Number(only) is not null || StatusWords.Truth(only) is not null));
        if (events.FirstOrDefault(wanted => !texts.Any(text => Matches(text, wanted))) is { } absent && !nothingFailed && !(namesFailure && meanings.Contains(Censoring.Exact)))
        {
            throw log.Error($"No row of {log.Source} has the status {ReadLog.Quote(absent)} that event= names.{Spelling.Suggest(absent, texts)} {column.Quoted} holds {ReadLog.QuoteAll(texts)}.");
        }

        string[] others = [.. texts.Where((text, code) => meanings[code] == Censoring.Right && StatusWords.Meaning(text) is null)];
        if (!column.Heading.IsMode && (others.Length > 1 || others.Contains("") || (others.Length == 1 && texts.Any(text => StatusWords.Meaning(text) == Censoring.Right))))
        {
            log.Warn($"In {column.Quoted} of {log.Source}, rows with {ReadLog.QuoteAll(others, "or")} count as still running, since event= does not name them. "
                + "If some are failures, list them all in event=[...], or write Left or Interval where that is meant.");
        }

        return meanings;
    }

    private static Censoring[] ByDates(Column column, Roles roles)
    {
        if (!column.Heading.MentionsFailure && !roles.IsGiven(ColumnRole.Status))
        {
            roles.Log.Warn($"In {roles.Log.Source}, a row with a date in {column.Quoted} is taken as a failure, and one without as still running. "
                + $"{Roles.Option(ColumnRole.Status, column)} confirms that, and status=false makes every row a failure.");
        }

        Censoring[] meanings = [.. column.Labels.Texts.Select((text, code) => EndDates.IsOpen(text) ? Censoring.Right : DateLayout.IsDate(text) ? Censoring.Exact
            : throw column.Fault(column.Labels.FirstRow(code), ", which is not a date. Write it like 2024-01-31, or leave the cell empty if the unit is still running."))];
        if (roles.Free.FirstOrDefault(other => other.Heading.IsMode && other.Heading.MentionsFailure) is { } modes)
        {
            bool[] isFailure = Array.ConvertAll(modes.Labels.Texts, text => !CellText.IsMissing(text) && !IsNoFailure(text));
            if (Enumerable.Range(0, column.Table.RowCount).FirstOrDefault(row => isFailure[modes.Labels.Codes[row]] && meanings[column.Labels.Codes[row]] == Censoring.Right, -1) is >= 0 and var undated)
            {
                roles.Log.Warn($"{modes.Describe(undated)}, but no date in {column.Quoted}, and counts as still running. If it failed, fill in the date, or add {Roles.Option(ColumnRole.Status, modes)}.");
            }
        }

        return meanings;
    }

    /// <summary>True for a column of failure modes that marks its survivors: by a word, by the code 0 or, if the script names it, by gaps.</summary>
    private static bool NamesModes(Column column, Roles roles) => column.Heading.IsMode && column.Labels.Texts is var texts
        && (texts.Any(StatusWords.IsNoMode) || (roles.IsGiven(ColumnRole.Status) && texts.Any(CellText.IsMissing))
            || (texts.Contains("0") && !(column.Heading.IsLikeEvent && texts.All(text => text is "0" or "1"))));

    /// <summary>Letters like S and C are left out, as they may name modes.</summary>
    private static bool IsNoFailure(string mode) => StatusWords.IsNoModeOrZero(mode) || (mode.Length > 2 && StatusWords.Meaning(mode) == Censoring.Right);

    private static Censoring[] ByModes(Column column, Roles roles)
    {
        string[] texts = column.Labels.Texts;
        if (texts.Any(IsNoFailure) && Array.FindIndex(texts, CellText.IsMissing) is >= 0 and var missing)
        {
            throw column.Fault(column.Labels.FirstRow(missing), StatusIsNeeded);
        }

        if (texts.Contains("0") && !roles.IsGiven(ColumnRole.Status))
        {
            roles.Log.Warn($"In {column.Quoted} of {roles.Log.Source}, 0 is taken as still running, and the rest as failures. {Roles.Option(ColumnRole.Status, column)} confirms that, and status=false makes every row a failure.");
        }

        if (texts.Where(text => !IsNoFailure(text) && StatusWords.MayBeNoFailure(text)).ToArray() is [_, ..] doubtful)
        {
            roles.Log.Warn($"In {column.Quoted} of {roles.Log.Source}, rows with {ReadLog.QuoteAll(doubtful, "or")} count as failures. If they are not, list the modes that are in event=[...].");
        }

        return Array.ConvertAll(texts, text => IsNoFailure(text) || CellText.IsMissing(text) ? Censoring.Right : Censoring.Exact);
    }

    private static Censoring[] ByConvention(Column column, Roles roles)
    {
        string[] texts = column.Labels.Texts;
        bool fIsFalse = texts.Any(text => CellText.Key(text) == "t");
        bool? Truth(string text) => Number(text) switch { 1 => true, 0 => false, _ => fIsFalse && CellText.Key(text) == "f" ? false : StatusWords.Truth(text) };
        int unknown = Array.FindIndex(texts, text => Truth(text) is null && StatusWords.Meaning(text) is null);
        if (unknown >= 0)
        {
            string text = texts[unknown];
            throw column.Fault(column.Labels.FirstRow(unknown), Number(text) is not null
                ? $". Tools disagree about status codes like {ReadLog.QuoteAll(texts.Order(StringComparer.Ordinal))}. Say which means failure, as in event=1 or event=2{OrNoStatus(column)}."
                    + (column.Heading.CountsFailures || column.Heading.MentionsFailure ? $" If they are numbers of failures, add {Roles.Option(ColumnRole.Count, column)} instead." : "")
                : CellText.IsMissing(text) ? StatusIsNeeded
                : $", which is not a known status.{Spelling.Suggest(text, ["Failed", "Failure", "Censored", "Suspended", "Running", "Interval"])} "
                    + "Write F or S, or name the status that means failure with event=, and the others count as still running.");
        }

        string[] flags = [.. texts.Where(text => Truth(text) is not null)];
        bool trueIsFailure = flags.Length == 0 || TrueIsFailure(column, flags, roles);
        return Array.ConvertAll(texts, text => Truth(text) is { } truth ? (truth == trueIsFailure ? Censoring.Exact : Censoring.Right)
            : StatusWords.Meaning(text)!.Value);
    }

    private static string OrNoStatus(Column column) => column.Heading.IsStatus ? "" : "; or status=false if this is no status";

    /// <summary>Whether 1, TRUE and yes mean a failure, which only the column's name can tell.</summary>
    private static bool TrueIsFailure(Column column, string[] flags, Roles roles)
    {
        bool areNumbers = flags.Any(text => Number(text) is not null);
        (string yes, string no) = areNumbers ? ("1", "0") : ("true", "false");
        if (column.Heading.IsLikeEvent || (column.Heading.StatesSurvival && !areNumbers))
        {
            return column.Heading.IsLikeEvent;
        }

        if (column.Heading.IsLikeCensor || !roles.IsGiven(ColumnRole.Status))
        {
            throw roles.Log.Error($"In {roles.Log.Source}, {column.Quoted} holds {ReadLog.QuoteAll(flags.Order(StringComparer.Ordinal))}, and tools disagree about which means failure. "
                + $"Add event={no} if {yes} marks a survivor, or event={yes} if it marks a failure{OrNoStatus(column)}.");
        }

        roles.Log.Warn($"In {column.Quoted} of {roles.Log.Source}, {yes} is taken as a failure. event={yes} confirms that, and event={no} reverses it.");
        return true;
    }
}
