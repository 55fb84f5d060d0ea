using LifeScript.Library;
using LifeScript.Stdlib;

namespace LifeScript.Tests;

public class HelpTests
{
    public static TheoryData<string> KeywordsWithExamples => [.. Keywords.Entries(StandardLibrary.Catalog).Where(entry => entry.Example.Length > 0).Select(entry => entry.Name)];

    [Theory]
    [InlineData("help(GE)", "F(t) = (1 - exp(-lambda*t))^alpha", "GE(alpha, lambda)", "alpha   shape", "lambda  rate, 1/scale; above 0", "Example:")]
    [InlineData("help(\"weibull\")", "Weibull(shape, scale)")]
    [InlineData("Weibull = 3; help(Weibull)", "Weibull(shape, scale)")]
    [InlineData("help(gamma)", "gamma(x)")]
    [InlineData("help(fit)", "fit MODEL to DATA", "mle", "rrx")]
    [InlineData("help(sharing)", "fit MODEL to DATA")]
    [InlineData("help(test)", "homogeneity", "goodness")]
    [InlineData("help(homogeneity)", "lrt", "logrank")]
    [InlineData("help(bootstrap)", "interval method", "method of test homogeneity")]
    [InlineData("help(\"test goodness\")", "cvm")]
    [InlineData("help(simulate)", "simulate COUNT times [seed NUMBER] { ... }\n")]
    [InlineData("help(hazard)", "hazard(d, t)", "plot hazard of VALUE")]
    [InlineData("help(wald)", "identity, log or logit")]
    [InlineData("help(data)", "data NAME = VALUE")]
    [InlineData("help(else)", "if CONDITION")]
    [InlineData("help(true)", "A and B")]
    [InlineData("help()", "Weibull", "simulate", "profile")]
    public void Help_shows(string call, params string[] parts) => Assert.All(parts, part => Assert.Contains(part, Life.Output(call)));

    [Theory]
    [InlineData("help(Wiebull)", "Did you mean 'Weibull'?")]
    [InlineData("help(survreg)", "fit Weibull to x")]
    [InlineData("help(spacings)", "mps")]
    [InlineData("help(3)", "help takes a name")]
    public void Unknown_topic_gets_a_suggestion(string call, string part) => Assert.Contains(part, Life.Error(call).Message);

    [Fact]
    public void Every_name_and_every_word_of_the_grammar_has_help()
    {
        IEnumerable<string> words = Enumerable.Range(Syntax.LifeScriptLexer.DATA, Syntax.LifeScriptLexer.FALSE)
            .Select(type => Syntax.LifeScriptLexer.DefaultVocabulary.GetLiteralName(type).Trim('\''));
        Assert.All(words.Concat(new HelpPages(StandardLibrary.Catalog).Topics), name => Assert.Contains(name, Life.Output($"help({name})")));
    }

    [Fact]
    public void Every_parameter_of_a_family_is_explained() =>
        Assert.All(Families.All, family => Assert.All(family.Parameters, parameter => Assert.True(parameter.Meaning.Length > 0 || parameter.Name is "shape" or "scale" or "rate" or "location")));

    [Theory]
    [InlineData(40)]
    [InlineData(80)]
    public void Help_wraps_to_a_width_and_loses_no_word(int width) => Assert.All(["", "fit", "estimate", "plot", "Weibull", "load"], topic =>
    {
        static string[] Words(string text) => text.Split([' ', '\n'], StringSplitOptions.RemoveEmptyEntries);
        Assert.True(Manual.TryExplain(topic, out string usual) & Manual.TryExplain(topic, out string wrapped, width));
        Assert.Equal(Words(usual), Words(wrapped));
        Assert.All(wrapped.Split('\n').TakeWhile(line => line.Trim() is not ("Example:" or "A first analysis:")), line => Assert.InRange(line.Length, 0, width));
    });

    [Fact]
    public void Check_finds_no_fault_in_any_example() => Assert.All(StandardLibrary.Catalog.All, builtin => Assert.Empty(new LifeEngine().Check(Script.Parse(builtin.Example))));

    [Theory]
    [MemberData(nameof(KeywordsWithExamples))]
    public void Keyword_example_runs(string name) => Assert.NotEmpty(Life.Output(Keywords.Entries(StandardLibrary.Catalog).Single(entry => entry.Name == name).Example));
}
