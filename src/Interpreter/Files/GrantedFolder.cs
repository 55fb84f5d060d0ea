namespace LifeScript.Files;

/// <summary>The folder that a host lets scripts use. Nothing outside it is ever looked at, so no answer can tell what lies there.</summary>
internal sealed class GrantedFolder
{
    /// <summary>As many as Linux follows.</summary>
    private const int MostLinks = 40;

    private static readonly char[] Separators = [Path.DirectorySeparatorChar, Path.AltDirectorySeparatorChar];

    private readonly string named;

    public GrantedFolder(string folder)
    {
        named = Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder));
        Root = Follow(Path.GetPathRoot(named)!, named[Path.GetPathRoot(named)!.Length..], target => target[Path.GetPathRoot(target)!.Length..]) ?? named;
    }

    /// <summary>The folder itself, by a path without links.</summary>
    public string Root { get; }

    public bool Names(string full) => Beneath(full) is not null;

    /// <summary>Where a full path really leads; null if it, or any link on its way, leaves the folder.</summary>
    public string? Locate(string full) => Beneath(full) is { } relative ? Follow(Root, relative, Beneath) : null;

    private static string? Beneath(string folder, string full) =>
        !full.StartsWith(folder, StringComparison.Ordinal) ? null
        : full.Length == folder.Length || Path.EndsInDirectorySeparator(folder) || Separators.Contains(full[folder.Length]) ? full[folder.Length..]
        : null;

    /// <summary>Walks down from a root one name at a time, following links. <paramref name="fromRoot"/> says where an absolute link goes on, if it may.</summary>
    private static string? Follow(string root, string relative, Func<string, string?> fromRoot)
    {
        (string current, int links) = (root, 0);
        var pending = new Stack<string>(relative.Split(Separators).Reverse());
        while (pending.TryPop(out string? name))
        {
            if (name == ".." && current == root)
            {
                return null;
            }

            string next = name is "" or "." ? current : name == ".." ? Path.GetDirectoryName(current)! : Path.Join(current, name);
            if (name is "" or "." or ".." || new FileInfo(next).LinkTarget is not { } target)
            {
                current = next;
                continue;
            }

            (current, string? rest) = Path.IsPathRooted(target) ? (root, fromRoot(target)) : (current, target);
            if (rest is null || ++links > MostLinks)
            {
                return null;
            }

            foreach (string part in rest.Split(Separators).Reverse())
            {
                pending.Push(part);
            }
        }

        return current;
    }

    private string? Beneath(string full) => Beneath(Root, full) ?? Beneath(named, full);
}
