using LifeScript.Runtime;

namespace LifeScript.Library;

internal static class HelpLibrary
{
    public static void Declare(Catalog.Topic topic)
    {
        topic.Function("help(name?: word)", "Explains a library name or a word of the language, with an example. Without a name it lists them all.", "help(Weibull)", Help);
        topic.Present(new PagePresenter());
    }

    private static Value Help(Arguments args)
    {
        string name = !args[0].IsGiven ? ""
            : args[0].Value.IsBoolean ? ValueText.Inline(args[0].Value)
            : args[0].Value.Ref as string ?? throw args[0].Error($"help takes a name, as in help(Weibull), but this is {ValueText.Kind(args[0].Value)}.");
        var pages = new HelpPages(args.Context.Catalog);
        return Value.Of(pages.Find(name) ?? throw args[0].Error(pages.NotFound(name)));
    }

    private sealed class PagePresenter() : Presenter<Description>("help")
    {
        protected override Description DescriptionOf(Description subject) => subject;
    }
}
