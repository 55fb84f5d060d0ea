namespace LifeScript.Tests;

/// <summary>The REPL, Ctrl-C, colour and the progress bar, on a pseudo-terminal.</summary>
public sealed class TerminalTests : IDisposable
{
    private const string CtrlC = "\u0003", CtrlD = "\u0004", CtrlU = "\u0015", CtrlW = "\u0017", Backspace = "\u007F";
    private const string Up = "\eOA", Left = "\eOD", Home = "\eOH", End = "\eOF", Delete = "\e[3~", CtrlLeft = "\e[1;5D";

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [LinuxFact]
    public void Variables_outlive_errors_and_statements_run_over_lines()
    {
        using Terminal repl = Repl();
        Assert.Equal("", repl.Enter("x = 20"));
        Assert.StartsWith("input:2:5: error: Unknown name 'nonsense'", repl.Enter("y = nonsense"));
        Assert.Contains("not closed", repl.Enter("print(\"abc"));
        repl.Enter("sum([x,", "  ... ");
        repl.Enter("1]) *", "  ... ");
        Assert.Equal("42", repl.Enter("2"));
        Assert.Equal("43", repl.Enter("_ + 1"));
        Assert.Equal("7", repl.Enter("if x > 1 { 7 }"));
        repl.Send(CtrlD);
        Assert.Equal(0, repl.ExitStatus());
    }

    [LinuxFact]
    public void Colon_commands_work()
    {
        File.WriteAllText(folder.PathOf("my study.life"), "hours = [1, 2]\nsum(hours)\n");
        using Terminal repl = Repl();
        Assert.Equal("3", repl.Enter(":load my study.life"));
        Assert.Matches(@"hours +list +\[1, 2\]", repl.Enter(":vars"));
        Assert.Contains(":load FILE", repl.Enter(":help"));
        Assert.Contains("exp(-(t/scale)^shape)", repl.Enter(":help Weibull"));
        Assert.Contains("There is no file 'absent.life'", repl.Enter(":load absent.life"));
        Assert.Contains("There is no command ':what'", repl.Enter(":what"));
        repl.Enter(":reset");
        Assert.Contains("Unknown name 'hours'", repl.Enter("hours"));
        repl.Send(":quit\r");
        Assert.Equal(0, repl.ExitStatus());
    }

    [LinuxFact]
    public void Ctrl_C_clears_the_line_and_stops_a_computation_and_the_variables_survive()
    {
        using Terminal repl = Repl();
        repl.Enter("x = 5");
        repl.Send("x = 6" + CtrlC).Expect("^C\nlife> ");
        repl.Enter("x = [7,", "  ... ");
        repl.Send(CtrlC).Expect("^C\nlife> ");
        repl.Send("1000 + 1; while true { y = 1 }\rx = 8\r").Expect("1001\n");
        repl.Send(CtrlC).Expect("Interrupted.\nlife> ");
        Assert.Equal("5", repl.Enter("x"));
    }

    [LinuxFact]
    public void Tab_completes_variables_library_names_fields_and_files()
    {
        File.WriteAllText(folder.PathOf("pumps.life"), "6 * 7\n");
        using Terminal repl = Repl();
        repl.Enter("bearing = {hours: 12, lot: {size: 30}}");
        repl.Send("bea\t").Expect("bearing");
        repl.Send(".lo\t").Expect("t");
        repl.Send(".\t").Expect("size");
        Assert.Equal("30", repl.Enter(""));
        repl.Send("cumulative_h\t").Expect("cumulative_hazard");
        Assert.Equal("6", repl.Enter("(Exponential(2), 3)"));
        repl.Send("include \"pu\t").Expect("pumps.life\"");
        Assert.Equal("42", repl.Enter(""));
        repl.Send($"include \"pu\"{Left}\t").Expect("pumps.life\"");
        Assert.Equal("42", repl.Enter(""));
        repl.Send(":lo\t").Expect(":load");
        repl.Send("pu\t").Expect("pumps.life");
        Assert.Equal("42", repl.Enter(""));
        repl.Send("Weibull\t").Expect("Weibull3");
    }

