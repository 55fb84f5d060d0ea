using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace LifeScript.Tests;

/// <summary>Holds the source to the floors and seams of docs/architecture.md.</summary>
public class FloorTests
{
    // From the ground up. The interpreter's own top folder holds the engine's public classes.
    private static readonly string[] Floors =
    [
        "Stdlib/Numerics", "Stdlib/Distributions", "Stdlib/Data", "Stdlib/Inference", "Stdlib/Models", "Stdlib/Analyses",
        "Interpreter/Syntax", "Interpreter/Runtime", "Interpreter/Output", "Interpreter/Files",
        "Interpreter/Library", "Interpreter/Analysis", "Interpreter",
    ];

    private static readonly Use[] Uses = [.. Source.Libraries.UsesIn("")];

    [Fact]
    public void Every_folder_is_a_floor()
    {
        IEnumerable<string> folders = Source.Libraries.Files
            .Select(file => file.FilePath.Split('/'))
            .Where(path => path.Length > 2)
            .Select(path => $"{path[0]}/{path[1]}");
        Assert.Empty(folders.Except(Floors));
    }

    [Fact]
    public void No_floor_uses_one_above_it() => AssertNone(Uses.Where(GoesUp));

    [Theory]
    [InlineData("Stdlib/Data", "object F() => typeof(Fit);", "Fit")]
    [InlineData("Stdlib/Inference", "object F(Sample x) => Families.GE.Fit(x);", "Fit")]
    [InlineData("Stdlib/Inference", "object F() => Estimator.RankRegressionOnX;", "RankRegressionOnX")]
    [InlineData("Interpreter/Runtime", "object F() => Library.StandardLibrary.Catalog;", "StandardLibrary Catalog")]
    [InlineData("Stdlib/Data", "int Fit => 1; int F() => Fit;", "")]
    public void A_use_of_a_higher_floor_is_seen(string floor, string members, string seen)
    {
        string path = $"{floor}/Planted.cs";
        Source source = Source.Libraries.With(path, $"namespace LifeScript; class Planted {{ {members} }}");
        Assert.Equal(seen, string.Join(' ', source.UsesIn(path).Where(GoesUp).Select(use => use.Name)));
    }

    [Fact]
    public void A_kind_of_model_uses_no_other_but_Parametric() => AssertNone(Uses.Where(use =>
        KindOfModel(use.File) is { } user && KindOfModel(use.Home) is { } used && used != user && used != "Parametric"));

    [Fact]
    public void Only_methods_made_for_one_family_ask_which_family_it_is()
    {
        string[] madeForOne = ["Stdlib/Models/Unbiased/", "Stdlib/Models/Parametric/Pivots/", "Stdlib/Models/Mixtures/Em/"];
        AssertNone(Uses.Where(use => use.Home.EndsWith("/Families.cs", StringComparison.Ordinal)
            && use.Name.Parent?.Parent is BinaryExpressionSyntax { OperatorToken.Text: "==" or "!=" }
            && !madeForOne.Any(folder => use.File.StartsWith(folder, StringComparison.Ordinal))));
    }

    [Fact]
    public void A_family_is_named_by_its_registration_and_its_kin_alone() => AssertNone(Uses.Where(use =>
        use.Home.StartsWith("Stdlib/Distributions/Families/", StringComparison.Ordinal)
        && !use.File.StartsWith("Stdlib/Distributions/", StringComparison.Ordinal)));

    private static int FloorOf(string path) =>
        Array.FindIndex(Floors, floor => path.StartsWith(floor + "/", StringComparison.Ordinal));

    private static bool GoesUp(Use use) => FloorOf(use.Home) > FloorOf(use.File);

    private static string KindOfModel(string path) => path.Split('/') is ["Stdlib", "Models", var kind, _, ..] ? kind : null;

    private static void AssertNone(IEnumerable<Use> uses) => Assert.True(!uses.Any(), string.Join('\n', uses));
}
