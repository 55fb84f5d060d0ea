using static LifeScript.Stdlib.NormalRule;

namespace LifeScript.Stdlib;

/// <summary>
/// The posterior of just those parameters that some predictive lives read, with quadrature rules in its normal scores.
/// </summary>
internal sealed class LivesPosterior : Posterior
{
    // With one score a fine rule is cheap. With more, this gap leaves an error of 1e-5 or less on a smooth integrand.
    private const double AgreementForOneScore = 1e-6;
    private const double AgreementForMoreScores = 1e-3;

    // The tangent of this angle is the golden ratio, so that no row of a rule turned by it lies near an axis.
    // A function that changes sharply along one score then meets a new value of that score at every node.
    private static readonly (double Sin, double Cos) Turn = Math.SinCos(Math.Atan((1 + Math.Sqrt(5)) / 2));

    // By the number of scores, from one: the radius of the trapezoid rules, and their steps, coarsest first.
    // More scores get a smaller ball and longer steps, which keeps the nodes to some tens of thousands.
    private static readonly (double Radius, double[] Steps)[] Trapezoids =
    [
        (12, [1.0 / 4, 1.0 / 8, 1.0 / 16, 1.0 / 64, 1.0 / 256, 1.0 / 1024]),
        (7.5, [1, 1.0 / 2, 1.0 / 4, 1.0 / 8, 1.0 / 12]),
        (6.5, [1, 0.7, 0.5, 0.3]),
        (6, [1, 0.7]),
    ];

    // The sizes of the quasi-Monte Carlo rules, which serve any more scores.
    private static readonly int[] QuasiRandomCounts = [4096, 16_384];

    // Where the parameters of each fit start in a point.
    private readonly Dictionary<PosteriorBlock[], int> offsets = [];
    private readonly ConditionalPosterior[] conditionals;
    private readonly bool isUnivariate;

    public LivesPosterior(Predictive[] lives)
    {
        PosteriorBlock[][] fits = [.. lives.Select(life => life.WholePosterior).Distinct()];
        int size = 0;
        foreach (PosteriorBlock[] fit in fits)
        {
            offsets[fit] = size;
            size += fit.Sum(block => block.Coordinates.Length);
        }

        IEnumerable<int> used = lives.SelectMany(life => life.Coordinates.Select(i => OffsetOf(life) + i));
        conditionals = new JointPosterior(fits).Conditionals([.. used.Distinct()]);
        isUnivariate = Array.TrueForAll(conditionals, conditional => conditional.Dimension < 2);
    }

    public override ParameterPoint Centre => At(conditionals[0].CentralPoint());

    public override double Agreement => isUnivariate ? AgreementForOneScore : AgreementForMoreScores;

    public override double Expectation(Func<ParameterPoint, double> number)
    {
        // One score is followed much further into its tails than a rule goes.
        if (isUnivariate && new PosteriorSummary(conditionals, OrNaN(number)) is { UndefinedMass: 0 } summary)
        {
            return summary.Mean;
        }

        return Divergence(number) ?? Mean(number);
    }

    public override double? Divergence(Func<ParameterPoint, double> number)
    {
        var check = new DivergenceCheck(conditionals, OrNaN(number));
        double[] inTails = [.. check.DivergentTails(value => Math.Log(Math.Abs(value)))];
        return inTails.Length > 0 ? inTails.Sum(value => Math.CopySign(double.PositiveInfinity, value)) : null;
    }

    private protected override IEnumerable<Weighted<ParameterPoint>[]> Rules()
    {
        int count = conditionals.Max(conditional => RuleCount(conditional.Dimension));
        return Enumerable.Range(0, count).Select(Rule);
    }

    private protected override ParameterPoint DrawPoint(RandomStream random)
    {
        double left = random.NextUniform();
        ConditionalPosterior chosen = conditionals[^1];
        foreach (ConditionalPosterior conditional in conditionals)
        {
            left -= Math.Exp(conditional.LogWeight);
            if (left <= 0)
            {
                chosen = conditional;
                break;
            }
        }

        IEnumerable<double> uniforms = Enumerable.Range(0, chosen.Dimension).Select(_ => random.NextUniform());
        return At(chosen.PointAt([.. uniforms.Select(StandardNormal.Quantile)]));
    }

    private static int RuleCount(int dimension) => dimension switch
    {
        0 => 1,
        _ when dimension > Trapezoids.Length => QuasiRandomCounts.Length,
        _ => Trapezoids[dimension - 1].Steps.Length,
    };

    private static QuadratureNode[] NormalNodes(ConditionalPosterior conditional, int refinement)
    {
        int dimension = conditional.Dimension;
        refinement = Math.Min(refinement, RuleCount(dimension) - 1);
        if (dimension > Trapezoids.Length)
        {
            return QuasiMonteCarlo(dimension, QuasiRandomCounts[refinement]);
        }

        (double radius, double[] steps) = Trapezoids[Math.Max(0, dimension - 1)];
        Coarsening coarsening = dimension > 2 ? Coarsening.Chessboard : Coarsening.DoubleStep;
        QuadratureNode[] nodes = Trapezoid(
            dimension, steps[refinement], Math.Min(radius, conditional.MaxScore), coarsening);
        foreach (double[] z in nodes.Select(node => node.Scores))
        {
            for (int i = 1; i < dimension; i++)
            {
                (double x, double y) = (z[i - 1], z[i]);
                z[i - 1] = (Turn.Cos * x) - (Turn.Sin * y);
                z[i] = (Turn.Sin * x) + (Turn.Cos * y);
            }
        }

        return nodes;
    }

    private Weighted<ParameterPoint>[] Rule(int refinement) =>
    [
        .. from conditional in conditionals
           let weight = Math.Exp(conditional.LogWeight)
           where weight > 0
           from node in NormalNodes(conditional, refinement)
           let point = At(OnDemand.Of(() => conditional.PointAt(node.Scores)))
           select new Weighted<ParameterPoint>(point, weight * node.Weight, weight * node.CoarseWeight),
    ];

    private Func<double[], double> OrNaN(Func<ParameterPoint, double> number) => values =>
    {
        try
        {
            return number(At(values));
        }
        catch (StatisticsException)
        {
            return double.NaN;
        }
    };

    private int OffsetOf(Predictive life) => offsets[life.WholePosterior];

    private ParameterPoint At(double[] values) => At(new Lazy<double[]>(values));

    /// <summary>The values are found when first read, since a rule that is too large is never used.</summary>
    private ParameterPoint At(Lazy<double[]> values) => new(life =>
    {
        var predictive = (Predictive)life;
        return predictive.MemberAt(values.Value[OffsetOf(predictive)..]);
    });
}
