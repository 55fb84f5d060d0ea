using LifeScript.Stdlib;
using static LifeScript.Tests.Members;

namespace LifeScript.Tests;

/// <summary>What every family must satisfy. Its values against mpmath are in tests/scripts/acceptance/inference/families.life.</summary>
public class FamilyConformanceTests
{
    private static readonly double[] Probabilities = [1e-6, 0.01, 0.3, 0.5, 0.9, 0.99999];

    [Theory]
    [MemberData(nameof(Each), MemberType = typeof(Members))]
    public void Quantile_inverts_the_cdf(string family, int index)
    {
        FamilyMember d = Get(family, index);
        foreach (double p in Probabilities)
        {
            double t = d.Quantile(p);
            AssertClose(1, d.Cdf(t) + d.Reliability(t), 1e-13);
            AssertClose(t, Inversion.TimeAt(d, Special.Log1p(-p)), 1e-9, 1e-14);
            if (d.IsDiscrete)
            {
                Assert.True(d.Cdf(t) >= p - 1e-13 && d.Cdf(t - 1) < p);
            }
            else
            {
                AssertClose(p, d.Cdf(t), 1e-8);
            }
        }
    }

    [Theory]
    [MemberData(nameof(Each), MemberType = typeof(Members))]
    public void Density_integrates_to_the_cdf(string family, int index)
    {
        FamilyMember d = Get(family, index);
        (double from, double to) = (d.Quantile(0.01), d.Quantile(0.9));
        double[] knots = [.. Enumerable.Range(0, 90).Select(i => d.Quantile(0.01 + (i / 100.0))).Concat(d.Breakpoints.Where(t => t > from && t < to)).Order()];
        double mass = d.IsDiscrete
            ? Enumerable.Range((int)from + 1, (int)(to - from)).Sum(k => d.Pdf(k))
            : knots.Zip(knots[1..], (a, b) => MathNet.Numerics.Integrate.GaussLegendre(d.Pdf, a, b, 32)).Sum();
        AssertClose(d.Cdf(to) - d.Cdf(from), mass, 1e-8);
    }

    [Theory]
    [MemberData(nameof(Each), MemberType = typeof(Members))]
    public void Closed_forms_match_the_numerical_fallbacks(string family, int index)
    {
        FamilyMember d = Get(family, index);
        AssertClose(Expectations.Mean(d), d.Mean, 1e-8);
        AssertClose(Expectations.Variance(d), d.Variance, 1e-7);
        AssertClose(Expectations.MeanResidualLife(d, d.Quantile(0.4)), d.MeanResidualLife(d.Quantile(0.4)), 1e-8);
    }

    [Theory]
    [MemberData(nameof(Each), MemberType = typeof(Members))]
    public void Simd_sampler_matches_the_scalar_quantile(string family, int index)
    {
        FamilyMember d = Get(family, index);
        double[] hazards = [1e-9, 0.003, 0.2, 0.7, 1.3, 4, 11, 30, 0.5], times = [.. hazards];
        d.TimesAtHazards(times);
        Assert.All(hazards.Zip(times), pair => AssertClose(d.TimeAt(-pair.First), pair.Second, 1e-12));
    }

    [Theory]
    [MemberData(nameof(Each), MemberType = typeof(Members))]
    public void Simd_likelihood_matches_the_scalar_formulas(string family, int index)
    {
        FamilyMember d = Get(family, index);
        foreach (Sample sample in Samples(d))
        {
            double expected = sample.Rows.Sum(row => row.Count * ((row.Kind switch
            {
                Censoring.Exact => d.LogPdf(row.Lower),
                Censoring.Right => d.LogReliability(row.Lower),
                Censoring.Left => d.LogCdf(row.Upper),
                _ => Math.Log(d.Cdf(row.Upper) - d.Cdf(row.Lower)),
            }) - (row.Entry > 0 ? d.LogReliability(row.Entry) : 0)));
            Likelihood likelihood = new FamilyModel(d.Family).LikelihoodOf(sample);
            AssertClose(expected, likelihood.ValueAt(likelihood.ToWorking(d.Values)), 1e-11);
        }
    }

    [Theory]
    [MemberData(nameof(Each), MemberType = typeof(Members))]
    public void Derivatives_match_differences(string family, int index)
    {
        FamilyMember d = Get(family, index);
        foreach (Sample sample in Samples(d))
        {
            FamilyLikelihood likelihood = new FamilyModel(d.Family).LikelihoodOf(sample);
            int n = likelihood.Dimension;
            (double Value, double[] Gradient, double[] Hessian) At(int coordinate, double step)
            {
                double[] point = likelihood.ToWorking(d.Values), gradient = new double[n], hessian = new double[n * n];
                point[coordinate] += step;
                return (likelihood.Evaluate(point, gradient, hessian), gradient, hessian);
            }

            for (int i = 0; i < n; i++)
            {
                const double Step = 1e-6;
                var (centre, above, below) = (At(i, 0), At(i, Step), At(i, -Step));
                AssertClose((above.Value - below.Value) / (2 * Step), centre.Gradient[i], 1e-6, 1e-6);
                for (int j = 0; j < n; j++)
                {
                    AssertClose((above.Gradient[j] - below.Gradient[j]) / (2 * Step), centre.Hessian[(i * n) + j], 1e-5, 1e-5);
                }
            }
        }
    }

    [Theory]
    [MemberData(nameof(Each), MemberType = typeof(Members))]
    public void A_hand_written_kernel_matches_the_general_one(string family, int index)
    {
        FamilyMember d = Get(family, index);
        int n = d.Values.Length;
        double[] working = [.. d.Values.ToArray().Select((value, i) => d.Family.Parameters[i].ToWorking(value))], own = new double[n + (n * n)], general = new double[own.Length];
        SampleColumns columns = Samples(d)[0].ColumnsFor(d.Family);
        AssertClose(
            LikelihoodKernel.Sum(d.Family, d.Values, working, columns, general.AsSpan(0, n), general.AsSpan(n)),
            d.Family.LogLikelihood(d.Values, working, columns, own.AsSpan(0, n), own.AsSpan(n)),
            1e-12);
        Assert.All(general.Zip(own), pair => AssertClose(pair.First, pair.Second, 1e-10, 1e-10));
    }

    /// <summary>A right-censored and truncated sample, and one with every kind of row.</summary>
    private static Sample[] Samples(FamilyMember d)
    {
        if (d.Family == Families.Bernoulli)
        {
            return [Sample.Complete(0, 1, 1, 0, 0)];
        }

        double[] t = [.. ((double[])[0.02, 0.1, 0.25, 0.45, 0.6, 0.8, 0.9, 0.97]).Select(d.Quantile)];
        Observation[] plain = [.. t.Select(time => Observation.Failed(time)), Observation.Running(t[2], 3), Observation.Running(t[7], 2), new(t[6], t[6], 2, Math.Max(0, t[4]))];
        return [new(plain), new([.. plain, Observation.FailedBy(t[1], 2), new(t[2], t[5], 4)])];
    }
}
