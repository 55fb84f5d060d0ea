namespace LifeScript.Cli;

/// <summary>File names as people type them at the prompt.</summary>
internal static class FileNames
{
    /// <summary>Puts the home folder in the place of a leading ~.</summary>
    public static string Expand(string path) => path is ['~', '/', ..] ? Environment.GetFolderPath(Environment.SpecialFolder.UserProfile) + path[1..] : path;

    /// <summary>The last part of a path so far, and the names that start with it. A folder's name ends in a slash, and the only file that fits closes an open quote.</summary>
    public static Completion Complete(string typed, bool isQuoted)
    {
        int cut = typed.LastIndexOfAny(['/', Path.DirectorySeparatorChar]) + 1;
        string stem = typed[cut..];
        try
        {
            IEnumerable<string> names = new DirectoryInfo(cut == 0 ? "." : Expand(typed[..cut])).EnumerateFileSystemInfos()
                .Where(entry => entry.Name.StartsWith(stem, StringComparison.OrdinalIgnoreCase) && (stem.Length > 0 || entry.Name[0] != '.') && !entry.Name.Any(char.IsControl))
                .Select(entry => entry is DirectoryInfo ? entry.Name + "/" : entry.Name);
            var found = new Completion(stem, names);
            return isQuoted && found.Words is [[.., not '/'] file] ? new(stem, [file + '"']) : found;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            return new(stem, []);
        }
    }
}
