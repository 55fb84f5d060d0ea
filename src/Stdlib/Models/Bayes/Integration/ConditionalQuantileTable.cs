using System.Runtime.CompilerServices;

namespace LifeScript.Stdlib;

/// <summary>
/// The conditional quantiles of an inner parameter on its working scale, tabulated against the normal scores of it and
/// of the parameters outside it. They are smooth in those scores even where the posterior is skewed or bent, so a
/// short table interpolates well: by six-point Lagrange polynomials, one score at a time.
/// </summary>
internal sealed class ConditionalQuantileTable
{
    // The number of entries that one interpolation reads along each score.
    private const int Stencil = 6;

    // A six-point rule errs by about 1/200 of the sixth difference.
    private const double ErrorPerSixthDifference = 0.005;

    // At a peak or trough the interpolant may pass its neighbours by this share of the smaller slope beside them.
    // A parabola passes them by an eighth.
    private const double MostOvershoot = 0.25;

    // The product of (i − j) over the stencil's other points j.
    private static readonly double[] LagrangeDenominators = [-120, 24, -12, 12, -24, 120];

    // Halving the step doubles the work for two scores and quadruples it for three, so those settle for less.
    // Each tolerance is a few times under the error that docs/bayes.md states.
    private static readonly Resolution ForTwoScores = new(FirstStep: 0.25, FinestStep: 1.0 / 32, Tolerance: 1e-5);
    private static readonly Resolution ForThreeScores = new(FirstStep: 0.5, FinestStep: 0.25, Tolerance: 3e-4);

    private readonly NestedIntegral[] chain;
    private readonly double step;
    private readonly double maxScore;
    private readonly int scoreCount;

    // The innermost score varies fastest.
    private readonly double[] entries;

    private ConditionalQuantileTable(
        NestedIntegral[] chain, DensityQuantiles outermost, double[] discreteValues, double step)
    {
        this.chain = chain;
        this.step = step;
        maxScore = chain[0].MaxScore;
        scoreCount = (int)Math.Round(2 * maxScore / step) + 1;
        entries = new double[(int)Math.Pow(scoreCount, chain.Length)];
        Fill(level: 0, row: 0, outermost, [.. discreteValues]);
        Error = EstimateError();
    }

    /// <summary>An estimate of the interpolation error where the posterior has its mass, in its own widths.</summary>
    public double Error { get; }

    /// <summary>The coarsest table that is accurate, or else the finest that is affordable.</summary>
    /// <param name="chain">The parameters from the outermost down to the one tabulated.</param>
    /// <param name="outermost">The marginal quantiles of the first.</param>
    /// <param name="discreteValues">The values of the parameters that have discrete priors.</param>
    public static ConditionalQuantileTable Of(
        NestedIntegral[] chain, DensityQuantiles outermost, double[] discreteValues)
    {
        Resolution resolution = chain.Length == 2 ? ForTwoScores : ForThreeScores;
        var table = new ConditionalQuantileTable(chain, outermost, discreteValues, resolution.FirstStep);
        while (table.Error > resolution.Tolerance && table.step > resolution.FinestStep)
        {
            table = new(chain, outermost, discreteValues, 0.5 * table.step);
        }

        return table;
    }

