using System.Numerics;

namespace LifeScript.Stdlib;

/// <summary>What is known of a system at some time, for a dynamic signature.</summary>
public enum SystemState
{
    /// <summary>It failed at that very time.</summary>
    FailedAt,

    /// <summary>It still works.</summary>
    WorkingAt,

    /// <summary>It has failed, then or earlier.</summary>
    FailedBy,
}

/// <summary>Samaniego's signature, and the dynamic signatures of Mahmoudi and Asadi (2011).</summary>
public static class Signatures
{
    // Counting the working sets of n components takes n²/2 additions of n-bit integers.
    private const int MaxComponents = 2000;

    // Products of big integers allowed: a second or two.
    private const double MaxProducts = 1e7;

    // A quotient of big integers is taken to this many bits, more than a double holds.
    private const int QuotientBits = 64;

    /// <summary>
    /// Entry i is the probability that the i-th component failure fails the system,
    /// when all orders of failure are equally likely.
    /// </summary>
    /// <exception cref="StatisticsException">The system is too large to count exactly.</exception>
    public static double[] Signature(this CoherentSystem system)
    {
        ArgumentNullException.ThrowIfNull(system);
        return Array.ConvertAll(LogSignature(system), Math.Exp);
    }

    /// <summary>The signature given the system's state at a time.</summary>
    /// <exception cref="StatisticsException">
    /// The components differ or can tie, or the state is impossible at that time.
    /// </exception>
    public static double[] Signature(this CoherentSystem system, SystemState state, double t)
    {
        ArgumentNullException.ThrowIfNull(system);
        Require.Defined(state);
        Distribution component = IdenticalComponents.Continuous(system, "A dynamic signature");
        LifePoint unit = LifePoint.Of(component, t, withHazard: false);
        double[] logs = LogSignature(system);
        CheckPossible(state, component, unit, t);
        if (Posterior.Of(system) is { } posterior)
        {
            return posterior.Means(point => ((CoherentSystem)point.Fix(system)).Signature(state, t));
        }

        int n = logs.Length;
        int first = Array.FindIndex(logs, double.IsFinite);
        int last = Array.FindLastIndex(logs, double.IsFinite);

        // The density of failure i + 1, without the factor f·F^first·R^(n − 1 − last) that is common to all.
        // At an end of the support this gives the limit: the earliest or the latest failure that can be fatal.
        double LogDensity(int i) => KthFailure.LogChoose(n - 1, i)
            + (i == first ? 0 : (i - first) * unit.LogCdf)
            + (i == last ? 0 : (last - i) * unit.LogReliability);

        for (int i = first; i <= last; i++)
        {
            logs[i] += state switch
            {
                SystemState.FailedBy => new KthFailure(i + 1, n).At(unit).LogCdf,
                SystemState.WorkingAt => new KthFailure(i + 1, n).At(unit).LogReliability,
                _ => LogDensity(i),
            };
        }

        double top = logs.Max();
        double total = logs.Sum(log => Math.Exp(log - top));
        return Array.ConvertAll(logs, log => Math.Exp(log - top) / total);
    }

    /// <summary>The fewest components still working when the system fails.</summary>
    internal static int SureSurvivors(CoherentSystem system) => MinimalSets.ShortestPath(system) - 1;

    private static void CheckPossible(SystemState state, Distribution component, LifePoint unit, double t)
    {
        (double lower, double upper) = component.Support;
        string? impossible = state switch
        {
            SystemState.WorkingAt when unit.HasFailed => "be working at",
            SystemState.FailedBy when double.IsNegativeInfinity(unit.LogCdf) => "have failed by",
            SystemState.FailedAt when !double.IsFinite(t) || t < lower || t > upper => "fail at",
            _ => null,
        };
        if (impossible is not null)
        {
            throw new StatisticsException(
                $"This system cannot {impossible} {Show(t)}: "
                + $"its components' lives lie between {Show(lower)} and {Show(upper)}. Choose a time between them.");
        }
    }

