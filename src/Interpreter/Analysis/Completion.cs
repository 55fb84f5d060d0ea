namespace LifeScript;

/// <summary>The ways to finish the word before the cursor.</summary>
public sealed class Completion
{
    /// <summary>Keeps the candidates that start with the stem. Letter case counts unless it would leave none.</summary>
    public Completion(string stem, IEnumerable<string> candidates)
    {
        string[] loose = [.. candidates.Where(word => word.StartsWith(stem, StringComparison.OrdinalIgnoreCase)).Distinct().Order(StringComparer.OrdinalIgnoreCase)];
        string[] strict = Array.FindAll(loose, word => word.StartsWith(stem, StringComparison.Ordinal));
        (Stem, Words) = (stem, strict.Length > 0 ? strict : loose);
    }

    /// <summary>The part already typed, which a word replaces.</summary>
    public string Stem { get; }

    /// <summary>The words, in alphabetical order.</summary>
    public IReadOnlyList<string> Words { get; }
}
