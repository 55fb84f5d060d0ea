using System.Diagnostics;
using System.Text;

namespace LifeScript.Tests;

internal sealed record Outcome(int Status, string Output, string Errors);

/// <summary>Starts the real program: the one built beside the tests, or the one that the variable LIFE names, such as a native build.</summary>
internal static class LifeProgram
{
    /// <summary>Only a test that is failing waits this long.</summary>
    public static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    private static readonly string[] Words = Environment.GetEnvironmentVariable("LIFE") is { Length: > 0 } path
        ? [path]
        : [Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet", Path.Combine(AppContext.BaseDirectory, "life.dll")];

    /// <summary>The program, as a shell command.</summary>
    public static string Command => string.Join(' ', Words.Select(word => $"'{word}'"));

    public static Outcome Run(ScratchFolder folder, params string[] arguments) => Pipe(folder, [], arguments);

    public static Outcome Pipe(ScratchFolder folder, byte[] input, params string[] arguments) => Finish(Start(folder, [.. Words, .. arguments]), input);

    public static Outcome Shell(ScratchFolder folder, string line) => Finish(Start(folder, ["sh", "-c", line]), []);

    public static Process Start(ScratchFolder folder, string[] command)
    {
        var start = new ProcessStartInfo(command[0], command[1..])
        {
            WorkingDirectory = folder.Root,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = new UTF8Encoding(),
            StandardErrorEncoding = new UTF8Encoding(),
            Environment = { ["LIFE_HISTORY"] = folder.PathOf("history"), ["TERM"] = "xterm", ["SHELL"] = "/bin/sh", ["LC_ALL"] = "C.UTF-8" },
        };
        start.Environment.Remove("NO_COLOR");
        return Process.Start(start);
    }

    private static Outcome Finish(Process process, byte[] input)
    {
        using (process)
        {
            (Task<string> output, Task<string> errors) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
            process.StandardInput.BaseStream.Write(input);
            process.StandardInput.Close();
            if (!process.WaitForExit(Patience))
            {
                process.Kill(entireProcessTree: true);
                Assert.Fail("The program did not end.");
            }

            return new(process.ExitCode, output.Result, errors.Result);
        }
    }
}

/// <summary>A test that needs Linux's shell tools.</summary>
internal sealed class LinuxFactAttribute : FactAttribute
{
    public LinuxFactAttribute() => Skip = OperatingSystem.IsLinux() ? null : "It needs sh and util-linux's script.";
}
