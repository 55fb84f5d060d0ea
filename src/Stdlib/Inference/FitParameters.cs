namespace LifeScript.Stdlib;

/// <summary>A parameter as users read it: one of the likelihood's coordinates, or a function of them.</summary>
/// <param name="Coordinate">Its name, its range and its place in a list.</param>
/// <param name="Label">The component or term that it belongs to.</param>
/// <param name="Value">Its value.</param>
/// <param name="Gradient">Its derivative in the value of each coordinate.</param>
internal sealed record ReportedParameter(Coordinate Coordinate, string? Label, double Value, double[] Gradient)
{
    /// <summary>A coordinate reported as it is.</summary>
    public static ReportedParameter Plain(Likelihood likelihood, double[] values, int index) =>
        new(likelihood.Coordinates[index], likelihood.Label(index), values[index], [.. values.Select((_, i) => i == index ? 1.0 : 0)]);
}

/// <summary>A fit's parameters as users read them: its own coordinates, unless its likelihood reports others.</summary>
internal readonly struct FitParameters(ParametricFit fit)
{
    private readonly ReportedParameter[]? reported = fit.Likelihood.Report(fit.Values);

    public Coordinate[] Coordinates => reported is null ? fit.Likelihood.Coordinates : Array.ConvertAll(reported, each => each.Coordinate);

    public ParameterEstimate[] Estimates
    {
        get
        {
            FitParameters all = this;
            return [.. Coordinates.Select((c, i) =>
                new ParameterEstimate(c.Parameter.Name, all.Label(i), all.Value(i), all.StandardError(i), all.Limits(i).Lower, all.Limits(i).Upper))];
        }
    }

    public double Value(int i) => reported?[i].Value ?? fit.Values[i];

    /// <summary>False for a known parameter that is listed beside free ones.</summary>
    public bool IsFree(int i) => reported is null || Array.Exists(reported[i].Gradient, slope => slope != 0);

    /// <summary>"shape", or "coef[log(volts)]".</summary>
    public string NameOf(int i) => Coordinates[i].Parameter.Name + (Label(i) is { } label ? $"[{label}]" : "");

    public double StandardError(int i)
    {
        if (Source(i) is >= 0 and var source)
        {
            return fit.StandardError(source);
        }

        // Scaled, since the square of a coefficient's error can overflow.
        double size = reported![i].Gradient.Max(Math.Abs);
        double[] direction = Array.ConvertAll(reported[i].Gradient, slope => slope / size);
        return size > 0 ? size * Math.Sqrt(Between(direction, direction)) : double.NaN;
    }

    public (double Lower, double Upper) Limits(int i)
    {
        if (Source(i) is >= 0 and var source)
        {
            return fit.Limits(source);
        }

        Parameter parameter = reported![i].Coordinate.Parameter;
        double centre = parameter.ToWorking(Value(i)), reach = new Confidence(0.95).Z * StandardError(i) / parameter.Slope(Value(i));
        return (parameter.FromWorking(centre - reach), parameter.FromWorking(centre + reach));
    }

    public double Covariance(int i, int j) => reported is null ? fit.Covariance(i, j) : Between(reported[i].Gradient, reported[j].Gradient);

    private string? Label(int i) => reported is null ? fit.Likelihood.Label(i) : reported[i].Label;

    /// <summary>The coordinate that a parameter simply is; −1 if none.</summary>
    private int Source(int i) => reported is null ? i
        : Array.IndexOf(reported[i].Gradient, 1) is >= 0 and var index && reported[i].Gradient.Count(slope => slope != 0) == 1
            && reported[i].Value == fit.Values[index] ? index
        : -1;

    private double Between(double[] first, double[] second)
    {
        double sum = 0;
        for (int a = 0; a < first.Length; a++)
        {
            for (int b = 0; b < second.Length && first[a] != 0; b++)
            {
                sum += second[b] == 0 ? 0 : first[a] * fit.Covariance(a, b) * second[b];
            }
        }

        return sum;
    }
}
