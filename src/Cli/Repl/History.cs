namespace LifeScript.Cli;

/// <summary>The lines typed in this session and in earlier ones. Each is appended as it is entered, so sessions side by side lose none.</summary>
internal sealed class History
{
    private const int MostLines = 1000;

    // ReadLine takes quadratic time to recall a line, and a longer one is pasted data.
    private const int LongestLine = 10_000;

    private readonly Screen screen;
    private string path = Environment.GetEnvironmentVariable("LIFE_HISTORY") ?? FileNames.Expand("~/.life_history");

    public History(Screen screen)
    {
        this.screen = screen;
        UseFile(() =>
        {
            string[] stored = File.Exists(path) ? File.ReadAllLines(path) : [];
            Lines.AddRange(stored.Where(IsWorthKeeping).TakeLast(MostLines));
            if (stored.Length > 2 * MostLines)
            {
                File.WriteAllLines(path, Lines);
            }
        });
    }

    public List<string> Lines { get; } = [];

    public void Add(string line)
    {
        if (!IsWorthKeeping(line) || Lines.LastOrDefault() == line)
        {
            return;
        }

        Lines.Add(line);
        UseFile(() =>
        {
            var options = new FileStreamOptions { Mode = FileMode.Append, Access = FileAccess.Write, Share = FileShare.ReadWrite };
            if (!OperatingSystem.IsWindows())
            {
                options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
            }

            using var file = new FileStream(path, options);
            file.Write(System.Text.Encoding.UTF8.GetBytes(line + "\n"));
        });
    }

    private static bool IsWorthKeeping(string line) => !string.IsNullOrWhiteSpace(line) && line.Length <= LongestLine && !line.Any(letter => char.IsControl(letter) && letter != '\t');

    private void UseFile(Action use)
    {
        try
        {
            if (path.Length > 0)
            {
                use();
            }
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            screen.Complain($"The history cannot be kept in '{path}'. Set LIFE_HISTORY to another file, or to nothing.");
            path = "";
        }
    }
}
