namespace LifeScript.Stdlib;

/// <summary>
/// Starting values in the making, NaN until set. Those already fixed (known, shared, or held for another start) stay,
/// and the others are guessed around them.
/// </summary>
internal readonly ref struct StartingValues(RoughCdf data, Span<double> values)
{
    /// <summary>No start takes the exponential of more than this. A double overflows at e^709.</summary>
    public const double MaxExponent = 600;

    // About a fixed location, the scale puts the last time at most this many scales beyond its own quantile.
    private const double SpareScales = 2;

    private readonly Span<double> values = values;

    public RoughCdf Data { get; } = data;

    public double this[int parameter] => values[parameter];

    public bool Has(int parameter) => !double.IsNaN(values[parameter]);

    /// <summary>The parameter's fixed value, or else the guess, which becomes its value.</summary>
    public double Take(int parameter, double guess)
    {
        if (!Has(parameter))
        {
            values[parameter] = guess;
        }

        return values[parameter];
    }

    public StartingValues With(RoughCdf other) => new(other, values);

    /// <summary>Guesses a location (parameter 0) and a scale (1) from the standard member's quantiles.</summary>
    public void TakeLocationScale(Func<double, double> quantile, bool inLogs)
    {
        double early = inLogs ? Math.Log(Data.Early) : Data.Early;
        double late = inLogs ? Math.Log(Data.Late) : Data.Late;
        double z = quantile(Data.LateCdf);
        double slope = (late - early) / (z - quantile(Data.EarlyCdf));
        if (Has(0))
        {
            slope = Math.Max(slope, Math.Abs(late - values[0]) / (Math.Abs(z) + SpareScales));
        }

        double scale = Take(1, slope);
        Take(0, late - (scale * z));
    }
}
