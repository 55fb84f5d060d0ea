using System.Numerics;

namespace LifeScript.Stdlib;

/// <summary>
/// Exchangeable components with lives of 0 or more, stated by their joint reliability function.
/// Results are alternating sums of its values, and are refused where rounding would leave fewer than six digits.
/// </summary>
public sealed class StatedComponents : ExchangeableComponents
{
    private const double Rounding = 1e-16, Tolerated = 1e-6;

    private readonly Func<double[], Func<Fit, Fit>?, double> function;
    private readonly Func<Fit, Fit>? replace;

    // Lives near this size are neither sure to last nor sure to fail.
    private readonly double scale;

    /// <summary>Components for which <paramref name="jointReliability"/> of n times is the probability that each outlives its own.</summary>
    /// <param name="count">The number of components, n.</param>
    /// <param name="jointReliability">It may be called at any later time, and on several threads at once.</param>
    /// <exception cref="StatisticsException">The function is not a symmetric joint reliability.</exception>
    public StatedComponents(int count, Func<double[], double> jointReliability)
        : this(count, (times, _) => jointReliability(times))
    {
    }

    /// <summary>For a function that reads fits: it passes each through the replacement, where it is given one.</summary>
    internal StatedComponents(int count, Func<double[], Func<Fit, Fit>?, double> function)
        : base(count)
    {
        bool readsFit = false;
        this.function = function;
        double atZero = function(new double[count], fit =>
        {
            readsFit = true;
            return fit;
        });
        if (!(Math.Abs(atZero - 1) <= 1e-12))
        {
            throw new StatisticsException(
                $"A joint reliability is 1 when every time is 0, but this function gives {Show(atZero, 15)}. It must give P(T1 > x[1], ..., Tn > x[n]).");
        }

        HoldsFit = readsFit;
        double halfway = Math.Sqrt(Value(0, 0, Count, 1e100, orElse: 0)) is < 1 and var floor ? Math.Max(0.5, floor)
            : throw new StatisticsException("This function stays at 1, so no component ever fails. It must give P(T1 > x[1], ..., Tn > x[n]).");
        scale = Math.Exp(Math.Clamp(Roots.OfIncreasing(x => halfway - Value(0, 0, Count, Math.Exp(x), orElse: 0), 0, 1, reach: 230, absoluteTolerance: 1e-3), -230, 230));
        CheckShape();
    }

    private StatedComponents(StatedComponents original, Func<Fit, Fit> replace)
        : base(original.Count) => (function, scale, HoldsFit, this.replace) = (original.function, original.scale, true, replace);

    internal override string Definition => "The joint reliability is the function given.";

    internal override bool HoldsFit { get; }

    /// <summary>Unequal times at which the function is far from both 0 and 1.</summary>
    internal double[] TellingTimes => [.. Enumerable.Range(1, Count).Select(i => 1.5 * scale * i / Count)];

    /// <summary>The components much as a script would write them.</summary>
    public override string ToString() => $"exchangeable({Show(Count)}, function)";

    internal override ExchangeableComponents Rebuild(Func<Fit, Fit> replace) =>
        HoldsFit ? new StatedComponents(this, this.replace is { } earlier ? fit => replace(earlier(fit)) : replace) : this;

    /// <summary>The weights in P(T(k:n) > s) of the function's values with n − k + 1, n − k + 2, … times at s.</summary>
    internal double[] Weights(int k) =>
        [.. Enumerable.Range(0, k).Select(extra => Count - k + 1 + extra).Select((l, extra) => Sign(extra) * (double)(Choose(l - 1, extra) * Choose(Count, Count - l)))];

    /// <summary>P(T(k:n) > s), and the rounding error in it.</summary>
    internal (double Value, double Error) Outlives(double[] weights, double s) =>
        Sum(weights.Select((weight, extra) => weight * Value(0, 0, Count - weights.Length + 1 + extra, s)));

    internal static double Sound((double Value, double Error) result, string what) => result.Error <= Tolerated * Math.Abs(result.Value) ? result.Value
        : throw new StatisticsException(
            $"{what} is a difference of values of the function that leaves fewer than six digits. Use fewer components, "
            + "or MarshallOlkin, MardiaPareto or iid, whose results need no differences.");

    private protected override Distribution Failure(int k) => new StatedFailure(this, k, scale);

    private protected override double Joint(int r, double t, int k, double s) => Joint(Terms(r, k), t, s);

