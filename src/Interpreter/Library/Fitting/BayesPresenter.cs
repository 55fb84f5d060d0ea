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
            string update = subject.Posterior.ClosedForm(i) is { } posterior ? $", giving the posterior {posterior}" : "";
            description.Fact($"Prior of {subject.Likelihood.NameOf(i)}", subject.Priors.Describe(i) + update);
        }

        return description
            .Table(
                ["parameter", "posterior mean", "posterior sd", "95% lower", "95% upper"],
                subject.Estimates.Select((row, i) => Cells(subject.Likelihood.NameOf(i), row)))
            .Note(subject.Parameters.LimitsMethod + ".");
    }
}
