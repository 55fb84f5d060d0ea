namespace LifeScript.Files;

/// <summary>Lives, in days, from dates in and out of service.</summary>
internal static class DateLayout
{
    // Spreadsheets' serial numbers for the years 1954 to 2064.
    private const double FirstSerial = 20_000;
    private const double LastSerial = 60_000;

    /// <summary>1 January 1900.</summary>
    private const double LastBlankDay = 2;

    public static bool HoldsDates(Column column) => column.Content == Content.Dates || EndDates.AreMostlyOpen(column)
        || (column.Content == Content.Numbers && (column.Heading.SuggestsDate ? All(column, IsSerial) || All(column, IsCompact) : (column.Heading.IsStart || column.Heading.IsEnd) && All(column, IsCompact)));

    public static bool IsDate(string text) => CellDate.IsDate(text) || (Numbered(text, '.') ?? Numbered(text, ',')) is not null;

    public static bool Fits(Column start, Column end) => HoldsDates(start) || HoldsDates(end);

    /// <summary>The column of dates at which units without an end date were last seen running, if there is one.</summary>
    public static Column? TakeLastSeen(Roles roles) =>
        roles.Use(roles.Options.Until is { } until ? Roles.Named(roles.Table, until) : roles.Free.FirstOrDefault(column => column.Heading.IsLastSeen && HoldsDates(column)));

    public static Lives Read(Roles roles, Statuses? statuses, Column? lastSeen)
    {
        (Column startColumn, Column endColumn, Column? entryColumn) = (roles[ColumnRole.Start]!, roles[ColumnRole.End]!, roles[ColumnRole.Entry]);
        bool entriesAreDates = entryColumn is not null && HoldsDates(entryColumn);
        bool dayFirst = roles.Options.DayFirst ?? DayIsFirst([.. new[] { startColumn, endColumn, lastSeen, entriesAreDates ? entryColumn : null }.OfType<Column>()]);
        double[] starts = Days(startColumn, dayFirst), ends = Days(endColumn, dayFirst, mayBeOpen: true);
        double[]? seen = lastSeen is null ? null : Days(lastSeen, dayFirst, mayBeOpen: true);
        double until = lastSeen is null && roles.Options.Until is { } text ? Until(text, roles) : double.NaN;
        double[] lower = new double[starts.Length], upper = new double[starts.Length];
        for (int row = 0; row < starts.Length; row++)
        {
            bool hasEnd = !double.IsNaN(ends[row]);
            Censoring kind = statuses?[row] ?? (hasEnd ? Censoring.Exact : Censoring.Right);
            double age = Age(starts[row], hasEnd ? ends[row] : seen?[row] ?? until);
            (lower[row], upper[row]) = double.IsNaN(starts[row]) ? throw startColumn.Fault(row, ", where a date is needed. Fill it in, or remove the row.")
                : kind == Censoring.Interval ? throw statuses!.Column.Fault(row, ", but two dates give one age. For intervals, give start= and end= as ages.")
                : !hasEnd && kind != Censoring.Right ? throw endColumn.Fault(row, ", though the unit failed. Fill in the date.")
                : double.IsNaN(age) ? throw endColumn.Fault(row, ", so the unit is still in service and its age is not known. Give the date on which the data were taken, as in until=\"2024-12-31\".")
                : age < 0 ? throw startColumn.Fault(row, $", which is after its end, {ReadLog.Quote(hasEnd ? endColumn.Text(row) : lastSeen?.Text(row) ?? roles.Options.Until!)}. Correct the dates.")
                : (kind == Censoring.Left ? double.NegativeInfinity : age, kind == Censoring.Right ? double.PositiveInfinity : age);
        }

        WarnOfUnlikelyDates(startColumn, starts, endColumn, ends, until, roles.Options.Clock);
        string?[] account =
        [
            $"ages in days from {startColumn.Quoted} to {endColumn.Quoted}",
            statuses?.Account ?? "every row with an end date a failure",
            (lastSeen?.Quoted ?? roles.Options.Until) is { } last ? $"rows without an end date running until {last}" : null,
            entryColumn is null ? null : $"entry from {entryColumn.Quoted}",
        ];
        double[]? entries = entryColumn is null ? null
            : entriesAreDates ? [.. Days(entryColumn, dayFirst).Select((day, row) => day > starts[row] ? Age(starts[row], day) : 0)]
            : AgeLayouts.Entries(entryColumn, roles);
        return new(lower, upper, [.. account.OfType<string>()]) { Entries = entries };
    }

    /// <summary>Dates that lost their format on the way out of a spreadsheet look like ages near 45,000.</summary>
    public static void WarnOfSerialDates(Column start, Column end)
    {
        if (start is SheetColumn && All(start, IsSerial) && All(end, IsSerial) && start.Numbers.Values.Where((value, row) => value < end.Numbers.Values[row] && value % 10 != 0).Any())
        {
            start.Table.Log.Warn($"{start.Quoted} and {end.Quoted} of {start.Table.Log.Source} are read as ages that bound each failure. "
                + "If they are a spreadsheet's date numbers, format them as dates, or put the word date in their names.");
        }
    }

