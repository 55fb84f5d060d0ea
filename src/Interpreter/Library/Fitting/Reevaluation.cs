using LifeScript.Runtime;
using LifeScript.Syntax;

namespace LifeScript.Library;

/// <summary>Evaluates the expression of an <c>estimate</c> again and again, with its fits replaced. Only the first time prints or warns.</summary>
internal sealed class Reevaluation(Deferred expression, Context caller) : IListener
{
    private readonly List<IFit> inlineFits = [];
    private readonly int depth = caller.Depth;
    private readonly long seed = caller.Random.NextSeed();
    private readonly SortedSet<string> storedNumbers = new(StringComparer.Ordinal);
    private bool started;
    private bool hasNestedFit;

    public bool IsList { get; private set; }

    /// <summary>What the expression has been seen to take as exact, though it comes from a fit.</summary>
    public IEnumerable<string> Warnings
    {
        get
        {
            foreach (string name in storedNumbers)
            {
                yield return $"'{name}' holds a number computed earlier from a fit, so it counts as exact here, "
                    + "and the interval may be too narrow. Write its formula inside the estimate.";
            }

            if (hasNestedFit)
            {
                yield return "A fit made here takes numbers from another fit. They count as exact, so the interval "
                    + "may be too narrow. To carry their error, fit both samples at once, with sharing.";
            }
        }
    }

    public double[] Compute(FitReplacement replace)
    {
        (bool first, started) = (!started, true);

        // The same random numbers every time, so that an expression that draws some is still a function of the parameters.
        var context = new Context(caller.Environment, first ? caller.Listener : this, new RandomStream(seed))
        {
            Depth = depth,
            Estimation = new(replace, inlineFits)
            {
                OnStoredNumber = first ? name => storedNumbers.Add(name) : null,
                OnNestedFit = () => hasNestedFit = true,
            },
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
