using LifeScript.Runtime;
using LifeScript.Syntax;

namespace LifeScript.Library;

/// <summary>Finds the help on a topic, and lays it out.</summary>
internal sealed class HelpPages(Catalog catalog)
{
    private const int MostSuggestions = 8;

    public IEnumerable<string> Topics => catalog.All.Select(builtin => builtin.Name).Concat(Keywords.All(catalog)).Distinct();

    /// <summary>The page for a name, for "test goodness" or "plot hazard", or for empty text the list of all names; null if there is none.</summary>
    public Description? Find(string topic)
    {
        string[] words = topic.Replace("()", "", StringComparison.Ordinal).Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries);
        HelpEntry[] entries = words switch
        {
            [var name] => Entries(name),
            [var owner, .., var name] => [.. Entries(owner).SelectMany(entry => entry.Members).Where(member => member.Name == name)],
            _ => [],
        };
        return words.Length == 0 ? Overview() : entries.Length > 0 ? Page(entries) : null;
    }

    public string NotFound(string topic)
    {
        string[] mentions = topic.Length < 3 ? [] : [.. catalog.All
            .Where(builtin => $"{builtin.Name} {builtin.Summary}".Contains(topic, StringComparison.OrdinalIgnoreCase))
            .OrderBy(builtin => !builtin.Name.Contains(topic, StringComparison.OrdinalIgnoreCase)).Select(builtin => builtin.Name).Distinct().Take(MostSuggestions)];
        string meant = ForeignNames.Advice(topic) is { } advice ? " " + advice : Spelling.Suggest(topic, Topics);
        string more = mentions.Length > 0 ? $" It is mentioned under {Listed(mentions)}." : meant.Length == 0 ? " help() lists every name." : "";
        return $"There is no help on '{topic}'.{meant}{more}";
    }

    /// <summary>Every meaning of a name. Letter case counts only where it tells two names apart, as for gamma and Gamma.</summary>
    private HelpEntry[] Entries(string name)
    {
        name = Topics.Contains(name) ? name : Topics.FirstOrDefault(known => known.Equals(name, StringComparison.OrdinalIgnoreCase)) ?? name;
        HelpEntry[] own = [.. Keywords.Entries(catalog).Where(entry => entry.Name == name), .. catalog.All.Where(builtin => builtin.Name == name).Select(builtin => HelpEntry.Of(builtin, catalog))];
        return own.Length > 0 ? own : [.. Keywords.PartOf.GetValueOrDefault(name, []).SelectMany(Entries)];
    }

    private static Description Page(HelpEntry[] entries)
    {
        string Title(HelpEntry entry) => entry.Kind is "statement" or "test" or "plot" ? entry.Form : $"{entry.Form}    {entry.Kind}";
        var page = new Description(entries.Length == 1 ? Title(entries[0]) : $"{Counted(entries.Length, "use")} of this word");
        foreach (HelpEntry entry in entries)
        {
            if (entries.Length > 1)
            {
                page.With(new Verbatim($"{Title(entry)}\n{new string('-', Title(entry).Length)}"));
            }

            page.Note(entry.Summary);
            Array.ForEach(entry.Parameters, parameter => page.Fact(parameter.Name, parameter.Text));
            if (entry.Members.Length > 0)
            {
                page.With(new Verbatim(entry.MembersTitle + ":"));
                Array.ForEach(entry.Members, member => page.Fact("  " + (member.Kind is "test" or "plot" ? member.Name : member.Form), member.Gist));
            }

            if (entry.Example.Length > 0)
            {
                page.With(new Verbatim("Example:\n  " + entry.Example.Replace("\n", "\n  ", StringComparison.Ordinal)));
            }
        }

        return page;
    }

    private Description Overview()
    {
        static string Joined(IEnumerable<string> names) => string.Join(' ', names.Distinct());
        var page = new Description("LifeScript: the names that help(NAME) explains")
            .Fact("Statements", Joined(catalog.In(Catalog.Phrases).Select(phrase => phrase.Name).Concat(Keywords.Entries(catalog).Select(entry => entry.Name))));
        foreach (IGrouping<string, Builtin> topic in catalog.In(Catalog.Functions).GroupBy(builtin => builtin.Topic))
        {
            page.Fact(topic.Key, Joined(topic.Select(builtin => builtin.Name)));
        }

        (string Label, string Space)[] spaces = [("fit ... by", Catalog.FittingMethods), ("estimate ... by", Catalog.IntervalMethods), ("test", Catalog.Tests), ("plot", Catalog.Plots)];
        Array.ForEach(spaces, space => page.Fact(space.Label, Joined(catalog.In(space.Space).Select(builtin => builtin.Name))));
        return page.With(new Verbatim($"A first analysis:\n  {FittingLibrary.Hours}  m = fit Weibull to x\n  m\n  estimate b_life(m, 10) at 90% lower"));
    }
}
