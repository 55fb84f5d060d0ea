namespace LifeScript.Tests;

/// <summary>A temporary folder that is deleted with its contents.</summary>
internal sealed class ScratchFolder : IDisposable
{
    public ScratchFolder(string copyOf = null)
    {
        string[] files = copyOf is null ? [] : Directory.GetFiles(copyOf, "*", SearchOption.AllDirectories);
        foreach (string relative in files.Select(file => Path.GetRelativePath(copyOf, file)).Where(path => !path.StartsWith("embedding", StringComparison.Ordinal)))
        {
            Directory.CreateDirectory(Path.GetDirectoryName(PathOf(relative)));
            File.Copy(Path.Combine(copyOf, relative), PathOf(relative));
        }
    }

    public string Root { get; } = Directory.CreateTempSubdirectory("lifescript").FullName;

    public string PathOf(string relative) => Path.Combine(Root, relative);

    public void Dispose() => Directory.Delete(Root, recursive: true);
}
