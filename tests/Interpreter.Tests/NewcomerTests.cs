using System.Text;

namespace LifeScript.Tests;

/// <summary>The mistakes that R, Python and spreadsheets teach, and the files that their editors save.</summary>
public class NewcomerTests
{
    private const string Start = "x = [1, 2, 4]; m = fit Weibull to x\n";

    [Theory]
    [InlineData("x <- 5", 3, "Assign with '='")]
    [InlineData("y = c(1, 2, 3)", 5, "Write a list as [1, 2, 3]")]
    [InlineData("x[1:2]", 4, "range as 1..5")]
    [InlineData("for (i in 1:3) { i }", 5, "no parentheses")]
    [InlineData("f = function(t) t^2", 17, "fn f(x) { x^2 }")]
    [InlineData("library(survival)", 1, "nothing to import")]
    [InlineData("read.csv(\"a.csv\")", 1, "load(\"file.csv\")")]
    [InlineData("survreg(Surv(x) ~ 1)", 17, "fit Weibull to x")]
    [InlineData("y = NA", 5, "no missing value")]
    [InlineData("y = TRUE", 5, "Did you mean 'true'?")]
    [InlineData("x %>% mean", 3, "no pipe")]
    [InlineData("mean(x, na.rm=true)", 14, "name has no dots")]
    [InlineData("pweibull(100, 2, 1000)", 1, "cdf(d, t)")]
    [InlineData("set.seed(1)", 1, "Did you mean 'seed'?")]
    [InlineData("m$shape", 2, "m.shape")]
    [InlineData("confint(m)", 1, "estimate m.shape")]
    [InlineData("plot(m)", 5, "plot probability of m")]
    [InlineData("fit = fit Weibull to x", 1, "cannot be a name")]
    [InlineData("log10(100)", 1, "log(x) / log(10)")]
    [InlineData("import numpy as np", 8, "nothing to import")]
    [InlineData("np.mean(x)", 1, "no prefix")]
    [InlineData("def f(t): return t", 5, "fn f(x) { x^2 }")]
    [InlineData("f = lambda t: t", 12, "fn(x) => x^2")]
    [InlineData("for t in x: print(t)", 11, "in braces")]
    [InlineData("if true { 1 } elif false { 2 }", 15, "else if")]
    [InlineData("[2*t for t in x]", 6, "map(x")]
    [InlineData("y = 1 if true else 2", 7, "if CONDITION { a } else { b }")]
    [InlineData("2 in x", 3, "contains(list, item)")]
    [InlineData("2 ** 3", 4, "'^'")]
    [InlineData("x += 1", 4, "no '+='")]
    [InlineData("y = 'a.csv'", 5, "double quotes")]
    [InlineData("print(f\"{x}\")", 8, "no f in front")]
    [InlineData("y = (1, 2, 3)", 7, "square brackets")]
    [InlineData("Weibull.fit(x)", 1, "fit Weibull to x")]
    [InlineData("lifetimes(failures=x)", 11, "Did you mean 'failed'?")]
    [InlineData("Weibull(shape=2, eta=9)", 18, "Did you mean 'scale'?")]
    [InlineData("=SUM(x)", 1, "no '=' in front")]
    [InlineData("AVERAGE(x)", 1, "Did you mean 'mean'?")]
    [InlineData("WEIBULL.DIST(1, 2, 3)", 1, "cdf(d, t)")]
    [InlineData("1 <> 2", 4, "'!='")]
    [InlineData("y = [1,5; 2,5]", 9, "decimal point")]
    [InlineData("y = [120, 340+]", 15, "right=[...]")]
    [InlineData("y = 5000h", 9, "no separators or units")]
    [InlineData("fit(Weibull, x)", 12, "fit MODEL to DATA")]
    [InlineData("fit weibull to x", 5, "Did you mean 'Weibull'?")]
    [InlineData("fit Weibull to x using mle", 18, "Did you mean 'by'?")]
    [InlineData("fit Weibull to pumps.csv", 16, "in quotes")]
    [InlineData("test goodness of fit Weibull to x", 18, "parentheses: test goodness of (fit MODEL to DATA)")]
    [InlineData("plot probability of fit Weibull to x", 21, "m = fit MODEL to DATA; plot probability of m")]
    [InlineData("fit Weibull to simulate 3 times { 1 }", 16, "fit Weibull to (simulate ...)")]
    [InlineData("y = 1 + estimate mttf(m)", 9, "y = 1 + (estimate ...)")]
    [InlineData("if m.n = 1 { 1 }", 8, "'=='")]
    [InlineData("for i in x { if (m.n = i) { 1 } }", 22, "'=='")]
    [InlineData("x[x = 1]", 5, "'=='")]
    [InlineData("if true { m.n = 1 }", 15, "cannot be changed in place")]
    [InlineData("if mean(x, na.rm=true) > 1 { 1 }", 17, "name has no dots")]
    [InlineData("Weibull(β=2)", 9, "Did you mean 'shape'?")]
    [InlineData("Gamma(beta=2)", 7, "'beta'. The form")]
    [InlineData("plot probability of x with {titel: \"a\"}", 28, "Did you mean 'title'?")]
    [InlineData("plot probability of x to \"a.png\"", 26, "must end in .svg")]
    [InlineData("by mle", 4, "line above")]
    [InlineData("compare Weibull, Gamma on x", 16, "in a list")]
    [InlineData("censored(type_2, n=9, r=3)", 10, "Did you mean 'type2'?")]
    [InlineData("y = y + 1", 5, "not before this point")]
    [InlineData("fn f(a, b) { a }; f(1)", 19, "needs a value for 'b'")]
    [InlineData("fn f(a) { a }; f(1, 2)", 16, "takes 1 argument")]
    [InlineData("fn f(rate) { 1 }; f(rte=2)", 21, "Did you mean 'rate'?")]
    [InlineData("fn f(a) { a }; f(1, a=2)", 23, "given twice")]
    public void Run_and_check_give_the_same_advice(string mistake, int column, string advice)
    {
        Diagnostic fault = Life.Error(Start + mistake);
        Assert.Contains(advice, fault.Message);
        Assert.Equal((2, column), (fault.Line, fault.Column));
        Assert.Equal(fault.ToString(), Check(Start + mistake)[0].ToString());
    }

