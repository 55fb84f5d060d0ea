using static LifeScript.Stdlib.SmallMatrix;

namespace LifeScript.Stdlib;

/// <summary>A point about on a region's border, the border's unit normal there, and the quantity's numbers.</summary>
internal readonly record struct Witness(double[] Point, double[] Outward, double[] Values);

/// <summary>
/// Points spread over the border of a likelihood region. They show that it is closed, and a bound must withstand them.
/// The ends of the axes reach the sides of a narrow region, and the ends of the parameters' profiles the tips of a
/// bent one.
/// </summary>
internal sealed class RegionWitnesses
{
    // A tip need only be about on the border. This is a share of the radius.
    private const double RoughTolerance = 0.25;

    // In step units. A region this small is Wald's ellipse, for the purpose of placing witnesses.
    private const double Small = 0.05;

    private readonly StandardizedLikelihood likelihood;
    private readonly LagrangeSearch search;
    private readonly double radius;
    private bool hasSoughtTips;

    public RegionWitnesses(StandardizedLikelihood likelihood, LagrangeSearch search, double radius)
    {
        this.likelihood = likelihood;
        this.search = search;
        this.radius = radius;
        AxisEnds = new Witness[2 * likelihood.Dimension];
        for (int i = 0; i < AxisEnds.Length; i++)
        {
            var axis = new double[likelihood.Dimension];
            axis[i / 2] = i % 2 == 0 ? 1 : -1;
            double[] end = OnBall(axis);
            AxisEnds[i] = new(end, axis, likelihood.QuantityAt(end));
        }
    }

    public bool IsSmall => radius * likelihood.LargestError < Small;

    /// <summary>Where Wald's region ends along each axis, both ways.</summary>
    public Witness[] AxisEnds { get; }

    /// <summary>Where each parameter is highest and lowest; null if some profile does not close, or may fork.</summary>
    public Witness[]? Tips
    {
        get
        {
            field = hasSoughtTips ? field : FindTips();
            hasSoughtTips = true;
            return field;
        }
    }

    /// <summary>Whether the deviance at the end of each axis is about what Wald's ellipse takes it for.</summary>
    public bool IsNearlyElliptic()
    {
        for (int i = 0; i < AxisEnds.Length && !IsSmall; i++)
        {
            if (!IsNearEllipse(AxisEnds[i].Point, 2 * search.FallAt(AxisEnds[i].Point)))
            {
                return false;
            }
        }

        return true;
    }

    public bool IsNearEllipse(double[] point, double deviance) =>
        RegionOutline.IsNearEllipse(Dot(point, point) / deviance, likelihood.InStepUnits(point), likelihood.MayFork);

    private Witness[]? FindTips()
    {
        double farthest = likelihood.MayFork ? RegionOutline.TrustedDistanceAmongPeaks : LikelihoodRegion.RunOff;
        var tips = new Witness[2 * likelihood.Dimension];
        for (int i = 0; i < tips.Length; i++)
        {
            search.Surface.Lay(i % 2 == 0 ? 1 : -1, likelihood.GradientOf(i / 2));
            double[] outward = [.. search.Surface.Normal];
            double[]? tip = IsSmall
                ? OnBall(outward)
                : search.Highest(start: null, function: null, RoughTolerance * radius);
            if (tip is null || likelihood.InStepUnits(tip) > farthest)
            {
                return null;
            }

            tips[i] = new(tip, outward, likelihood.QuantityAt(tip));
        }

        return tips;
    }

    private double[] OnBall(double[] direction)
    {
        var point = new double[direction.Length];
        Add(point, radius, direction);
        return point;
    }
}
