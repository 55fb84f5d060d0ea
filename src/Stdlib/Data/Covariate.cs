namespace LifeScript.Stdlib;

/// <summary>A column that stays with a sample for regression: numbers, or the labels of a factor. Immutable.</summary>
public sealed class Covariate
{
    /// <summary>A numeric column, one value for each row of the sample. The values are copied.</summary>
    public Covariate(string name, IReadOnlyList<double> numbers)
        : this(name, Array.AsReadOnly(Require.Copy(numbers)), labels: null)
    {
    }

    /// <summary>A factor, one label for each row of the sample. The labels are copied.</summary>
    public Covariate(string name, IReadOnlyList<string> labels)
        : this(name, numbers: null, Array.AsReadOnly(Require.NoNulls(labels)))
    {
    }

    private Covariate(string name, IReadOnlyList<double>? numbers, IReadOnlyList<string>? labels)
    {
        ArgumentNullException.ThrowIfNull(name);
        Name = name;
        Numbers = numbers;
        Labels = labels;
    }

    /// <summary>The column's name.</summary>
    public string Name { get; }

    /// <summary>The values; null for a factor.</summary>
    public IReadOnlyList<double>? Numbers { get; }

    /// <summary>The labels; null for a numeric column.</summary>
    public IReadOnlyList<string>? Labels { get; }

    /// <summary>The number of rows.</summary>
    public int Count => Numbers?.Count ?? Labels!.Count;

    internal Covariate Named(string name) => new(name, Numbers, Labels);

    /// <summary>The column at these rows, which may repeat.</summary>
    internal Covariate At(int[] rows) => Numbers is { } numbers
        ? new(Name, Array.AsReadOnly(Array.ConvertAll(rows, row => numbers[row])), null)
        : new(Name, null, Array.AsReadOnly(Array.ConvertAll(rows, row => Labels![row])));
}
