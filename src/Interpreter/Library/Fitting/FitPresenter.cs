using LifeScript.Runtime;

namespace LifeScript.Library;

/// <summary>A fit with parameters: its fields, its groups and its table.</summary>
internal class FitPresenter<T>() : Presenter<T>("fit") where T : ParametricFit
{
    /// <summary>The title and the lines that say what was fitted to what.</summary>
    public static Description Heading(Fit fit) => new Description(fit.ToString()).Fact("Model", fit.Model.Formula).Data(fit.Data);

    protected override IEnumerable<string> NamesOf(T subject) =>
        [.. FreeNames(subject), .. subject.Likelihood.Known.Select(known => known.Name), "se", "lower",
            "upper", "cov", "loglik", "aic", "aicc", "bic", "n", "r", "method", "warnings", "model"];

    protected override Value? FieldOf(T subject, string name) => Gather(subject, name, static (fit, i) => fit.Value(i)) ?? name switch
    {
        "se" => PerParameter(subject, static (fit, i) => fit.StandardError(i)),
        "lower" => PerParameter(subject, static (fit, i) => fit.Limits(i).Lower),
        "upper" => PerParameter(subject, static (fit, i) => fit.Limits(i).Upper),
        "cov" => Covariances(subject),
        "loglik" => subject.LogLikelihood,
        "aic" => subject.Aic,
        "aicc" => subject.Aicc,
        "bic" => subject.Bic,
        "n" => subject.Data.Units,
        "r" => subject.Data.Failures,
        "method" => subject.Method.Name,
        "warnings" => Value.List(subject.Warnings),
        "model" => subject.PlugIn,
        _ => KnownValue(subject, name),
    };

    protected override PartList PartsOf(T subject) => new(subject.Likelihood.PartCount, i => subject.Part(i), () => subject.PartNames);

    protected override Description DescriptionOf(T subject)
    {
        var parameters = new FitParameters(subject);
        IReadOnlyList<ParameterEstimate> estimates = parameters.Estimates;
        bool hasErrors = estimates.Any(row => !double.IsNaN(row.StandardError)), hasLimits = estimates.Any(row => !double.IsNaN(row.Lower));
        int columns = hasLimits ? 5 : hasErrors ? 3 : 2;
        string[] header = ["parameter", "estimate", "std. error", "95% lower", "95% upper"];
        Description description = Heading(subject).Table(header[..columns], estimates.Select((row, i) => (string[])[
            parameters.NameOf(i), .. ((double[])[row.Value, row.StandardError, row.Lower, row.Upper])[..(columns - 1)].Select(number => Description.Cell(number))]));
        if (Criteria(subject) is { } criteria)
        {
            description.Note(criteria);
        }

        return description.Note(hasLimits ? [subject.LimitsMethod + "."] : []).Note(subject.Likelihood.Notes).Note(subject.Notes);
    }

    private static string? Criteria(T fit) =>
        double.IsFinite(fit.LogLikelihood) ? $"Log-likelihood {Show(fit.LogLikelihood, 7)}, AICc {Show(fit.Aicc, 6)}, BIC {Show(fit.Bic, 6)}." : null;

    private static Value? KnownValue(T fit, string name) => fit.Likelihood.Known.Where(known => known.Name == name).Select(known => (Value?)known.Value).FirstOrDefault();

    private static List<string> FreeNames(T fit)
    {
        var names = new List<string>(4);
        foreach (Coordinate coordinate in new FitParameters(fit).Coordinates)
        {
            if (!names.Contains(coordinate.Parameter.Name))
            {
                names.Add(coordinate.Parameter.Name);
            }
        }

        return names;
    }

    /// <summary>A number for a parameter that stands alone, a list for one that has several coordinates, null for no parameter.</summary>
    private static Value? Gather(T fit, string name, Func<FitParameters, int, double> read)
    {
        var parameters = new FitParameters(fit);
        Coordinate[] coordinates = parameters.Coordinates;
        List<double>? list = null;
        for (int i = 0; i < coordinates.Length; i++)
        {
            if (coordinates[i].Parameter.Name == name)
            {
                if (coordinates[i].Part < 0)
                {
                    return read(parameters, i);
                }

                (list ??= []).Add(read(parameters, i));
            }
        }

        return list is null ? default(Value?) : list.ToArray();
    }

    private static Record PerParameter(T fit, Func<FitParameters, int, double> read)
    {
        string[] names = [.. FreeNames(fit)];
        var values = new Value[names.Length];
        for (int i = 0; i < names.Length; i++)
        {
            values[i] = Gather(fit, names[i], read)!.Value;
        }

        return new(names, values);
    }

    private static Table Covariances(T fit)
    {
        var parameters = new FitParameters(fit);
        int[] all = [.. Enumerable.Range(0, parameters.Coordinates.Length).Where(parameters.IsFree)];
        string[] names = Array.ConvertAll(all, parameters.NameOf);
        return new Table(names, Array.ConvertAll(all, j => (Value)Array.ConvertAll(all, i => parameters.Covariance(i, j))))
            .Described(() => new Description()
                .Table(["", .. names], all.Select(i => (string[])[parameters.NameOf(i), .. all.Select(j => Description.Cell(parameters.Covariance(i, j)))])));
    }
}