    [LinuxFact]
    public void Help_notes_and_errors_wrap_to_the_terminal()
    {
        using Terminal repl = Repl();
        Assert.All(
            [":help", ":help load", "help(Weibull)", "complete(5)", "test goodness of fit Weibull to x", ":" + new string('x', 40)],
            keys => Assert.All(repl.Enter(keys).Split('\n').TakeWhile(line => line != "  Example:"), line => Assert.InRange(line.Length, 0, 80)));
    }

    [LinuxFact]
    public void Printing_a_result_leaves_the_keypad_as_it_was()
    {
        using var run = new Terminal(folder, "-e 'complete(5)'", "TERM=xterm");
        run.Expect("DISTRIBUTION");
        Assert.DoesNotContain("\e=", run.Raw, StringComparison.Ordinal);
    }

    [LinuxFact]
    public void A_pasted_script_runs_as_it_stands()
    {
        using Terminal repl = Repl();
        repl.Send("# A comment\rreliab\t= 1\rif reliab > 1 {\r\t10 + 1\r}\r\relse if reliab > 2 { 10 + 2 }\relse {\r\t10 + 3\r}\r\"a\tb\" == \"a\\tb\"\r");
        string shown = repl.Expect("\ntrue\n");
        Assert.Contains("\n13\n", shown);
        Assert.DoesNotContain("error", shown);
    }

    [LinuxFact]
    public void Keys_edit_the_line_and_none_crashes_it()
    {
        using Terminal repl = Repl();
        Assert.Equal("1243", repl.Enter($"923{Left}4{Home}{Delete}1{End}5{Backspace}"));
        Assert.Equal("[7, 5]", repl.Enter($"junk{CtrlU}[5, junk{CtrlW}{Backspace}{Backspace}]{CtrlLeft}7, "));
        Assert.Equal("λ½", repl.Enter($"\"λ½😀{Backspace}\""));
        Assert.Equal("3", repl.Enter($"{Backspace}{Left}{Delete}\eOP\e[15~\u0014\u0007\u001A\01 + 2"));

        // Taller than the screen.
        Assert.Equal("1001", repl.Enter($"{string.Concat(Enumerable.Repeat("1, ", 1000))}1]){Home}sum(["));
        Assert.DoesNotContain("\e[6n", repl.Raw, StringComparison.Ordinal);
    }

    [LinuxFact]
    public void History_is_kept_between_runs()
    {
        using (Terminal first = Repl())
        {
            first.Enter("6 * 7");
            first.Enter("1 + 1");
        }

        using Terminal second = Repl();
        Assert.Equal("42", second.Enter(Up + Up));
    }

    [LinuxFact]
    public void Colour_is_shown_unless_NO_COLOR_is_set()
    {
        const string Colour = @"\e\[[0-9;]*m";
        using Terminal coloured = Repl(), plain = Repl("NO_COLOR=1"), dumb = Repl("TERM=dumb");
        Assert.All([coloured, plain, dumb], repl => Assert.Contains("Unknown name", repl.Enter("fit Weibull to [1, 2, 4]; nonsense")));
        Assert.Matches(Colour, coloured.Raw);
        Assert.DoesNotMatch(Colour, plain.Raw);
        Assert.DoesNotContain('\e', dumb.Raw);
    }

    [LinuxFact]
    public void A_simulation_shows_its_progress_and_stops_at_Ctrl_C()
    {
        using var run = new Terminal(folder, "-e 'simulate 1000000 times { for i in 1..20000 { y = i }; y }' --report out.html");
        run.Expect("/1000000");
        run.Send(CtrlC).Expect("Interrupted.");
        Assert.Equal(130, run.ExitStatus());
        Assert.Contains("░", run.Raw);
        Assert.Empty(Directory.GetFiles(folder.Root));
    }

    private Terminal Repl(string environment = "")
    {
        var terminal = new Terminal(folder, environment: environment);
        terminal.Expect("life> ");
        return terminal;
    }
}
