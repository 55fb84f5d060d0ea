using LifeScript.Syntax;

namespace LifeScript.Runtime;

/// <summary>One evaluation of the expression in an <c>estimate</c>.</summary>
/// <param name="replace">Gives the fit that stands in for each one read.</param>
/// <param name="inlineFits">The fits that the expression itself makes, in order: made on the first evaluation, and reused on the others.</param>
internal sealed class Estimation(FitReplacement replace, List<IFit>? inlineFits)
{
    private int fitsMade;

    public FitReplacement Replace { get; private set; } = replace;

    /// <summary>Hears the name of each variable read that holds a number computed earlier from a fit.</summary>
    public Action<string>? OnStoredNumber { get; init; }

    /// <summary>Hears that the model or the data of a remembered fit have moved with another fit.</summary>
    public Action? OnNestedFit { get; init; }

    /// <summary>The latest such call. Where that is the whole expression, it can be repeated on its own.</summary>
    public CurveCall? LastCurve { get; set; }

    /// <summary>Begins another evaluation.</summary>
    public void Restart(FitReplacement replacement) => (Replace, fitsMade) = (replacement, 0);

    public Fit Remember(Model model, LifeData data, Estimator? method) =>
        Remember(() => model.FitTo(data, method), fit => IsFitOf(fit, model, data));

    /// <summary>The fit, of any kind, that the expression makes at this point.</summary>
    /// <param name="make">Fits it, the first time.</param>
    /// <param name="isSame">Whether an earlier fit has the model and the data of the one now asked for.</param>
    public T Remember<T>(Func<T> make, Func<T, bool> isSame) where T : class, IFit
    {
        if (inlineFits is null)
        {
            throw new StatisticsException("A fit inside a simulation cannot be part of an estimate. Run the simulation first, and summarize it.");
        }

        lock (inlineFits)
        {
            if (fitsMade == inlineFits.Count)
            {
                inlineFits.Add(make());
            }
            else if (!isSame((T)inlineFits[fitsMade]))
            {
                OnNestedFit?.Invoke();
            }

            return (T)inlineFits[fitsMade++];
        }
    }

    private static bool IsFitOf(Fit fit, Model model, LifeData data) =>
        (fit.Model is FamilyModel own && model is FamilyModel other ? own.Known.SequenceEqual(other.Known) : fit.Model.ToString() == model.ToString())
        && (fit.Data == data || fit.Data.Samples.SelectMany(sample => sample.Rows).SequenceEqual(data.Samples.SelectMany(sample => sample.Rows)));
}

/// <summary>A call such as <c>b_life(m, 10)</c>, with its arguments evaluated.</summary>
internal readonly record struct CurveCall(
    Place Place, Distribution Life, double Point, Func<Distribution, double, double> Function)
{
    public double With(FitReplacement replace) => Function(Life.Rebuild(replace), Point);
}

/// <summary>How a variable holds a value computed from a fit. Inside <c>estimate</c> it is a constant, which deserves a warning.</summary>
internal sealed class StoredFromFit(Value value)
{
    public Value Value => value;

    /// <summary>False for a value that keeps its fits, or that is data.</summary>
    public static bool LosesUncertainty(Value value) => value.Ref switch
    {
        null or double[] or Table or Model => true,
        IMadeFromEstimates made => !made.HoldsFit,
        Value[] items => items.Length > 0 && LosesUncertainty(items[0]),
        Record record => record.Names.Length > 0 && LosesUncertainty(record[0]),
        _ => false,
    };

    /// <summary>What a slot holds, without this wrapper.</summary>
    public static Value Unwrap(Value slot) => slot.Ref is StoredFromFit stored ? stored.Value : slot;
}
