using System.Runtime.InteropServices;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace LifeScript.Tests;

/// <summary>One file's use of a type or a member that a file declares. Paths start at src.</summary>
internal sealed record Use(string File, SimpleNameSyntax Name, string Home)
{
    public override string ToString() =>
        $"{File}({Name.GetLocation().GetLineSpan().StartLinePosition.Line + 1}) uses {Name} of {Home}";
}

/// <summary>The two libraries as the compiler binds them, so that a name is never mistaken for its namesake.</summary>
internal sealed class Source(CSharpCompilation compilation)
{
    // What the project files supply.
    private const string Usings = """
        global using System;
        global using System.Collections.Generic;
        global using System.IO;
        global using System.Linq;
        global using System.Threading;
        global using System.Threading.Tasks;
        global using LifeScript.Stdlib;
        global using static LifeScript.Stdlib.MethodName;
        global using static LifeScript.Stdlib.NumberText;
        global using static LifeScript.Stdlib.Wording;
        """;

    public static Source Libraries { get; } = new(Compile());

    public IEnumerable<SyntaxTree> Files => compilation.SyntaxTrees.Where(tree => tree.FilePath != "");

    /// <summary>Every use of a name of ours in the files under a folder.</summary>
    public IEnumerable<Use> UsesIn(string folder) =>
        Files.Where(tree => tree.FilePath.StartsWith(folder, StringComparison.Ordinal)).SelectMany(UsesIn);

    public Source With(string path, string text) => new(compilation.AddSyntaxTrees(Parse(path, text)));

    private static SyntaxTree Parse(string path, string text) => CSharpSyntaxTree.ParseText(text, path: path);

    private static CSharpCompilation Compile()
    {
        string src = Repository.PathOf("src");
        IEnumerable<SyntaxTree> files =
            from project in (string[])["Stdlib", "Interpreter"]
            from file in Directory.EnumerateFiles(Path.Combine(src, project), "*.cs", SearchOption.AllDirectories)
            let path = Path.GetRelativePath(src, file).Replace('\\', '/')
            where path.Split('/')[1] is not ("obj" or "bin") && !path.Contains("/Generated/", StringComparison.Ordinal)
            select Parse(path, File.ReadAllText(file));
        IEnumerable<MetadataReference> runtime =
            from file in Directory.EnumerateFiles(RuntimeEnvironment.GetRuntimeDirectory(), "System.*.dll")
            where !file.EndsWith(".Native.dll", StringComparison.Ordinal)
            select MetadataReference.CreateFromFile(file);
        return CSharpCompilation.Create("Libraries", [Parse("", Usings), .. files], runtime);
    }

    private IEnumerable<Use> UsesIn(SyntaxTree file)
    {
        SemanticModel meanings = compilation.GetSemanticModel(file);
        foreach (SimpleNameSyntax name in file.GetRoot().DescendantNodes().OfType<SimpleNameSyntax>())
        {
            if (char.IsUpper(name.Identifier.Text[0]) && HomeOf(meanings.GetSymbolInfo(name)) is { } home)
            {
                yield return new(file.FilePath, name, home);
            }
        }
    }

    /// <summary>The file that declares it; for a partial class, the one named after it.</summary>
    private static string HomeOf(SymbolInfo meaning)
    {
        // A call with an argument from a package stays a candidate, since the packages are not loaded.
        ISymbol symbol = meaning.Symbol ?? meaning.CandidateSymbols.FirstOrDefault();
        return symbol is null or INamespaceSymbol
            ? null
            : symbol.OriginalDefinition.DeclaringSyntaxReferences
                .Select(declaration => declaration.SyntaxTree.FilePath)
                .MinBy(path => Path.GetFileName(path).Length);
    }
}
