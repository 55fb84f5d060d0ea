namespace LifeScript.Stdlib;

/// <summary>
/// Sums a regression's log likelihood, four rows at a time. The family's formulas give each row's derivatives in its own scale,
/// and the chain rule spreads those over the coefficients.
/// </summary>
internal sealed class RegressionKernel
{
    private const int CancelMask = 0xFFF;

    private readonly RegressionModel model;
    private readonly int size;
    private readonly int[] common;
    private readonly Block[] blocks;

    /// <param name="model">The family and its scale.</param>
    /// <param name="sample">The rows.</param>
    /// <param name="design">Their terms.</param>
    /// <param name="common">The family's other free parameters, whose coordinates follow the coefficients.</param>
    public RegressionKernel(RegressionModel model, Sample sample, DesignMatrix design, int[] common)
    {
        (this.model, size, this.common) = (model, design.Size, common);
        List<(int Row, double Time, double End, double Weight)>[] kinds = [[], [], [], []];
        for (int i = 0; i < design.Rows.Length; i++)
        {
            Observation row = sample[design.Rows[i]];
            row = row.Kind == Censoring.Left && row.Entry > 0 ? row with { Lower = row.Entry } : row;
            if (row.Kind != Censoring.Right || row.Lower > row.Entry)
            {
                kinds[(int)row.Kind].Add((i, row.Kind == Censoring.Left ? row.Upper : row.Lower, row.Upper, row.Count));
                kinds[(int)Censoring.Right].AddRange(row.Entry > 0 ? [(i, row.Entry, 0, -row.Count)] : []);
            }
        }

        blocks = [.. kinds.Select((rows, kind) => Block.Of((Censoring)kind, rows, design))];
    }

    public double Sum(ReadOnlySpan<double> point, Span<double> gradient, Span<double> hessian) =>
        model.Life.Family.ParameterArray.Length switch
        {
            <= 2 => Sum<TwoVariables<Lanes>>(point, gradient, hessian),
            3 => Sum<ThreeVariables<Lanes>>(point, gradient, hessian),
            _ => Sum<FourVariables<Lanes>>(point, gradient, hessian),
        };

    private double Sum<TPartials>(ReadOnlySpan<double> point, Span<double> gradient, Span<double> hessian) where TPartials : struct, IPartials<Lanes, TPartials>
    {
        Family family = model.Life.Family;
        int n = point.Length, scale = model.Scale;
        double[] values = model.Life.Known.ToArray();
        values[scale] = 1;
        for (int c = 0; c < common.Length; c++)
        {
            values[common[c]] = family.ParameterArray[common[c]].FromWorking(point[size + c]);
        }

        Parameters<Jet<Lanes, TPartials>> p =
            LikelihoodKernel.Variables<TPartials>(family, values, [.. values.Select((value, i) => family.ParameterArray[i].ToWorking(value))]);

        // Coordinate a moves the family's parameter owner[a] by slope[a] in each row.
        int[] owner = [.. Enumerable.Repeat(scale, size), .. common];
        Lanes[] slope = [.. owner.Select(_ => (Lanes)1)], first = new Lanes[n], second = new Lanes[n * n];
        Lanes total = 0;
        foreach (Block block in blocks)
        {
            for (int row = 0; row < block.Times.Times.Length; row += Lanes.Count)
            {
                if ((row & CancelMask) == 0)
                {
                    Computation.CheckCancelled();
                }

                Lanes working = 0, weight = Lanes.Load(block.Times.Weights.AsSpan(row));
                for (int j = 0; j < size; j++)
                {
                    slope[j] = model.Sign * Lanes.Load(block.Basis[j].AsSpan(row));
                    working += point[j] * slope[j];
                }

                p.Log[scale] = Jet<Lanes, TPartials>.Variable(working, scale);
                p.Value[scale] = family.ParameterArray[scale].Domain == Domain.Real ? p.Log[scale] : Jet<Lanes, TPartials>.Exp(p.Log[scale]);
                family.Prepare(ref p);
                Jet<Lanes, TPartials> term = block.Term(family, p, row);
                total += weight * term.Value;
                for (int a = 0; a < n; a++)
                {
                    Lanes weighted = weight * slope[a];
                    first[a] += weighted * term.Partials.Gradient(owner[a]);
                    for (int b = 0; b <= a; b++)
                    {
                        second[(a * n) + b] += weighted * slope[b] * term.Partials.Hessian(owner[a], owner[b]);
                    }
                }
            }
        }

        for (int a = 0; a < n; a++)
        {
            gradient[a] = first[a].Sum();
            for (int b = 0; b <= a; b++)
            {
                hessian[(a * n) + b] = hessian[(b * n) + a] = second[(a * n) + b].Sum();
            }
        }

        return total.Sum();
    }

    /// <summary>The rows of one kind, padded to whole lanes. An entry time is a survivor of negative weight.</summary>
    private sealed record Block(Censoring Kind, TimeColumn Times, TimeColumn Ends, double[][] Basis)
    {
        public static Block Of(Censoring kind, List<(int Row, double Time, double End, double Weight)> rows, DesignMatrix design)
        {
            TimeColumn times = new(rows.Count), ends = new(kind == Censoring.Interval ? rows.Count : 0);
            foreach ((_, double time, double end, double weight) in rows)
            {
                times.Add(time, weight);
                if (kind == Censoring.Interval)
                {
                    ends.Add(end, weight);
                }
            }

            times.Pad();
            ends.Pad();
            return new(kind, times, ends, Array.ConvertAll(design.Basis, column => times.Times.Select((_, i) => column[rows[Math.Min(i, rows.Count - 1)].Row]).ToArray()));
        }

        public Jet<Lanes, TPartials> Term<TPartials>(Family family, in Parameters<Jet<Lanes, TPartials>> p, int row)
            where TPartials : struct, IPartials<Lanes, TPartials> => Kind switch
            {
                Censoring.Exact => family.LogPdf(p, LaneTimes.At<TPartials>(Times, row)),
                Censoring.Right => family.LogReliability(p, LaneTimes.At<TPartials>(Times, row)),
                Censoring.Left => family.LogCdf(p, LaneTimes.At<TPartials>(Times, row)),
                _ => Real.LogDifference(family.LogReliability(p, LaneTimes.At<TPartials>(Times, row)), family.LogReliability(p, LaneTimes.At<TPartials>(Ends, row))),
            };
    }
}
