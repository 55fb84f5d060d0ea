using LifeScript.Runtime;

namespace LifeScript.Library;

internal static class FittingLibrary
{
    /// <summary>Data for examples.</summary>
    public const string Hours = "x = lifetimes(failed=[210, 340, 480, 560, 730, 910], right=[1000, 1000, 1000])\n";

    public static void Declare(Catalog.Topic topic)
    {
        topic.Add(
            Catalog.Phrases,
            "fit(model, to, by?, sharing?, with?, assuming?)",
            "fit MODEL to DATA [by METHOD] [sharing NAMES] [with TERMS] [assuming DISTRIBUTION]. "
                + "Estimates the parameters that the model leaves out, by mle unless another method is named. "
                + "Over groups each parameter is a list, unless it is shared. `with` makes a regression on the sample's columns. "
                + "A fit is a distribution, with a field for each parameter, and se, lower, upper, cov, loglik, aic, aicc, bic, warnings and model. "
                + "A fit to a plan with no observations is a dry run, whose true values come from `assuming`.",
            Hours + "fit Weibull to x",
            Fit);
        topic.Method("fit", "mle()", "Maximum likelihood: the default, for every family and every kind of sample.",
            Hours + "fit GE to x by mle", _ => Estimator.MaximumLikelihood);
        topic.Present(new FitPresenter<ParametricFit>());
    }

    private static Value Fit(Arguments args)
    {
        (Argument to, Argument by, Argument sharing, Argument with, Argument assuming) = (args[1], args[2], args[3], args[4], args[5]);
        Model model = args[0].Model();
        var method = by.Value.Ref as Estimator;
        foreach (Deferred word in sharing.Value.Ref as Deferred[] ?? [])
        {
            model = word.ParameterNames(args.Context, FamilyModel.From(model, "sharing").Family).Aggregate((FamilyModel)model, (shared, name) => shared.Sharing(name));
        }

        if (to.Value.Ref is Plan plan && !with.IsGiven)
        {
            var dryRun = new DryRun(FamilyModel.From(model, "A dry run"), plan, method ?? Estimator.MaximumLikelihood,
                assuming.IsGiven ? assuming.Distribution() : null, args.Context.Random);
            args.Warn(dryRun.Failures.Count == 0 ? [] : [dryRun.Failures.Summary(DryRun.Runs, "runs gave no estimate and were left out")]);
            return DryRunResult.Of(dryRun);
        }

        LifeData data = assuming.IsGiven
            ? throw assuming.Error("'assuming' gives the truth for a dry run of a plan, but these data were observed. Leave it out.") : to.Data();
        if (with.IsGiven)
        {
            (model, data) = RegressionLibrary.With(model, data, (Deferred[])with.Value.Ref!, args.Context);
        }

        Fit fit = args.Context.Estimation?.Remember(model, data, method) ?? model.FitTo(data, method);
        if (fit.Warnings.Count > 0)
        {
            args.Warn(fit.Warnings);
        }

        return fit;
    }
}
