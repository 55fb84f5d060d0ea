namespace LifeScript.Files;

/// <summary>How surely a label marks a figure worked out from the data.</summary>
internal enum Summary
{
    None,

    /// <summary>Like Max, which also names people and stress levels.</summary>
    Possible,

    /// <summary>Like Average, which is also a grade.</summary>
    Likely,
    Plain,
}

/// <summary>The labels that people give to totals and other figures under a table.</summary>
internal static class SummaryWords
{
    private const int LongestLabel = 40;

    private static readonly (Summary Kind, HashSet<string> Words)[] Lists =
    [
        (Summary.Plain, Set("total totals subtotal grandtotal sum summe gesamt gesamtsumme somme suma totale mtbf mttf mttr stdev stddev stdevp deviation variance standardabweichung")),
        (Summary.Likely, Set("mean average avg median count mittelwert durchschnitt moyenne promedio anzahl")),
        (Summary.Possible, Set("min max minimum maximum n sd range beta eta shape scale slope b10 l10 number failures suspensions")),
    ];

    private static readonly HashSet<string> Fillers = Set("of to all the between overall grand sample standard std st dev weibull life lives time times age h value unit units failure failed run running operating test");

    public static Summary Of(string label)
    {
        string[] words = label.Length <= LongestLabel ? CellText.Words(label.Split('(', '[')[0]) : [];
        Summary kind = words.Select(OfWord).Append(OfWord(string.Concat(words))).Max();
        return words.Length <= 1 || OfWord(string.Concat(words)) != Summary.None || words[^1] is "total" or "subtotal" ? kind
            : kind != Summary.None && words.All(word => OfWord(word) != Summary.None || Fillers.Contains(word) || ColumnName.IsTimeUnit(word)) ? kind + (kind == Summary.Plain ? 0 : 1)
            : words[0] == "total" ? Summary.Likely
            : Summary.None;
    }

    private static Summary OfWord(string word) => Array.Find(Lists, list => list.Words.Contains(word)).Kind;

    private static HashSet<string> Set(string words) => [.. words.Split(' ')];
}
