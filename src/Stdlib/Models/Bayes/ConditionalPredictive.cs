namespace LifeScript.Stdlib;

/// <summary>
/// The predictive pdf, cdf and reliability given the discrete parameters: a family's curve, averaged over the posterior
/// of the continuous ones. One parameter is integrated adaptively. For more, the family's members at the nodes of a
/// trapezoid rule are made once and serve every time t, and a finer rule is tried where the coarse one disagrees.
/// Two parameters can fall back on doing the nested integrals again. Safe to share between threads.
/// </summary>
internal sealed class ConditionalPredictive
{
    // A rule that agrees to this with one of twice its step is far closer itself.
    private const double Agreement = 1e-3;

    // A probability below e^−38 comes from the outermost nodes, where a finer rule gains nothing.
    private const double LeastLogToRefine = -38;

    // One below e^−25 is not worth the nested integrals.
    private const double LeastLogToReintegrate = -25;

    // Where the support of some members holds t and that of others does not, the integrand has a kink, and the coarse
    // rule is no guide to the error. A kink is ignored if the members that exclude t weigh next to nothing, or all.
    private const double LeastExcludedWeight = 1e-6;
    private const double MostExcludedWeight = 1 - 1e-9;

    // Halving the step makes four times the nodes for two parameters and eight times for three,
    // so three get fewer rules and a smaller ball of scores.
    private const double RadiusForTwo = 9;
    private const double RadiusForThree = 6.5;
    private static readonly double[] StepsForTwo = [0.5, 0.25, 0.125];
    private static readonly double[] StepsForThree = [0.5, 0.25];

    private readonly Func<double[], FamilyMember> memberAt;

    // Coarsest first.
    private readonly Lazy<Node[]>[] rules;

    public ConditionalPredictive(ConditionalPosterior posterior, Func<double[], FamilyMember> memberAt)
    {
        Posterior = posterior;
        this.memberAt = memberAt;
        double[] steps = posterior.Dimension < 3 ? StepsForTwo : StepsForThree;
        rules = Array.ConvertAll(steps, step => OnDemand.Of(() => Rule(step)));
    }

    public ConditionalPosterior Posterior { get; }

    /// <summary>The logarithm of one curve at t.</summary>
    public double Log(Curve curve, double t)
    {
        double LogAt(double[] point) => LogOf(memberAt(point), curve, t);
        if (Posterior.Dimension < 2)
        {
            return Posterior.LogExpectation(LogAt).Log;
        }

        (double log, double gap, bool hasKink) = Average(rules[0].Value, curve, t);
        if (gap <= Agreement && !hasKink)
        {
            return log;
        }

        bool canReintegrate = Posterior.Dimension == 2;
        if (hasKink && canReintegrate)
        {
            return Posterior.LogExpectationByReintegrating(LogAt);
        }

        // A density has units, so how remote t is must be told from the probabilities.
        double logProbability = curve == Curve.Pdf ? LogSmallerTail(t) : log;
        bool isWorthRefining = logProbability > LeastLogToRefine;
        for (int finer = 1; finer < rules.Length && isWorthRefining && (hasKink || gap > Agreement); finer++)
        {
            (log, gap, _) = Average(rules[finer].Value, curve, t);
        }

        bool isWorthReintegrating = gap > Agreement && logProbability > LeastLogToReintegrate;
        return canReintegrate && isWorthReintegrating ? Posterior.LogExpectationByReintegrating(LogAt) : log;
    }

    private static double LogOf(FamilyMember member, Curve curve, double t)
    {
        double log = curve switch
        {
            Curve.Pdf => member.LogPdf(t),
            Curve.Cdf => member.LogCdf(t),
            _ => member.LogReliability(t),
        };
        return double.IsNaN(log) ? double.NegativeInfinity : log;
    }

    /// <summary>The log of a rule's sum, its relative gap from the coarse rule's, and whether it has a kink.</summary>
    private static (double Log, double Gap, bool HasKink) Average(Node[] rule, Curve curve, double t)
    {
        Computation.CheckCancelled();

        // The sums are kept relative to the largest term so far, so that they do not underflow.
        double largest = double.MinValue;
        double sum = 0;
        double coarseSum = 0;
        double excludedWeight = 0;
        foreach (Node node in rule)
        {
            double log = LogOf(node.Member, curve, t);
            if (log > largest)
            {
                double rescale = Math.Exp(largest - log);
                sum *= rescale;
                coarseSum *= rescale;
                largest = log;
            }

            double term = log == largest ? 1 : Math.Exp(log - largest);
            sum += node.Weight * term;
            coarseSum += node.CoarseWeight * term;
            if (t < node.Member.Support.Lower || t > node.Member.Support.Upper)
            {
                excludedWeight += node.Weight;
            }
        }

        double gap = sum > 0 ? Math.Abs(sum - coarseSum) / sum : 0;
        bool hasKink = excludedWeight is > LeastExcludedWeight and < MostExcludedWeight;
        return (largest + Math.Log(sum), gap, hasKink);
    }

    private double LogSmallerTail(double t) =>
        Math.Min(Average(rules[0].Value, Curve.Cdf, t).Log, Average(rules[0].Value, Curve.Reliability, t).Log);

    private Node[] Rule(double step)
    {
        double radius = Posterior.Dimension < 3 ? Math.Min(Posterior.MaxScore, RadiusForTwo) : RadiusForThree;
        return Array.ConvertAll(
            NormalRule.Trapezoid(Posterior.Dimension, step, radius, NormalRule.Coarsening.DoubleStep),
            node => new Node(memberAt(Posterior.PointAt(node.Scores)), node.Weight, node.CoarseWeight));
    }

    private readonly record struct Node(FamilyMember Member, double Weight, double CoarseWeight);
}
