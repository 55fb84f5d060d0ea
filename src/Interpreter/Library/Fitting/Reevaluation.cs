using LifeScript.Runtime;
using LifeScript.Syntax;

namespace LifeScript.Library;

/// <summary>Evaluates the expression of an <c>estimate</c> again and again, with its fits replaced. Only the first time prints or warns.</summary>
internal sealed class Reevaluation(Deferred expression, Context caller) : IListener
{
    private readonly List<Fit> inlineFits = [];
    private readonly int depth = caller.Depth;
    private readonly long seed = caller.Random.NextSeed();
    private bool started;

    public bool IsList { get; private set; }

    /// <summary>The variables read that hold numbers computed earlier from a fit.</summary>
    public SortedSet<string> StoredNumbers { get; } = new(StringComparer.Ordinal);

    /// <summary>True once a fit that the expression makes has been seen to depend on another fit.</summary>
    public bool HasNestedFit { get; private set; }

    public double[] Compute(Func<Fit, Fit> replace)
    {
        (bool first, started) = (!started, true);

        // The same random numbers every time, so that an expression that draws some is still a function of the parameters.
        var context = new Context(caller.Environment, first ? caller.Listener : this, new RandomStream(seed))
        {
            Depth = depth,
            Estimation = new(replace, inlineFits) { OnStoredNumber = first ? name => StoredNumbers.Add(name) : null, OnNestedFit = () => HasNestedFit = true },
        };
        Value value;
        try
        {
            value = expression.Evaluate(context);
        }
        catch (LifeScriptException fault) when (!first && fault.Kind == FaultKind.Runtime)
        {
            throw new StatisticsException(fault.Diagnostic.Message);
        }

        IsList |= first && value.IsList;
        return value.IsNumber ? [value.Number] : value.Ref as double[] ?? throw expression.Place.Error(
            $"estimate needs a number or a list of numbers, but this is {ValueText.Kind(value)}.{(value.Ref is Distribution ? " Ask for something about it, such as mean(m) or m.shape." : "")}");
    }

    public void Print(Place place, Value value)
    {
    }

    public void Warn(Place place, string message)
    {
    }
}
