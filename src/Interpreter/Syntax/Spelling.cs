namespace LifeScript.Syntax;

/// <summary>Finds the name that was meant.</summary>
internal static class Spelling
{
    private const int LongestCompared = 64;

    /// <summary>The candidate within a few slips of the word, the earliest among equals; null if there is none.</summary>
    public static string? Closest(string word, IEnumerable<string> candidates)
    {
        (string? best, int least) = (null, word.Length <= 2 ? 1 : word.Length <= 5 ? 2 : 3);
        foreach (string candidate in word.Length <= LongestCompared ? candidates : [])
        {
            if (candidate != word && Math.Abs(candidate.Length - word.Length) < least && Distance(word.ToUpperInvariant(), candidate.ToUpperInvariant()) is var distance && distance < least)
            {
                (best, least) = (candidate, distance);
            }
        }

        return best;
    }

    /// <summary>" Did you mean 'x'?", or nothing.</summary>
    public static string Suggest(string word, IEnumerable<string> candidates) => Closest(word, candidates) is { } meant ? $" Did you mean '{meant}'?" : "";

    /// <summary>Edits that turn one word into the other, a swap of neighbours counting as one.</summary>
    private static int Distance(string a, string b)
    {
        var edits = new int[a.Length + 1, b.Length + 1];
        for (int i = 0; i <= a.Length; i++)
        {
            for (int j = 0; j <= b.Length; j++)
            {
                edits[i, j] = i == 0 || j == 0 ? i + j : Math.Min(Math.Min(edits[i - 1, j], edits[i, j - 1]) + 1, edits[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                {
                    edits[i, j] = Math.Min(edits[i, j], edits[i - 2, j - 2] + 1);
                }
            }
        }

        return edits[a.Length, b.Length];
    }
}
