namespace LifeScript.Stdlib;

/// <summary>
/// Weibayes (Nelson, 1985): with the shape known, the scale follows from the total of t^shape and the number of
/// failures, which is taken as 1 where there are none.
/// </summary>
internal sealed class WeibayesEstimator() : Estimator("Weibayes")
{
    internal override Fit Apply(Model model, LifeData data)
    {
        FamilyModel plain = FamilyModel.From(model, MethodName.Weibayes);
        if (plain.Clock is not { RunsBackwards: false })
        {
            throw new StatisticsException(
                $"{MethodName.Weibayes} cannot fit {plain}, since it estimates only a scale. "
                + $"Give a Weibull's shape from experience, as in {WithKnown("Weibull", "shape", "2")}, "
                + "or fit Exponential.");
        }

        if (!data.Samples.All(TimeOnTest.IsTimed))
        {
            throw new StatisticsException(
                $"{MethodName.Weibayes} needs the time that each unit ran, whether it failed or not, "
                + $"and these data do not give that. Fit them by {Mle}.");
        }

        return TimeOnTestFit.Of(plain.LikelihoodOf(data), this, stoppedAtFailure: _ => false);
    }
}
