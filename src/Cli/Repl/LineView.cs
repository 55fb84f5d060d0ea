namespace LifeScript.Cli;

/// <summary>Draws the line being edited on one row, which scrolls sideways, so that no length and no resize can misplace the cursor.</summary>
internal sealed class LineView(Screen screen, string prompt)
{
    private const string ClearToEnd = "\e[K";

    private int first;

    // What follows the prompt, while the cursor stands at its end; else null.
    private string? shown;
    private bool hasDrawn;

    public void Draw(string text, int cursor)
    {
        int room = Math.Max(4, Screen.Width - prompt.Length - 2);
        first = Math.Min(Math.Min(first, Math.Max(0, cursor - 1)), StartOfTail(text, text.Length, room));
        first = Math.Max(first, StartOfTail(text, cursor, room));
        int end = cursor;
        for (int used = Columns(text[first..cursor]); end < text.Length && (used += Columns(text[end])) <= room;)
        {
            end++;
        }

        string before = first > 0 ? "…" + text[(first + 1)..cursor] : text[..cursor];
        Show(before, text[cursor..end] + (end < text.Length ? "…" : ""));
    }

    /// <summary>Shows the whole line, wrapped if it must be, and leaves it.</summary>
    public void Finish(string text)
    {
        Show(text, "");
        screen.Line("");
        (shown, hasDrawn) = (null, false);
    }

    /// <summary>Han, kana, Hangul and full-width forms take two columns. So does an emoji, which is two chars.</summary>
    private static int Columns(char letter) => letter is (>= '\u1100' and <= '\u115F') or (>= '\u2E80' and <= '\uD7A3') or (>= '\uF900' and <= '\uFAFF') or (>= '\uFF00' and <= '\uFF60') ? 2 : 1;

    private static int Columns(string text) => text.Sum(Columns);

    /// <summary>Where the longest stretch that ends at <paramref name="end"/> and fits the room starts.</summary>
    private static int StartOfTail(string text, int end, int room)
    {
        while (end > 0 && (room -= Columns(text[end - 1])) >= 0)
        {
            end--;
        }

        return end;
    }

    private void Show(string beforeCursor, string afterCursor)
    {
        (string before, string after) = (beforeCursor.Replace('\t', ' '), afterCursor.Replace('\t', ' '));
        string start = screen.Prompt(prompt) + before;
        screen.Write(after.Length > 0 ? $"\r{ClearToEnd}{start}{after}\r{start}"
            : shown is not null && before.StartsWith(shown, StringComparison.Ordinal) ? before[shown.Length..]
            : hasDrawn ? $"\r{ClearToEnd}{start}"
            : start);
        (shown, hasDrawn) = (after.Length == 0 ? before : null, true);
    }
}
