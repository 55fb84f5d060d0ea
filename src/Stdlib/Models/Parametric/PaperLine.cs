namespace LifeScript.Stdlib;

/// <summary>
/// A family as the line x = intercept + slope·z on its paper, where x is time or its logarithm, and z is the same for
/// the standard member. Which parameters give the intercept and the slope follows from their roles.
/// </summary>
internal sealed class PaperLine
{
    private readonly Family family;
    private readonly bool inLogs;
    private readonly int slope;
    private readonly int? intercept;
    private readonly FamilyMember standard;

    private PaperLine(Family family, int slope, int? intercept, int? threshold)
    {
        this.family = family;
        this.slope = slope;
        this.intercept = intercept;
        Threshold = threshold;
        inLogs = family.Paper!.InLogs;
        standard = family.Create([.. family.Parameters.Select(parameter => parameter.FromWorking(0))]);
    }

    /// <summary>The parameter from which times are counted before their logarithms are taken, if any.</summary>
    public int? Threshold { get; }

    // A shape or a rate is the reciprocal of the slope, and a spread is the slope itself.
    private bool IsReciprocal => family.Parameters[slope].Role != ParameterRole.Spread;

    private bool InterceptIsScale => intercept is { } index && family.Parameters[index].Role == ParameterRole.Scale;

    /// <summary>Null where the family has no paper, or its parameters are not those of a line.</summary>
    public static PaperLine? Of(Family family)
    {
        if (family.Paper is not { } paper || family.IsDiscrete)
        {
            return null;
        }

        int? Find(params ParameterRole[] roles)
        {
            int index = Array.FindIndex(family.ParameterArray, parameter => roles.Contains(parameter.Role));
            return index >= 0 ? index : null;
        }

        int? slope = Find(ParameterRole.Spread, paper.InLogs ? ParameterRole.Shape : ParameterRole.Rate);
        int? intercept = paper.InLogs
            ? Find(ParameterRole.Scale, ParameterRole.LogScale)
            : Find(ParameterRole.Location, ParameterRole.Threshold);
        int? threshold = paper.FromThreshold ? Find(ParameterRole.Threshold) : null;
        int used = new[] { slope, intercept, threshold }.Count(index => index is not null);
        bool usesAll = used == family.Parameters.Count;
        return slope is not null && usesAll ? new(family, slope.Value, intercept, threshold) : null;
    }

    /// <summary>z at a fraction failed.</summary>
    public double Height(double p) => inLogs ? Math.Log(standard.Quantile(p)) : standard.Quantile(p);

    /// <summary>x at a time.</summary>
    public double Place(double time, double[] member)
    {
        double origin = Threshold is { } index ? member[index] : 0;
        return inLogs ? Math.Log(time - origin) : time;
    }

    /// <summary>NaN where its parameter is.</summary>
    public double SlopeOf(double[] member) => IsReciprocal ? 1 / member[slope] : member[slope];

    /// <inheritdoc cref="SlopeOf"/>
    public double InterceptOf(double[] member)
    {
        double value = intercept is { } index ? member[index] : 0;
        return InterceptIsScale ? Math.Log(value) : value;
    }

    /// <summary>Gives the parameters that are NaN their values on a line.</summary>
    public void FillUnknown(double[] member, double lineIntercept, double lineSlope)
    {
        if (double.IsNaN(member[slope]))
        {
            member[slope] = IsReciprocal ? 1 / lineSlope : lineSlope;
        }

        if (intercept is { } index && double.IsNaN(member[index]))
        {
            member[index] = InterceptIsScale ? Math.Exp(lineIntercept) : lineIntercept;
        }
    }
}
