using LifeScript.Syntax;

namespace LifeScript.Runtime;

/// <summary>A call, or a phrase, which is a call of the library with its clauses as named arguments.</summary>
/// <param name="callee">What is called.</param>
/// <param name="hidden">The library function that the callee's name means where no variable hides it.</param>
/// <param name="arguments">In the order written.</param>
/// <param name="sites">How each was written.</param>
/// <param name="place">The whole call.</param>
internal sealed class Call(Node callee, Builtin? hidden, Node[] arguments, ArgumentSite[] sites, Place place) : Node
{
    private readonly bool byPosition = Array.TrueForAll(sites, site => site.Label is null);
    private Binding? cached;

    public override Value Evaluate(Frame frame)
    {
        Value target = callee is GlobalRead { Held.Ref: Closure } global ? global.Held : callee.Evaluate(frame);
        return target.Ref is Closure closure ? CallScript(closure, frame) : CallLibrary(target, frame);
    }

    private Value CallScript(Closure closure, Frame frame)
    {
        bool plain = byPosition && arguments.Length == closure.Function.Parameters.Length;
        Frame inner = closure.Open(frame.Context, plain ? arguments.Length : 0, place);
        if (plain)
        {
            for (int i = 0; i < arguments.Length; i++)
            {
                Value.Store(Operand(arguments[i], frame), ref inner.Slots[i]);
            }
        }
        else
        {
            BindByName(closure, frame, inner);
        }

        // An error skips this; whoever catches one restores the depth.
        Value result = closure.Run(inner);
        frame.Context.Depth--;
        return result;
    }

    private void BindByName(Closure closure, Frame frame, Frame inner)
    {
        string[] names = closure.Function.Parameters;
        for (int i = 0, next = 0; i < arguments.Length; i++)
        {
            string? label = sites[i].Label;
            int slot = label is null ? next++ : NameIndex.Find(names, label);
            if (slot < 0 || slot >= names.Length)
            {
                throw label is null ? closure.TooMany(arguments.Length, place) : sites[i].LabelPlace.Error($"{closure} has no parameter '{label}'.{Spelling.Suggest(label, names)}", FaultKind.Usage);
            }

            inner.Slots[slot] = inner.Slots[slot].IsUnset ? arguments[i].Evaluate(frame) : throw sites[i].Place.Error($"'{names[slot]}' is given twice, by position and by name.", FaultKind.Usage);
        }

        closure.FillDefaults(inner, place);
    }

    private Value CallLibrary(Value target, Frame frame)
    {
        // A variable that is no function does not hide one from a call: mean = mean(x) may be run twice.
        Builtin builtin = target.Ref as Builtin
            ?? (target.Ref is FamilyModel family && target.Ref != hidden?.Bare?.Ref ? frame.Context.Catalog.Find(Catalog.Functions, family.Family.Name) : hidden)
            ?? throw place.Error($"This is {ValueText.Kind(target)}, not a function.{(target.IsList ? " An item of a list is x[i]." : target.IsNumber ? " A product needs its '*'." : "")}", FaultKind.Usage);
        Binding binding = cached is { } known && known.Builtin == builtin ? known : cached = new(builtin, place, sites);
        Value[] values = binding.NewValues();
        if (target.Ref is FamilyModel model)
        {
            for (int i = 0; i < model.Known.Length; i++)
            {
                values[i] = model.IsKnown(i) ? model.Known[i] : values[i];
            }
        }

        for (int i = 0; i < arguments.Length; i++)
        {
            values[binding.Targets[i]] = binding.IsChoice[i] ? sites[i].Word! : EvaluateArgument(i, binding, frame);
        }

        return builtin.Run(new(frame.Context, binding, values));
    }

    private Value EvaluateArgument(int i, Binding binding, Frame frame) =>
        arguments[i] is Read read && binding.ClosedChoices(i) is { } choices && !read.IsDefined(frame)
            ? throw NoChoice(sites[i], choices)
            : arguments[i].Evaluate(frame);

    public static LifeScriptException NoChoice(ArgumentSite site, string[] choices) =>
        site.Place.Error($"'{site.Word}' is not a choice here.{Spelling.Suggest(site.Word ?? "", choices)} Choose {Listed(choices, "or")}.", FaultKind.Usage);
}
