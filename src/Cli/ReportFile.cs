namespace LifeScript.Cli;

/// <summary>Where <c>--report</c> writes. The place is checked before the run, and the page appears whole or not at all.</summary>
internal sealed class ReportFile
{
    private readonly string path;

    public ReportFile(string path)
    {
        // The ending keeps "life --report study.life x" from writing over a script or data.
        this.path = Path.GetExtension(path).ToUpperInvariant() is not (".HTML" or ".HTM") ? throw new UsageException($"--report needs a file that ends in .html, not '{path}'.")
            : Directory.Exists(path) ? throw new UsageException($"--report needs a file, but '{path}' is a folder.")
            : !Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(path))) ? throw new UsageException($"--report: there is no folder '{Path.GetDirectoryName(path)}'. Create it first.")
            : path;
    }

    public void Write(RunResult run)
    {
        string page = HtmlReport.Of(run), draft = Path.Combine(Path.GetDirectoryName(path)!, $".{Path.GetRandomFileName()}");
        try
        {
            File.WriteAllText(draft, page);
            File.Move(draft, path, overwrite: true);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            if (File.Exists(draft))
            {
                File.Delete(draft);
            }

            throw new OutputException($"The report cannot be written to '{path}': {(failure is IOException ? failure.Message : "permission is denied.")}");
        }
    }
}
