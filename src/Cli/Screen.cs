using System.Text;
using Microsoft.Win32.SafeHandles;

namespace LifeScript.Cli;

/// <summary>All that the program writes: results on standard output; warnings, errors and progress on standard error. Both are UTF-8.</summary>
internal sealed class Screen
{
    private const string Bold = "1", Red = "1;31", Yellow = "1;33", Cyan = "1;36";
    private const string Name = "life:";

    private readonly Stream output = Open(1, Console.OpenStandardOutput), errors = Open(2, Console.OpenStandardError);
    private readonly bool colourOutput, colourErrors;
    private readonly Lock gate = new();
    private int statusWidth;
    private bool? lastResultWasTall;

    public Screen()
    {
        // The Windows console shows escapes as text unless it is Windows Terminal, and decodes by its own code page.
        bool escapes = OperatingSystem.IsWindows() ? Environment.GetEnvironmentVariable("WT_SESSION") is not null : Environment.GetEnvironmentVariable("TERM") != "dumb";
        bool colour = escapes && Environment.GetEnvironmentVariable("NO_COLOR") is null;
        CanDraw = escapes && IsTerminal;
        if (OperatingSystem.IsWindows() && (IsTerminal || !Console.IsErrorRedirected))
        {
            Console.OutputEncoding = new UTF8Encoding();
        }

        (colourOutput, colourErrors) = (colour && IsTerminal, colour && !Console.IsErrorRedirected);
        Progress = Console.IsErrorRedirected ? null : new ProgressBar(this);
    }

    /// <summary>The terminal's columns, or 80 where it does not say.</summary>
    public static int Width => Console.WindowWidth is > 0 and var columns ? columns : 80;

    public bool IsTerminal { get; } = !Console.IsOutputRedirected;

    /// <summary>The columns to wrap results to; null where they are redirected.</summary>
    public int? OutputWidth => IsTerminal ? TerminalSize.Columns(1) : null;

    /// <summary>Whether standard output is a terminal that understands escapes.</summary>
    public bool CanDraw { get; }

    /// <summary>Null where standard error is not a terminal.</summary>
    public ProgressBar? Progress { get; }

    public string Prompt(string text) => Paint(text, Cyan, colourOutput);

    public void Write(string text)
    {
        lock (gate)
        {
            Status("");
            try
            {
                output.Write(Encoding.UTF8.GetBytes(text));
            }
            catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
            {
                throw new OutputException($"Stopped, since the results cannot be written: {failure.Message}");
            }
        }
    }

    public void Line(string text) => Write(text + "\n");

    /// <summary>Text whose first line is a title where the second is indented.</summary>
    public void Titled(string text) =>
        Line(text.Split('\n', 2) is [[not ' ', ..] title, [' ', ' ', ..] body] ? $"{Paint(title, Bold, colourOutput)}\n{body}" : text);

    /// <summary>A result of several lines has a blank line on each side of it.</summary>
    public void Result(LifeValue value)
    {
        string text = OutputWidth is { } width ? value.ToWrappedText(width) : value.ToString();
        bool tall = value.Type != "text" && text.Contains('\n', StringComparison.Ordinal);
        if (lastResultWasTall is { } before && (before || tall))
        {
            Line("");
        }

        (tall ? Titled : (Action<string>)Line)(text);
        lastResultWasTall = tall;
    }

    /// <summary>The next result follows a prompt, which sets it apart already.</summary>
    public void StartResults() => lastResultWasTall = null;

    public void Report(Diagnostic diagnostic)
    {
        (string label, string colour) = diagnostic.IsWarning ? ("warning:", Yellow) : ("error:", Red);

        // The lines after the first show the script, with a mark that must stay beneath its place.
        string[] lines = diagnostic.ToString().Split('\n', 2);
        string[] parts = string.Join('\n', [FoldForErrors(lines[0]), .. lines[1..]]).Split($" {label} ", 2);
        Note(parts is [var place, var message] ? $"{Paint(place, Bold, colourErrors)} {Paint(label, colour, colourErrors)} {message}" : parts[0]);
    }

    /// <summary>A fault that has no place in a script.</summary>
    public void Complain(string message) => Note(Paint(Name, Red, colourErrors) + FoldForErrors($"{Name} {message}")[Name.Length..]);

    public void Unexpected(Exception exception) => Complain(exception is OutOfMemoryException
        ? "There is not enough memory for this. Use fewer rows or replicates."
        : $"This is a fault in LifeScript, not in your script; please report it. {exception.GetType().Name}: {exception.Message.ReplaceLineEndings(" ")}");

    public void Interrupted() => Note("Interrupted.");

    public void Note(string text)
    {
        lock (gate)
        {
            Status("");
            WriteError(text + "\n");
        }
    }

    /// <summary>Shows a line that the next output replaces.</summary>
    public void Status(string text)
    {
        lock (gate)
        {
            if (text.Length > 0 || statusWidth > 0)
            {
                // Two columns more take away the ^C that the terminal may have echoed.
                WriteError(text.Length > 0 ? $"\r{text.PadRight(statusWidth)}" : $"\r{new string(' ', statusWidth + 2)}\r");
                statusWidth = text.Length;
            }
        }
    }

    public void WriteError(string text)
    {
        try
        {
            errors.Write(Encoding.UTF8.GetBytes(text));
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // There is nowhere left to say so; the exit status still tells.
        }
    }

    private static string FoldForErrors(string text) => Folding.Fold(text, Console.IsErrorRedirected ? null : TerminalSize.Columns(2));

    private static string Paint(string text, string style, bool colour) => colour ? $"\e[{style}m{text}\e[0m" : text;

    /// <summary>
    /// The console's stream ignores a closed pipe, so `life ... | head` would never end, and it forgets the cursor's place that <see cref="LineBuffer.Prepare"/> sets.
    /// A FileStream does neither, but must not have a file, since it keeps the offset to itself.
    /// </summary>
    private static Stream Open(int descriptor, Func<Stream> console) =>
        !OperatingSystem.IsWindows() && new FileStream(new SafeFileHandle(descriptor, ownsHandle: false), FileAccess.Write, bufferSize: 0) is { CanSeek: false } direct ? direct : console();
}
