namespace LifeScript.Stdlib;

/// <summary>One line of a fit's table. A number that the method does not give is NaN.</summary>
/// <param name="Name">The parameter.</param>
/// <param name="Label">The group, component or term it belongs to; null where there is only one.</param>
/// <param name="Value">The estimate.</param>
/// <param name="StandardError">Its standard error.</param>
/// <param name="Lower">The lower 95% limit.</param>
/// <param name="Upper">The upper 95% limit.</param>
public readonly record struct ParameterEstimate(
    string Name, string? Label, double Value, double StandardError, double Lower, double Upper);

/// <summary>A parameter as users read it: one of the likelihood's coordinates, or a function of them.</summary>
/// <param name="Coordinate">Its name, its range and its place in a list.</param>
/// <param name="Label">The component or term that it belongs to.</param>
/// <param name="Value">Its value.</param>
/// <param name="Gradient">Its derivative in the value of each coordinate.</param>
internal sealed record ReportedParameter(Coordinate Coordinate, string? Label, double Value, double[] Gradient)
{
    /// <summary>A coordinate reported as it is.</summary>
    public static ReportedParameter Plain(Likelihood likelihood, double[] values, int index)
    {
        var gradient = new double[values.Length];
        gradient[index] = 1;
        return new(likelihood.Coordinates[index], likelihood.Label(index), values[index], gradient);
    }
}

/// <summary>Estimates as users read them: the likelihood's own coordinates, unless it reports others.</summary>
internal readonly struct ParameterTable(FittedParameters fitted)
{
    private readonly ReportedParameter[]? reported = fitted.Likelihood.Report(fitted.Values);

    public int Count => reported?.Length ?? fitted.Count;

    public Coordinate[] Coordinates =>
        reported is null ? fitted.Likelihood.Coordinates : Array.ConvertAll(reported, each => each.Coordinate);

    public double[] Values => reported is null ? fitted.Values : Array.ConvertAll(reported, each => each.Value);

    public ParameterEstimate[] Estimates => [.. Enumerable.Range(0, Count).Select(Estimate)];

    public ParameterEstimate Estimate(int i)
    {
        (double lower, double upper) = Limits(i);
        return new(ParameterOf(i).Name, Label(i), Value(i), StandardError(i), lower, upper);
    }

    /// <exception cref="KeyNotFoundException">There is no such row.</exception>
    public int IndexOf(string parameter, string? label)
    {
        ArgumentNullException.ThrowIfNull(parameter);
        for (int i = 0; i < Count; i++)
        {
            if (ParameterOf(i).Name == parameter && Label(i) == label)
            {
                return i;
            }
        }

        string[] names = [.. Enumerable.Range(0, Count).Select(NameOf)];
        bool hasLabels = Array.Exists(names, name => name.EndsWith(']'));
        throw new KeyNotFoundException(
            $"The fit has no estimate of {Coordinate.Name(parameter, label)}. It has {Listed(names)}."
            + (hasLabels ? " Give what is in brackets as the label." : ""));
    }

    public double Value(int i) => reported?[i].Value ?? fitted.Values[i];

    /// <summary>False for a known parameter that is listed beside free ones.</summary>
    public bool IsFree(int i) => reported is null || Array.Exists(reported[i].Gradient, slope => slope != 0);

    /// <summary>"shape", or "coef[log(volts)]".</summary>
    public string NameOf(int i) => Coordinate.Name(ParameterOf(i).Name, Label(i));

    public double StandardError(int i)
    {
        if (CoordinateOf(i) is { } coordinate)
        {
            return fitted.StandardError(coordinate);
        }

        // Scaled, since the square of a coefficient's error can overflow.
        double size = reported![i].Gradient.Max(Math.Abs);
        double[] direction = Array.ConvertAll(reported[i].Gradient, slope => slope / size);
        return size > 0 ? size * Math.Sqrt(DeltaCovariance(direction, direction)) : double.NaN;
    }

    public (double Lower, double Upper) Limits(int i) => CoordinateOf(i) is { } coordinate
        ? fitted.Limits(coordinate)
        : ParameterOf(i).Around(Value(i), Confidence.Usual.Z * StandardError(i));

    public double Covariance(int i, int j) =>
        reported is null ? fitted.Covariance(i, j) : DeltaCovariance(reported[i].Gradient, reported[j].Gradient);

    public double[,] CovarianceMatrix()
    {
        var matrix = new double[Count, Count];
        for (int i = 0; i < Count; i++)
        {
            for (int j = 0; j <= i; j++)
            {
                matrix[i, j] = matrix[j, i] = Covariance(i, j);
            }
        }

        return matrix;
    }

    private Parameter ParameterOf(int i) => (reported?[i].Coordinate ?? fitted.Likelihood.Coordinates[i]).Parameter;

    private string? Label(int i) => reported is null ? fitted.Likelihood.Label(i) : reported[i].Label;

    /// <summary>The coordinate that a row simply is; null for a row that is a function of them.</summary>
    private int? CoordinateOf(int i)
    {
        if (reported is null)
        {
            return i;
        }

        double[] gradient = reported[i].Gradient;
        int index = Array.IndexOf(gradient, 1);
        bool followsOne = index >= 0 && gradient.Count(slope => slope != 0) == 1;
        return followsOne && reported[i].Value == fitted.Values[index] ? index : null;
    }

    /// <summary>
    /// The covariance of two functions with these gradients. A slope of 0 hides a covariance that is NaN.
    /// </summary>
    private double DeltaCovariance(double[] first, double[] second)
    {
        double sum = 0;
        for (int a = 0; a < first.Length; a++)
        {
            for (int b = 0; b < second.Length && first[a] != 0; b++)
            {
                sum += second[b] == 0 ? 0 : first[a] * fitted.Covariance(a, b) * second[b];
            }
        }

        return sum;
    }
}
