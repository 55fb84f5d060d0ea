namespace LifeScript.Cli;

/// <summary>Parses the script that the user named, or says in a line why it cannot be read.</summary>
internal static class ScriptSource
{
    // Past the longest script that the parser takes, so that an endless input gets its refusal.
    private const int MostBytes = 1 << 28;

    public static Script Code(string code) => Script.Parse(code, "-e");

    public static Script Read(string path)
    {
        if (Directory.Exists(path))
        {
            throw new UsageException($"'{path}' is a folder. Name a script in it.");
        }

        if (Path.GetExtension(path).ToUpperInvariant() is ".CSV" or ".TSV" or ".XLSX" or ".XLS")
        {
            throw new UsageException($"'{path}' is a data file, not a script. To fit it: life -e 'fit Weibull to load(\"{path}\")'");
        }

        try
        {
            return path == "-" ? Script.Parse(StandardInput(), "stdin") : Script.Load(path);
        }
        catch (Exception failure) when (failure is FileNotFoundException or DirectoryNotFoundException || path.Length == 0)
        {
            string hint = File.Exists(path + ".life") ? $"Did you mean '{path}.life'?"
                : Path.HasExtension(path) ? $"The current folder is {Environment.CurrentDirectory}."
                : "See life --help.";
            throw new UsageException($"There is no file '{path}'. {hint}");
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new UsageException($"Cannot read '{path}': {(failure is IOException ? failure.Message : "permission is denied.")}");
        }
    }

    private static byte[] StandardInput()
    {
        using Stream input = Console.OpenStandardInput();
        using var bytes = new MemoryStream();
        var block = new byte[1 << 16];
        for (int count; bytes.Length < MostBytes && (count = input.Read(block)) > 0;)
        {
            bytes.Write(block, 0, count);
        }

        return bytes.ToArray();
    }
}
