using System.Numerics;

namespace LifeScript.Stdlib;

/// <summary>
/// Exchangeable components with lives of 0 or more, stated by their joint reliability function.
/// Results are alternating sums of its values, and are refused where rounding would leave fewer than six digits.
/// </summary>
public sealed class StatedComponents : ExchangeableComponents
{
    // The relative error of one term, and that allowed in a sum of them: six digits.
    private const double Roundoff = 1e-16, Tolerated = 1e-6;

    // What the function's own arithmetic may add to a value of 1, and change when its times are reordered.
    private const double RoundingAtOne = 1e-12, RoundingOnReordering = 1e-9;

    // A sum this far above 1, a hundred times the tolerated error, shows a wrong function.
    private const double MostExcess = 100 * Tolerated;

    // Terms this small are close to underflow, where their rounding is no longer relative.
    private const double NearUnderflow = 1e-290;

    // A condition with a lower log probability leaves its tail no room above underflow.
    private const double LeastLogCondition = -600;

    // The typical life is sought between 1e-100 and 1e100, and to three digits, which is enough for a scale.
    private const double FarTime = 1e100, LogFarTime = 230, ScaleTolerance = 1e-3;

    // Beyond this many typical lives, a NaN from the function is taken for overflow in its arithmetic, and counts as 0.
    private const double LivesToOverflow = 1e3;

    // Gathering a joint probability's terms takes some (r·k)² steps. So many terms would cancel past use anyway.
    private const double MostSteps = 4e6;

    // A message shows this many of the times.
    private const int TimesShown = 6;

    private readonly Func<double[], FitReplacement?, double> function;
    private readonly FitReplacement? replace;

    // A typical life: near this size, components are neither sure to last nor sure to fail.
    private readonly double scale;

    /// <summary>Components with the given joint reliability.</summary>
    /// <param name="count">The number of components, n.</param>
    /// <param name="jointReliability">
    /// Given n times, the probability that each component outlives its own.
    /// It may be called at any later time, and on several threads at once.
    /// </param>
    /// <exception cref="StatisticsException">The function is not a symmetric joint reliability.</exception>
    public StatedComponents(int count, Func<double[], double> jointReliability)
        : this(count, WithoutFits(jointReliability))
    {
    }

    /// <summary>For a function that reads fits: it passes each through the replacement, if given one.</summary>
    internal StatedComponents(int count, Func<double[], FitReplacement?, double> function)
        : base(count)
    {
        bool readsFit = false;
        this.function = function;
        double atZero = function(new double[count], fit =>
        {
            readsFit = true;
            return fit;
        });
        if (!(Math.Abs(atZero - 1) <= RoundingAtOne))
        {
            throw new StatisticsException(
                $"A joint reliability is 1 when every time is 0, but this function gives {Show(atZero, 15)}. {Remedy}");
        }

        HoldsFit = readsFit;
        scale = FindScale();
        CheckSymmetry();
    }

    private StatedComponents(StatedComponents original, FitReplacement replace)
        : base(original.Count)
    {
        function = original.function;
        scale = original.scale;
        HoldsFit = true;
        this.replace = replace;
    }

    internal override string Definition => "The joint reliability is the function given.";

    internal override bool HoldsFit { get; }

    /// <summary>Unequal times at which the function is far from both 0 and 1.</summary>
    internal double[] TellingTimes => [.. Enumerable.Range(1, Count).Select(i => 1.5 * scale * i / Count)];

    private static string Remedy => Wording.Worded(
        script: "It must give P(T1 > x[1], ..., Tn > x[n]).",
        code: "It must give P(T1 > x[0], ..., Tn > x[n - 1]).");

    /// <summary>The components much as a script would write them.</summary>
    public override string ToString() => $"exchangeable({Show(Count)}, function)";

    internal override ExchangeableComponents Rebuild(FitReplacement replace)
    {
        if (!HoldsFit)
        {
            return this;
        }

        return new StatedComponents(this, this.replace is { } earlier ? fit => replace(earlier(fit)) : replace);
    }

    /// <summary>
    /// P(T(k:n) > s) by inclusion and exclusion, from the chances that n − k + 1 or more given components outlive s.
    /// </summary>
    internal Summand[] ReliabilityTerms(int k)
    {
        var terms = new Summand[k];
        for (int extra = 0; extra < k; extra++)
        {
            int atS = Count - k + 1 + extra;
            double ways = (double)(Choose(atS - 1, extra) * Choose(Count, Count - atS));
            terms[extra] = new(AtT: 0, atS, extra % 2 == 0 ? ways : -ways);
        }

        return terms;
    }

    /// <summary>The probability that the terms add up to, and the rounding error in it.</summary>
    internal (double Value, double Error) Sum(Summand[] terms, double t, double s)
    {
        double sum = 0;
        double size = 0;
        foreach (Summand term in terms)
        {
            double value = term.Weight * Value(term.AtT, t, term.AtS, s);
            sum += value;
            size += Math.Abs(value);
        }

        if (size < NearUnderflow)
        {
            return (Math.Max(sum, 0), 0);
        }

        double error = Roundoff * size;
        if (!(error <= Tolerated * Math.Abs(sum)))
        {
            throw TooFewDigits();
        }

        if (sum is < 0 or > 1 + MostExcess)
        {
            throw new StatisticsException(
                $"This function is no joint reliability: it implies a probability of {Show(sum)}. {Remedy}");
        }

        return (Math.Min(sum, 1), error);
    }

    private protected override Distribution Failure(int k) => new StatedFailure(this, k, scale);

    private protected override double Joint(int r, double t, int k, double s) => Sum(JointTerms(r, k), t, s).Value;

