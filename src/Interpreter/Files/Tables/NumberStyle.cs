namespace LifeScript.Files;

/// <summary>What a column's cells show of its decimal mark.</summary>
/// <param name="Mark">The mark of most cells that can be read in only one way, like 12,5; null if there are none.</param>
/// <param name="DoubtfulRow">The first cell that has two readings, like 1,234; -1 if none has.</param>
/// <param name="HasBareInteger">True if some cell is a whole number other than 0, without any mark.</param>
internal sealed record DecimalEvidence(char? Mark, int DoubtfulRow, bool HasBareInteger)
{
    private const int EnoughVotes = 25;

    public static DecimalEvidence Of(SheetColumn column)
    {
        (int points, int commas, int doubtful, bool bare) = (0, 0, -1, false);
        for (int row = 0; row < column.Table.RowCount && points + commas < EnoughVotes; row++)
        {
            FileLimits.Pace(row);
            Cell cell = column[row];
            if (cell.IsStoredNumber || cell.IsStoredDate || !cell.Bytes.ContainsAny((byte)'.', (byte)','))
            {
                bare |= cell.Bytes is [> (byte)'0' and <= (byte)'9', ..];
                continue;
            }

            // A further cell like 12.345 tells nothing new, and a column may hold millions.
            if (doubtful >= 0 && cell.Bytes is [not (byte)'0', .., (byte)'.' or (byte)',', _, _, _] and { Length: <= 7 })
            {
                continue;
            }

            string text = cell.Text;
            bool byPoint = CellNumber.TryParse(text, '.', out double withPoint, out _), byComma = CellNumber.TryParse(text, ',', out double withComma, out _);
            points += byPoint && !byComma ? 1 : 0;
            commas += byComma && !byPoint ? 1 : 0;
            doubtful = doubtful < 0 && byPoint && byComma && withPoint != withComma ? row : doubtful;
        }

        return new(points + commas == 0 ? null : points >= commas ? '.' : ',', doubtful, bare);
    }
}

/// <summary>Settles each column's decimal mark: by the script's word, the column's own cells, the other columns, and last the separator.</summary>
internal sealed class NumberStyle(char? given, Separator separator)
{
    private char[]? marksInTable;

    /// <summary>The mark, and a message where it is only a guess.</summary>
    public (char Mark, string? Doubt) MarkOf(SheetColumn column)
    {
        if ((given ?? column.Evidence.Mark) is { } known)
        {
            return Settled(known, column);
        }

        if (column.Evidence.DoubtfulRow is not (>= 0 and var row))
        {
            return ('.', null);
        }

        marksInTable ??= [.. column.Table.Columns.OfType<SheetColumn>().Where(other => other.Content == Content.Numbers).Select(other => other.Evidence.Mark).OfType<char>().Distinct()];
        if (marksInTable is [var shared])
        {
            return Settled(shared, column);
        }

        // Where commas separate cells the decimal mark is a point. Elsewhere, 870 beside 1.250 suggests thousands, and so do semicolons.
        string text = column.Text(row);
        bool hasComma = text.Contains(',', StringComparison.Ordinal);
        bool isPlain = separator == Separator.Comma || (!hasComma && separator != Separator.Semicolon && !column.Evidence.HasBareInteger);
        CellNumber.TryParse(text, '.', out double withPoint, out _);
        CellNumber.TryParse(text, ',', out double withComma, out _);
        if (isPlain && (hasComma || separator != Separator.Comma))
        {
            column.Table.Log.Note($"In {column.Quoted}, {text} is read as {CellNumber.Exact(withPoint)}; decimal=\",\" would make it {CellNumber.Exact(withComma)}.");
        }

        return ('.', isPlain ? null : $"{column.Describe(row)}, which may be {CellNumber.Exact(withPoint)} or {CellNumber.Exact(withComma)}. "
            + "Say which is the decimal mark: decimal=\".\" for the first, or decimal=\",\" for the second.");
    }

    private static (char, string?) Settled(char mark, SheetColumn column)
    {
        if (mark == ',')
        {
            column.Table.Log.Note("The decimal mark is a comma.");
        }

        return (mark, null);
    }
}
