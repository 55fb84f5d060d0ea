namespace LifeScript.Stdlib;

/// <summary>The values that a parameter may take.</summary>
public enum Domain
{
    /// <summary>Above 0. Searched, and given Wald limits, on the log scale.</summary>
    Positive,

    /// <summary>Any number.</summary>
    Real,

    /// <summary>Between 0 and 1. Searched on the logit scale.</summary>
    Probability,

    /// <summary>Above −1.</summary>
    AboveMinusOne,
}

/// <summary>
/// Which end of the support a parameter is. Its estimate sits on an observation, so the usual asymptotics fail.
/// </summary>
internal enum SupportEnd
{
    None,
    Lower,
    Upper,
}

/// <summary>A parameter of a family.</summary>
/// <param name="Name">Its name in scripts and tables.</param>
/// <param name="Domain">The values it may take.</param>
public sealed record Parameter(string Name, Domain Domain = Domain.Positive)
{
    /// <summary>What it is, for help; empty where its name says so.</summary>
    internal string Meaning { get; init; } = "";

    internal ParameterRole Role { get; init; }

    /// <summary>True for a place on the time axis, which moves in steps of the data's spread.</summary>
    internal bool IsTime => Role is ParameterRole.Location or ParameterRole.Threshold;

    /// <summary>
    /// True for a rate of either sign, which is searched as it is, in steps of one over a typical life.
    /// </summary>
    internal bool IsGrowthRate => Role == ParameterRole.Rate && Domain == Domain.Real;

    /// <summary>
    /// How far its logarithm rises as a member becomes twenty times narrower, where its role does not say.
    /// </summary>
    internal double? Narrowing { get; init; }

    /// <summary>True for the one that a test of homogeneity compares, where roles do not single it out.</summary>
    internal bool ComparesGroups { get; init; }

    internal SupportEnd End { get; init; }

    /// <summary>True where the lower end of the domain still gives a member of the family.</summary>
    internal bool IncludesLower { get; init; }

    internal bool IncludesUpper { get; init; }

    /// <summary>
    /// The transform to the working scale. An end of the support has none, so that it can equal an observation exactly.
    /// </summary>
    internal Domain Scale => End == SupportEnd.None ? Domain : Domain.Real;

    internal (double Lower, double Upper) Bounds => Domain switch
    {
        Domain.Positive => (0, double.PositiveInfinity),
        Domain.Probability => (0, 1),
        Domain.AboveMinusOne => (-1, double.PositiveInfinity),
        _ => (double.NegativeInfinity, double.PositiveInfinity),
    };

    /// <summary>The domain in words that follow "must be".</summary>
    internal string Range => Domain switch
    {
        Domain.Positive => IncludesLower ? "0 or more" : "above 0",
        Domain.Probability =>
            (IncludesLower ? "at least 0" : "above 0") + " and " + (IncludesUpper ? "at most 1" : "below 1"),
        Domain.AboveMinusOne => "above -1",
        _ => "a finite number",
    };

    internal bool Allows(double value)
    {
        if (Domain != Domain.Probability && value is > 0 and < double.PositiveInfinity)
        {
            return true;
        }

        (double lower, double upper) = Bounds;
        bool meetsLower = IncludesLower ? value >= lower : value > lower;
        bool meetsUpper = IncludesUpper ? value <= upper : value < upper;
        return meetsLower && meetsUpper;
    }

    internal double ToWorking(double value) => Scale switch
    {
        Domain.Positive => Math.Log(value),
        Domain.Probability => Special.Logit(value),
        Domain.AboveMinusOne => Special.Log1p(value),
        _ => value,
    };

    internal double FromWorking(double working) => Scale switch
    {
        Domain.Positive => Math.Exp(working),
        Domain.Probability => Special.Logistic(working),
        Domain.AboveMinusOne => Special.Expm1(working),
        _ => working,
    };

    /// <summary>The derivative of the value in its working coordinate.</summary>
    internal double Slope(double value) => Scale switch
    {
        Domain.Positive => value,
        Domain.Probability => value * (1 - value),
        Domain.AboveMinusOne => 1 + value,
        _ => 1,
    };

    /// <summary>
    /// Limits that are symmetric on the working scale, for a margin given on the parameter's own.
    /// A growth rate above 0 has them on the log scale, like any other rate.
    /// </summary>
    internal (double Lower, double Upper) Around(double value, double margin)
    {
        if (IsGrowthRate && value > 0)
        {
            return (value * Math.Exp(-margin / value), value * Math.Exp(margin / value));
        }

        double centre = ToWorking(value);
        double reach = margin / Slope(value);
        return (FromWorking(centre - reach), FromWorking(centre + reach));
    }

    /// <summary>The second derivative divided by the first.</summary>
    internal double Bend(double value) => Scale switch
    {
        Domain.Real => 0,
        Domain.Probability => 1 - (2 * value),
        _ => 1,
    };
}
