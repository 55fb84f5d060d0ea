using LifeScript.Syntax;

namespace LifeScript.Runtime;

/// <summary>Which values count as life data.</summary>
internal static class DataValues
{
    /// <summary>A sample, or groups from a list or a record of samples; null for any other value.</summary>
    public static LifeData? ToData(Value value, Place place)
    {
        Limits.Reserve(value.IsList ? sizeof(double) * (double)value.Size.Items : 0);
        try
        {
            return value.Ref switch
            {
                LifeData data => data,
                double[] times => Sample.Complete(times),
                Value[] items when Array.TrueForAll(items, IsSample) => new Groups(Array.ConvertAll(items, ToSample)),
                Record { Names.Length: > 0 } record when record.Fields.All(field => IsSample(field.Value)) => new Groups(record.Fields.Select(field => ToSample(field.Value)), record.Names),
                _ => null,
            };
        }
        catch (StatisticsException refusal)
        {
            throw place.Error(refusal.Message);
        }
    }

    /// <summary>The value that <c>data x = …</c> stores.</summary>
    public static Value Check(Value value, Place place) => value.Ref is Plan ? value
        : Value.Of(ToData(value, place) ?? throw place.Error($"data needs a sample, a plan, groups or a list of times, but this is {ValueText.Kind(value)}. {Remedy(value)}".TrimEnd()));

    public static string Remedy(Value value) => value.Ref switch
    {
        Table => "Make a sample of a table with load(table).",
        string => "Read a file with load(\"file.csv\").",
        Plan => "A plan has no observations: attach them with PLAN from [times].",
        Value[] items when Array.Exists(items, item => item.Ref is Plan) => "Attach observations to each plan with PLAN from [times].",
        Value[] => "A list holds either times or samples, not a mix.",
        _ => "",
    };

    /// <summary><c>PLAN from …</c>: attaches times, or draws from distributions.</summary>
    public static Value From(Value left, Value right, Context context, Place place)
    {
        Plan plan = left.Ref as Plan ?? throw place.Error($"'from' needs a plan on its left, such as censored(type2, n=20, r=8), but has {ValueText.Kind(left)}.");
        Limits.Reserve((right.Ref is double[]) ? 0 : sizeof(double) * (double)(plan.Failures ?? 0));
        try
        {
            return Value.Of(right.Ref switch
            {
                Distribution life => plan.Draw(context.Read(life), context.Random),
                double[] times => plan.Observe(times),
                Value[] items when Array.TrueForAll(items, item => item.Ref is Distribution) => plan.Draw([.. items.Select(item => context.Read((Distribution)item.Ref!))], context.Random),
                FamilyModel model => throw place.Error($"To draw from {model}, give it {Listed(model.Free.Select(p => p.Name))} too."),
                _ => throw place.Error($"'from' needs a list of failure times or a distribution on its right, but has {ValueText.Kind(right)}."),
            });
        }
        catch (StatisticsException refusal)
        {
            throw place.Error(refusal.Message);
        }
    }

    private static bool IsSample(Value value) => value.Ref is Sample or double[];

    private static Sample ToSample(Value value) => value.Ref as Sample ?? Sample.Complete((double[])value.Ref!);
}