    private protected override double MeanRemaining(int r, double t, int k)
    {
        Summand[] terms = JointTerms(r, k);
        double logCondition = Failure(r).LogReliability(t);
        if (!(logCondition > LeastLogCondition))
        {
            throw new StatisticsException(
                $"At {Show(t)} the function's values are too near 0 to divide by. Choose an earlier time.");
        }

        double LogOutlives(double further) => Math.Log(Sum(terms, t, t + further).Value) - logCondition;
        return Expectations.Area(Failure(k), t, 1, double.PositiveInfinity, LogOutlives);
    }

    private static Func<double[], FitReplacement?, double> WithoutFits(Func<double[], double> jointReliability)
    {
        ArgumentNullException.ThrowIfNull(jointReliability);
        return (times, _) => jointReliability(times);
    }

    private static BigInteger Choose(int n, int k) =>
        Enumerable.Range(1, k).Aggregate(BigInteger.One, (product, i) => product * (n - k + i) / i);

    private StatisticsException TooFewDigits() => new(
        $"With {Counted(Count, "component")}, this probability is a difference of values of the function "
        + "that leaves fewer than six digits. Use fewer components, or MarshallOlkin, MardiaPareto or "
        + $"{Wording.Worded(script: "iid", code: "IndependentComponents")}, whose results need no differences.");

    /// <summary>The median of the first failure, or an earlier quantile where that may never come.</summary>
    private double FindScale()
    {
        double AllOutlive(double time) => Value(0, 0, Count, time, ifUndefined: 0);
        double halfwayInLogs = Math.Sqrt(AllOutlive(FarTime));
        if (!(halfwayInLogs < 1))
        {
            throw new StatisticsException($"This function stays at 1, so no component ever fails. {Remedy}");
        }

        double level = Math.Max(0.5, halfwayInLogs);
        double logScale = Roots.OfIncreasing(
            logTime => level - AllOutlive(Math.Exp(logTime)), start: 0, step: 1, LogFarTime, ScaleTolerance);
        return Math.Exp(Math.Clamp(logScale, -LogFarTime, LogFarTime));
    }

    /// <summary>P(T(r:n) > t, T(k:n) > s). Like terms are gathered in exact integers.</summary>
    private Summand[] JointTerms(int r, int k)
    {
        if ((double)r * r * k * k > MostSteps)
        {
            throw TooFewDigits();
        }

        var weights = new Dictionary<(int AtT, int AtS), BigInteger>();
        for (int early = 0; early < r; early++)
        {
            for (int between = 0; between < k - early; between++)
            {
                Computation.CheckCancelled();
                AddTerms(weights, early, between);
            }
        }

        return
        [
            .. weights
                .Where(weight => !weight.Value.IsZero)
                .Select(weight => new Summand(weight.Key.AtT, weight.Key.AtS, (double)weight.Value)),
        ];
    }

    /// <summary>
    /// Adds the chance that just so many fail by t, and so many between t and s. By inclusion and exclusion,
    /// each early one's time is 0 or else t (a of them), and each of the others' is t or else s (b of them).
    /// </summary>
    private void AddTerms(Dictionary<(int AtT, int AtS), BigInteger> weights, int early, int between)
    {
        int survivors = Count - early - between;
        BigInteger ways = Choose(Count, early) * Choose(Count - early, between);
        for (int a = 0; a <= early; a++)
        {
            BigInteger weight = ways;
            for (int b = 0; b <= between; b++)
            {
                var key = (AtT: between + a - b, AtS: survivors + b);
                weights[key] = weights.GetValueOrDefault(key) + weight;
                weight = -weight * (between - b) / (b + 1);
            }

            ways = -ways * (early - a) / (a + 1);
        }
    }

    /// <summary>The function with some times at t, some at s and the rest at 0.</summary>
    private double Value(int atT, double t, int atS, double s, double? ifUndefined = null)
    {
        double[] times = new double[Count];
        times.AsSpan(0, atT).Fill(t);
        times.AsSpan(atT, atS).Fill(s);
        return Probability(times, ifUndefined ?? (s > LivesToOverflow * scale ? 0 : double.NaN));
    }

    private double Probability(double[] times, double ifUndefined = double.NaN)
    {
        double given = function(times, replace);
        double value = double.IsNaN(given) ? ifUndefined : given;
        if (value is >= 0 and <= 1 + RoundingAtOne)
        {
            return value;
        }

        string shown = string.Join(", ", times.Take(TimesShown).Select(x => Show(x)));
        throw new StatisticsException(
            $"A joint reliability lies between 0 and 1, but this function gives {Show(value)} "
            + $"at [{shown}{(Count > TimesShown ? ", ..." : "")}].");
    }

    /// <summary>A swap and a rotation generate every order, so an asymmetry shows under one of them.</summary>
    private void CheckSymmetry()
    {
        double[] times = TellingTimes;
        double value = Probability(times);
        if (Count == 1)
        {
            return;
        }

        double[] swapped = [times[1], times[0], .. times[2..]];
        double[] rotated = [.. times[1..], times[0]];
        foreach (double[] reordered in (double[][])[swapped, rotated])
        {
            double other = Probability(reordered);
            if (Math.Abs(other - value) > RoundingOnReordering * value)
            {
                string remedy = Wording.Worded(script: "k_of_n", code: "CoherentSystem.KOutOfN");
                throw new StatisticsException(
                    $"These components are not exchangeable: the function gives {Show(value)} for some times "
                    + $"and {Show(other)} for the same in another order. "
                    + $"For independent components that differ, use {remedy}.");
            }
        }
    }

    /// <summary>The weight of the function's value with so many times at t, so many at s, and the rest at 0.</summary>
    internal readonly record struct Summand(int AtT, int AtS, double Weight);
}
