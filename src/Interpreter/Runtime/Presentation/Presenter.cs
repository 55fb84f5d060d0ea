namespace LifeScript.Runtime;

/// <summary>The items of an object that <c>x[1]</c> and <c>x["name"]</c> reach.</summary>
internal readonly record struct PartList(int Count, Func<int, Value> Get, Func<IReadOnlyList<string>> Names);

/// <summary>How scripts see one type of object: its fields, its parts and its description.</summary>
internal abstract class Presenter
{
    public abstract Type Subject { get; }

    /// <summary>What errors and JSON call it, such as "fit".</summary>
    public abstract string TypeName { get; }

    public abstract IEnumerable<string> FieldNames(object subject);

    /// <summary>The field, computed now; null if there is none of that name.</summary>
    public abstract Value? Field(object subject, string name);

    public abstract PartList Parts(object subject);

    public abstract Description Describe(object subject);
}

/// <summary>A presenter of <typeparamref name="T"/>, and of each subclass that has none of its own.</summary>
internal abstract class Presenter<T>(string typeName) : Presenter where T : class
{
    public sealed override Type Subject => typeof(T);

    public sealed override string TypeName => typeName;

    public sealed override IEnumerable<string> FieldNames(object subject) => NamesOf((T)subject);

    public sealed override Value? Field(object subject, string name) => FieldOf((T)subject, name);

    public sealed override PartList Parts(object subject) => PartsOf((T)subject);

    public sealed override Description Describe(object subject) => DescriptionOf((T)subject);

    protected virtual IEnumerable<string> NamesOf(T subject) => [];

    protected virtual Value? FieldOf(T subject, string name) => null;

    protected virtual PartList PartsOf(T subject) => default;

    protected abstract Description DescriptionOf(T subject);
}
