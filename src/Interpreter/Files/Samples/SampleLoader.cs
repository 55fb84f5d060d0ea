namespace LifeScript.Files;

/// <summary>Makes a sample, or groups, of a table. The columns without a role stay with it as covariates.</summary>
internal static class SampleLoader
{
    /// <summary>A text column with more labels than this holds names or notes, whose spelling is left alone.</summary>
    private const int MostFactorLevels = 100;

    public static LifeData Load(SourceTable table, LoadOptions options)
    {
        ReadLog log = table.Log;
        if (table.RowCount == 0)
        {
            throw log.Unreadable("it has no rows of data.");
        }

        var roles = new Roles(table, options);
        Lives lives = Layouts.Read(roles);
        ColumnLabels? groups = roles[ColumnRole.Group] is { } group ? GroupLabels(group) : null;
        Covariate[] covariates = [.. roles.Free.Select(CovariateOf)];
        string[] reading =
        [
            $"Read from {log.Source}: {string.Join(", ", groups is null ? lives.Account : [.. lives.Account, $"groups from {roles[ColumnRole.Group]!.Quoted}"])}.",
            .. log.Notes,
            .. log.Warnings,
        ];
        string? timeName = roles[ColumnRole.Time] is { IsNamed: true, Heading.NamesUnit: true } time ? time.Name
            : roles[ColumnRole.Time] is null && roles[ColumnRole.Start] is { } start && roles[ColumnRole.End] is { } end && DateLayout.Fits(start, end) ? "Days"
            : null;
        if (groups is null)
        {
            return Part(lives, null, covariates, table.RowName, reading, timeName);
        }

        ILookup<int, int> members = Enumerable.Range(0, lives.Lower.Length).ToLookup(life => groups.Codes[lives.SourceRows?[life] ?? life]);
        return new Groups(groups.Texts.Select((_, code) => Part(lives, [.. members[code]], covariates, table.RowName, reading, timeName)), groups.Texts);
    }

    /// <summary>The sample of these lives; of all, without copying, where <paramref name="chosen"/> is null.</summary>
    private static Sample Part(Lives lives, int[]? chosen, Covariate[] covariates, Func<int, string> rowName, string[] reading, string? timeName)
    {
        Computation.CheckCancelled();
        int[]? rows = chosen is null ? lives.SourceRows : lives.SourceRows is null ? chosen : Pick(lives.SourceRows, chosen);
        double[]? Of(double[]? column) => column is null || chosen is null ? column : Pick(column, chosen);
        return new(Of(lives.Lower)!, Of(lives.Upper)!, Of(lives.Counts), Of(lives.Entries), rowName: RowNames(rowName, rows))
        {
            Covariates = rows is null ? covariates : Array.ConvertAll(covariates, column =>
                column.Numbers is { } numbers ? new Covariate(column.Name, Pick(numbers, rows)) : new Covariate(column.Name, Pick(column.Labels!, rows))),
            Reading = reading,
            TimeName = timeName,
        };
    }

    private static Func<int, string> RowNames(Func<int, string> rowName, int[]? rows) => rows is null ? rowName : row => rowName(rows[row]);

    private static T[] Pick<T>(IReadOnlyList<T> column, int[] rows) => Array.ConvertAll(rows, row => column[row]);

    private static Covariate CovariateOf(Column column)
    {
        if (column.Table.NumbersOrText(column) is { } numbers)
        {
            return new(column.Name, numbers);
        }

        (string[] texts, int[] codes) = column.Labels.Texts.Length <= MostFactorLevels ? OneSpelling(column) : column.Labels;
        return new(column.Name, Pick(texts, codes));
    }

    private static ColumnLabels GroupLabels(Column column)
    {
        if (Array.FindIndex(column.Labels.Texts, text => text.Length == 0 || (column.Content == Content.Numbers && CellText.IsMissing(text))) is >= 0 and var missing)
        {
            throw column.Fault(column.Labels.FirstRow(missing), ", where a group is needed. Fill it in, or remove the row.");
        }

        // 10 and 10.0 are one group, but so would lots 1.1 and 1.10 be, and only text tells those apart.
        bool isWhole = column.Content == Content.Numbers && column.Numbers is { BadRow: < 0, Kinds: null, Doubt: null } numbers && Array.TrueForAll(numbers.Values, double.IsInteger);
        return isWhole && !column.HasDigitCodes ? new NumberColumn(column.Table, column.Name, column.Numbers.Values).Labels : OneSpelling(column);
    }

    /// <summary>Labels that differ only in case or spacing become the first of their spellings.</summary>
    private static ColumnLabels OneSpelling(Column column)
    {
        (string[] texts, int[] codes) = column.Labels;
        IGrouping<string, (int Index, string Item)>[] alike = [.. texts.Index().GroupBy(label => CellText.Folded(label.Item))];
        if (Array.Find(alike, spellings => spellings.Count() > 1) is not { } example)
        {
            return column.Labels;
        }

        column.Table.Log.Warn($"In {column.Quoted} of {column.Table.Log.Source}, labels that differ only in case or spacing count as one, such as {ReadLog.QuoteAll(example.Select(label => label.Item))}.");
        int[] merged = [.. alike.SelectMany((spellings, code) => spellings.Select(label => (label.Index, code))).Order().Select(label => label.code)];
        return new([.. alike.Select(spellings => spellings.First().Item)], Pick(merged, codes));
    }
}
