using LifeScript.Syntax;

namespace LifeScript.Files;

/// <summary>The only way from a script to the file system. It keeps scripts to what the host granted, and words the failures.</summary>
internal sealed class FileGate(EngineOptions options)
{
    private readonly List<string> filesRead = [];

    /// <summary>The full paths of the files read so far, each once.</summary>
    public IReadOnlyList<string> FilesRead => filesRead;

    /// <summary>The full path of a file that a script names. A relative path starts at the script's own folder.</summary>
    public string Resolve(string path, Place place)
    {
        if (!options.AllowAnyFile && options.Folder is null)
        {
            throw place.Error("This program does not let scripts use files. Pass the data in as a variable instead.");
        }

        if (string.IsNullOrWhiteSpace(path) || path.Contains('\0', StringComparison.Ordinal))
        {
            throw place.Error("This is not a file name.");
        }

        string? folder = options.Folder is null ? null : Path.GetFullPath(options.Folder);
        string full = Path.GetFullPath(path, Path.GetDirectoryName(place.Source.Path) ?? folder ?? Environment.CurrentDirectory);
        return options.AllowAnyFile || full.StartsWith(Path.TrimEndingDirectorySeparator(folder!) + Path.DirectorySeparatorChar, StringComparison.Ordinal)
            ? full
            : throw place.Error($"'{path}' is outside the folder that scripts may use.");
    }

    public FileStream OpenRead(string path, Place place)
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

    public byte[] ReadAllBytes(string path, Place place)
    {
        using FileStream stream = OpenRead(path, place);
        return Attempt(path, stream.Name, "read", place, () =>
        {
            using var copy = new MemoryStream(stream.CanSeek ? (int)Math.Min(stream.Length, Array.MaxLength) : 0);
            stream.CopyTo(copy);
            return copy.Length == copy.Capacity ? copy.GetBuffer() : copy.ToArray();
        });
    }

    /// <summary>Writes a file whole or not at all: a scratch file beside it takes its place at the end.</summary>
    public void Write(string path, Place place, Action<Stream> write)
    {
        string full = Resolve(path, place), scratch = $"{full}.{Path.GetRandomFileName()}.tmp";
        Attempt(path, full, "write", place, () =>
        {
            try
            {
                using (var stream = new FileStream(scratch, FileMode.CreateNew))
                {
                    write(stream);
                }

                File.Move(scratch, full, overwrite: true);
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
                : failure is FileNotFoundException ? $"there is no such file.{Spelling.Suggest(Path.GetFileName(full), Neighbours(full))} Paths are relative to the script."
                : failure is DirectoryNotFoundException ? "its folder does not exist. Paths are relative to the script."
                : failure is UnauthorizedAccessException ? "permission is denied."
                : "it may be open in another program, or the disk may be full.";
            throw place.Error($"Cannot {verb} '{path}': {reason}");
        }
    }

    private static IEnumerable<string> Neighbours(string full) =>
        Directory.EnumerateFiles(Path.GetDirectoryName(full)!, "*", new EnumerationOptions { IgnoreInaccessible = true }).Take(10_000).Select(Path.GetFileName).OfType<string>();
}
