using LifeScript.Library;
using LifeScript.Output;
using LifeScript.Runtime;

namespace LifeScript;

/// <summary>The help that <c>help(name)</c> gives, for use outside a script.</summary>
public static class Manual
{
    /// <summary>Explains a library name or a word of the language.</summary>
    /// <param name="topic">Such as "Weibull", "fit" or "test goodness". Empty text asks for the list of all names.</param>
    /// <param name="text">The help; or, where there is none, a sentence that suggests what was meant.</param>
    /// <param name="width">The columns to wrap the help to; by default about 100.</param>
    /// <returns>Whether there is help on the topic.</returns>
    public static bool TryExplain(string topic, out string text, int? width = null)
    {
        ArgumentNullException.ThrowIfNull(topic);
        var pages = new HelpPages(StandardLibrary.Catalog);
        Description? page = pages.Find(topic);
        text = page is null ? pages.NotFound(topic) : TextOutput.Render(page, width);
        return page is not null;
    }
}