    private static void WarnOfUnlikelyDates(Column startColumn, double[] starts, Column endColumn, double[] ends, double until, TimeProvider clock)
    {
        ReadLog log = startColumn.Table.Log;
        if (Array.FindIndex(starts, day => day <= LastBlankDay) is >= 0 and var early)
        {
            log.Warn($"{startColumn.Describe(early)}, which databases write for an unknown date, and its age is counted from then. Correct the date, or remove the row.");
        }

        bool IsLate(double day) => day >= Math.Floor(until) + 1;
        if (Array.FindIndex(ends, IsLate) is >= 0 and var late)
        {
            log.Warn($"{endColumn.Describe(late)}, which is after until= ({Counted(ends.Count(IsLate), "such row")}). These ends are kept while the survivors stop earlier, which makes lives look shorter. "
                + "Give the date on which the data were taken, or empty the later dates.");
        }
        else if (clock.GetUtcNow().UtcDateTime.AddYears(1).ToOADate() is var nextYear && Array.FindIndex(ends, day => day > nextYear) is >= 0 and var future)
        {
            log.Warn($"{endColumn.Describe(future)}, which is in the future. If the unit is still in service, empty the cell.");
        }
    }

    private static bool IsSerial(double number) => number is >= FirstSerial and <= LastSerial;

    private static bool IsCompact(double number) => CellDate.Compact(number) is not null;

    private static bool All(Column column, Predicate<double> test) => Array.TrueForAll(column.Numbers.Values, value => !double.IsFinite(value) || test(value) || EndDates.IsFar(value)) && Array.Exists(column.Numbers.Values, test);

    /// <summary>Rounded to the millisecond, so that equal spans tie exactly.</summary>
    private static double Age(double start, double end) => Math.Round((end - start) * TimeSpan.MillisecondsPerDay) / TimeSpan.MillisecondsPerDay;

    private static double Until(string text, Roles roles)
    {
        (double? dayFirst, double? monthFirst) = (CellDate.Day(text, dayFirst: true), CellDate.Day(text, dayFirst: false));
        return (roles.Options.DayFirst is { } order ? (order ? dayFirst : monthFirst) : dayFirst is null || monthFirst is null || dayFirst == monthFirst ? dayFirst ?? monthFirst : null)
            ?? throw roles.Log.Error($"until= needs a date written like \"2024-12-31\", or the name of a column, but it is {ReadLog.Quote(text)}.");
    }

    /// <summary>One date like 31/01/2024 settles the order for all. Dates with dots put the day first wherever they are used.</summary>
    private static bool DayIsFirst(Column[] columns)
    {
        (Column Column, int Code)? doubtful = null;
        foreach (Column column in columns)
        {
            foreach ((int code, string text) in column.Labels.Texts.Index().Where(label => !StartsWithYear(label.Item)))
            {
                FileLimits.Pace(code);
                (double? dayFirst, double? monthFirst) = (CellDate.Day(text, dayFirst: true), CellDate.Day(text, dayFirst: false));
                if (dayFirst is null != monthFirst is null)
                {
                    column.Table.Log.Note($"Dates have the {(monthFirst is null ? "day" : "month")} first, as {ReadLog.Quote(text)} shows.");
                    return monthFirst is null;
                }

                doubtful ??= dayFirst != monthFirst ? (column, code) : null;
            }
        }

        if (doubtful is var (first, firstCode))
        {
            first.Table.Log.Note(first.Labels.Texts[firstCode].AsSpan(0, 3).Contains('.')
                ? "Dates with dots are read with the day first."
                : throw first.Fault(first.Labels.FirstRow(firstCode), ", and no date shows whether the day or the month comes first. Add dates=dmy or dates=mdy."));
        }

        return true;
    }

    private static bool StartsWithYear(string text) => text.AsSpan().IndexOfAnyExceptInRange('0', '9') == 4;

    private static double[] Days(Column column, bool dayFirst, bool mayBeOpen = false)
    {
        string? firstOpen = null;
        double Day(string text, int code)
        {
            FileLimits.Pace(code);
            double? day = CellText.IsMissing(text) ? double.NaN : CellDate.Day(text, dayFirst) ?? Numbered(text, '.') ?? Numbered(text, ',');
            if (mayBeOpen && day is null or > LastSerial && EndDates.IsOpen(text))
            {
                firstOpen ??= text;
                return double.NaN;
            }

            return day ?? throw column.Fault(column.Labels.FirstRow(code), CellDate.IsDate(text)
                ? $", which is not a date with the {(dayFirst ? "day" : "month")} first like the others. Correct the cell."
                : $", which is not a date. Write it like 2024-01-31{(mayBeOpen ? ", or leave the cell empty if the unit is still in service" : "")}.");
        }

        double[] days = [.. column.Labels.Texts.Select(Day)];
        if (firstOpen is not null)
        {
            column.Table.Log.Note($"In {column.Quoted}, {ReadLog.Quote(firstOpen)} is read as no date: the unit is still in service.");
        }

        return Array.ConvertAll(column.Labels.Codes, code => days[code]);
    }

    private static double? Numbered(string text, char mark) =>
        CellNumber.TryParse(text, mark, out double number, out Censoring kind) && kind == Censoring.Exact ? (IsSerial(number) ? number : CellDate.Compact(number)) : null;
}