    [Theory]
    [InlineData("x[0]", "from 1 to 3")]
    [InlineData("x.mean()", "mean(...)")]
    [InlineData("m.beta", "Did you mean 'shape'?")]
    [InlineData("fit Weibull to \"pumps.csv\"", "load(")]
    [InlineData("estimate mttf(m) at 95", "95%")]
    [InlineData("\"n = \" + 1", "{n}")]
    public void Run_gives_advice(string mistake, string advice) => Assert.Contains(advice, Life.Error(Start + mistake).Message);

    [Theory]
    [InlineData("x < -5; if x[1]<-5 { 1 }; y = x<-5")]
    [InlineData("for i in 1..2 { if i > 1 { last }; last = i }")]
    [InlineData("fn f() { later }; later = 1; f()")]
    [InlineData("records(upper, 3); upper = 1; help(mle); mle = 2")]
    [InlineData("fit Weibull to [x, x] sharing shape; shape = 2")]
    [InlineData("fn f(a) { a }; fn g(f) { f(1, 2) }; g(fn(a, b) => a)")]
    [InlineData("f = fn(a) => a; f = fn(a, b) => a; f(1, 2)")]
    [InlineData("fn f(a, b=2) { a }; f(1); f(b=1, a=2)")]
    [InlineData("set = {seed: fn(n) => n}; set.seed(1)")]
    public void Check_gives_no_false_alarm(string script)
    {
        Life.Run(Start + script);
        Assert.Empty(Check(Start + script));
    }

    [Theory]
    [InlineData("b_life(m, 10%)", true)]
    [InlineData("estimate b_life(m, percent=10%)", true)]
    [InlineData("b_life(m, [1, 10%, 50%])", true)]
    [InlineData("b_life(m, 0.1)", false)]
    [InlineData("b_life(m, 100 * 10%)", false)]
    [InlineData("quantile(m, 10%)", false)]
    public void A_percent_sign_in_b_life_gets_a_warning(string call, bool warns) =>
        Assert.Equal(warns, Life.Run(Start + call).Warnings.Any(warning => warning.Message.Contains("10% gives the B0.1 life. For the B10 life")));

    [Fact]
    public void Check_passes_the_acceptance_scripts() => Assert.All(
        Directory.GetFiles(Repository.PathOf("tests/scripts/acceptance"), "*.life", SearchOption.AllDirectories),
        path => Assert.Empty(new LifeEngine(new() { Folder = Repository.Root }).Check(Script.Load(path))));

    [Theory]
    [InlineData("utf-8", true, "\n")]
    [InlineData("utf-8", false, "\r")]
    [InlineData("utf-16", true, "\r\n")]
    [InlineData("utf-16", false, "\r\n")]
    [InlineData("utf-16BE", true, "\n")]
    [InlineData("windows-1252", false, "\r\n")]
    public void A_script_runs_the_same_however_it_was_saved(string encodingName, bool mark, string lineEnd)
    {
        Encoding encoding = CodePagesEncodingProvider.Instance.GetEncoding(encodingName) ?? Encoding.GetEncoding(encodingName);
        string text = string.Join(lineEnd, "# Größe", "x = [1,", "\u00A02]", "“Größe {sum(x)}”", "");
        RunResult run = new LifeEngine().Run(Script.Parse([.. mark ? encoding.GetPreamble() : [], .. encoding.GetBytes(text)]));
        Assert.Equal(("Größe 3\n", 4), (run.ToString(), run.Printed[0].Line));
    }

    private static IReadOnlyList<Diagnostic> Check(string script)
    {
        try
        {
            return new LifeEngine().Check(Script.Parse(script));
        }
        catch (LifeScriptException fault)
        {
            return [fault.Diagnostic];
        }
    }
}
