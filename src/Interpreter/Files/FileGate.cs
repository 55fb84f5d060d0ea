using LifeScript.Runtime;
using LifeScript.Syntax;

namespace LifeScript.Files;

/// <summary>Keeps scripts to the files that the host granted, and words the failures.</summary>
/// <param name="granted">The one folder that scripts may use, if any.</param>
/// <param name="allowsAnyFile">Whether they may reach any file that the process can.</param>
internal sealed class FileGate(string? granted, bool allowsAnyFile) : IFileGate
{
    private const int LongestPath = 4096;

    private readonly List<string> filesRead = [];

    /// <summary>The full paths of the files read so far, each once.</summary>
    public IReadOnlyList<string> FilesRead => filesRead;

    /// <summary>The full path of a file that a script names. A relative path starts at the script's own folder.</summary>
    public string Resolve(string path, Place place)
    {
        if (!allowsAnyFile && granted is null)
        {
            throw place.Error("This program does not let scripts use files. Pass the data in as a variable instead.");
        }

        if (string.IsNullOrWhiteSpace(path) || path.Length > LongestPath || path.Contains('\0', StringComparison.Ordinal))
        {
            throw place.Error("This is not a file name.");
        }

        string? beside = Path.GetDirectoryName(place.Source.Path);
        if (allowsAnyFile)
        {
            return Path.GetFullPath(path, beside ?? Path.GetFullPath(granted ?? "."));
        }

        // A script that the host keeps elsewhere has its paths start at the granted folder.
        var folder = new GrantedFolder(granted!);
        return folder.Locate(Path.GetFullPath(path, beside is not null && folder.Names(beside) ? beside : folder.Root)) switch
        {
            null => throw place.Error($"'{path}' is outside the folder that scripts may use. Name a file inside it."),
            var full when full == folder.Root => throw place.Error($"'{path}' is a folder. Name a file in it."),
            var full => full,
        };
    }

    public Stream OpenRead(string path, Place place)
    {
        string full = Resolve(path, place);
        FileStream stream = Attempt(path, full, "read", place, () => new FileStream(full, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0));
        lock (filesRead)
        {
            if (!filesRead.Contains(full))
            {
                filesRead.Add(full);
            }
        }

        return stream;
    }

    public byte[] ReadAllBytes(string path, Place place, int most)
    {
        using Stream stream = OpenRead(path, place);
        return Attempt(path, Resolve(path, place), "read", place, () => ReadAtMost(stream, most))
            ?? throw place.Error($"'{path}' is larger than {Show(most / 1e6)} MB, which is the limit. Split it.", FaultKind.Limit);
    }

    /// <summary>All of a stream, which may be a pipe or an endless device; null if there is more than <paramref name="most"/>.</summary>
    public static byte[]? ReadAtMost(Stream stream, int most)
    {
        long known = stream.CanSeek ? stream.Length : 0;
        if (known > most)
        {
            return null;
        }

        Limits.Reserve(known);
        using var copy = new MemoryStream((int)known);
        var chunk = new byte[1 << 16];
        for (int read; (read = stream.Read(chunk)) > 0; copy.Write(chunk, 0, read))
        {
            Computation.CheckCancelled();
            if (copy.Length + read > most)
            {
                return null;
            }
        }

        return copy.Length == copy.Capacity ? copy.GetBuffer() : copy.ToArray();
    }

    /// <summary>Writes a file whole or not at all: a scratch file beside it takes its place at the end.</summary>
    public void Write(string path, Place place, Action<Stream> write)
    {
        string full = Resolve(path, place);
        Attempt(path, full, "write", place, () =>
        {
            if (allowsAnyFile && full.StartsWith("/dev/", StringComparison.Ordinal) && File.Exists(full))
            {
                // A device such as /dev/null must be written to, not replaced.
                using var device = new FileStream(full, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
                write(device);
                return true;
            }

            string target = allowsAnyFile && new FileInfo(full) is { LinkTarget: not null } link ? link.ResolveLinkTarget(returnFinalTarget: true)!.FullName : full;
            string scratch = Path.Join(Path.GetDirectoryName(target), $".{Path.GetRandomFileName()}.tmp");
            try
            {
                using (var stream = new FileStream(scratch, FileMode.CreateNew))
                {
                    write(stream);
                }

                File.Move(scratch, target, overwrite: true);
                return true;
            }
            finally
            {
                if (File.Exists(scratch))
                {
                    File.Delete(scratch);
                }
            }
        });
    }

    private static T Attempt<T>(string path, string full, string verb, Place place, Func<T> action)
    {
        try
        {
            return action();
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            string reason = Directory.Exists(full) ? "it is a folder. Name a file in it."
                : path.AsSpan().ContainsAny('\t', '\n') ? "in quotes, \\t is a tab and \\n a new line. Write / between folders, not a backslash."
                : failure is FileNotFoundException or DirectoryNotFoundException && Path.DirectorySeparatorChar == '/' && path.Contains('\\', StringComparison.Ordinal)
                    ? "there is no such file. Write / between folders, not a backslash."
                : failure is FileNotFoundException ? $"there is no such file.{Spelling.Suggest(Path.GetFileName(full), Neighbours(full))} Paths are relative to the script."
                : failure is DirectoryNotFoundException ? "its folder does not exist. Paths are relative to the script."
                : failure is PathTooLongException ? "its name is too long."
                : failure is UnauthorizedAccessException ? "permission is denied."
                : "it may be open in another program, or the disk may be full.";
            string typed = path.Replace("\t", "\\t", StringComparison.Ordinal).Replace("\n", "\\n", StringComparison.Ordinal);
            throw place.Error($"Cannot {verb} '{typed}': {reason}");
        }
    }

    private static IEnumerable<string> Neighbours(string full) =>
        Directory.EnumerateFiles(Path.GetDirectoryName(full)!, "*", new EnumerationOptions { IgnoreInaccessible = true }).Take(10_000).Select(Path.GetFileName).OfType<string>();
}
