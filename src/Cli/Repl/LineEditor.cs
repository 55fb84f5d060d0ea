namespace LifeScript.Cli;

/// <summary>Reads lines from a terminal, with editing, history and completion.</summary>
internal sealed class LineEditor : ILineSource
{
    private const int MostListed = 100;

    private readonly Screen screen;
    private readonly History history;
    private readonly Func<string, Completion> complete;

    public LineEditor(Screen screen, History history, Func<string, Completion> complete)
    {
        (this.screen, this.history, this.complete) = (screen, history, complete);
        LineBuffer.Prepare(screen);
    }

    public bool HasMore => Console.KeyAvailable;

    public string? ReadLine(string prompt)
    {
        var view = new LineView(screen, prompt);
        var line = new LineBuffer(history.Lines);
        ConsoleKeyInfo key;

        // As a key, Ctrl-C keeps its place among the others. It is a signal again before the line runs.
        Console.TreatControlCAsInput = true;
        try
        {
            view.Draw("", 0);
            while (!Ends(key = Console.ReadKey(intercept: true), line))
            {
                Edit(key, line, view);
                if (!HasMore && !char.IsHighSurrogate(key.KeyChar))
                {
                    view.Draw(line.Text, line.Cursor);
                }
            }
        }
        finally
        {
            Console.TreatControlCAsInput = false;
        }

        view.Finish(line.Text + (key.KeyChar == Control('C') ? "^C" : ""));
        if (key.KeyChar == Control('C'))
        {
            throw new OperationCanceledException();
        }

        history.Add(line.Text);
        return key.KeyChar == Control('D') ? null : line.Text;
    }

    public void DiscardPending()
    {
        while (HasMore)
        {
            Console.ReadKey(intercept: true);
        }
    }

    private static char Control(char letter) => (char)(letter - '@');

    private static bool Ends(ConsoleKeyInfo key, LineBuffer line) => key.Key == ConsoleKey.Enter || key.KeyChar == Control('C') || (key.KeyChar == Control('D') && line.Text.Length == 0);

    /// <summary>The chars that one step covers: a letter, which may be a surrogate pair, or a word with the gap before it.</summary>
    private static int Step(IEnumerable<char> ahead, bool byWord)
    {
        static bool InWord(char letter) => char.IsLetterOrDigit(letter) || letter == '_';
        int gap = byWord ? ahead.TakeWhile(letter => !InWord(letter)).Count() : 0;
        return byWord ? gap + ahead.Skip(gap).TakeWhile(InWord).Count() : char.IsSurrogate(ahead.FirstOrDefault()) ? 2 : 1;
    }

    private void Edit(ConsoleKeyInfo key, LineBuffer line, LineView view)
    {
        bool control = key.Modifiers == ConsoleModifiers.Control, alt = key.Modifiers == ConsoleModifiers.Alt;
        int Back(bool byWord) => Step(line.Text[..line.Cursor].Reverse(), byWord);
        int Forward(bool byWord) => Step(line.Text[line.Cursor..], byWord);
        switch (key.Key)
        {
            case ConsoleKey.LeftArrow or ConsoleKey.B when key.Key == ConsoleKey.LeftArrow || control || alt:
                line.Press(ConsoleKey.LeftArrow, Back(alt || (control && key.Key != ConsoleKey.B)));
                break;
            case ConsoleKey.RightArrow or ConsoleKey.F when key.Key == ConsoleKey.RightArrow || control || alt:
                line.Press(ConsoleKey.RightArrow, Forward(alt || (control && key.Key != ConsoleKey.F)));
                break;
            case ConsoleKey.Backspace or ConsoleKey.W when key.Key == ConsoleKey.Backspace || control:
                line.Press(ConsoleKey.Backspace, Back(alt || key.Key == ConsoleKey.W));
                break;
            case ConsoleKey.Delete or ConsoleKey.D when key.Key == ConsoleKey.Delete || control:
                line.Press(ConsoleKey.Delete, Forward(byWord: false));
                break;
            case ConsoleKey.Home or ConsoleKey.End or ConsoleKey.UpArrow or ConsoleKey.DownArrow:
                line.Press(key.Key);
                break;
            case ConsoleKey.A or ConsoleKey.E or ConsoleKey.P or ConsoleKey.N or ConsoleKey.U or ConsoleKey.K when control:
                line.Press(key.Key, control: true);
                break;
            case ConsoleKey.L when control:
                view.Finish("");
                screen.Write("\e[H\e[2J");
                break;

            // A tab with more behind it was pasted, and one at the start of a line is an indent.
            case ConsoleKey.Tab when !HasMore && !line.Text.AsSpan(0, line.Cursor).IsWhiteSpace():
                Complete(line, view);
                break;
            case var _ when key.KeyChar == '\t' || !char.IsControl(key.KeyChar):
                line.Insert(key.KeyChar.ToString());
                break;
        }
    }

    /// <summary>Adds what all the candidates share, and lists them where that is nothing.</summary>
    private void Complete(LineBuffer line, LineView view)
    {
        Completion completion = complete(line.Text[..line.Cursor]);
        IReadOnlyList<string> words = completion.Words;
        string shared = words.Aggregate(words.Count > 0 ? words[0] : "", (prefix, word) => prefix[..prefix.AsSpan().CommonPrefixLength(word)]);
        if (shared.Length >= completion.Stem.Length && shared != completion.Stem)
        {
            // A closing quote that is already there is not doubled.
            line.Press(ConsoleKey.Delete, shared.EndsWith('"') && line.Text.AsSpan(line.Cursor).StartsWith('"') ? 1 : 0);
            line.Press(ConsoleKey.Backspace, completion.Stem.Length);
            line.Insert(shared);
        }
        else if (words.Count > 1)
        {
            view.Finish(line.Text);
            int width = words.Take(MostListed).Max(word => word.Length) + 2;
            foreach (string[] row in words.Take(MostListed).Chunk(Math.Max(1, Screen.Width / width)))
            {
                screen.Line(string.Concat(row.Select(word => word.PadRight(width))).TrimEnd());
            }

            screen.Write(words.Count > MostListed ? $"and {words.Count - MostListed} more\n" : "");
        }
    }
}
