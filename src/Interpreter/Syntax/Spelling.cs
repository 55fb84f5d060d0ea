namespace LifeScript.Syntax;

/// <summary>Finds the name that was meant.</summary>
internal static class Spelling
{
    private const int LongestCompared = 64;

    /// <summary>The candidate within a few slips of the word, the earliest among equals; else the one that other tools call so; else null.</summary>
    public static string? Closest(string word, IEnumerable<string> candidates)
    {
        (string? best, int least) = (null, word.Length <= 2 ? 1 : word.Length <= 5 ? 2 : 3);
        string? synonym = Synonym(word), named = null;
        foreach (string candidate in word.Length <= LongestCompared ? candidates : [])
        {
            named = candidate == synonym ? candidate : named;
            if (candidate != word && Math.Abs(candidate.Length - word.Length) < least && Slips(word, candidate) is var slips && slips < least)
            {
                (best, least) = (candidate, slips);
            }
        }

        return best ?? named;
    }

    /// <summary>" Did you mean 'x'?", or nothing.</summary>
    public static string Suggest(string word, IEnumerable<string> candidates) =>
        word == "beta" && candidates.Intersect(["shape", "scale"]).Count() == 2 ? " Did you mean 'shape'? In Excel, though, beta is the scale."
        : Closest(word, candidates) is { } meant ? $" Did you mean '{meant}'?"
        : "";

    /// <summary>Beta is not here: it stands for a shape only beside a scale, and is a Gamma's rate.</summary>
    private static string? Synonym(string word) => word switch
    {
        "eta" or "η" => "scale",
        "meanlog" => "mu",
        "sdlog" => "sigma",
        "failures" or "events" => "failed",
        "censored" or "right_censored" or "suspensions" or "suspended" or "survivors" => "right",
        "left_censored" => "left",
        "using" or "method" => "by",
        _ => null,
    };

    /// <summary>Letter case is no slip, except that in a short word it and a wrong letter are too many: 'set' is not meant for 'SEV'.</summary>
    private static int Slips(string word, string candidate) =>
        Distance(word.ToUpperInvariant(), candidate.ToUpperInvariant()) is var distance && distance > 0 && word.Length <= 3 ? Distance(word, candidate) : distance;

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