    /// <summary>The parameter on its working scale, given a score for each coordinate of the posterior.</summary>
    public double AtScores(ReadOnlySpan<double> scores)
    {
        // For each level: the stencil's weights, and which of its intervals holds the score.
        Span<double> weights = stackalloc double[Stencil * chain.Length];
        Span<int> intervals = stackalloc int[chain.Length];
        int corner = 0;
        for (int level = 0; level < chain.Length; level++)
        {
            double score = Math.Clamp(scores[chain[level].Coordinate], -maxScore, maxScore);
            double position = (score + maxScore) / step;
            int first = Math.Clamp((int)position - 2, 0, scoreCount - Stencil);
            corner = (corner * scoreCount) + first;
            intervals[level] = Math.Min((int)position - first, Stencil - 2);
            SetLagrangeWeights(weights.Slice(level * Stencil, Stencil), position - first);
        }

        return Interpolate(weights, intervals, corner, stride: entries.Length / scoreCount);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void SetLagrangeWeights(Span<double> weights, double position)
    {
        for (int i = 0; i < Stencil; i++)
        {
            double product = 1 / LagrangeDenominators[i];
            for (int j = 0; j < Stencil; j++)
            {
                product *= j == i ? 1 : position - j;
            }

            weights[i] = product;
        }
    }

    /// <summary>
    /// Under a vague prior neighbouring entries can differ by millions, and a polynomial's swing would pass for a heavy
    /// tail. So the result leaves the range of the two entries around it only at a real peak or trough.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double LimitOvershoot(double interpolated, ReadOnlySpan<double> values, int interval)
    {
        double left = values[interval];
        double right = values[interval + 1];
        double riseBefore = left - values[Math.Max(0, interval - 1)];
        double fallAfter = right - values[Math.Min(Stencil - 1, interval + 2)];
        double least = Math.Min(left, right) + (MostOvershoot * Math.Min(0, Math.Max(riseBefore, fallAfter)));
        double most = Math.Max(left, right) + (MostOvershoot * Math.Max(0, Math.Min(riseBefore, fallAfter)));
        return Math.Min(Math.Max(interpolated, least), most);
    }

    private double Score(int index) => (index * step) - maxScore;

    /// <summary>Fills the entries at every score of this level and of the levels inside it.</summary>
    /// <param name="level">An index into the chain.</param>
    /// <param name="row">Numbers the combination of scores chosen at the outer levels.</param>
    /// <param name="quantiles">Of this level's parameter, given the outer ones.</param>
    /// <param name="values">The parameters, with the outer ones set.</param>
    private void Fill(int level, int row, DensityQuantiles quantiles, double[] values)
    {
        TransformedPrior prior = chain[level].Prior;
        TransformedPrior truncated = prior.TruncatedGiven(values);
        for (int i = 0; i < scoreCount; i++)
        {
            double working = quantiles.AtScore(Score(i));
            if (truncated != prior)
            {
                // Each truncation has a working scale of its own, and the table needs one for all its rows.
                working = prior.Clamp(prior.ToWorking(truncated.ToValue(working)));
            }

            int index = (row * scoreCount) + i;
            if (level == chain.Length - 1)
            {
                entries[index] = working;
            }
            else
            {
                values[chain[level].Coordinate] = prior.ToValue(working);
                var innerQuantiles = new DensityQuantiles(chain[level + 1].DensityGiven(values));
                Fill(level + 1, index, innerQuantiles, values);
            }
        }
    }

    /// <summary>Interpolates along the outermost score, between values interpolated along the inner ones.</summary>
    private double Interpolate(ReadOnlySpan<double> weights, ReadOnlySpan<int> intervals, int corner, int stride)
    {
        Span<double> values = stackalloc double[Stencil];
        double sum = 0;
        for (int i = 0; i < Stencil; i++)
        {
            values[i] = stride == 1
                ? entries[corner + i]
                : Interpolate(weights[Stencil..], intervals[1..], corner + (i * stride), stride / scoreCount);
            sum += weights[i] * values[i];
        }

        return LimitOvershoot(sum, values, intervals[0]);
    }

    /// <summary>The error's mean under the posterior, relative to the posterior's width if that is under 1.</summary>
    private double EstimateError()
    {
        double meanDifference = 0;
        for (int i = 0; i < entries.Length; i++)
        {
            meanDifference += WeightedSixthDifferences(i);
        }

        return meanDifference == 0 ? 0 : ErrorPerSixthDifference * meanDifference / Math.Min(PosteriorWidth(), 1);
    }

    /// <summary>The sixth differences along every score at one entry, times the entry's normal probability.</summary>
    private double WeightedSixthDifferences(int entry)
    {
        double probability = 1;
        double differences = 0;
        for (int stride = 1; stride < entries.Length; stride *= scoreCount)
        {
            int index = entry / stride % scoreCount;
            if (index < Stencil / 2 || index >= scoreCount - (Stencil / 2))
            {
                // Too near the table's edge for a central difference.
                probability = 0;
                break;
            }

            double Pair(int offset) => entries[entry - (offset * stride)] + entries[entry + (offset * stride)];
            probability *= step * Math.Exp(StandardNormal.LogPdf(Score(index)));
            differences += Math.Abs(Pair(3) - (6 * Pair(2)) + (15 * Pair(1)) - (20 * entries[entry]));
        }

        return probability * differences;
    }

    /// <summary>Roughly the parameter's standard deviation, from the entries at scores of ±1.</summary>
    private double PosteriorWidth()
    {
        int centre = entries.Length / 2;
        int stepsPerUnit = (int)Math.Round(1 / step);
        double width = 0;
        for (int stride = 1; stride < entries.Length; stride *= scoreCount)
        {
            int offset = stepsPerUnit * stride;
            width = double.Hypot(width, 0.5 * (entries[centre + offset] - entries[centre - offset]));
        }

        return width;
    }

    private readonly record struct Resolution(double FirstStep, double FinestStep, double Tolerance);
}
