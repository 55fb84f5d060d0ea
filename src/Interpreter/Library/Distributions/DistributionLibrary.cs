using LifeScript.Runtime;
using LifeScript.Syntax;

namespace LifeScript.Library;

internal static class DistributionLibrary
{
    private const string Pump = "Weibull(1.5, 1000)";

    public static void Declare(Catalog.Topic topic)
    {
        void At(string declaration, string summary, string argument, Func<Distribution, double, double> function) =>
            topic.Function(declaration, summary, $"{declaration.Split('(')[0]}({Pump}, {argument})", args => Curve(args, function));
        void Summary(
            string name, string summary, Func<Arguments, Distribution, double> ofLife, Func<double[], double> ofList) =>
            topic.Function($"{name}(x)", summary, $"[{name}({Pump}), {name}([3, 5, 10])]", args =>
                args[0].Value.IsList ? ofList(Some(args[0])) : ofLife(args, ListOrDistribution(args[0])));
        void Average(string declaration, string summary, string argument, Func<Distribution, double, double> mean) =>
            topic.Function(declaration, summary, $"{declaration.Split('(')[0]}({Pump}, {argument})", args =>
                AtEach(Averaged(args, args[0].Distribution()), args[1], mean));

        At("pdf(d, t)", "The density; for a discrete distribution, P(T = t).", "500", (d, t) => d.Pdf(t));
        At("cdf(d, t)", "The probability of failing by t.", "500", (d, t) => d.Cdf(t));
        At("reliability(d, t)", "The probability of outliving t.", "[100, 500, 1000]", (d, t) => d.Reliability(t));
        At("hazard(d, t)", "The failure rate at t among units that reach it, f/R.", "500", (d, t) => d.Hazard(t));
        At("cumulative_hazard(d, t)", "-log R(t).", "500", (d, t) => d.CumulativeHazard(t));
        At("reversed_hazard(d, t)", "f/F.", "500", (d, t) => d.ReversedHazard(t));
        topic.Function("mrl(d, t)", "The mean residual life: how much longer a unit of age t lasts on average.",
            $"mrl({Pump}, 500)", MeanResidualLife);
        topic.Function("quantile(x, p)", "The first time at which a distribution's cdf reaches p. For a list, the value at position 1 + (n - 1)p, interpolated.", $"quantile({Pump}, [0.1, 0.5])", Quantile);
        topic.Function("b_life(d, percent)", "The time by which this percentage has failed: b_life(d, 10) is the B10 life.", $"b_life({Pump}, 10)", BLife);
        Summary("median", "The median of a distribution or a list.",
            (_, d) => d.Median, list => Descriptive.Quantile(Descriptive.Sorted(list), 0.5));
        Summary("mean", "The mean of a distribution or a list; true counts as 1. A divergent mean is inf.",
            (args, d) => Averaged(args, d).Mean, list => Descriptive.Mean(list));
        topic.Function("mttf(d)", "The mean time to failure.", $"mttf({Pump})",
            args => Averaged(args, args[0].Distribution()).Mean);
        Summary("variance", "The variance of a distribution, or of a list, dividing by n - 1.",
            (args, d) => Averaged(args, d).Variance, list => Descriptive.Variance(list));
        Summary("sd", "The standard deviation: the root of the variance.",
            (args, d) => Math.Sqrt(Averaged(args, d).Variance), list => Math.Sqrt(Descriptive.Variance(list)));
        Average("moment(d, k)", "The mean of T^k.", "2", (d, k) => d.Moment(k));
        Average("mgf(d, s)", "The moment generating function: the mean of exp(s*T).", "-0.001", (d, s) => d.Mgf(s));
        topic.Function("draw(d, n?)", "A list of n random lifetimes; without n, one number.", $"draw({Pump}, 3)", args => args[1].IsGiven
            ? args[0].Distribution().Draw(Limits.CheckListLength(args[1].Integer(), args.Place), args.Context.Random)
            : args[0].Distribution().Draw(1, args.Context.Random)[0]);
        topic.Present(new DistributionPresenter<Distribution>());
    }

    private static double[] Some(Argument list) => list.Numbers() is { Length: > 0 } numbers ? numbers : throw list.Error("This list is empty.");

    private static Distribution ListOrDistribution(Argument argument) => argument.Value.Ref is LifeData
        ? throw argument.Needs("a distribution or a list", "Fit a model first, as in fit KaplanMeier to x; x.times alone leaves out the censored units.")
        : argument.Value.Ref is Distribution or Model ? argument.Distribution() : throw argument.Needs("a distribution or a list");

    /// <summary>A life to average over, with a warning where it is a curve whose data end too early for that.</summary>
    private static Distribution Averaged(Arguments args, Distribution d, double age = double.NegativeInfinity)
    {
        // An estimate says as much of a curve that it reads directly.
        bool isSaid = args.Context.Estimation is not null && d.Unwrapped is StepCurve;
        if (!isSaid && ObservedRange.EarlyEnd(d, age) is { } end)
        {
            args.Warn($"{end}, and this counts life only up to then. Fit a family to count the rest.");
        }

        return d;
    }

    private static Value MeanResidualLife(Arguments args)
    {
        Distribution life = args[0].Distribution();
        double oldest = args[1].Value.IsNumber ? args[1].Value.Number
            : args[1].Value.Ref is double[] { Length: > 0 } ages ? ages.Max()
            : double.NegativeInfinity;
        return AtEach(Averaged(args, life, oldest), args[1], (d, age) => d.MeanResidualLife(age));
    }

    private static Value BLife(Arguments args)
    {
        // A number above 1 would have been written as over 100%, which nobody means.
        bool isPlain = args[1].Value.IsNumber && args[1].Value.Number > 1;
        if (!isPlain && Literals.FirstPercentage(args[1].Place) is { } written)
        {
            args.Warn($"b_life counts in percent already, so {written.Place.Text} gives the B{Show(written.Value)} life. For the B{Show(100 * written.Value)} life, leave out the % sign.");
        }

        return Curve(args, (life, percent) =>
            percent is >= 0 and <= 100 ? life.Quantile(percent / 100) : throw NoPercentage(percent));
    }

    /// <summary>A function of a distribution at a point, or at each in a list.</summary>
    private static Value Curve(Arguments args, Func<Distribution, double, double> function)
    {
        Distribution life = args[0].Distribution();
        if (args.Context.Estimation is { } estimation && args[1].Value.IsNumber && !double.IsNaN(args[1].Value.Number))
        {
            estimation.LastCurve = new(args.Place, (Distribution)args[0].Value.Ref!, args[1].Value.Number, function);
        }

        return AtEach(life, args[1], function);
    }

    private static StatisticsException NoPercentage(double percent) =>
        new($"b_life takes a percentage from 0 to 100, but this is {Show(percent)}.");

    private static Value AtEach(Distribution d, Argument points, Func<Distribution, double, double> function) =>
        points.Map(x => double.IsNaN(x) ? x : function(d, x));

    private static Value Quantile(Arguments args)
    {
        if (!args[0].Value.IsList)
        {
            return args[1].Map(ListOrDistribution(args[0]).Quantile);
        }

        double[] sorted = Descriptive.Sorted(Some(args[0]));
        return args[1].Map(p => p is >= 0 and <= 1 ? Descriptive.Quantile(sorted, p) : throw args[1].Needs("probabilities from 0 to 1"));
    }
}
