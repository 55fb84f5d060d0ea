using System.Runtime.InteropServices;

namespace LifeScript.Cli;

/// <summary>Asks Linux itself for a terminal's size. Asking <see cref="Console"/> switches the keypad's mode, and leaves it so for the shell.</summary>
internal static class TerminalSize
{
    private const nuint GetWindowSize = 0x5413;

    /// <summary>The columns of the terminal on a file descriptor, or 80 where it does not say.</summary>
    public static int Columns(int descriptor)
    {
        // Rows, columns, and the same in pixels.
        var size = new ushort[4];
        int columns = OperatingSystem.IsLinux() && Control(descriptor, GetWindowSize, size) == 0 ? size[1] : Console.WindowWidth;
        return columns > 0 ? columns : 80;
    }

    [DllImport("libc", EntryPoint = "ioctl")]
    [DefaultDllImportSearchPaths(DllImportSearchPath.SafeDirectories)]
    private static extern int Control(int descriptor, nuint request, [Out] ushort[] size);
}
