namespace LifeScript.Stdlib;

/// <summary>What holds at one node of a quadrature rule over a posterior.</summary>
/// <param name="Value">What holds there.</param>
/// <param name="Weight">The weights of a rule sum to 1.</param>
/// <param name="CoarseWeight">Its weight in a rule on some of the nodes, whose disagreement measures the error.</param>
internal readonly record struct Weighted<T>(T Value, double Weight, double CoarseWeight);

/// <summary>
/// The joint posterior of the Bayes fits inside some lives. Whatever is not linear in a life, such as a system of its
/// copies, a cost rate or a count of failures, is computed at each <see cref="ParameterPoint"/> and averaged here.
/// </summary>
internal abstract class Posterior
{
    // The rule for a mean is not refined past this many nodes, since each may need integrals of its own.
    private const int MostCostlyNodes = 4000;

    // Only a guard: a draw is repeated where a construction has no value at the parameters drawn.
    private const int MostDraws = 10_000;

    /// <summary>Each parameter at its median, given those before it.</summary>
    public abstract ParameterPoint Centre { get; }

    /// <summary>A rule whose relative gap from its coarse rule is below this is far closer to the truth.</summary>
    public abstract double Agreement { get; }

    /// <summary>Null where the lives hold no Bayes fit.</summary>
    public static Posterior? Of(params ReadOnlySpan<Distribution> lives) =>
        PredictivesOf(lives) is [var first, ..] all ? first.JointPosteriorOf(all) : null;

    /// <summary>The predictive lives inside these, each once.</summary>
    public static IPredictive[] PredictivesOf(ReadOnlySpan<Distribution> lives)
    {
        IPredictive[] found = [];
        foreach (Distribution life in lives)
        {
            if (life.Predictives is { Length: > 0 } own)
            {
                found = found.Length == 0 || own == found ? own : [.. found.Union(own)];
            }
        }

        return found;
    }

    /// <summary>True where two of the lives have an unknown parameter in common.</summary>
    public static bool IsShared(IEnumerable<Distribution> lives)
    {
        HashSet<object> seen = [];
        return !lives.SelectMany(BlocksOf).All(seen.Add);
    }

    public static IEnumerable<object> BlocksOf(Distribution life) =>
        life.Predictives.SelectMany(predictive => predictive.Blocks).Distinct();

    /// <summary>The life of all the units of one sample: any Bayes fit is at parameters drawn once.</summary>
    public static Distribution Drawn(Distribution life, RandomStream random) =>
        Of(life)?.Draw(point => point.Fix(life), random) ?? life;

    /// <summary>Something made at parameters drawn from the posterior.</summary>
    public T Draw<T>(Func<ParameterPoint, T> make, RandomStream random)
    {
        for (int draw = 1; ; draw++)
        {
            try
            {
                return make(DrawPoint(random));
            }
            catch (StatisticsException) when (draw < MostDraws)
            {
                Computation.CheckCancelled();
            }
        }
    }

    /// <summary>The posterior mean of a number that may be unbounded; infinite where it diverges.</summary>
    public abstract double Expectation(Func<ParameterPoint, double> number);

    /// <summary>What that mean is if it diverges in a tail of the posterior; else null.</summary>
    public abstract double? Divergence(Func<ParameterPoint, double> number);

    /// <summary>The posterior mean of a bounded number, such as a probability.</summary>
    public double Mean(Func<ParameterPoint, double> number) => Means(point => [number(point)])[0];

    /// <summary>The posterior means of a list of bounded numbers.</summary>
    public double[] Means(Func<ParameterPoint, double[]> numbers)
    {
        static IEnumerable<int> Elements(Weighted<double[]>[] rule) => Enumerable.Range(0, rule[0].Value.Length);
        bool IsFineEnough(Weighted<double[]>[] rule) => Elements(rule).All(i => Agrees(rule, list => list[i]));

        Weighted<double[]>[] nodes = AtNodes(numbers, IsFineEnough, MostCostlyNodes);
        return [.. Elements(nodes).Select(i => nodes.Sum(node => node.Weight * node.Value[i]))];
    }

    /// <summary>True where the mean of a number is much the same by a rule and by its coarse rule.</summary>
    public bool Agrees<T>(Weighted<T>[] rule, Func<T, double> number)
    {
        double size = 0;
        double gap = 0;
        foreach (Weighted<T> node in rule)
        {
            double value = number(node.Value);
            size += node.Weight * Math.Abs(value);
            gap += (node.Weight - node.CoarseWeight) * value;
        }

        return !(Math.Abs(gap) > Agreement * size);
    }

    /// <summary>
    /// Something made at each node of the coarsest rule that is fine enough, or else of the finest with no more than
    /// so many nodes. Where it cannot be made, as a residual life past the end of the support, a node is left out.
    /// </summary>
    public Weighted<T>[] AtNodes<T>(
        Func<ParameterPoint, T> make, Func<Weighted<T>[], bool> isFineEnough, double mostNodes)
    {
        Weighted<T>[] made = [];
        foreach (Weighted<ParameterPoint>[] rule in Rules())
        {
            if (made.Length > 0 && rule.Length > mostNodes)
            {
                break;
            }

            made = WherePossible(rule, make);
            if (isFineEnough(made))
            {
                break;
            }
        }

        return made;
    }

    /// <summary>Quadrature rules over the posterior, each finer than the last.</summary>
    private protected abstract IEnumerable<Weighted<ParameterPoint>[]> Rules();

    private protected abstract ParameterPoint DrawPoint(RandomStream random);

    private static Weighted<T>[] WherePossible<T>(Weighted<ParameterPoint>[] rule, Func<ParameterPoint, T> make)
    {
        var made = new List<Weighted<T>>(rule.Length);
        foreach ((int index, Weighted<ParameterPoint> node) in rule.Index())
        {
            Computation.CheckCancelled();
            try
            {
                made.Add(new(make(node.Value), node.Weight, node.CoarseWeight));
            }
            catch (StatisticsException) when (made.Count > 0 || index < rule.Length - 1)
            {
                // The refusal is passed on only if it holds at every node.
            }
        }

        double total = made.Sum(node => node.Weight);
        double coarseTotal = Math.Max(double.Epsilon, made.Sum(node => node.CoarseWeight));
        Weighted<T> Rescaled(Weighted<T> node) => new(node.Value, node.Weight / total, node.CoarseWeight / coarseTotal);
        return [.. made.Select(Rescaled)];
    }
}
