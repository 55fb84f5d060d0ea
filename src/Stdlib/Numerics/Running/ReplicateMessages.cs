namespace LifeScript.Stdlib;

/// <summary>
/// Messages from replicates, counted by kind. Messages that differ only in their numbers are one kind.
/// </summary>
internal sealed class ReplicateMessages
{
    // A summary lists this many kinds and counts the rest, to stay a few lines long.
    private const int KindsListed = 5;

    private readonly Dictionary<string, Kind> kinds = [];

    public int Count { get; private set; }

    /// <summary>
    /// The commonest first, each in the words of its earliest replicate, so the order of threads does not show.
    /// </summary>
    public IEnumerable<(int Count, string Text)> Kinds => kinds.Values
        .OrderByDescending(kind => kind.Count)
        .ThenBy(kind => kind.FirstReplicate)
        .ThenBy(kind => kind.Text, StringComparer.Ordinal)
        .Select(kind => (kind.Count, kind.Text));

    public void Add(int replicate, string text)
    {
        // The letter e is left out too, since it may be part of a number such as 1e-7.
        string key = string.Concat(text.Where(letter => char.IsLetter(letter) && letter != 'e'));
        lock (kinds)
        {
            Count++;
            bool isEarliest = !kinds.TryGetValue(key, out Kind kind) || replicate < kind.FirstReplicate;
            kinds[key] = isEarliest ? new(replicate, kind.Count + 1, text) : kind with { Count = kind.Count + 1 };
        }
    }

    /// <summary>"3 of 1000 replicates failed…", with the commonest reasons.</summary>
    public string Summary(int total, string what)
    {
        string listed = string.Concat(Kinds.Take(KindsListed).Select(kind => $"\n  {Show(kind.Count)} × {kind.Text}"));
        int unlisted = kinds.Count - KindsListed;
        string rest = unlisted > 0 ? $"\n  and {Counted(unlisted, "other reason")}" : "";
        return $"{Show(Count)} of {Show(total)} {what}:{listed}{rest}";
    }

    private readonly record struct Kind(int FirstReplicate, int Count, string Text);
}
