namespace LifeScript.Stdlib;

/// <summary>A column that stays with a sample for regression: numbers, or the labels of a factor.</summary>
public sealed class Covariate
{
    /// <summary>A numeric column, one value for each row of the sample.</summary>
    public Covariate(string name, IReadOnlyList<double> numbers) => (Name, Numbers) = (name, numbers);

    /// <summary>A factor, one label for each row of the sample.</summary>
    public Covariate(string name, IReadOnlyList<string> labels) => (Name, Labels) = (name, labels);

    /// <summary>The column's name.</summary>
    public string Name { get; }

    /// <summary>The values; null for a factor.</summary>
    public IReadOnlyList<double>? Numbers { get; }

    /// <summary>The labels; null for a numeric column.</summary>
    public IReadOnlyList<string>? Labels { get; }
}
