using LifeScript.Runtime;
using LifeScript.Syntax;

namespace LifeScript.Library;

/// <summary>Evaluates the expression of an <c>estimate</c> again and again, with its fits replaced. Only the first time prints or warns.</summary>
internal sealed class Reevaluation(Deferred expression, Context caller, long seed) : IListener
{
    private readonly List<IFit> inlineFits = [];
    private readonly int depth = caller.Depth;
    private readonly int thread = Environment.CurrentManagedThreadId;
    private SortedSet<string>? storedNumbers;
    private bool started;
    private bool hasNestedFit;

    // A bound takes dozens of evaluations, so the caller's thread keeps one context for them all.
    private Context? idle;

    // The whole expression, where it is one call such as b_life(m, 10). The interpreter is then spared.
    private CurveCall? curve;

    public bool IsList { get; private set; }

    /// <summary>True if it draws random numbers, as one that fits to a simulated sample does.</summary>
    public bool IsRandom { get; private set; }

    public bool HasWarnings => storedNumbers is not null || hasNestedFit;

    /// <summary>What the expression has been seen to take as exact, though it comes from a fit.</summary>
    public IEnumerable<string> Warnings
    {
        get
        {
            foreach (string name in storedNumbers ?? [])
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

    public double[] Compute(FitReplacement replace) => curve is { } call ? [call.With(replace)] : Interpret(replace);

    public void Print(Place place, Value value)
    {
    }

    public void Warn(Place place, string message)
    {
    }

    private double[] Interpret(FitReplacement replace)
    {
        (bool first, started) = (!started, true);
        bool isReused = !first && thread == Environment.CurrentManagedThreadId;
        Context? context = null;
        if (isReused)
        {
            (context, idle) = (idle, null);
        }

        context ??= NewContext(first);
        context.Estimation!.Restart(replace);

        // The same random numbers every time, so that an expression that draws some is still a function of the parameters.
        context.Reseed(seed);
        Value value;
        try
        {
            value = expression.Evaluate(context);
        }
        catch (LifeScriptException fault) when (!first && fault.Kind == FaultKind.Runtime)
        {
            throw new StatisticsException(fault.Diagnostic.Message);
        }

        if (isReused)
        {
            idle = context;
        }

        if (first)
        {
            IsList = value.IsList;
            IsRandom = context.HasDrawn;
            CurveCall? last = context.Estimation.LastCurve;
            curve = expression.IsPlainCall && last?.Place == expression.Place ? last : null;
        }

        return value.IsNumber ? [value.Number] : value.Ref as double[] ?? throw NoNumber(value);
    }

    private LifeScriptException NoNumber(Value value)
    {
        string advice = value.Ref is Distribution ? " Ask for something about it, such as mean(m) or m.shape." : "";
        return expression.Place.Error($"estimate needs a number or a list of numbers, but this is {ValueText.Kind(value)}.{advice}");
    }

    private Context NewContext(bool isFirst) => new(caller.Environment, isFirst ? caller.Listener : this, caller.Random)
    {
        Depth = depth,
        Estimation = new(fit => fit, inlineFits)
        {
            OnStoredNumber = isFirst ? name => (storedNumbers ??= new(StringComparer.Ordinal)).Add(name) : null,
            OnNestedFit = () => hasNestedFit = true,
        },
    };
}
