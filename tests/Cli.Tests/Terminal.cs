using System.Diagnostics;
using System.Text;
using System.Text.RegularExpressions;

namespace LifeScript.Tests;

/// <summary>The program on a real pseudo-terminal of 80 by 24, made by script(1). Each step waits for text, never for a time.</summary>
internal sealed partial class Terminal : IDisposable
{
    private readonly Process process;
    private readonly StringBuilder received = new();
    private int seen;

    // A test runner started in the background ignores Ctrl-C, and the program would inherit that.
    public Terminal(ScratchFolder folder, string arguments = "", string environment = "") => process = LifeProgram.Start(
        folder, ["script", "-qefc", $"stty cols 80 rows 24; exec env --default-signal=INT {environment} {LifeProgram.Command} {arguments}", "/dev/null"]);

    /// <summary>Everything received so far, with its escapes.</summary>
    public string Raw => received.ToString();

    /// <summary>The keys go in one write, as a paste does.</summary>
    public Terminal Send(string keys)
    {
        process.StandardInput.BaseStream.Write(Encoding.UTF8.GetBytes(keys));
        process.StandardInput.BaseStream.Flush();
        return this;
    }

    /// <summary>Waits for text after whatever was last waited for, and gives what came before it.</summary>
    public string Expect(string text)
    {
        var block = new char[1 << 16];
        while (true)
        {
            string plain = Escapes().Replace(Raw, "");
            if (plain.IndexOf(text, Math.Min(seen, plain.Length), StringComparison.Ordinal) is >= 0 and var at)
            {
                (int from, seen) = (seen, at + text.Length);
                return plain[from..at];
            }

            Task<int> read = process.StandardOutput.ReadAsync(block, 0, block.Length);
            Assert.True(read.Wait(LifeProgram.Patience) && read.Result > 0, $"'{text}' never came. The terminal shows:\n{plain}");
            received.Append(block, 0, read.Result);
        }
    }

    /// <summary>Types the keys and Enter, and gives what is printed before the next prompt.</summary>
    public string Enter(string keys, string prompt = "life> ")
    {
        Send(keys + "\r").Expect("\n");
        return Expect(prompt).TrimEnd('\n');
    }

    public int ExitStatus()
    {
        Assert.True(process.WaitForExit(LifeProgram.Patience), "The program did not end.");
        return process.ExitCode;
    }

    public void Dispose()
    {
        process.Kill(entireProcessTree: true);
        process.WaitForExit();
        process.Dispose();
    }

    [GeneratedRegex(@"\e\[[0-9;?]*[A-Za-z]|\e[78=>]|\r")]
    private static partial Regex Escapes();
}
