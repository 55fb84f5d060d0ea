using System.Text;

namespace LifeScript.Tests;

public sealed class CommandLineTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public CommandLineTests()
    {
        Directory.CreateDirectory(folder.PathOf("study"));
        File.WriteAllText(folder.PathOf("study/main.life"), "include \"part.life\"\n\"λ = {rate}\"\n");
        File.WriteAllText(folder.PathOf("study/part.life"), "rate = 2\n");
    }

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("run", "study/main.life")]
    [InlineData("study/main.life")]
    public void A_script_runs_with_paths_relative_to_it_and_prints_UTF8(params string[] arguments) => Assert.Equal(new(0, "λ = 2\n", ""), Run(arguments));

    [Fact]
    public void Standard_input_may_be_UTF16() =>
        Assert.Equal(new(0, "λ\n", ""), LifeProgram.Pipe(folder, [.. Encoding.Unicode.GetPreamble(), .. Encoding.Unicode.GetBytes("\"λ\"\r\n")], "-"));

    [Fact]
    public void Tables_stand_apart_and_lines_do_not() =>
        Assert.Equal("-1\n2\n\na\n1\n\nb\n2\n\n3\n", Run("-e", "-1; 2; table(a=[1]); table(b=[2]); 3").Output);

    [Fact]
    public void Set_gives_numbers_and_text_and_json_has_full_precision() => Assert.Equal(
        "{\"line\": 2, \"type\": \"list\", \"value\": [0.3333333333333333, 0.95, -0.001, \"a=b\", \"1,5\", \"NaN\"]}\n",
        Run("--json", "--set", "a=3", "--set", "b=95%", "--set", "λ=-1e-3", "--set", "d=a=b", "--set", "e=1,5", "--set", "f=NaN", "-e", "\n[1/a, b, lambda, d, e, f]").Output);

    [Fact]
    public void A_set_value_that_the_script_replaces_gets_a_warning()
    {
        Outcome outcome = Run("--set", "n=20", "--set", "k=1", "-e", "k = k + 1; n = 10; n * k");
        Assert.Equal((0, "20\n"), (outcome.Status, outcome.Output));
        Assert.Matches("^-e:1:12: warning: [^\n]*'n'[^\n]*\n$", outcome.Errors);
    }

    [Fact]
    public void The_seed_changes_the_numbers_and_the_threads_do_not()
    {
        string Draws(params string[] options) => Run([.. options, "--json", "-e", "simulate 9 times { draw(Uniform(0, 1), 1)[1] }"]).Output;
        string first = Draws("--seed", "7", "--threads", "1");
        Assert.Equal(first, Draws("--seed", "7", "--threads", "3"));
        Assert.NotEqual(first, Draws());
    }

    [Fact]
    public void An_error_has_its_place_and_status_1_and_keeps_the_results_before_it()
    {
        Outcome outcome = Run("-e", "1\nassert 1 > 2\n3");
        Assert.Equal((1, "1\n"), (outcome.Status, outcome.Output));
        Assert.StartsWith("-e:2:8: error: ", outcome.Errors);
    }

    [Theory]
    [InlineData("no option '--jsn'", "--jsn", "study/main.life")]
    [InlineData("-e needs a value", "-e")]
    [InlineData("needs a script", "run")]
    [InlineData("Did you mean 'study/main.life'", "study/main")]
    [InlineData("is a folder", "study")]
    [InlineData("is a data file", "pumps.csv")]
    [InlineData("neither a script nor", "rnu", "study/main.life")]
    [InlineData("a word too many", "study/main.life", "n=3")]
    [InlineData("either a file or -e", "study/main.life", "-e", "1")]
    [InlineData("--seed needs a whole number", "--seed", "1.5", "-e", "1")]
    [InlineData("--threads needs a whole number", "--threads", "0", "-e", "1")]
    [InlineData("'fit' cannot name a variable", "--set", "fit=1", "-e", "1")]
    [InlineData("ends in .html", "--report", "study/main.life", "-e", "1")]
    [InlineData("no folder 'absent'", "--report", "absent/r.html", "-e", "1")]
    [InlineData("Did you mean 'Weibull'", "help", "Wiebull")]
    public void Wrong_usage_gets_one_line_and_status_2(string message, params string[] arguments)
    {
        Outcome outcome = Run(arguments);
        Assert.Equal((2, ""), (outcome.Status, outcome.Output));
        Assert.Matches("^life: [^\n]*\n$", outcome.Errors);
        Assert.Contains(message, outcome.Errors);
    }

    [Theory]
    [InlineData(@"^life \d+\.\d+\.\d+\S*\n$", "--version")]
    [InlineData("--report FILE.html", "--help")]
    [InlineData("^fit MODEL to DATA", "help", "fit")]
    public void Version_and_help_go_to_standard_output(string pattern, params string[] arguments)
    {
        Outcome outcome = Run(arguments);
        Assert.Equal((0, ""), (outcome.Status, outcome.Errors));
        Assert.Matches(pattern, outcome.Output);
    }

    [Fact]
    public void Check_reports_every_fault_of_every_file_and_runs_nothing()
    {
        File.WriteAllText(folder.PathOf("a.life"), "print(1)\nmeen([1])\nsqrt(1, 2)\n");
        File.WriteAllText(folder.PathOf("b.life"), "x = (\n");
        Outcome outcome = Run("check", "a.life", "study/main.life", "b.life");
        Assert.Equal((1, ""), (outcome.Status, outcome.Output));
        Assert.Equal(["a.life:2:1:", "a.life:3:9:", "b.life:1:5:"], outcome.Errors.Split('\n').Where(line => line.Contains("error:")).Select(line => line.Split(' ')[0]));
        Assert.Equal(new(0, "", ""), Run("check", "--set", "n=1", "-e", "n + 1"));
    }

    [Fact]
    public void A_report_is_written_whole_or_not_at_all()
    {
        Assert.Equal(new(0, "λ = 2\n", ""), Run("run", "study/main.life", "--report", "r.html"));
        string page = File.ReadAllText(folder.PathOf("r.html"));
        Assert.Contains("λ = 2", page);
        Assert.EndsWith("</html>", page.TrimEnd());
        Assert.Equal(1, Run("-e", "1; nonsense", "--report", "r.html").Status);
        Assert.Equal(page, File.ReadAllText(Assert.Single(Directory.GetFiles(folder.Root))));
    }

    [Fact]
    public void Piped_input_goes_on_after_an_error_with_no_prompts_and_true_line_numbers()
    {
        Outcome outcome = LifeProgram.Pipe(folder, "x = 1\n\nnonsense\nif x > 1 {\n  2\n}\n# why\nelse { 3 }\n_ + 1\nif true { 5 }"u8.ToArray());
        Assert.Equal((1, "3\n4\n5\n"), (outcome.Status, outcome.Output));
        Assert.StartsWith("stdin:3:1: error: Unknown name", outcome.Errors);
    }

    [LinuxFact]
    public void A_closed_pipe_or_a_full_disk_ends_the_run_with_one_line()
    {
        const string Stopped = "^life: Stopped, since the results cannot be written[^\n]*\n$";
        Assert.Matches(Stopped, LifeProgram.Shell(folder, $"{LifeProgram.Command} -e 'while true {{ 1 }}' | head -n 1").Errors);
        Assert.Matches(Stopped, LifeProgram.Shell(folder, $"{LifeProgram.Command} -e 1 > /dev/full").Errors);
    }

    [LinuxFact]
    public void Results_and_errors_sent_to_one_file_keep_their_order() =>
        Assert.StartsWith("1\n2\n-e:1:7: error", LifeProgram.Shell(folder, $"{LifeProgram.Command} -e '1; 2; x' > log 2>&1; cat log").Output);

    [Fact]
    public void No_progress_bar_goes_to_a_pipe() => Assert.Equal(new(0, "400\n", ""), Run("-e", "len(simulate 400 times { for i in 1..50000 { y = i }; y })"));

    private Outcome Run(params string[] arguments) => LifeProgram.Run(folder, arguments);
}
