using Antlr4.Runtime;
using LifeScript.Syntax;
using static LifeScript.Syntax.LifeScriptLexer;

namespace LifeScript;

/// <summary>Checks the names that a host gives, so that nothing is stored where no script could read it.</summary>
internal static class HostNames
{
    public static string Checked(string name, string parameter)
    {
        ArgumentNullException.ThrowIfNull(name, parameter);
        IToken first = new LifeScriptLexer(new AntlrInputStream(name), TextWriter.Null, TextWriter.Null).NextToken();
        return first.Type is NAME or (>= DATA and <= UPPER) && first.Text == name
            ? Literals.Name(name)
            : throw new ArgumentException($"'{name}' cannot be a name in a script. Use letters, digits and _, start with a letter, and avoid the language's own words.", parameter);
    }

    public static string[] Distinct(IEnumerable<string> names, string parameter)
    {
        string[] all = [.. names.Select(name => Checked(name, parameter))];
        return all.Distinct().Count() == all.Length ? all : throw new ArgumentException("A name is given twice.", parameter);
    }
}
