using LifeScript.Runtime;

namespace LifeScript.Library;

internal static class FamilyLibrary
{
    public static void Declare(Catalog.Topic topic)
    {
        foreach (Family family in Families.All)
        {
            Declare(topic, family);
        }

        Declare(topic, Families.GE, alias: "EE");
        topic.Function("Discrete(values, weights)", "Probability on a few points, for priors and simulation. The weights are scaled to sum to 1.", "mean(Discrete([1, 4, 9], [0.2, 0.5, 0.3]))",
            args => new Discrete(args[0].Numbers(), args[1].Numbers()));
        topic.Present(new ModelPresenter());
    }

    public static void Declare(Catalog.Topic topic, Family family, string? alias = null)
    {
        string name = alias ?? family.Name;
        string preface = alias is null ? "" : $"Another name for {family.Name}. ";
        var model = new FamilyModel(family);
        Parameter[] parameters = family.ParameterArray;
        string sample = string.Join(", ", parameters.Select((p, i) => $"{p.Name}={Show(p.Domain == Domain.Probability ? 0.3 : 2 + i)}"));
        topic.Add(
            Catalog.Functions,
            $"{name}({string.Join(", ", parameters.Select(p => p.Name + "?"))})",
            $"{preface}{family.Formula}. With a parameter left out it is a model to fit.",
            $"{name}({sample})",
            args => Create(model, args),
            Value.Of(model));
    }

    private static Value Create(FamilyModel free, Arguments args)
    {
        Family family = free.Family;
        Span<double> values = stackalloc double[family.ParameterArray.Length];
        bool complete = true;
        for (int i = 0; i < values.Length; i++)
        {
            complete &= args[i].IsGiven;
            values[i] = args[i].IsGiven ? args[i].Number() : double.NaN;
            if (args[i].IsGiven && !family.ParameterArray[i].Allows(values[i]))
            {
                throw args[i].Needs(family.ParameterArray[i].Domain == Domain.Real || double.IsInfinity(values[i]) ? "a finite number" : "a number " + family.ParameterArray[i].Range);
            }
        }

        FamilyModel model = free;
        for (int i = 0; i < values.Length && !complete; i++)
        {
            model = double.IsNaN(values[i]) ? model : model.WithKnown(family.ParameterArray[i].Name, values[i]);
        }

        return complete ? family.Create(values) : Value.Of(model);
    }
}
