using LifeScript.Stdlib;
using Xunit.Abstractions;

namespace LifeScript.Tests;

/// <summary>Seeded fits over family, plan, size and time unit. LIFESCRIPT_FUZZ_CASES sets the samples for each family.</summary>
public class FitPropertyTests(ITestOutputHelper output)
{
    private static readonly int[] Sizes = [5, 12, 40, 200];
    private static readonly double[] Units = [1e-9, 1e-3, 1, 1e4, 1e9];

    public static TheoryData<string> Lifetimes => [.. ModelRanking.Usual.Select(model => model.ToString()), "GPD", "GL", "TruncatedExponential"];

    [Theory]
    [MemberData(nameof(Lifetimes))]
    public void A_fit_is_a_maximum_or_is_refused_for_a_reason(string name)
    {
        FamilyMember[] members = Members.Of(name);
        int cases = int.TryParse(Environment.GetEnvironmentVariable("LIFESCRIPT_FUZZ_CASES"), out int wanted) ? wanted : members[0].Values.Length > 2 ? 60 : 250;
        var faults = new List<string>();
        int refused = 0;
        for (int i = 0; i < cases; i++)
        {
            var random = new RandomStream(seed: 2026, i);
            FamilyMember truth = InUnit(members[random.NextIndex(members.Length)], Units[random.NextIndex(Units.Length)]);
            Sample sample = Draw(truth, Sizes[random.NextIndex(Sizes.Length)], random);
            if (Fault(truth, sample, ref refused) is { } fault)
            {
                faults.Add($"case {i}, {truth}, n={sample.Units}, r={sample.Failures}, {sample.Plan}: {fault}");
            }
        }

        output.WriteLine($"{name}: {cases} samples, {refused} refused, {faults.Count} faults");
        Assert.True(faults.Count <= cases / 1000 && faults.TrueForAll(fault => fault.Contains("refused")), $"{faults.Count} of {cases}:\n" + string.Join('\n', faults.Take(6)));
    }

    [Theory]
    [MemberData(nameof(Lifetimes))]
    public void The_answer_scales_with_the_time_unit(string name)
    {
        FamilyMember truth = Members.Of(name)[0];
        var model = new FamilyModel(truth.Family);
        double[] times = [.. Enumerable.Range(1, 150).Select(i => truth.Quantile((i - 0.5) / 150))];
        double Median(double unit) => model.FitTo(Plan.Type2(150, 140).Observe([.. times.Select(time => time * unit)])).Median / unit;
        Assert.All(Units, unit => Members.AssertClose(Median(1), Median(unit), 1e-8));
    }

    private static string Fault(FamilyMember truth, Sample sample, ref int refused)
    {
        FamilyLikelihood likelihood = new FamilyModel(truth.Family).LikelihoodOf(sample);
        double[] trueWorking = likelihood.ToWorking(truth.Values);
        ParametricFit fit;
        try
        {
            fit = (ParametricFit)likelihood.Model.FitTo(sample);
        }
        catch (StatisticsException refusal)
        {
            refused++;
            return HasMaximum(likelihood, trueWorking) ? "refused though it has a maximum: " + refusal.Message : null;
        }

        int n = likelihood.Dimension;
        double[] score = new double[n], hessian = new double[n * n];
        likelihood.Evaluate(fit.Parameters.Working, score, hessian);
        bool stationary = Enumerable.Range(0, n).All(i => !fit.Parameters.IsRegular(i) || Math.Abs(score[i]) <= 1e-5 * Math.Sqrt(Math.Abs(hessian[(i * n) + i])));

        // Where the likelihood is unbounded the estimate is a local peak, which a point near the spike may beat.
        // Any other peak that can be beaten must say so.
        bool isBeaten = fit.LogLikelihood < likelihood.ValueAt(trueWorking) - 1e-7 && likelihood.Spike is null
            && !fit.Warnings.Any(warning => warning.Contains("local peak"));
        return !stationary ? "the score is not zero" : isBeaten ? "the truth is more likely" : null;
    }

    /// <summary>Whether a search from the truth, which the fitter never sees, finds a peak that no runaway path beats.</summary>
    private static bool HasMaximum(FamilyLikelihood likelihood, double[] truth) =>
        likelihood.Data.Failures > 0 && !IsOneInstant((Sample)likelihood.Data) && Newton.Maximize(likelihood, truth) is { Converged: true } peak
        && (likelihood.Spike is not null || likelihood.Starts().All(start => Dominates(peak, Newton.Maximize(likelihood, start))));

    /// <summary>A search that ends as high but elsewhere shows the peak to be one point of a level ridge.</summary>
    private static bool Dominates(Search peak, Search other) =>
        other.Value < peak.Value - 1e-10 || (other.Value < peak.Value + 1e-6 && other.Point.Zip(peak.Point).All(pair => Math.Abs(pair.First - pair.Second) <= 1e-4 * Math.Abs(pair.Second)));

    /// <summary>Whether all units could have failed at one time, which makes a plateau that only looks like a peak.</summary>
    private static bool IsOneInstant(Sample sample) => sample.Rows.Max(row => row.Lower) <= sample.Rows.Min(row => row.Upper);

    internal static Sample Draw(FamilyMember life, int n, RandomStream random)
    {
        int r = Math.Max(3, (int)(n * (0.15 + (0.8 * random.NextUniform()))));
        double end = life.Quantile(0.3 + (0.6 * random.NextUniform()));
        double[] lives = life.Draw(n, random), grid = [double.NegativeInfinity, .. ((double[])[0.1, 0.3, 0.5, 0.7, 0.9]).Select(life.Quantile), double.PositiveInfinity];
        return random.NextIndex(10) switch
        {
            0 => Plan.Complete(n).Draw(life, random),
            1 => Plan.Type2(n, r).Draw(life, random),
            2 => Plan.Type1(n, end).Draw(life, random),
            3 => Plan.Hybrid(n, r, end).Draw(life, random),
            4 => Plan.Progressive([.. Enumerable.Range(0, r).Select(_ => random.NextIndex(3))]).Draw(life, random),
            5 => Plan.LeftCensored(n, r).Draw(life, random),
            6 => Plan.Type2(200 * r, r).Draw(life, random),
            7 => new(lives.Zip(life.Draw(n, random), (time, age) => time <= age ? Observation.Failed(time) : Observation.Running(age))),
            8 => new(lives.Select(time => new Observation(grid.Last(edge => edge < time), grid.First(edge => edge >= time)))),
            _ => new(lives.Select(time => Observation.Failed(time) with { Entry = time > grid[2] && grid[2] > 0 && random.NextIndex(2) == 0 ? grid[2] : 0 })),
        };
    }

    /// <summary>The same life measured in another unit.</summary>
    private static FamilyMember InUnit(FamilyMember member, double unit)
    {
        string family = member.Family.Name;
        return member.Family.Create([.. member.Family.Parameters.Select((p, i) => (family, p.Name) switch
        {
            ("Lognormal" or "GenGamma", "mu") => member.Values[i] + Math.Log(unit),
            ("Lognormal" or "GenGamma", _) => member.Values[i],
            ("MaxEEG", "beta") or ("Gompertz", _) or (_, "lambda" or "rate") => member.Values[i] / unit,
            (_, "scale" or "location" or "mu" or "sigma" or "beta" or "b" or "limit") => member.Values[i] * unit,
            _ => member.Values[i],
        })]);
    }
}
