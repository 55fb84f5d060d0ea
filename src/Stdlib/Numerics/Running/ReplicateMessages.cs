namespace LifeScript.Stdlib;

/// <summary>Messages from replicates, counted by kind. Messages that differ only in their numbers are one kind.</summary>
internal sealed class ReplicateMessages
{
    private readonly Dictionary<string, (int First, int Count, string Text)> kinds = [];

    public int Count { get; private set; }

    /// <summary>The commonest first, each in the words of its earliest replicate, so the order of threads does not show.</summary>
    public IEnumerable<(int Count, string Text)> Kinds =>
        kinds.Values.OrderByDescending(kind => kind.Count).ThenBy(kind => kind.First).ThenBy(kind => kind.Text, StringComparer.Ordinal)
            .Select(kind => (kind.Count, kind.Text));

    public void Add(int replicate, string text)
    {
        string key = string.Concat(text.Where(letter => char.IsLetter(letter) && letter != 'e'));
        lock (kinds)
        {
            Count++;
            kinds[key] = !kinds.TryGetValue(key, out var kind) ? (replicate, 1, text)
                : replicate < kind.First ? (replicate, kind.Count + 1, text)
                : kind with { Count = kind.Count + 1 };
        }
    }

    /// <summary>"3 of 1000 replicates failed…", with the commonest reasons.</summary>
    public string Summary(int total, string what) =>
        $"{Show(Count)} of {Show(total)} {what}:" + string.Concat(Kinds.Take(5).Select(kind => $"\n  {Show(kind.Count)} × {kind.Text}"))
        + (kinds.Count > 5 ? $"\n  and {Counted(kinds.Count - 5, "other reason")}" : "");
}
