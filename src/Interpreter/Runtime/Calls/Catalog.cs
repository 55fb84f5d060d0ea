using LifeScript.Syntax;

namespace LifeScript.Runtime;

/// <summary>
/// The names that scripts see. Each lives in a space: functions, phrases, tests, plots, or the methods of one phrase
/// or test. A catalog never changes once it is built, so engines share it.
/// </summary>
internal sealed class Catalog
{
    public const string Functions = "function";
    public const string Phrases = "phrase";
    public const string Tests = "test";
    public const string Plots = "plot";
    public const string FittingMethods = "fitting method";
    public const string IntervalMethods = "interval method";

    private readonly List<Builtin> all = [];
    private readonly Dictionary<(string Space, string Name), Builtin> byName = [];

    private Catalog()
    {
    }

    public static Catalog Empty { get; } = new();

    /// <summary>In the order declared.</summary>
    public IReadOnlyList<Builtin> All => all;

    /// <summary>The space in which the <c>by</c> clause of a phrase or a test looks.</summary>
    public static string MethodsOf(string phraseOrTest) => phraseOrTest switch
    {
        "fit" => FittingMethods,
        "estimate" => IntervalMethods,
        _ => $"method of test {phraseOrTest}",
    };

    /// <summary>A new catalog: this one's names, and then those that each topic declares.</summary>
    public Catalog With(params ReadOnlySpan<(string Title, Action<Topic> Declare)> topics)
    {
        var extended = new Catalog();
        all.ForEach(extended.Add);
        foreach ((string title, Action<Topic> declare) in topics)
        {
            declare(new Topic(extended, title));
        }

        return extended;
    }

    public Builtin? Find(string space, string name) => byName.GetValueOrDefault((space, name));

    public IEnumerable<Builtin> In(string space) => all.Where(builtin => builtin.Space == space);

    public IEnumerable<string> NamesIn(string space) => In(space).Select(builtin => builtin.Name);

    private void Add(Builtin builtin)
    {
        byName.Add((builtin.Space, builtin.Name), builtin);
        all.Add(builtin);
    }

    /// <summary>
    /// Declares names under one heading of the reference. <see cref="Signature"/> gives the form of a declaration,
    /// and each example must run as it stands.
    /// </summary>
    public sealed class Topic(Catalog catalog, string title)
    {
        public void Function(string declaration, string summary, string example, Func<Arguments, Value> body) =>
            Add(Functions, declaration, summary, example, body);

        /// <summary>A name that stands for a value: a constant, or a model.</summary>
        public void Constant(string name, string summary, string example, Value value)
        {
            Value RefuseCall(Arguments args) =>
                throw args.Error($"{name} is a value, not a function. Write it without parentheses.");
            Add(Functions, name, summary, example, RefuseCall, value);
        }

        /// <summary>What may follow <c>by</c> in a phrase or a test. The object made is the clause's value.</summary>
        public void Method(
            string phraseOrTest, string declaration, string summary, string example, Func<Arguments, object> make) =>
            Add(MethodsOf(phraseOrTest), declaration, summary, example, args => Value.Of(make(args)));

        /// <summary>A name in any space. A phrase, test or plot has a parameter for each clause's word.</summary>
        public void Add(
            string space,
            string declaration,
            string summary,
            string example,
            Func<Arguments, Value> body,
            Value? bare = null,
            Action<Labelled>? checkClause = null) =>
            catalog.Add(new Builtin(declaration, summary, example, body)
            {
                Space = space,
                Topic = title,
                Bare = bare,
                CheckClause = checkClause,
            });

        /// <summary>Says how scripts see the objects that this topic's names give.</summary>
        [System.Diagnostics.CodeAnalysis.SuppressMessage("Performance", "CA1822", Justification = "Part of a binding.")]
        public void Present(Presenter presenter) => Presenters.Add(presenter);
    }
}