    private protected override double MeanRemaining(int r, double t, int k)
    {
        (int AtT, int AtS, double Weight)[] terms = Terms(r, k);
        double logGiven = Failure(r).LogReliability(t);
        return logGiven > -600 ? Expectations.Area(Failure(k), t, 1, double.PositiveInfinity, y => Math.Log(Joint(terms, t, t + y)) - logGiven)
            : throw new StatisticsException($"At {Show(t)} the function's values are too near 0 to divide by. Choose an earlier time.");
    }

    private static int Sign(int power) => power % 2 == 0 ? 1 : -1;

    private static BigInteger Choose(int n, int k) => Enumerable.Range(1, k).Aggregate(BigInteger.One, (product, i) => product * (n - k + i) / i);

    private (double Value, double Error) Sum(IEnumerable<double> terms)
    {
        (double sum, double size) = terms.Aggregate((Sum: 0.0, Size: 0.0), (total, term) => (total.Sum + term, total.Size + Math.Abs(term)));
        if (size < 1e-290)
        {
            return (Math.Max(sum, 0), 0);
        }

        return Sound((sum, Rounding * size), $"With {Counted(Count, "component")}, this probability") is >= 0 and <= 1 + (100 * Tolerated)
            ? (Math.Min(sum, 1), Rounding * size)
            : throw new StatisticsException($"This function is no joint reliability: it implies a probability of {Show(sum)}. It must give P(T1 > x[1], ..., Tn > x[n]).");
    }

    private double Joint((int AtT, int AtS, double Weight)[] terms, double t, double s) => Sum(terms.Select(term => term.Weight * Value(term.AtT, t, term.AtS, s))).Value;

    /// <summary>The weight of each value of the function in P(T(r:n) > t, T(k:n) > s). Like terms are gathered in exact integers.</summary>
    private (int AtT, int AtS, double Weight)[] Terms(int r, int k)
    {
        if ((double)r * r * k * k > 4e6)
        {
            _ = Sound((0, 1), $"With {Counted(Count, "component")}, this probability");
        }

        var weights = new Dictionary<(int AtT, int AtS), BigInteger>();
        foreach ((int i, int j) in Enumerable.Range(0, r).SelectMany(i => Enumerable.Range(0, k - i).Select(j => (i, j))))
        {
            Computation.CheckCancelled();
            BigInteger ways = Choose(Count, i) * Choose(Count - i, j);
            for (int a = 0; a <= i; ways = -ways * (i - a) / ++a)
            {
                BigInteger term = ways;
                for (int b = 0; b <= j; term = -term * (j - b) / ++b)
                {
                    (int, int) key = (j + a - b, Count - i - j + b);
                    weights[key] = weights.GetValueOrDefault(key) + term;
                }
            }
        }

        return [.. weights.Where(term => !term.Value.IsZero).Select(term => (term.Key.AtT, term.Key.AtS, (double)term.Value))];
    }

    /// <summary>The function with some times at t, some at s and the rest at 0. Where huge times overflow its arithmetic, it counts as 0.</summary>
    private double Value(int atT, double t, int atS, double s, double? orElse = null)
    {
        double[] times = new double[Count];
        times.AsSpan(0, atT).Fill(t);
        times.AsSpan(atT, atS).Fill(s);
        return Probability(times, orElse ?? (s > 1e3 * scale ? 0 : double.NaN));
    }

    private double Probability(double[] times, double ifUndefined)
    {
        double value = function(times, replace) is var given && double.IsNaN(given) ? ifUndefined : given;
        return value is >= 0 and <= 1 + 1e-12 ? value : throw new StatisticsException(
            $"A joint reliability lies between 0 and 1, but this function gives {Show(value)} "
            + $"at [{string.Join(", ", times.Take(6).Select(x => Show(x)))}{(Count > 6 ? ", ..." : "")}].");
    }

    /// <summary>A swap and a rotation generate every order, so a function that is not symmetric shows it under one of them.</summary>
    private void CheckShape()
    {
        double[] times = TellingTimes;
        double value = Probability(times, double.NaN);
        double[][] others = Count == 1 ? [] : [[times[1], times[0], .. times[2..]], [.. times[1..], times[0]]];
        if (others.Select(other => Probability(other, double.NaN)).FirstOrDefault(other => Math.Abs(other - value) > 1e-9 * value, double.NaN) is >= 0 and var changed)
        {
            throw new StatisticsException(
                $"These components are not exchangeable: the function gives {Show(value)} for some times and {Show(changed)} for the same in another order. "
                + "For independent components that differ, use k_of_n.");
        }
    }
}
