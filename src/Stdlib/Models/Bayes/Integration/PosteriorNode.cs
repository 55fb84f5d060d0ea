namespace LifeScript.Stdlib;

/// <summary>
/// One continuous parameter in a nest of integrals. Given it and those above it, its children are independent,
/// so groups that share a shape cost one integral each, not one dimension each.
/// </summary>
internal sealed class PosteriorNode
{
    /// <summary>The deepest nest. Each level multiplies the work by about a hundred.</summary>
    public const int MostLevels = 3;

    private readonly LikelihoodFactor[] factors;
    private readonly int level;

    private PosteriorNode(int coordinate, PriorAxis axis, LikelihoodFactor[] factors, PosteriorNode[] children, int level) =>
        (Coordinate, Axis, this.factors, Children, this.level) = (coordinate, axis, factors, children, level);

    public int Coordinate { get; }

    public PriorAxis Axis { get; }

    public PosteriorNode[] Children { get; }

    /// <summary>The number of levels in the whole nest.</summary>
    public int Levels { get; private set; }

    /// <summary>How far the tails are followed, as a normal score.</summary>
    public double Reach => Levels switch { 1 => 36, 2 => 12, _ => 7 };

    /// <summary>This node and all below it, parents first.</summary>
    public IEnumerable<PosteriorNode> Subtree => Children.SelectMany(child => child.Subtree).Prepend(this);

    private int Height => 1 + Children.Select(child => child.Height).DefaultIfEmpty().Max();

    /// <summary>The nests for these coordinates, which are listed outermost first.</summary>
    public static PosteriorNode[] Nest(int[] coordinates, Func<int, PriorAxis> axis, LikelihoodFactor[] factors)
    {
        PosteriorNode[] Below(int[] rest, int level) => [.. LikelihoodFactor.Separate(rest, factors).Select(linked => new PosteriorNode(
            linked[0],
            axis(linked[0]),
            Array.FindAll(factors, factor => factor.Coordinates.Contains(linked[0]) && !factor.Coordinates.Intersect(linked[1..]).Any()),
            Below(linked[1..], level + 1),
            level))];
        PosteriorNode[] roots = Below(coordinates, 0);
        foreach (PosteriorNode root in roots)
        {
            int levels = root.Height <= MostLevels ? root.Height : throw new StatisticsException(
                $"bayes integrates over at most {Show(MostLevels)} linked parameters, and this model has {Show(root.Height)}. "
                + "Give one a value in the model or a Discrete prior, or share one between the stress levels.");
            foreach (PosteriorNode node in root.Subtree)
            {
                node.Levels = levels;
            }
        }

        return roots;
    }

    /// <summary>The density of this parameter, given the values of those above it. It writes on <paramref name="values"/> as it works.</summary>
    /// <param name="values">The parameters.</param>
    /// <param name="extra">A further factor of the density, which joins it at the given coordinate.</param>
    public DensityLine Line(double[] values, (int Coordinate, Func<double[], double> Log)? extra = null)
    {
        // An outer integrand carries the error of the inner ones, so it cannot be held to their tolerance.
        double tolerance = Levels switch { 1 => 1e-10, 2 => level == 0 ? 1e-6 : 1e-7, _ => level == 0 ? 2e-4 : 5e-5 };
        return new(Marginal(values, extra), Axis.Given(values).Seeds, depth: extra is null ? (0.5 * Reach * Reach) + Reach + 5 : 20, extra is null ? tolerance : 30 * tolerance);
    }

    /// <summary>The log density on the working scale, with the parameters below integrated out.</summary>
    public Func<double, double> Marginal(double[] values, (int Coordinate, Func<double[], double> Log)? extra = null)
    {
        Func<double, double> ofValue = value =>
        {
            double log = Own(values, value) + (extra?.Coordinate == Coordinate ? extra.Value.Log(values) : 0);
            for (int i = 0; i < Children.Length && log > double.NegativeInfinity; i++)
            {
                log += Children[i].Line(values, extra).LogMass;
            }

            return log;
        };
        PriorAxis axis = Axis.Given(values);
        return w => axis.LogDensity(ofValue, w);
    }

    /// <summary>Sets this parameter, and gives its own share of the joint log density on the working scale.</summary>
    public double Share(double[] values, double w) => Axis.LogDensity(value => Own(values, value), Math.Clamp(w, Axis.Least, Axis.Most));

    private double Own(double[] values, double value)
    {
        values[Coordinate] = value;
        double log = Axis.Prior.LogPdf(value);
        for (int i = 0; i < factors.Length && log > double.NegativeInfinity; i++)
        {
            log += factors[i].Log(values);
        }

        return log;
    }
}
