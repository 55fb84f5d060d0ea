namespace LifeScript.Stdlib;

/// <summary>The parametric families.</summary>
public static class Families
{
    private static readonly List<Family> Registered = [];

    /// <summary>The generalized exponential of Gupta and Kundu (1999), or exponentiated exponential.</summary>
    public static Family GE { get; } = Register(new GEFamily());

    /// <summary>A constant hazard.</summary>
    public static Family Exponential { get; } = Register(new ExponentialFamily());

    /// <summary>A constant hazard after a failure-free period.</summary>
    public static Family Exponential2 { get; } = Register(new Exponential2Family());

    /// <summary>An exponential life cut off at a limit.</summary>
    public static Family TruncatedExponential { get; } = Register(new TruncatedExponentialFamily());

    /// <summary>A hazard that is a power of time.</summary>
    public static Family Weibull { get; } = Register(new WeibullFamily());

    /// <summary>A Weibull life that starts at a location.</summary>
    public static Family Weibull3 { get; } = Register(new Weibull3Family());

    /// <summary>The exponentiated Weibull of Mudholkar and Srivastava (1993).</summary>
    public static Family ExpWeibull { get; } = Register(new ExpWeibullFamily());

    /// <summary>Two Weibull hazards joined where they are equal.</summary>
    public static Family SectionalWeibull { get; } = Register(new SectionalWeibullFamily());

    /// <summary>The gamma distribution, by shape and rate.</summary>
    public static Family Gamma { get; } = Register(new GammaFamily());

    /// <summary>The generalized gamma in the form of Prentice (1974): Weibull at q = 1, lognormal at q = 0.</summary>
    public static Family GenGamma { get; } = Register(new GenGammaFamily());

    /// <summary>The normal distribution.</summary>
    public static Family Normal { get; } = Register(new NormalFamily());

    /// <summary>A life whose logarithm is normal.</summary>
    public static Family Lognormal { get; } = Register(new LognormalFamily());

    /// <summary>The logistic distribution.</summary>
    public static Family Logistic { get; } = Register(new LogisticFamily());

    /// <summary>A life whose logarithm is logistic.</summary>
    public static Family LogLogistic { get; } = Register(new LogLogisticFamily());

    /// <summary>The smallest extreme value distribution.</summary>
    public static Family SEV { get; } = Register(new SEVFamily());

    /// <summary>The largest extreme value (Gumbel) distribution.</summary>
    public static Family LEV { get; } = Register(new LEVFamily());

    /// <summary>A hazard that grows exponentially.</summary>
    public static Family Gompertz { get; } = Register(new GompertzFamily());

    /// <summary>The one-parameter Makeham distribution, whose hazard rises from 1 to 1 + theta.</summary>
    public static Family Makeham { get; } = Register(new MakehamFamily());

    /// <summary>The Pareto distribution of the second kind.</summary>
    public static Family Lomax { get; } = Register(new LomaxFamily());

    /// <summary>The generalized Pareto of Hall and Wellner (1981), whose mean residual life is a·t + b.</summary>
    public static Family GPD { get; } = Register(new GPDFamily());

    /// <summary>The longest of a geometric number of GE lives (Hakamipour and Rezaei, 2011).</summary>
    public static Family MaxEEG { get; } = Register(new MaxEEGFamily());

    /// <summary>The generalized logistic distribution of type I, on the whole line.</summary>
    public static Family GL { get; } = Register(new GLFamily());

    /// <summary>The number of cycles up to and including the first failure.</summary>
    public static Family Geometric { get; } = Register(new GeometricFamily());

    /// <summary>The beta distribution, on 0 to 1.</summary>
    public static Family Beta { get; } = Register(new BetaFamily());

    /// <summary>Equal density between two ends.</summary>
    public static Family Uniform { get; } = Register(new UniformFamily());

    /// <summary>The chi-square distribution.</summary>
    public static Family ChiSquare { get; } = Register(new ChiSquareFamily());

    /// <summary>1 with probability p, else 0.</summary>
    public static Family Bernoulli { get; } = Register(new BernoulliFamily());

    /// <summary>Every family above.</summary>
    public static IReadOnlyList<Family> All { get; } = Registered.AsReadOnly();

    private static Family Register(Family family)
    {
        Registered.Add(family);
        return family;
    }
}