    private static double[] LogSignature(CoherentSystem system)
    {
        int n = system.ComponentCount;
        if (system.Structure.Needed is { } k && n == system.Parts.Count)
        {
            return [.. Enumerable.Range(0, n).Select(i => i == n - k ? 0 : double.NegativeInfinity)];
        }

        if (n > MaxComponents)
        {
            throw new StatisticsException(
                $"A signature is counted exactly, for at most {Show(MaxComponents)} components, "
                + $"and this system has {Show(n)}. Ask for its modules' signatures.");
        }

        BigInteger[] working = WorkingSets(new ReliabilityPolynomials().Of(system), n);
        double[] logs = new double[n];
        BigInteger nChooseI = 1;
        for (int i = 1; i <= n; i++)
        {
            // N(n − i + 1)/C(n, i − 1) − N(n − i)/C(n, i), over their common denominator i·C(n, i).
            nChooseI = nChooseI * (n - i + 1) / i;
            BigInteger numerator = ((n - i + 1) * working[n - i + 1]) - (i * working[n - i]);
            logs[i - 1] = LogRatio(numerator, i * nChooseI);
        }

        return logs;
    }

    /// <summary>N(j), the working sets of each size: the coefficients of Σ a(i)·x^i·(1 + x)^(n − i).</summary>
    private static BigInteger[] WorkingSets(BigInteger[] polynomial, int n)
    {
        var counts = new BigInteger[n + 1];
        for (int i = 0; i <= n; i++)
        {
            Computation.CheckCancelled();
            for (int j = i; j > 0; j--)
            {
                counts[j] += counts[j - 1];
            }

            counts[i] += i < polynomial.Length ? polynomial[i] : 0;
        }

        return counts;
    }

    private static double LogRatio(BigInteger numerator, BigInteger denominator)
    {
        int halvings = (int)(denominator.GetBitLength() - numerator.GetBitLength());
        BigInteger quotient = (numerator << (halvings + QuotientBits)) / denominator;
        return Math.Log(Math.ScaleB((double)quotient, -QuotientBits)) - (halvings * Special.Ln2);
    }

    /// <summary>
    /// Finds a system's reliability as a polynomial in that of one component.
    /// The integers are exact, so their signs do no harm.
    /// </summary>
    private sealed class ReliabilityPolynomials
    {
        private readonly Dictionary<Distribution, BigInteger[]> known = [];
        private double products;

        /// <summary>The coefficients, from the constant up.</summary>
        public BigInteger[] Of(Distribution part)
        {
            if (part is not CoherentSystem system)
            {
                return [0, 1];
            }

            if (!known.TryGetValue(system, out BigInteger[]? polynomial))
            {
                polynomial = OverDiagram(system);
                known[system] = polynomial;
            }

            return polynomial;
        }

        private BigInteger[] OverDiagram(CoherentSystem system)
        {
            DecisionDiagram diagram = system.Structure.Diagram;
            BigInteger[][] parts = [.. system.Parts.Select(Of)];
            var values = new BigInteger[diagram.Nodes.Length][];
            values[DecisionDiagram.Fails] = [0];
            values[DecisionDiagram.Works] = [1];
            for (int i = DecisionDiagram.FirstDecision; i < values.Length; i++)
            {
                (int level, int up, int down) = diagram.Nodes[i];
                values[i] = Pivot(parts[diagram.Order[level]], values[up], values[down]);
            }

            return values[^1];
        }

        /// <summary>The pivotal decomposition: down + part·(up − down).</summary>
        private BigInteger[] Pivot(BigInteger[] part, BigInteger[] up, BigInteger[] down)
        {
            Computation.CheckCancelled();
            int length = Math.Max(up.Length, down.Length);
            products += (double)length * (part.Length - 1);
            if (products > MaxProducts)
            {
                throw new StatisticsException(
                    $"This system's signature takes more than {Show(MaxProducts)} steps to count, which is the limit. "
                    + "Ask for its modules' signatures.");
            }

            var result = new BigInteger[length + part.Length - 1];
            down.CopyTo(result, 0);
            for (int i = 0; i < length; i++)
            {
                BigInteger gain = (i < up.Length ? up[i] : 0) - (i < down.Length ? down[i] : 0);
                for (int j = 1; j < part.Length && !gain.IsZero; j++)
                {
                    result[i + j] += gain * part[j];
                }
            }

            return result;
        }
    }
}
