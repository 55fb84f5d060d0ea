using LifeScript.Runtime;

namespace LifeScript.Library;

internal static class BayesLibrary
{
    private const string Fitted = FittingLibrary.Hours + "m = fit Weibull to x by bayes(shape=Gamma(4, 2), scale=Lognormal(7, 0.8))\n";

    public static void Declare(Catalog.Topic topic)
    {
        topic.Method(
            "fit",
            "bayes(name=...)",
            "The posterior, given a prior distribution for each free parameter, of which a family may have three. The estimates are posterior means, and the fit is the posterior predictive. "
                + "A list of priors is one for each group or stress level, or one for each value of another parameter's Discrete prior. "
                + "Over such a fit, estimate gives the posterior mean, sd and credible interval of any expression.",
            Fitted + "m\nestimate b_life(m, 10)",
            args => args.Named.Aggregate(new Bayes(), (method, prior) => method.WithPrior(prior.Name, prior.Value.IsList ? prior.Items().Select(item => Prior(item, prior.Name)) : [Prior(prior, prior.Name)])));
        topic.Method(
            "estimate",
            "linex(c)",
            "Over Bayes fits, the estimate under LINEX loss: -log(E[exp(-c * g)])/c. A positive c makes an overestimate costlier than an underestimate. The interval is the credible one.",
            Fitted + "estimate reliability(m, 300) by linex(5)",
            args => Bayes.Linex(args[0].Finite()));
        topic.Function(
            "step_stress(n, change, end)",
            "The plan of a test whose stress rises at time change and which stops at end, under cumulative exposure. "
                + "Attach failure times with `from`, or draw them from a list of two distributions. In a fit the two stress levels behave as groups.",
            "x = step_stress(n=40, change=100, end=150) from [Weibull(2, 250), Weibull(2, 60)]\nfit Weibull to x sharing shape",
            args => Value.Of(new StepStressPlan(args[0].Integer(1), args[1].Positive(), args[2].Number())));
        topic.Present(new BayesPresenter());
    }

    private static Distribution Prior(Argument prior, string name) => prior.Value.Ref is Distribution or FamilyModel ? prior.Distribution() : throw prior.Needs(
        "a prior distribution",
        $"Write one such as {name}=Gamma(2, 1) or {name}=Discrete([1, 2], [0.5, 0.5]). A value that is known goes in the model instead: fit FAMILY({name}=...).");
}
