using LifeScript.Syntax;

namespace LifeScript.Runtime;

/// <summary>An argument as written: its label, if any, and the bare word that it is, if it is one.</summary>
internal readonly record struct ArgumentSite(string? Label, Place Place, Place LabelPlace, string? Word);

/// <summary>Which argument of one call goes to which parameter of a library function. Worked out once, and without running anything.</summary>
internal sealed class Binding
{
    private readonly Value[] template;
    private readonly int[] leftOut;
    private readonly string[]?[] closedChoices;

    public Binding(Builtin builtin, Place place, ArgumentSite[] sites)
    {
        (Builtin, Place, Targets, IsChoice) = (builtin, place, new int[sites.Length], new bool[sites.Length]);
        Signature signature = builtin.Signature;
        Slot[] slots = signature.Slots;
        List<ArgumentSite?> bound = [.. slots.Select(slot => Array.FindIndex(sites, site => site.Label == slot.Name) is >= 0 and var i ? sites[i] : default(ArgumentSite?))];
        for (int i = 0, next = 0; i < sites.Length; i++)
        {
            ArgumentSite site = sites[i];
            int target = site.Label is { } label ? signature.IndexOf(label) : next < slots.Length ? next++ : -1;
            if (target < 0 && (site.Label is null ? signature.RestName is null : !signature.TakesAnyName))
            {
                throw site.Label is null ? Fault(site.Place, $"{builtin.Name} takes {(slots.Length == 0 ? "no arguments without a name" : "at most " + Counted(slots.Length, "argument"))}.")
                    : Fault(site.LabelPlace, $"{builtin.Name} has no argument '{site.Label}'.{Spelling.Suggest(site.Label, slots.Select(slot => slot.Name))}");
            }

            if (target >= 0 && site.Label is null && bound[target] is not null)
            {
                throw Fault(site.Place, $"This argument is in the place of '{slots[target].Name}', which is also given by name. Name this one too.");
            }

            if (target < 0)
            {
                target = bound.Count;
                bound.Add(null);
            }

            (bound[target], Targets[i]) = (site, target);
            IsChoice[i] = site.Word is { } word && target < slots.Length && slots[target].TakesWord(word);
        }

        if (slots.Where((slot, i) => !slot.IsOptional && bound[i] is null).FirstOrDefault() is { } missing)
        {
            throw Fault(place, $"{builtin.Name} needs '{missing.Name}'.");
        }

        Sites = [.. bound];
        template = [.. bound.Select((_, i) => i < slots.Length ? slots[i].Default : Value.Unset)];
        leftOut = [.. Enumerable.Range(0, Sites.Length).Where(i => Sites[i] is null)];
        closedChoices = Array.ConvertAll(
            Targets, target => slots.ElementAtOrDefault(target) is { IsOpen: false } slot ? slot.Choices : null);
    }

    public Builtin Builtin { get; }

    public Place Place { get; }

    /// <summary>For each argument, its place among the values: the declared parameters, then any further arguments.</summary>
    public int[] Targets { get; }

    /// <summary>For each argument, whether it is a bare word that names a choice.</summary>
    public bool[] IsChoice { get; }

    /// <summary>For each value, the argument that gave it.</summary>
    public ArgumentSite?[] Sites { get; }

    /// <summary>The defaults, with room for the arguments.</summary>
    public Value[] NewValues()
    {
        var values = new Value[template.Length];
        foreach (int i in leftOut)
        {
            values[i] = template[i];
        }

        return values;
    }

    /// <summary>The choices of an argument that must be one of them, else null.</summary>
    public string[]? ClosedChoices(int argument) => closedChoices[argument];

    private LifeScriptException Fault(Place place, string message) => place.Error($"{message} The form is: {Builtin.Declaration}", FaultKind.Usage);
}
