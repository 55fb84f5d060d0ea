using LifeScript.Stdlib;

namespace LifeScript.Tests;

/// <summary>Random nested systems against enumeration of all their states.</summary>
public class CoherentSystemTests
{
    private const double Time = 0.4;

    [Fact]
    public void Random_systems_agree_with_enumeration()
    {
        var random = new Random(5);
        for (int trial = 0; trial < 200; trial++)
        {
            var rates = new List<double>();
            (Distribution life, Func<int, bool> works) = Module(random, rates, size: random.Next(2, 11), nested: false);
            var system = (CoherentSystem)life;
            int n = rates.Count;
            int[] states = [.. Enumerable.Range(0, 1 << n)];
            double Chance(int state, int except) =>
                Enumerable.Range(0, n).Where(i => i != except).Aggregate(1.0, (p, i) => p * (Has(state, i) ? Math.Exp(-rates[i] * Time) : 1 - Math.Exp(-rates[i] * Time)));
            double[] importance = [.. Enumerable.Range(0, n).Select(i => states.Where(s => Has(s, i) && works(s) && !works(s ^ (1 << i))).Sum(s => Chance(s, i)))];
            double Share(int working) => states.Where(s => int.PopCount(s) == working).Average(s => works(s) ? 1.0 : 0);

            Assert.Equal(states.Where(works).Sum(s => Chance(s, -1)), system.Reliability(Time), 1e-13);
            Assert.Equal(importance.Select((value, i) => value * rates[i] * Math.Exp(-rates[i] * Time)).Sum(), system.Pdf(Time), 1e-12);
            Assert.Equal(importance, system.Importance(Time), (a, b) => Math.Abs(a - b) <= 1e-11 * a);
            Assert.Equal(Enumerable.Range(1, n).Select(i => Share(n - i + 1) - Share(n - i)), system.Signature(), (a, b) => Math.Abs(a - b) < 1e-13);
            Assert.Equal(Minimal(n, works), system.MinimalPaths());
            Assert.Equal(Minimal(n, failed => !works(states[^1] ^ failed)), system.MinimalCuts());
            Assert.Equal(system.MinimalPaths()[0].Length - 1, Signatures.SureSurvivors(system));
        }
    }

    [Fact]
    public void A_network_compiles_however_its_links_are_numbered()
    {
        // Thirty pairs in parallel: asked about in the order of their numbers, they need 2^30 nodes.
        Distribution[] links = [.. Enumerable.Repeat(Families.Exponential.Create(1), 60)];
        CoherentSystem system = CoherentSystem.FromPaths(links, Enumerable.Range(1, 30).Select(i => new[] { i, 61 - i }));
        Assert.Equal(Math.Pow(1 - Math.Exp(-2), 30), system.Cdf(1), 1e-14);
    }

    [Fact]
    public void A_rebuilt_system_shares_its_compiled_structure()
    {
        Distribution slow = Families.Exponential.Create(1), fast = Families.Exponential.Create(2);
        CoherentSystem system = CoherentSystem.FromPaths([slow, slow, slow], [[1, 2], [1, 3]]);
        var rebuilt = (CoherentSystem)system.WithParts([fast, fast, fast]);
        Assert.Same(system.Structure.Diagram, rebuilt.Structure.Diagram);
        Assert.Equal(system.Reliability(2), rebuilt.Reliability(1), 1e-15);
    }

    private static bool Has(int state, int component) => (state & (1 << component)) != 0;

    private static int[][] Minimal(int n, Func<int, bool> enough) => [.. Enumerable.Range(0, 1 << n)
        .Where(set => enough(set) && !Enumerable.Range(0, n).Any(i => Has(set, i) && enough(set ^ (1 << i))))
        .Select(set => Enumerable.Range(1, n).Where(number => Has(set, number - 1)).ToArray())
        .OrderBy(set => set.Length).ThenBy(set => string.Concat(set.Select(number => (char)('a' + number))), StringComparer.Ordinal)];

    /// <summary>A module of so many components, and its structure function over a bit for each component.</summary>
    private static (Distribution Life, Func<int, bool> Works) Module(Random random, List<double> rates, int size, bool nested)
    {
        if (size == 1 && nested)
        {
            int index = rates.Count;
            rates.Add(0.1 + (3 * random.NextDouble()));
            return (Families.Exponential.Create(rates[index]), state => Has(state, index));
        }

        var parts = new List<(Distribution Life, Func<int, bool> Works)>();
        for (int left = size, take; left > 0; left -= take)
        {
            take = random.Next(2) == 0 ? 1 : random.Next(1, Math.Min(left, size - 1) + 1);
            parts.Add(Module(random, rates, take, nested: true));
        }

        Distribution[] lives = [.. parts.Select(part => part.Life)];
        if (random.Next(2) == 0)
        {
            int k = random.Next(1, parts.Count + 1);
            return (CoherentSystem.KOutOfN(k, lives), state => parts.Count(part => part.Works(state)) >= k);
        }

        int[][] paths = [.. Enumerable.Range(1, parts.Count).Select(own => new[] { own, random.Next(parts.Count) + 1, random.Next(parts.Count) + 1 })];
        return (CoherentSystem.FromPaths(lives, paths), state => paths.Any(path => path.All(number => parts[number - 1].Works(state))));
    }
}
