using LifeScript.Library;
using LifeScript.Runtime;
using LifeScript.Stdlib;

namespace LifeScript.Tests;

/// <summary>One machine's repairs under a power law, whose expected count by t is total·(t/end)^beta.</summary>
internal sealed class GrowthLikelihood(double[] times, double end) : Likelihood
{
    public double End => end;

    public override string Subject => "The power law";

    public override Coordinate[] Coordinates { get; } = [new(new("beta")), new(new("total"))];

    public override double Failures => times.Length;

    public override IEnumerable<double[]> Starts() => [[0, 0]];

    public override LikelihoodSimulator SimulatorAt(double[] values) =>
        new(random => Like(values, random).Evaluate, Rows: times.Length);

    /// <summary>The likelihood of repairs drawn at these values.</summary>
    public GrowthLikelihood Like(double[] values, RandomStream random)
    {
        var drawn = new List<double>();
        for (double count = random.NextExponential(); count < values[1]; count += random.NextExponential())
        {
            drawn.Add(end * Math.Pow(count / values[1], 1 / values[0]));
        }

        return new([.. drawn], end);
    }

    public override double Evaluate(ReadOnlySpan<double> point, Span<double> gradient, Span<double> hessian)
    {
        int n = times.Length;
        double tilt = Math.Exp(point[0]) * times.Sum(t => Math.Log(t / end));
        double total = Math.Exp(point[1]);
        ((double[])[n + tilt, n - total]).CopyTo(gradient);
        ((double[])[tilt, 0, 0, -total]).CopyTo(hessian);
        return (n * (point[0] + point[1])) + tilt - total - times.Sum(Math.Log);
    }
}

/// <summary>A fit that is no distribution, of data that are no sample.</summary>
internal sealed class GrowthFit(FittedParameters parameters) : IParametricFit
{
    public FittedParameters Parameters => parameters;

    private double End => ((GrowthLikelihood)parameters.Likelihood).End;

    public static GrowthFit To(double[] times, double end) => new(LikelihoodMaximum.Of(new GrowthLikelihood(times, end)));

    /// <summary>The binding.</summary>
    public static void Declare(Catalog.Topic topic)
    {
        topic.Function("growth(times, end)", "Fits a power law.", "growth([3, 20], 50)", args =>
            Value.Of(To(args[0].Numbers(), args[1].Number())));
        topic.Function("repairs(g, t)", "The expected count by t.", "repairs(growth([3, 20], 50), 9)", args =>
            args[0].Made<GrowthFit>("a growth fit", "Make one with growth.").RepairsBy(args[1].Number()));
        topic.Present(new Presenter());
    }

    public double RepairsBy(double t) => parameters.Values[1] * Math.Pow(t / End, parameters.Values[0]);

    public IParametricFit At(double[] values) => new GrowthFit(new(parameters.Likelihood, values));

    public IntervalMethod DefaultInterval(Quantity quantity) => IntervalMethod.Profile;

    public IFit Replicate(RandomStream random) =>
        new GrowthFit(LikelihoodMaximum.Of(((GrowthLikelihood)parameters.Likelihood).Like(parameters.Values, random)));

    private sealed class Presenter : ParametersPresenter<GrowthFit>
    {
        protected override Description DescriptionOf(GrowthFit subject) => WithEstimates(new("Power law"), subject);
    }
}
