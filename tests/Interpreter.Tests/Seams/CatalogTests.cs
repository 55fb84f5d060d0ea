using LifeScript.Library;
using LifeScript.Runtime;

namespace LifeScript.Tests;

/// <summary>An engine that is handed more names than the standard library's.</summary>
public class CatalogTests
{
    private static readonly Catalog Extended = StandardLibrary.Catalog.With(("Stores", Declare));

    private readonly LifeEngine engine = new(new() { Catalog = Extended });

    [Theory]
    [InlineData("stock(4).spares", "4")]
    [InlineData("stock(4)", "4 spares in stock")]
    [InlineData("(simulate 3 times { stock(4).spares })[3]", "4")]
    [InlineData("attempt(fn() => stock(4) + 1).error", "a stock and a number")]
    [InlineData("help(stock)", "Spares on the shelf.")]
    [InlineData("help()", "Stores")]
    [InlineData("mean(Exponential(0.5))", "2")]
    public void Scripts_see_the_new_names_beside_the_old(string script, string shown) =>
        Assert.Contains(shown, engine.Run(script).ToString());

    [Fact]
    public void Check_and_completion_know_the_new_names()
    {
        Assert.Empty(engine.Check(Script.Parse("stock(4)")));
        Assert.Contains("'stock'", Assert.Single(engine.Check(Script.Parse("stok(4)"))).Message);
        Assert.Equal(["stock"], new Inspector(engine).Complete("stoc").Words);
    }

    [Fact]
    public void Another_engine_lacks_the_names_but_can_read_their_values()
    {
        var other = new LifeEngine();
        other.Set("shelf", engine.Evaluate("stock(4)"));
        Assert.Equal("{\"spares\": 4}", other.Evaluate("shelf").ToJson());
        Assert.Contains("Unknown name 'stock'", Life.Error("stock(4)").Message);
    }

    private static void Declare(Catalog.Topic topic)
    {
        topic.Function("stock(n)", "Spares on the shelf.", "stock(4)", args => Value.Of(new Stock(args[0].Integer())));
        topic.Present(new StockPresenter());
    }

    private sealed record Stock(int Spares);

    private sealed class StockPresenter() : Presenter<Stock>("stock")
    {
        protected override IEnumerable<string> NamesOf(Stock subject) => ["spares"];

        protected override Value? FieldOf(Stock subject, string name) =>
            name == "spares" ? subject.Spares : default(Value?);

        protected override Description DescriptionOf(Stock subject) => new($"{subject.Spares} spares in stock");
    }
}
