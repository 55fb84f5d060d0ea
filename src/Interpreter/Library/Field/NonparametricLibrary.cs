using LifeScript.Runtime;

namespace LifeScript.Library;

internal static class NonparametricLibrary
{
    public static void Declare(Catalog.Topic topic)
    {
        topic.Constant(
            "KaplanMeier",
            "A model with no family: the product-limit curve of exact failures and survivors, with or without entry times. Its mean is the area up to the largest time. "
                + "`estimate` gives Greenwood's log-log interval, and the field steps is the curve as a table.",
            FittingLibrary.Hours + "fit KaplanMeier to x",
            Value.Of(NonparametricModel.KaplanMeier));
        topic.Constant(
            "NelsonAalen",
            "A model with no family: the cumulative hazard H is the sum of failures over units at risk, and R = exp(-H).",
            FittingLibrary.Hours + "m = fit NelsonAalen to x\ncumulative_hazard(m, 500)",
            Value.Of(NonparametricModel.NelsonAalen));
        topic.Constant(
            "Turnbull",
            "A model with no family, for any censoring: the curve that makes the data most likely. Each drop is put at the end of the interval that holds it.",
            "fit Turnbull to lifetimes(intervals=[[0, 6], [4, 12], [6, 12], [12, 18]], right=[12, 18])",
            Value.Of(NonparametricModel.Turnbull));
        topic.Method(
            "estimate",
            "beta_product()",
            "Conservative limits for any expression over KaplanMeier, NelsonAalen or Turnbull curves, "
                + "which hold however few units have failed or remain. "
                + "With no censoring they are the exact binomial ones.",
            FittingLibrary.Hours + "km = fit KaplanMeier to x\nestimate reliability(km, 400) by beta_product",
            _ => NonparametricModel.BetaProduct);
        LogRankBinding.Declare(topic);
        topic.Present(new CurvePresenter());
    }
}
