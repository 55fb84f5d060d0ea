using System.Reflection;

namespace LifeScript.Tests;

/// <summary>Calls every public member of the library with one bad argument at a time.</summary>
public class ArgumentTests
{
    private const BindingFlags Declared =
        BindingFlags.Public | BindingFlags.Instance | BindingFlags.Static | BindingFlags.DeclaredOnly;

    private static readonly NullabilityInfoContext Nullability = new();

    [Fact]
    public void A_null_is_refused_by_name() => AssertEach(
        parameter => !parameter.ParameterType.IsValueType && Nullability.Create(parameter).WriteState == NullabilityState.NotNull
            ? [null]
            : [],
        (parameter, thrown) => thrown is ArgumentNullException refusal && refusal.ParamName == parameter.Name);

    [Fact]
    public void A_null_in_a_list_is_refused() => AssertEach(
        parameter => Sound(parameter) is object[] list ? [Array.CreateInstance(list.GetType().GetElementType(), 2)] : [],
        (_, thrown) => thrown is ArgumentException);

    [Fact]
    public void An_undefined_choice_is_refused() => AssertEach(
        parameter => (Nullable.GetUnderlyingType(parameter.ParameterType) ?? parameter.ParameterType) is { IsEnum: true } choice
            ? [Enum.ToObject(choice, 99)]
            : [],
        (_, thrown) => thrown is ArgumentException);

    [Fact]
    public void An_odd_number_or_an_empty_list_is_answered_or_refused() => AssertEach(
        parameter => Sound(parameter) switch
        {
            double => [double.NaN, double.PositiveInfinity, double.NegativeInfinity, -1.0, 0.0],
            int => [-1, 0, int.MinValue],
            Array list => [Array.CreateInstance(list.GetType().GetElementType(), 0)],
            _ => [],
        },
        (_, thrown) => thrown is null or StatisticsException || (thrown is ArgumentException && IsOurs(thrown)));

    /// <summary>False for a complaint from deep inside, about an argument that the caller never gave.</summary>
    private static bool IsOurs(Exception thrown) =>
        thrown.TargetSite.DeclaringType.Assembly == typeof(Sample).Assembly
        || thrown.TargetSite.DeclaringType == typeof(ArgumentOutOfRangeException);

    private static void AssertEach(Func<ParameterInfo, object[]> badValues, Func<ParameterInfo, Exception, bool> isRight)
    {
        var calls = (
            from member in Members()
            from parameter in member.GetParameters()
            from bad in badValues(parameter)
            from target in Targets(member)
            select (member, parameter, bad, target, thrown: Call(member, target, parameter, bad))).ToList();
        IEnumerable<string> faults =
            from call in calls
            where !isRight(call.parameter, call.thrown)
            select $"{call.target?.GetType() ?? call.member.DeclaringType}.{call.member.Name}({call.parameter.Name}: {call.bad}): "
                + (call.thrown is null ? "no refusal" : $"{call.thrown.GetType().Name}: {call.thrown.Message}");
        Assert.NotEmpty(calls);
        Assert.True(!faults.Any(), string.Join('\n', faults));
    }

    /// <summary>Records only hold what they are given, and reflection cannot pass a span.</summary>
    private static IEnumerable<MethodBase> Members() =>
        from type in typeof(Sample).Assembly.GetExportedTypes()
        let isRecord = type.GetMethod("PrintMembers", BindingFlags.NonPublic | Declared) is not null
        from member in type.GetMethods(Declared).Concat<MethodBase>(isRecord ? [] : type.GetConstructors())
        where !type.IsSubclassOf(typeof(Exception)) && type != typeof(Computation) && member.Name is not ("Equals" or "Deconstruct")
        where !member.Name.StartsWith("set_", StringComparison.Ordinal) && !member.Name.StartsWith("op_", StringComparison.Ordinal)
        where !member.GetParameters().Any(parameter => parameter.ParameterType.IsByRefLike)
        select member is MethodInfo { IsGenericMethod: true } generic ? generic.MakeGenericMethod(typeof(double)) : member;

    private static object[] Targets(MethodBase member) =>
        member.IsStatic || member.IsConstructor ? [null] : [.. Specimens.All.Where(member.DeclaringType.IsInstanceOfType)];

    private static object Sound(ParameterInfo parameter) => parameter switch
    {
        { HasDefaultValue: true, DefaultValue: { } given } => given,
        { ParameterType.IsEnum: true } => Enum.ToObject(parameter.ParameterType, 0),
        _ => Specimens.All.FirstOrDefault(parameter.ParameterType.IsInstanceOfType),
    };

    private static Exception Call(MethodBase member, object target, ParameterInfo spoiled, object bad)
    {
        object[] arguments = [.. member.GetParameters().Select(each => each.Position == spoiled.Position ? bad : Sound(each))];
        return Record.Exception(() => member is ConstructorInfo constructor
            ? constructor.Invoke(BindingFlags.DoNotWrapExceptions, null, arguments, null)
            : member.Invoke(target, BindingFlags.DoNotWrapExceptions, null, arguments, null));
    }
}
