using System.Text;

namespace LifeScript.Files;

/// <summary>The words in cells and headers, freed from differences that a reader does not see or does not mean.</summary>
internal static class CellText
{
    /// <summary>Each combining accent, the letters that take it, and the results. string.Normalize does nothing under invariant globalization.</summary>
    private static readonly (char Accent, string Plain, string Joined)[] Accents =
    [
        ('\u0300', "aeiouAEIOU", "àèìòùÀÈÌÒÙ"),
        ('\u0301', "aeiouycnszAEIOUYCNSZ", "áéíóúýćńśźÁÉÍÓÚÝĆŃŚŹ"),
        ('\u0302', "aeiouAEIOU", "âêîôûÂÊÎÔÛ"),
        ('\u0303', "anoANO", "ãñõÃÑÕ"),
        ('\u0308', "aeiouyAEIOU", "äëïöüÿÄËÏÖÜ"),
        ('\u030A', "auAU", "åůÅŮ"),
        ('\u030C', "cenrszCENRSZ", "čěňřšžČĚŇŘŠŽ"),
        ('\u0327', "csCS", "çşÇŞ"),
    ];

    /// <summary>Trims, joins accents to their letters, and drops the apostrophe that kept a spreadsheet from seeing a formula.</summary>
    public static string Tidy(string text)
    {
        if (!Ascii.IsValid(text))
        {
            text = JoinAccents(text).Trim('\uFEFF', '\u200B').Trim();
        }

        return text.StartsWith('\'') && LooksLikeFormula(text) ? text[1..] : text;
    }

    /// <summary>Apostrophes in front count too, so that guarding text and dropping the guard are inverses.</summary>
    public static bool LooksLikeFormula(string text) =>
        text.AsSpan().TrimStart('\'') is var bare && (bare is ['\t' or '\r' or '\n', ..] || bare.TrimStart() is ['=' or '+' or '-' or '@' or '＝' or '＋' or '－' or '＠', ..]);

    /// <summary>An empty cell, or what Minitab, R, JMP, SAS, pandas or a database writes for one.</summary>
    public static bool IsMissing(string text) => text.Length <= 4 && text.ToUpperInvariant() is "" or "*" or "." or "-" or "•" or "NA" or "N/A" or "NAN" or "NULL";

    /// <summary>The same text with full-width forms, odd spaces, minus signs and curly apostrophes as ASCII.</summary>
    public static string Narrow(string text) => Ascii.IsValid(text) ? text : string.Concat(text.Select(letter => letter switch
    {
        >= '！' and <= '～' => (char)(letter - '！' + '!'),
        '−' => '-',
        '’' => '\'',
        _ => char.IsWhiteSpace(letter) ? ' ' : letter,
    }));

    /// <summary>The words in lower case: "Time_to failure" and "TimeToFailure" give the same three.</summary>
    public static string[] Words(string text)
    {
        var spaced = new StringBuilder();
        char before = ' ';
        foreach (char letter in Narrow(text))
        {
            spaced.Append(char.IsUpper(letter) && char.IsLower(before) ? " " : "").Append(char.IsLetterOrDigit(letter) ? char.ToLowerInvariant(letter) : ' ');
            before = letter;
        }

        return spaced.ToString().Split(' ', StringSplitOptions.RemoveEmptyEntries);
    }

    /// <summary>What is left without case, spacing and punctuation.</summary>
    public static string Key(string text) => string.Concat(Words(text));

    /// <summary>What is left without case and spacing. Punctuation stays, since "A+" is not "A-".</summary>
    public static string Folded(string text) => string.Concat(Narrow(text).Where(letter => !char.IsWhiteSpace(letter))).ToUpperInvariant();

    private static string JoinAccents(string text)
    {
        foreach ((char accent, string plain, string joined) in Accents)
        {
            for (int i = 0; i < plain.Length && text.Contains(accent, StringComparison.Ordinal); i++)
            {
                text = text.Replace($"{plain[i]}{accent}", joined[i].ToString(), StringComparison.Ordinal);
            }
        }

        return text;
    }
}
