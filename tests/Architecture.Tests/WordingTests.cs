using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace LifeScript.Tests;

public partial class WordingTests
{
    private const string OnlyForScripts = "Stdlib/Analyses/Planning/DryRun.cs";

    [Fact]
    public void The_library_shows_script_syntax_only_to_scripts()
    {
        IEnumerable<string> faults =
            from file in Source.Libraries.Files
            where file.FilePath.StartsWith("Stdlib/", StringComparison.Ordinal) && file.FilePath != OnlyForScripts
            from token in file.GetRoot().DescendantTokens()
            where token.Kind() is SyntaxKind.StringLiteralToken or SyntaxKind.InterpolatedStringTextToken
            where ScriptSyntax().IsMatch(token.ValueText) && !token.Parent.Ancestors().Any(IsForScripts)
            select $"{file.FilePath}({token.GetLocation().GetLineSpan().StartLinePosition.Line + 1}): {token.ValueText}";
        Assert.True(!faults.Any(), $"Give these a form for C# too, with Worded:\n{string.Join('\n', faults)}");
    }

    // A distribution or a model prints as a script would write it, whoever asks.
    private static bool IsForScripts(SyntaxNode node) =>
        node is ArgumentSyntax { NameColon.Name.Identifier.Text: "script" }
            or MethodDeclarationSyntax { Identifier.Text: "ToString" or "Spell" };

    // A keyword in backticks, a method's word, or a call of a script's function.
    [GeneratedRegex(@"`|\b(mle|mps|rr[xy]|gci |bayes|umvue|[a-z]+_[a-z]+)\b|\b(censored|given|reliability|bootstrap)\(")]
    private static partial Regex ScriptSyntax();
}
