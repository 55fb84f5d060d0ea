using LifeScript.Runtime;

namespace LifeScript.Library;

/// <summary>A model of lives with parameters: its criteria, its groups and its table.</summary>
internal class FitPresenter<T> : ParametersPresenter<T> where T : ParametricFit
{
    /// <summary>The title and the lines that say what was fitted to what.</summary>
    public static Description Heading(Fit fit) => new Description(fit.ToString()).Fact("Model", fit.Model.Formula).Data(fit.Data);

    protected override IEnumerable<string> NamesOf(T subject) =>
        [.. base.NamesOf(subject), "loglik", "aic", "aicc", "bic", "n", "r", "method", "warnings", "model"];

    protected override Value? OtherField(T subject, string name) => name switch
    {
        "loglik" => subject.LogLikelihood,
        "aic" => subject.Aic,
        "aicc" => subject.Aicc,
        "bic" => subject.Bic,
        "n" => subject.Data.Units,
        "r" => subject.Data.Failures,
        "method" => subject.Method.Name,
        "warnings" => Value.List(subject.Warnings),
        "model" => subject.PlugIn,
        _ => default(Value?),
    };

    protected override PartList PartsOf(T subject) =>
        new(subject.Likelihood.PartCount, i => subject.Part(i), () => subject.PartNames);

    protected override Description DescriptionOf(T subject) =>
        WithEstimates(Heading(subject), subject, Criteria(subject)).Note(subject.Notes).Note(subject.WarnOfRounding());

    private static string[] Criteria(T fit) => double.IsFinite(fit.LogLikelihood)
        ? [$"Log-likelihood {Show(fit.LogLikelihood, 7)}, AICc {Show(fit.Aicc, 6)}, BIC {Show(fit.Bic, 6)}."]
        : [];
}
