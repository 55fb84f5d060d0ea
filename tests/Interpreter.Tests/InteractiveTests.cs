namespace LifeScript.Tests;

/// <summary>What a prompt needs: whole statements, and completions.</summary>
public class InteractiveTests
{
    [Theory]
    [InlineData("x = 1", true, false)]
    [InlineData("x = [1,\n2", false, false)]
    [InlineData("x = 1 +\n# why\n", false, false)]
    [InlineData("x = \"(\" # {", true, false)]
    [InlineData("x = (1]", true, false)]
    [InlineData("print(\"abc", true, false)]
    [InlineData("for i in x {\n  y = 'a'", false, false)]
    [InlineData("if a { 1 }", true, true)]
    [InlineData("y = if a { 1 }\nelse if b { 2 }", true, true)]
    [InlineData("if a { 1 } else { 2 }", true, false)]
    [InlineData("for i in x { if a { 1 } }", true, false)]
    public void Buffer_knows_when_a_statement_is_whole(string lines, bool whole, bool mayTakeElse)
    {
        var buffer = new StatementBuffer();
        Array.ForEach(lines.Split('\n'), buffer.Add);
        Assert.Equal((whole, mayTakeElse), (buffer.IsWhole, buffer.MayTakeElse));
    }

    [Theory]
    [InlineData("1 + fi", "filter fit fits")]
    [InlineData("fit lognor", "Lognormal")]
    [InlineData("m.sh", "shape")]
    [InlineData("m.se.", "scale shape")]
    [InlineData("stored.", "scale shape")]
    [InlineData("fits[2].lower.sc", "scale")]
    [InlineData("1..sto", "stored")]
    [InlineData("fit GE to x by rr", "rrx rry")]
    [InlineData("estimate mttf(m) by pro", "profile")]
    [InlineData("test goodness of m by c", "cvm")]
    [InlineData("test hom", "homogeneity")]
    [InlineData("censored(typ", "type1 type2")]
    [InlineData("lifetimes(failed=[1, 2], ri", "right=")]
    [InlineData("help(homog", "homogeneity")]
    [InlineData("fits[9].", "")]
    [InlineData("nonsense.a.", "")]
    [InlineData("].", "")]
    public void Completion_offers(string line, string words)
    {
        var engine = new LifeEngine();
        engine.Run("m = fit Weibull to [1, 2, 4]; fits = [m, m]; stored = m.se");
        Assert.Equal(words, string.Join(' ', new Inspector(engine).Complete(line).Words));
    }
}
