namespace LifeScript.Stdlib;

/// <summary>
/// The conditional quantiles of an inner parameter, tabulated against the normal scores of it and of the parameters above it.
/// They are smooth in those scores even where the posterior is skewed or bent, so a short table interpolates well.
/// </summary>
internal sealed class ConditionalTable
{
    private const int Stencil = 6;

    private static readonly double[] Denominators = [-120, 24, -12, 12, -24, 120];

    private readonly double[] entries;
    private readonly int[] path;
    private readonly int side;
    private readonly double step, reach;

    /// <param name="nodes">The parameters from the outermost down to the one tabulated.</param>
    /// <param name="outermost">The quantiles of the first.</param>
    /// <param name="given">The values of the parameters that have discrete priors.</param>
    /// <param name="step">The spacing of the scores.</param>
    private ConditionalTable(PosteriorNode[] nodes, LineQuantiles outermost, double[] given, double step)
    {
        (this.step, reach, path) = (step, nodes[0].Reach, Array.ConvertAll(nodes, node => node.Coordinate));
        side = (int)Math.Round(2 * reach / step) + 1;
        entries = new double[(int)Math.Pow(side, nodes.Length)];
        double[] values = [.. given];
        int filled = 0;
        void Fill(int level, LineQuantiles quantiles)
        {
            PriorAxis axis = nodes[level].Axis, cut = axis.Given(values);
            for (int i = 0; i < side; i++)
            {
                double w = quantiles.At(Score(i));
                w = cut == axis ? w : Math.Clamp(axis.ToWorking(cut.ValueAt(w)), axis.Least, axis.Most);
                if (level == nodes.Length - 1)
                {
                    entries[filled++] = w;
                    continue;
                }

                values[path[level]] = axis.ValueAt(w);
                Fill(level + 1, new(nodes[level + 1].Line(values)));
            }
        }

        Fill(0, outermost);
        Error = Roughness();
    }

    /// <summary>An estimate of the interpolation error where the posterior has its mass, in its own widths.</summary>
    public double Error { get; }

    /// <summary>The coarsest table that is accurate, or else the finest that is affordable.</summary>
    public static ConditionalTable Of(PosteriorNode[] nodes, LineQuantiles outermost, double[] given)
    {
        (double step, double finest, double tolerance) = nodes.Length == 2 ? (0.25, 1.0 / 32, 1e-5) : (0.5, 0.25, 3e-4);
        var table = new ConditionalTable(nodes, outermost, given, step);
        while (table.Error > tolerance && table.step > finest)
        {
            table = new(nodes, outermost, given, 0.5 * table.step);
        }

        return table;
    }

    /// <summary>The working coordinate, given a score for each coordinate of the posterior.</summary>
    public double At(ReadOnlySpan<double> scores)
    {
        Span<double> weights = stackalloc double[Stencil * path.Length];
        Span<int> cells = stackalloc int[path.Length];
        int corner = 0;
        for (int level = 0; level < path.Length; level++)
        {
            double position = (Math.Clamp(scores[path[level]], -reach, reach) + reach) / step;
            int first = Math.Clamp((int)position - 2, 0, side - Stencil);
            (corner, cells[level]) = ((corner * side) + first, Math.Min((int)position - first, Stencil - 2));
            for (int i = 0; i < Stencil; i++)
            {
                double product = 1 / Denominators[i];
                for (int j = 0; j < Stencil; j++)
                {
                    product *= j == i ? 1 : position - first - j;
                }

                weights[(level * Stencil) + i] = product;
            }
        }

        return Blend(weights, cells, corner, entries.Length / side);
    }

    private double Score(int index) => (index * step) - reach;

    private double Blend(ReadOnlySpan<double> weights, ReadOnlySpan<int> cells, int corner, int stride)
    {
        Span<double> values = stackalloc double[Stencil];
        double sum = 0;
        for (int i = 0; i < Stencil; i++)
        {
            values[i] = stride == 1 ? entries[corner + i] : Blend(weights[Stencil..], cells[1..], corner + (i * stride), stride / side);
            sum += weights[i] * values[i];
        }

        // Under a vague prior neighbouring entries can differ by millions, and a polynomial's swing would pass for a heavy tail.
        // So the result leaves the range of the two entries around it only at a real peak or trough.
        int cell = cells[0];
        (double a, double b) = (values[cell], values[cell + 1]);
        (double riseIn, double fallOut) = (a - values[Math.Max(0, cell - 1)], b - values[Math.Min(Stencil - 1, cell + 2)]);
        double below = 0.25 * Math.Min(0, Math.Max(riseIn, fallOut)), above = 0.25 * Math.Max(0, Math.Min(riseIn, fallOut));
        return Math.Min(Math.Max(sum, Math.Min(a, b) + below), Math.Max(a, b) + above);
    }

    /// <summary>A six-point rule errs by about 1/200 of the sixth difference. This is its mean under the posterior.</summary>
    private double Roughness()
    {
        int middle = entries.Length / 2, unit = (int)Math.Round(1 / step);
        double width = 0, sum = 0;
        for (int stride = 1; stride < entries.Length; stride *= side)
        {
            width = double.Hypot(width, 0.5 * (entries[middle + (unit * stride)] - entries[middle - (unit * stride)]));
        }

        for (int i = 0; i < entries.Length; i++)
        {
            double weight = 1, difference = 0;
            for (int stride = 1; stride < entries.Length && weight > 0; stride *= side)
            {
                int index = i / stride % side;
                weight *= index < 3 || index >= side - 3 ? 0 : step * Math.Exp(StandardNormal.LogPdf(Score(index)));
                double Pair(int offset) => entries[i - (offset * stride)] + entries[i + (offset * stride)];
                difference += weight > 0 ? Math.Abs(Pair(3) - (6 * Pair(2)) + (15 * Pair(1)) - (20 * entries[i])) : 0;
            }

            sum += weight * difference;
        }

        return sum == 0 ? 0 : 0.005 * sum / Math.Min(width, 1);
    }
}
