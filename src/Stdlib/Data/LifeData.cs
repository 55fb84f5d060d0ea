namespace LifeScript.Stdlib;

/// <summary>What a model is fitted to: a <see cref="Sample"/>, or <see cref="Groups"/> of them. Immutable.</summary>
public abstract class LifeData
{
    private protected LifeData()
    {
    }

    /// <summary>The samples; a sample lists itself.</summary>
    public abstract IReadOnlyList<Sample> Samples { get; }

    /// <summary>The number of units, censored ones included.</summary>
    public abstract double Units { get; }

    /// <summary>The number of units known to have failed, at an exact time or not.</summary>
    public abstract double Failures { get; }

    /// <summary>The data as one sample, for a method that takes no groups.</summary>
    internal Sample Single(string method) => this as Sample ?? throw new StatisticsException(
        $"{method} takes one sample, but these are {Counted(Samples.Count, "group")}. "
        + $"Pick one, as in {Worded(script: "groups[1]", code: "groups.Samples[0]")}.");
}
