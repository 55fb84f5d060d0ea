using LifeScript.Runtime;

namespace LifeScript.Library;

internal static class AgeingLibrary
{
    private const string Pump = "Weibull(1.5, 1000)";
    private const string Bathtub = "series(Weibull(0.5, 5000), Weibull(4, 2000))";

    public static void Declare(Catalog.Topic topic)
    {
        topic.Function("residual(d, age)", "The distribution of the life that remains to a unit that has survived to this age.",
            $"residual({Pump}, 500)", args => new ResidualLife(args[0].Distribution(), args[1].Finite()));
        topic.Function("order_statistic(d, k, n?)", "The distribution of the k-th failure among n independent units. For exchangeable components, leave out n.",
            $"order_statistic({Pump}, 2, 5)", OrderStatistic);
        topic.Function("upper_record(d, n)", "The distribution of the n-th life that is longer than all before it. The first life is the first record.",
            $"upper_record({Pump}, 3)", args => RecordValue.Upper(args[0].Distribution(), args[1].Integer(least: 1)));
        topic.Function("lower_record(d, n)", "The distribution of the n-th life that is shorter than all before it. The first life is the first record.",
            $"lower_record({Pump}, 3)", args => RecordValue.Lower(args[0].Distribution(), args[1].Integer(least: 1)));
        topic.Function("entropy(d, order=1, age?)", "Renyi's entropy in nats, which is Shannon's at order 1. With an age, that of the life that remains.",
            $"entropy({Pump}, order=2, age=500)", Entropy);
        topic.Function("record_entropy_bounds(d, kind: upper|lower, n, order, age?)",
            "Two bounds on the entropy of the n-th record. parent_mode is a lower bound; gamma_mode is a lower bound for an order above 1, and an upper bound below.",
            $"record_entropy_bounds({Pump}, upper, 3, 2, 500)", Bounds);
        topic.Function("hazard_shape(d)",
            "The hazard's shape (\"increasing\", \"decreasing\", \"constant\", \"bathtub\", \"upside-down\" or \"other\") and the times at which it turns.",
            $"hazard_shape({Bathtub})", ShapeOfHazard);
        topic.Function("burn_in(d, mission?)", "The earliest age with the longest mean residual life or, given a mission's length, with the best chance of completing it.",
            $"burn_in({Bathtub}, mission=500)", args => WithinData(
                args, AgeingResults.BurnIn(args[0].Distribution(), args[1].IsGiven ? args[1].Positive() : null)));
        topic.Function("replacement(d, planned, failure)",
            "The age of planned replacement with the lowest long-run cost rate, given the cost of a planned replacement and the whole cost of a failure.",
            $"replacement({Pump}, planned=100, failure=1000)", args => WithinData(
                args, AgeingResults.Replacement(args[0].Distribution(), args[1].Positive(), args[2].Positive())));
    }

    /// <summary>A best age, with a warning where a curve's data end too early to show all the rivals.</summary>
    private static Value WithinData(Arguments args, Record best)
    {
        if (ObservedRange.EarlyEnd(args[0].Distribution()) is { } end)
        {
            args.Warn($"{end}. This is the best that they show, and a later age may be better. "
                + "Fit a family to look further.");
        }

        return best;
    }

    private static Value ShapeOfHazard(Arguments args)
    {
        Distribution d = args[0].Distribution();
        if (d.Predictives.Length > 0)
        {
            args.Warn("This is the hazard of the posterior predictive, which doubt about the parameters bends down. "
                + "For how the units themselves age, use the fit's .model.");
        }

        return AgeingResults.Of(HazardShape.Of(d));
    }

    private static Value OrderStatistic(Arguments args)
    {
        if (args[0].Value.Ref is not ExchangeableComponents)
        {
            return new OrderStatistic(args[0].Distribution(), args[1].Integer(least: 1), args[2].IsGiven ? args[2].Integer(least: 1)
                : throw args[2].Needs("the number of units", "For the second failure among five, write order_statistic(d, 2, 5)."));
        }

        ExchangeableComponents joint = ExchangeableLibrary.Read(args[0]);
        return args[2].IsGiven && args[2].Number() != joint.Count
            ? throw args[2].Error($"These components already number {Show(joint.Count)}. Leave out n.")
            : joint.OrderStatistic(args[1].Integer(least: 1));
    }

    private static Value Entropy(Arguments args)
    {
        Distribution d = args[0].Distribution();
        if (args[2].Value.IsList)
        {
            double order = args[1].Positive();
            return args[2].Map(age => d.Entropy(order, age));
        }

        double? age = args[2].IsGiven ? args[2].Number() : null;
        return args[1].Map(order => d.Entropy(order, age));
    }

    private static Value Bounds(Arguments args)
    {
        (Distribution parent, int n, double order) = (args[0].Distribution(), args[2].Integer(least: 1), args[3].Positive());
        double age = args[4].IsGiven ? args[4].Number() : double.NegativeInfinity;
        RecordValue record = args[1].Choice() == "upper" ? RecordValue.Upper(parent, n) : RecordValue.Lower(parent, n);
        RecordEntropyBounds bounds = RecordEntropyBounds.Of(record, order, age);
        return Record.Of(("gamma_mode", bounds.GammaMode), ("parent_mode", bounds.ParentMode)).Described("record", () =>
            new Description($"Bounds on the entropy of order {Show(order)} of {record}{(double.IsFinite(age) ? $", beyond {Show(age)}" : "")}")
                .Fact("gamma_mode", $"at {(order > 1 ? "least" : "most")} {Show(bounds.GammaMode)}")
                .Fact("parent_mode", $"at least {Show(bounds.ParentMode)}"));
    }
}
