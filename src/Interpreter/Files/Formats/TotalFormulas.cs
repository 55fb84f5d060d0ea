using System.Globalization;
using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;

namespace LifeScript.Files;

/// <summary>Finds the cells of an xlsx workbook that sum up their own column, like =SUM(A2:A9) in A10. ExcelDataReader gives only their values.</summary>
internal static partial class TotalFormulas
{
    private const int Chunk = 1 << 16;

    /// <summary>The end of each chunk is searched again with the next, in case a cell lies across them.</summary>
    private const int Overlap = 1 << 10;

    private const int MostCells = 10_000;

    /// <summary>The row numbers of such cells in the sheet. All sheets are searched, and a cell's value tells whether it is this one's.</summary>
    public static IEnumerable<int> Rows(Stream workbook, Sheet sheet)
    {
        using var archive = new ZipArchive(workbook);
        return [.. archive.Entries.Where(entry => entry.FullName.Contains("worksheets/", StringComparison.OrdinalIgnoreCase)).SelectMany(entry => Cells(entry).Take(MostCells))
            .Where(cell => sheet.RowNumbers.BinarySearch(cell.Row) is >= 0 and var row && sheet[row, cell.Column].IsStoredNumber && IsShownAs(cell.Value, sheet[row, cell.Column].StoredNumber))
            .Select(cell => cell.Row)];
    }

    /// <summary>A duration is stored in days, and read in hours.</summary>
    private static bool IsShownAs(double stored, double read) => stored == read || Math.Abs((stored * TimeSpan.HoursPerDay) - read) < 1e-6;

    private static IEnumerable<(int Row, int Column, double Value)> Cells(ZipArchiveEntry entry)
    {
        using Stream source = entry.Open();
        byte[] buffer = new byte[Chunk];
        for (int held = 0; source.ReadAtLeast(buffer.AsSpan(held), Chunk - held, throwOnEndOfStream: false) is > 0 and var read;)
        {
            int length = held + read;
            foreach (Match match in Total().Matches(buffer.AsSpan(0, length).IndexOf("</f>"u8) < 0 ? "" : Encoding.Latin1.GetString(buffer, 0, length)))
            {
                if (double.TryParse(match.Groups["value"].Value, CultureInfo.InvariantCulture, out double value))
                {
                    yield return (int.Parse(match.Groups["row"].Value, CultureInfo.InvariantCulture), match.Groups["column"].Value.Aggregate(0, (number, letter) => (26 * number) + letter - 'A' + 1) - 1, value);
                }
            }

            held = Math.Min(length, Overlap);
            buffer.AsSpan(length - held, held).CopyTo(buffer);
        }
    }

    // The range is in the cell's own column; the total row of an Excel table names the column instead.
    [GeneratedRegex(
        """
        <c \s r="(?<column>[A-Z]{1,3})(?<row>[0-9]{1,7})" [^<>]{0,80} > \s{0,80} <f [^<>]{0,80} > [^<]{0,40}?
        (?: (?:SUM|AVERAGE|MEDIAN|MIN|MAX|COUNT|STDEV|VAR|GEOMEAN|SUBTOTAL) [A-Z.]{0,4} \( (?:[0-9]{1,3},)? \$? \k<column> \$? [0-9]{1,7} : \$? \k<column> \$? [0-9]
          | SUBTOTAL \( [0-9]{1,3} , \w{0,80} \[ )
        [^<]{0,200} </f> \s{0,80} <v> (?<value>[^<]{1,40}) </v>
        """,
        RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Total();
}
