using LifeScript.Runtime;

namespace LifeScript.Library;

internal static class AgeingLibrary
{
    private const string Pump = "Weibull(1.5, 1000)";

    public static void Declare(Catalog.Topic topic)
    {
        topic.Function("residual(d, age)", "The distribution of the life that remains to a unit that has survived to this age.",
            $"residual({Pump}, 500)", args => new ResidualLife(args[0].Distribution(), args[1].Finite()));
        topic.Function("order_statistic(d, k, n?)", "The distribution of the k-th failure among n independent units. For exchangeable components, leave out n.",
            $"order_statistic({Pump}, 2, 5)", args => new OrderStatistic(args[0].Distribution(), args[1].Integer(least: 1), args[2].Integer(least: 1)));
        topic.Function("upper_record(d, n)", "The distribution of the n-th life that is longer than all before it. The first life is the first record.",
            $"upper_record({Pump}, 3)", args => RecordValue.Upper(args[0].Distribution(), args[1].Integer(least: 1)));
        topic.Function("lower_record(d, n)", "The distribution of the n-th life that is shorter than all before it. The first life is the first record.",
            $"lower_record({Pump}, 3)", args => RecordValue.Lower(args[0].Distribution(), args[1].Integer(least: 1)));
    }
}
