using LifeScript.Runtime;

namespace LifeScript.Library;

internal static class ExchangeableLibrary
{
    private const string Shocks = "MarshallOlkin(4, 0.05)";

    public static void Declare(Catalog.Topic topic)
    {
        topic.Function("MarshallOlkin(n, rate)", "n dependent components: every non-empty set of them has a shock of its own at this rate, which fails the whole set.",
            Shocks, args => Value.Of(new MarshallOlkin(Count(args[0]), args[1].Positive())));
        topic.Function("MardiaPareto(n, theta, a)", "n components that share one environment, with joint reliability (1 + sum(max(x, theta)/theta - 1))^(-a).",
            "mean(order_statistic(MardiaPareto(5, 2, 3.5), 3))", args => Value.Of(new MardiaPareto(Count(args[0]), args[1].Positive(), args[2].Positive())));
        topic.Function("iid(d, n)", "n independent components with one distribution, for the functions that take exchangeable components.",
            "system_mrl(iid(Weibull(2, 100), 6), 4, 50)", args => Value.Of(new IndependentComponents(args[0].Distribution(), Count(args[1]))));
        topic.Function("exchangeable(n, f)",
            "n dependent components. f takes a list of n times, in any order, and gives the probability that each component outlives its own.",
            "mean(order_statistic(exchangeable(3, fn(x) => exp(-sum((x / 10)^2) - 0.03 * max(x))), 2))",
            args => Value.Of(JointFunction.Components(Count(args[0]), args[1], args.Context)));
        topic.Function("joint_reliability(joint, r, t, k, s)", "The probability that the r-th failure of exchangeable components comes after t, and the k-th after s.",
            $"joint_reliability({Shocks}, 1, 1, 3, 2.5)", JointReliability);
        topic.Function("system_mrl(joint, k, t, r=1)", "The mean time from t to the k-th failure of exchangeable components, given that fewer than r have failed by t.",
            $"system_mrl({Shocks}, 3, 1.5)", args =>
            {
                (ExchangeableComponents joint, int k, int r) = (Read(args[0]), args[1].Integer(least: 1), args[3].Integer(least: 1));
                return args[2].Map(t => joint.MeanResidualLife(k, t, r));
            });
        topic.Present(new ComponentsPresenter());
    }

    public static ExchangeableComponents Read(Argument argument) => argument.Made<ExchangeableComponents>(
        "exchangeable components", "Make them with iid(d, n), MarshallOlkin, MardiaPareto or exchangeable.");

    private static int Count(Argument argument) => argument.Integer(1, ExchangeableComponents.MaxCount);

    private static Value JointReliability(Arguments args)
    {
        (ExchangeableComponents joint, int r, int k) = (Read(args[0]), args[1].Integer(least: 1), args[3].Integer(least: 1));
        (Argument t, Argument s) = (args[2], args[4]);
        if (!t.Value.IsList || !s.Value.IsList)
        {
            return t.Value.IsList ? t.Map(each => joint.JointReliability(r, each, k, s.Number())) : s.Map(each => joint.JointReliability(r, t.Number(), k, each));
        }

        return t.Value.Count == s.Value.Count ? t.Numbers().Zip(s.Numbers(), (first, second) => joint.JointReliability(r, first, k, second)).ToArray()
            : throw args.Error(
                $"The lists of times differ in length: t has {Counted(t.Value.Count, "item")} and s has {Show(s.Value.Count)}. Give a pair for each result, or one number for either.");
    }

    private sealed class ComponentsPresenter() : Presenter<ExchangeableComponents>("joint distribution")
    {
        protected override IEnumerable<string> NamesOf(ExchangeableComponents subject) => ["n"];

        protected override Value? FieldOf(ExchangeableComponents subject, string name) => name == "n" ? subject.Count : default(Value?);

        protected override Description DescriptionOf(ExchangeableComponents subject) => new Description(subject.ToString()!)
            .Note(subject.Definition, "order_statistic(joint, k) is the distribution of the k-th failure.");
    }
}
