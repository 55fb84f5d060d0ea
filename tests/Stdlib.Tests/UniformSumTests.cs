using System.Numerics;
using LifeScript.Stdlib;

namespace LifeScript.Tests;

/// <summary>Holds both of <see cref="UniformSum"/>'s algorithms to the alternating sum, taken in whole numbers.</summary>
public class UniformSumTests
{
    // Points are multiples of 1/Grid, which a double holds exactly.
    private const long Grid = 1L << 30;

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(17)]
    [InlineData(40)]
    [InlineData(41)]
    [InlineData(250)]
    public void Density_and_its_means_match_exact_arithmetic(int terms)
    {
        double[] places = [1e-6, 0.5, 1, 1.001, 1.9, 0.1 * terms, 0.37 * terms, 0.5 * terms, (0.5 * terms) + 0.4, 0.8 * terms, terms - 0.25];
        foreach (long x in places.Select(place => (long)(place * Grid)))
        {
            Assert.Equal(LogOf(Alternating(terms, x, terms - 1), terms - 1), UniformSum.LogDensity(terms, (double)x / Grid), 1e-10);
            foreach (long width in (long[])[1, Grid / 3, Grid])
            {
                double expected = LogOf(Alternating(terms, x, terms) - Alternating(terms, x - width, terms), terms) - Math.Log((double)width / Grid);
                Assert.Equal(expected, UniformSum.LogDensity(terms, (double)x / Grid, (double)width / Grid), 1e-10);
            }
        }
    }

    [Fact]
    public void A_million_terms_are_normal_at_the_centre() =>
        Assert.Equal(-0.5 * Math.Log(2 * Math.PI * 1e6 / 12), UniformSum.LogDensity(1e6, 5e5), 1e-6);

    private static BigInteger Alternating(int terms, long x, int power)
    {
        BigInteger sum = 0, signedChoose = 1;
        for (int i = 0; i <= terms && x > i * Grid; signedChoose = -signedChoose * (terms - i) / ++i)
        {
            sum += signedChoose * BigInteger.Pow(x - (i * Grid), power);
        }

        return sum;
    }

    private static double LogOf(BigInteger sum, int power) => BigInteger.Log(sum) - (power * Math.Log(Grid)) - Enumerable.Range(1, power).Sum(i => Math.Log(i));
}
