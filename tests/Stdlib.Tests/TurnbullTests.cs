using LifeScript.Stdlib;

namespace LifeScript.Tests;

public class TurnbullTests
{
    /// <summary>At the maximum, moving probability to any one time cannot raise the likelihood (Gentleman and Geyer, 1994).</summary>
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void No_shift_of_probability_raises_the_likelihood(bool entries)
    {
        for (int seed = 0; seed < 60; seed++)
        {
            var random = new RandomStream(seed);
            Sample drawn = FieldData.Draw(_ => Families.Weibull.Create(1.5, 8), 12 + (2 * seed), 1, random, entries);
            Observation Blurred(Observation row) =>
                new(Math.Max(row.Entry, row.Lower - (4 * random.NextUniform())), row.Upper + (4 * random.NextUniform()), row.Count, row.Entry);
            Observation[] rows = [.. drawn.Rows.Select(row => row.Kind == Censoring.Exact && random.NextIndex(6) < seed % 7 ? Blurred(row) : row)];
            Fit curve = NonparametricModel.Turnbull.FitTo(new Sample(rows));
            double Slope(Observation row, double t) => row.Count * (row.Kind switch
            {
                Censoring.Exact => t == row.Time ? 1 / curve.Pdf(t) : 0,
                Censoring.Right => t > row.Lower ? 1 / curve.Reliability(row.Lower) : 0,
                _ => t > row.Lower && t <= row.Upper ? 1 / (curve.Reliability(row.Lower) - curve.Reliability(row.Upper)) : 0,
            } - (t > row.Entry ? 1 / curve.Reliability(row.Entry) : 0));

            double[] times = [.. rows.SelectMany(row => (double[])[row.Time, row.Entry, row.Lower + 1e-9]).Where(t => t > 0)];
            Assert.All(times, t => Assert.InRange(rows.Sum(row => Slope(row, t)), double.NegativeInfinity, 1e-5));
        }
    }
}
