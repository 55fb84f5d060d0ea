using LifeScript.Runtime;

namespace LifeScript.Library;

internal static class SampleLibrary
{
    public static void Declare(Catalog.Topic topic)
    {
        topic.Function("complete(n)", "The plan of a test in which all n units fail.", "complete(5) from Weibull(2, 100)", args => Value.Of(Plan.Complete(args[0].Integer(1))));
        topic.Function(
            "censored(kind: type1|type2|hybrid|progressive|left, n?, r?, end?, removed?)",
            "The plan of a censored test of n units. type2 stops at the r-th failure, type1 at time end, and hybrid at whichever comes first. "
                + "In progressive, removed[i] survivors leave at the i-th failure. left times only the last r failures. Attach failure times, or draw them, with `from`.",
            "censored(type2, n=20, r=4) from [12, 31, 44, 58]",
            args => Value.Of(Censored(args)));
        topic.Function("records(kind: upper|lower, n)", "The plan that observes the first n successive maxima, or minima, of a sequence.", "records(upper, 4) from Exponential(1)", args =>
            Value.Of(args[0].Choice() == "upper" ? Plan.UpperRecords(args[1].Integer(1)) : Plan.LowerRecords(args[1].Integer(1))));
        topic.Function("gos(n, m, k)", "The plan of n generalized order statistics (Kamps, 1995). m is a number or a list of n - 1.", "gos(5, 0.5, 2) from Lomax(3, 2)", args =>
            Value.Of(Plan.GeneralizedOrder(args[0].Integer(1, Plan.MaxUnits), args[1].Numbers(), args[2].Positive())));
        topic.Function(
            "lifetimes(failed?, right?, left?, intervals?)",
            "Field data: failure times, ages of units still running (right), times by which units had already failed (left), and [start, end] pairs between which units failed.",
            "lifetimes(failed=[120, 340, 560], right=[600, 600], intervals=[[100, 200]])",
            Lifetimes);
        topic.Function(
            "exposure(time, failures, stopped: time|failure=\"time\")",
            "A sample known only by the total running time of its units and the failures in that time. "
                + "stopped says whether the test ended at a set time or at its last failure. "
                + "Only Exponential fits it, and its limits are exact.",
            "estimate mean(fit Exponential to exposure(19520, 7)) at 90% lower",
            args => Value.Of(Sample.Exposure(args[0].Positive(), args[1].Integer(), args[2].Choice() == "failure")));
        topic.Present(new PlanPresenter());
        topic.Present(new SamplePresenter());
        topic.Present(new GroupsPresenter());
    }

    private static Plan Censored(Arguments args)
    {
        string kind = args[0].Choice();
        string[] wanted = kind switch { "type1" => ["n", "end"], "hybrid" => ["n", "r", "end"], "progressive" => ["removed"], _ => ["n", "r"] };
        string form = $"censored({kind}, {string.Join(", ", wanted.Select(name => name + "=..."))})";

        // By position, the arguments follow this kind's own form.
        var given = new Dictionary<string, Argument>();
        for (int i = 1; i <= 4; i++)
        {
            string? name = args[i].IsNamed ? args[i].Name : wanted.ElementAtOrDefault(i - 1);
            if (args[i].IsGiven && (name is null || !(wanted.Contains(name) || (kind == "progressive" && name is "n" or "r")) || !given.TryAdd(name, args[i])))
            {
                throw args[i].Error($"A {kind} plan does not take this argument. The form is: {form}");
            }
        }

        Argument Get(string name) => given.TryGetValue(name, out Argument argument) ? argument : throw args.Error($"A {kind} plan needs '{name}'. The form is: {form}");
        Plan plan = kind switch
        {
            "type1" => Plan.Type1(Get("n").Integer(1), Get("end").Finite()),
            "type2" => Plan.Type2(Get("n").Integer(1), Get("r").Integer(1)),
            "hybrid" => Plan.Hybrid(Get("n").Integer(1), Get("r").Integer(1), Get("end").Finite()),
            "left" => Plan.LeftCensored(Get("n").Integer(1), Get("r").Integer(1)),
            _ => Plan.Progressive([.. Get("removed").Items().Select(count => count.Integer())]),
        };
        return (given.TryGetValue("n", out Argument n) && n.Integer(1) != plan.Units) || (kind == "progressive" && given.TryGetValue("r", out Argument r) && r.Integer(1) != plan.Failures)
            ? throw args.Error($"removed accounts for {Counted(plan.Failures ?? 0, "failure")} among {Counted(plan.Units, "unit")}, which does not match the n or r given. Check the list.")
            : plan;
    }

    private static Value Lifetimes(Arguments args)
    {
        IEnumerable<Observation> Each(int i, Func<double, Observation> row) => args[i].IsGiven ? args[i].Numbers().Select(row) : [];
        Observation[][] lists =
        [
            [.. Each(0, time => Observation.Failed(time))],
            [.. Each(1, time => Observation.Running(time))],
            [.. Each(2, time => Observation.FailedBy(time))],
            [.. (args[3].IsGiven ? args[3].Items() : []).Select(pair => pair.Value.Ref is double[] and [var start, var end] ? new Observation(start, end) : throw pair.Needs("a pair [start, end]"))],
        ];
        string[] names = ["failed", "right", "left", "intervals"];
        string RowName(int row, int list = 0) => row < lists[list].Length ? $"Item {Show(row + 1)} of {names[list]}" : RowName(row - lists[list].Length, list + 1);
        Observation[] rows = [.. lists.SelectMany(list => list)];
        return Value.Of(new Sample(Array.ConvertAll(rows, row => row.Lower), Array.ConvertAll(rows, row => row.Upper), null, null, rowName: row => RowName(row)));
    }
}
