namespace LifeScript.Stdlib;

/// <summary>
/// Starting values for a family that states none, from its parameters' roles alone:
/// roughly the member that passes through both points of the rough cdf.
/// </summary>
internal static class DefaultStart
{
    // From 0.05 to 400, each a factor of √e from the last. The search does the rest.
    private static readonly double[] Shapes = [.. Enumerable.Range(-6, 19).Select(i => Math.Exp(0.5 * i))];

    public static void Fill(Family family, StartingValues start)
    {
        RoughCdf data = start.Data;
        Parameter[] parameters = family.ParameterArray;

        // The standard member, which is then stretched and shifted onto the data.
        var standard = new double[parameters.Length];
        int freeShape = -1;
        double origin = 0;
        for (int i = parameters.Length - 1; i >= 0; i--)
        {
            Parameter parameter = parameters[i];
            bool isUnitFree = family.IsUnitFree(parameter);
            standard[i] = isUnitFree && start.Has(i) ? start[i] : Neutral(parameter);
            if (isUnitFree && !start.Has(i) && parameter.Domain == Domain.Positive)
            {
                freeShape = i;
            }
            else if (parameter is { Role: ParameterRole.Threshold, End: not SupportEnd.Upper })
            {
                origin = start.Take(i, data.JustBeforeFirst);
            }
        }

        bool isShifted = family.IndexOf(ParameterRole.Location) >= 0;
        if (freeShape >= 0 && !isShifted)
        {
            double ratio = (data.Late - origin) / (data.Early - origin);
            standard[freeShape] = ShapeWithRatio(ratio, family, standard, freeShape, data);
        }

        (double early, double late) = Quantiles(family, standard, data);
        double stretch = isShifted ? (data.Late - data.Early) / (late - early) : (data.Late - origin) / late;
        for (int i = 0; i < parameters.Length; i++)
        {
            double guess = parameters[i].Role switch
            {
                _ when family.IsUnitFree(parameters[i]) => standard[i],
                ParameterRole.Rate => 1 / stretch,
                ParameterRole.LogScale => Math.Log(stretch),
                ParameterRole.Location => data.Late - (stretch * late),
                ParameterRole.Threshold => data.Last + data.Spread,
                _ => stretch,
            };
            start.Take(i, guess);
        }
    }

    private static double Neutral(Parameter parameter) =>
        parameter.End == SupportEnd.Upper ? 1 : parameter.FromWorking(0);

    /// <summary>The shape at which the late quantile is most nearly this many times the early one.</summary>
    private static double ShapeWithRatio(double ratio, Family family, double[] standard, int shape, RoughCdf data) =>
        Shapes.MinBy(value =>
        {
            standard[shape] = value;
            (double early, double late) = Quantiles(family, standard, data);
            double miss = Math.Abs(Math.Log(late / early / ratio));
            return double.IsNaN(miss) ? double.PositiveInfinity : miss;
        });

    private static (double Early, double Late) Quantiles(Family family, double[] values, RoughCdf data)
    {
        var member = new FamilyMember(family, values);
        return (member.Quantile(data.EarlyCdf), member.Quantile(data.LateCdf));
    }
}
