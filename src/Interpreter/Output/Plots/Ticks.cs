using System.Globalization;

namespace LifeScript.Output;

/// <summary>A labelled place on an axis, as a fraction of its length.</summary>
internal readonly record struct Tick(double At, string Label);

/// <summary>Chooses round values whose labels do not touch. OxyPlot has no probability axis, and the text plot needs the same ticks.</summary>
/// <param name="axis">The axis.</param>
/// <param name="room">The fraction of the axis that a label takes, with the space around it.</param>
internal sealed class Ticks(Axis axis, Func<string, double> room)
{
    private const double Rounding = 1e-9;
    private const int MostLinear = 11;

    public Tick[] Labelled() => axis.Spacing switch
    {
        Spacing.Percent => Percentages(),
        Spacing.Log when axis.Max / axis.Min > 8 => Logarithmic(),
        _ => Linear(1, ""),
    };

    /// <summary>The unlabelled rulings of log paper.</summary>
    public IEnumerable<double> Rulings() =>
        axis.Spacing == Spacing.Log && axis.Max / axis.Min is > 8 and < 1e7 ? Decades(1, [1, 2, 3, 4, 5, 6, 7, 8, 9]).Select(tick => tick.At) : [];

    private static string Text(double value, bool scientific) =>
        value == 0 ? "0" : value.ToString(scientific ? "0.#############e0" : "0.##################", CultureInfo.InvariantCulture);

    private static bool IsAwkward(double size) => size is >= 1e7 or < 0.99e-4;

    private static bool IsOnAxis(Tick tick) => tick.At is >= -Rounding and <= 1 + Rounding;

    private bool AreApart(Tick a, Tick b) => Math.Abs(a.At - b.At) >= (room(a.Label) + room(b.Label)) / 2;

    private bool Fit(Tick[] ticks) => ticks.Zip(ticks.Skip(1)).All(pair => AreApart(pair.First, pair.Second));

    private Tick[] Linear(double factor, string unit)
    {
        double min = axis.Min * factor, max = axis.Max * factor, power = Math.Pow(10, Math.Floor(Math.Log10((max - min) / MostLinear)));
        bool scientific = IsAwkward(Math.Max(Math.Abs(min), Math.Abs(max)));
        Tick[] ticks = [];
        foreach (double step in ((double[])[1, 2, 5, 10, 20, 50, 100]).Select(multiple => multiple * power).Where(step => (max - min) / step <= MostLinear))
        {
            double first = Math.Ceiling((min / step) - Rounding);
            ticks = [.. Enumerable.Range(0, MostLinear + 2).Select(i => (first + i) * step).Where(value => value <= max + (Rounding * step))
                .Select(value => new Tick(axis.Fraction(Math.Clamp(value / factor, axis.Min, axis.Max)), Text(value, scientific) + unit))];
            if (Fit(ticks))
            {
                break;
            }
        }

        return ticks;
    }

    private Tick[] Logarithmic()
    {
        IEnumerable<Tick[]> choices = ((int[])[1, 2, 3, 5, 10, 20, 50, 100]).Select(stride => Decades(stride, [1])).Prepend(Decades(1, [1, 2, 5]));
        choices = axis.Max / axis.Min < 30 ? choices.Prepend(Decades(1, [1, 2, 3, 5, 7])) : choices;
        return choices.FirstOrDefault(ticks => ticks.Length <= MostLinear + 2 && Fit(ticks)) ?? Decades(200, [1]);
    }

    private Tick[] Decades(int stride, int[] multiples)
    {
        int first = (int)Math.Floor(Math.Log10(axis.Min)), last = (int)Math.Ceiling(Math.Log10(axis.Max));
        bool scientific = IsAwkward(axis.Min) || IsAwkward(axis.Max);
        return [.. Enumerable.Range(first, last - first + 1).Where(power => power % stride == 0)
            .SelectMany(power => multiples.Select(multiple => multiple * Math.Pow(10, power)))
            .Select(value => new Tick(axis.Fraction(value), Text(value, scientific && value is < 0.0099 or > 999))).Where(IsOnAxis)];
    }

    /// <summary>The customary percentages, the roundest first, each where it has room.</summary>
    private Tick[] Percentages()
    {
        double[] tails = [.. Enumerable.Range(2, 14).Select(power => Math.Pow(10, -power))];
        double[] wanted =
        [
            0.5, 0.1, 0.9, .. tails.SelectMany(tail => (double[])[tail, 1 - tail]), 0, 0.05, 0.2, 0.3, 0.7, 0.95, 0.8, 0.02,
            .. tails.SelectMany(tail => (double[])[tail / 2, tail / 5]), 0.98, 0.995, 0.4, 0.6,
        ];
        var chosen = new List<Tick>();
        foreach (double p in wanted.Where(p => p >= axis.Min * (1 - Rounding) && p <= axis.Max * (1 + 1e-15)))
        {
            var tick = new Tick(axis.Fraction(p), Text(100 * p, p < 0.99e-6) + "%");
            if (IsOnAxis(tick) && chosen.TrueForAll(other => AreApart(tick, other)))
            {
                chosen.Add(tick);
            }
        }

        return chosen.Count >= 3 ? [.. chosen.OrderBy(tick => tick.At)] : Linear(100, "%");
    }
}
