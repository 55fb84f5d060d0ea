using System.IO.Compression;

namespace LifeScript.Tests;

/// <summary>Builds a small workbook. Semicolons part the cells; =F|5 is a formula with its result, and 2d a duration of two days.</summary>
internal static class Xlsx
{
    private const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private const string Links = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    public static byte[] Of(params (string Name, string Rows)[] sheets)
    {
        using var bytes = new MemoryStream();
        using (var archive = new ZipArchive(bytes, ZipArchiveMode.Create, leaveOpen: true))
        {
            void Add(string path, string xml)
            {
                using var writer = new StreamWriter(archive.CreateEntry(path).Open());
                writer.Write(xml);
            }

            string ForEach(Func<string, int, string> element) => string.Concat(sheets.Select((sheet, i) => element(sheet.Name, i + 1)));
            Add("xl/workbook.xml", $"<workbook xmlns='{Main}' xmlns:r='{Links}'><sheets>{ForEach((name, i) => $"<sheet name='{name}' sheetId='{i}' r:id='s{i}'/>")}</sheets></workbook>");
            Add("xl/_rels/workbook.xml.rels", "<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>"
                + ForEach((_, i) => $"<Relationship Id='s{i}' Type='{Links}/worksheet' Target='worksheets/sheet{i}.xml'/>") + $"<Relationship Id='t' Type='{Links}/styles' Target='styles.xml'/></Relationships>");
            Add("xl/styles.xml", $"<styleSheet xmlns='{Main}'><cellXfs><xf numFmtId='0'/><xf numFmtId='46' applyNumberFormat='1'/></cellXfs></styleSheet>");
            foreach ((int i, (_, string rows)) in sheets.Index())
            {
                Add($"xl/worksheets/sheet{i + 1}.xml", $"<worksheet xmlns='{Main}'><sheetData>{string.Concat(rows.Split('\n').Select(Row))}</sheetData></worksheet>");
            }
        }

        return bytes.ToArray();
    }

    private static string Row(string cells, int row) => $"<row r='{row + 1}'>{string.Concat(cells.Split(';').Select((text, column) => $"<c r=\"{(char)('A' + column)}{row + 1}\"{Cell(text)}</c>"))}</row>";

    private static string Cell(string text) => text switch
    {
        ['=', .. var formula] => $"><f>{formula.Split('|')[0]}</f><v>{formula.Split('|')[1]}</v>",
        [>= '0' and <= '9', .., 'd'] => $" s='1'><v>{text[..^1]}</v>",
        [>= '0' and <= '9', ..] => $"><v>{text}</v>",
        _ => $" t='inlineStr'><is><t>{text}</t></is>",
    };
}
