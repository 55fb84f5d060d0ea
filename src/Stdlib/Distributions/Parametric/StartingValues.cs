namespace LifeScript.Stdlib;

/// <summary>Starting values in the making. Those already fixed (known, shared or probed) stay, and the others are guessed around them.</summary>
internal readonly ref struct StartingValues(RoughCdf data, Span<double> values)
{
    private readonly Span<double> values = values;

    public RoughCdf Data { get; } = data;

    public double this[int parameter] => values[parameter];

    public bool Has(int parameter) => !double.IsNaN(values[parameter]);

    /// <summary>The parameter's fixed value, or else the guess, which becomes its value.</summary>
    public double Take(int parameter, double guess) => Has(parameter) ? values[parameter] : values[parameter] = guess;

    public StartingValues With(RoughCdf other) => new(other, values);

    /// <summary>Guesses a location (parameter 0) and a scale (parameter 1) from the standard member's quantile function.</summary>
    public void TakeLocationScale(Func<double, double> quantile, bool inLogs)
    {
        (double early, double late) = inLogs ? (Math.Log(Data.Early), Math.Log(Data.Late)) : (Data.Early, Data.Late);
        double z = quantile(Data.LateCdf), slope = (late - early) / (z - quantile(Data.EarlyCdf));
        double scale = Take(1, Has(0) ? Math.Max(slope, Math.Abs(late - values[0]) / (Math.Abs(z) + 2)) : slope);
        Take(0, late - (scale * z));
    }
}
