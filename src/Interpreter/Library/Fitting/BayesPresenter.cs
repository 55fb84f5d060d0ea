using LifeScript.Runtime;

namespace LifeScript.Library;

/// <summary>A Bayes fit prints its priors beside its posterior, and no criteria that belong to maximum likelihood.</summary>
internal sealed class BayesPresenter : FitPresenter<BayesFit>
{
    protected override Description DescriptionOf(BayesFit subject)
    {
        Description description = Heading(subject);
        foreach (int i in Enumerable.Range(0, subject.Values.Length))
        {
            description.Fact($"Prior of {subject.Likelihood.NameOf(i)}", subject.Priors.Describe(i) + (subject.ClosedForm(i) is { } posterior ? $", giving the posterior {posterior}" : ""));
        }

        return description
            .Table(
                ["parameter", "posterior mean", "posterior sd", "95% lower", "95% upper"],
                subject.Estimates.Select((row, i) => (string[])[subject.Likelihood.NameOf(i), .. ((double[])[row.Value, row.StandardError, row.Lower, row.Upper]).Select(number => Description.Cell(number))]))
            .Note(subject.LimitsMethod + ".");
    }
}
