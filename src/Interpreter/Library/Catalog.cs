using LifeScript.Output;
using LifeScript.Runtime;

namespace LifeScript.Library;

/// <summary>Every name that scripts see. Each lives in a space: functions, phrases, tests, plots, or the methods of one phrase or test.</summary>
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
    private readonly Dictionary<Type, Presenter> presenters = [];

    private Catalog()
    {
        CoreLibrary.Declare(new(this, "Core"));
        ListLibrary.Declare(new(this, "Lists and tables"));
        MathLibrary.Declare(new(this, "Mathematics"));
        FamilyLibrary.Declare(new(this, "Families"));
        DistributionLibrary.Declare(new(this, "Distributions"));
        AgeingLibrary.Declare(new(this, "Derived distributions and ageing"));
        SystemLibrary.Declare(new(this, "Systems"));
        SampleLibrary.Declare(new(this, "Samples"));
        FileLibrary.Declare(new(this, "Files"));
        FittingLibrary.Declare(new(this, "Fitting"));
        AlternativesLibrary.Declare(new(this, "Fitting"));
        UnbiasedLibrary.Declare(new(this, "Unbiased and exact methods"));
        BayesLibrary.Declare(new(this, "Bayes and step stress"));
        FieldLibrary.Declare(new(this, "Field analyses"));
        EstimateLibrary.Declare(new(this, "Intervals"));
        TestLibrary.Declare(new(this, "Tests"));
        ComparisonLibrary.Declare(new(this, "Two-sample methods"));
        SimulationLibrary.Declare(new(this, "Simulation"));
        PlotLibrary.Declare(new(this, "Plots"));
        HelpLibrary.Declare(new(this, "Help"));
    }

    /// <summary>The library. It never changes once built, so engines share it.</summary>
    public static Catalog Standard { get; } = new();

    /// <summary>In the order declared.</summary>
    public IReadOnlyList<Builtin> All => all;

    /// <summary>The space in which the <c>by</c> clause of a phrase or a test looks.</summary>
    public static string MethodsOf(string phraseOrTest) => phraseOrTest switch
    {
        "fit" => FittingMethods,
        "estimate" => IntervalMethods,
        _ => $"method of test {phraseOrTest}",
    };

    public Builtin? Find(string space, string name) => byName.GetValueOrDefault((space, name));

    public IEnumerable<Builtin> In(string space) => all.Where(builtin => builtin.Space == space);

    public Presenter? PresenterOf(object subject)
    {
        for (Type? type = subject.GetType(); type is not null; type = type.BaseType)
        {
            if (presenters.TryGetValue(type, out Presenter? presenter))
            {
                return presenter;
            }
        }

        return null;
    }

    /// <summary>Declares names under one heading of the reference.</summary>
    public sealed class Topic(Catalog catalog, string title)
    {
        /// <summary>A function. <see cref="Signature"/> gives the form of a declaration, and the example must run as it stands.</summary>
        public void Function(string declaration, string summary, string example, Func<Arguments, Value> body) => Add(Functions, declaration, summary, example, body);

        /// <summary>A name that stands for a value: a constant, or a model.</summary>
        public void Constant(string name, string summary, string example, Value value) =>
            Add(Functions, name, summary, example, args => throw args.Error($"{name} is a value, not a function. Write it without parentheses."), value);

        /// <summary>What may follow <c>by</c> in a phrase or a test. The object made is that clause's argument.</summary>
        public void Method(string phraseOrTest, string declaration, string summary, string example, Func<Arguments, object> make) =>
            Add(MethodsOf(phraseOrTest), declaration, summary, example, args => Value.Of(make(args)));

        /// <summary>A name in any space. A phrase, test or plot has a parameter for each clause, named by its word.</summary>
        public void Add(string space, string declaration, string summary, string example, Func<Arguments, Value> body, Value? bare = null)
        {
            var builtin = new Builtin(declaration, summary, example, body) { Space = space, Topic = title, Bare = bare };
            catalog.byName.Add((space, builtin.Name), builtin);
            catalog.all.Add(builtin);
        }

        public void Present(Presenter presenter) => catalog.presenters.Add(presenter.Subject, presenter);
    }
}
