using System.Runtime.CompilerServices;

namespace LifeScript.Cli;

/// <summary>
/// A line being edited by ReadLine's key handler, and the only file that knows ReadLine's insides. Its public Read has no Ctrl-C or Ctrl-D,
/// completes on a pasted tab, and crashes on a line taller than the screen. So the handler runs in password mode, where it draws nothing,
/// and <see cref="LineEditor"/> feeds it keys and <see cref="LineView"/> draws.
/// </summary>
internal sealed class LineBuffer
{
    private const string Handler = "Internal.ReadLine.KeyHandler, ReadLine";
    private const string Terminal = "Internal.ReadLine.Abstractions.Console2, ReadLine";

    private readonly object handler;

    public LineBuffer(List<string> history)
    {
        object terminal = NewTerminal();
        SetPasswordMode(terminal, true);
        handler = NewHandler(terminal, history, null);
    }

    public string Text => TextOf(handler);

    public int Cursor => CursorOf(handler);

    /// <summary>Call once, before the first line.</summary>
    public static void Prepare(Screen screen)
    {
        // Password mode still writes a NUL for each letter.
        Console.SetOut(TextWriter.Null);

        // The handler also reads the cursor's place, and .NET waits ten seconds on a terminal that does not tell it.
        // It remembers a place that it has set, so set one, between a save and a restore of the real cursor.
        if (!OperatingSystem.IsWindows())
        {
            screen.Write("\e7");
            Console.SetCursorPosition(0, 0);
            screen.Write("\e8");
        }
    }

    public void Insert(string text)
    {
        foreach (char letter in text)
        {
            Handle(handler, new(letter, ConsoleKey.None, shift: false, alt: false, control: false));
        }
    }

    public void Press(ConsoleKey key, int times = 1, bool control = false)
    {
        for (int i = 0; i < times; i++)
        {
            Handle(handler, new('\0', key, shift: false, alt: false, control));
        }
    }

    [UnsafeAccessor(UnsafeAccessorKind.Constructor)]
    [return: UnsafeAccessorType(Terminal)]
    private static extern object NewTerminal();

    [UnsafeAccessor(UnsafeAccessorKind.Method, Name = "set_PasswordMode")]
    private static extern void SetPasswordMode([UnsafeAccessorType(Terminal)] object terminal, bool value);

    [UnsafeAccessor(UnsafeAccessorKind.Constructor)]
    [return: UnsafeAccessorType(Handler)]
    private static extern object NewHandler([UnsafeAccessorType("Internal.ReadLine.Abstractions.IConsole, ReadLine")] object terminal, List<string> history, IAutoCompleteHandler? completion);

    [UnsafeAccessor(UnsafeAccessorKind.Method)]
    private static extern void Handle([UnsafeAccessorType(Handler)] object handler, ConsoleKeyInfo key);

    [UnsafeAccessor(UnsafeAccessorKind.Method, Name = "get_Text")]
    private static extern string TextOf([UnsafeAccessorType(Handler)] object handler);

    [UnsafeAccessor(UnsafeAccessorKind.Field, Name = "_cursorPos")]
    private static extern ref int CursorOf([UnsafeAccessorType(Handler)] object handler);
}
