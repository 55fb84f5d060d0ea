namespace LifeScript.Stdlib;

/// <summary>
/// Sums a regression's log likelihood, four rows at a time. The family's formulas give each row's derivatives
/// in its own scale, and the chain rule spreads those over the coefficients.
/// </summary>
internal sealed class RegressionKernel
{
    private readonly RegressionModel model;
    private readonly int coefficients;
    private readonly int[] common;

    // For each coordinate, the family's parameter that it moves.
    private readonly int[] parameterOf;
    private readonly RowsOfKind[] kinds;

    /// <param name="model">The family and its scale.</param>
    /// <param name="sample">The rows.</param>
    /// <param name="used">Which of them count.</param>
    /// <param name="basis">The design's columns, over those.</param>
    /// <param name="common">The family's other free parameters, whose coordinates follow the coefficients.</param>
    public RegressionKernel(RegressionModel model, Sample sample, int[] used, double[][] basis, int[] common)
    {
        this.model = model;
        this.common = common;
        coefficients = basis.Length;
        parameterOf = [.. Enumerable.Repeat(model.Scale, coefficients), .. common];
        kinds = SortByKind(sample, used, basis, startsAtZero: !model.ShiftsTime);
    }

    private Family Family => model.Life.Family;

    public double Sum(ReadOnlySpan<double> point, Span<double> gradient, Span<double> hessian) =>
        Family.ParameterArray.Length switch
        {
            <= 2 => Sum<TwoVariables<Lanes>>(point, gradient, hessian),
            3 => Sum<ThreeVariables<Lanes>>(point, gradient, hessian),
            _ => Sum<FourVariables<Lanes>>(point, gradient, hessian),
        };

    private static RowsOfKind[] SortByKind(Sample sample, int[] used, double[][] basis, bool startsAtZero)
    {
        List<Contribution>[] byKind = [[], [], [], []];
        for (int i = 0; i < used.Length; i++)
        {
            Observation row = sample[used[i]];
            if (row.Kind == Censoring.Left && row.Entry > 0)
            {
                row = row with { Lower = row.Entry };
            }

            // A survivor that was last seen as it entered says nothing.
            if (row.Kind == Censoring.Right && row.Lower <= row.Entry && (row.Entry > 0 || startsAtZero))
            {
                continue;
            }

            double time = row.Kind == Censoring.Left ? row.Upper : row.Lower;
            byKind[(int)row.Kind].Add(new(i, time, row.Upper, row.Count));

            // Left truncation divides by R at the entry time, which is to add a survivor of negative weight.
            if (row.Entry > 0)
            {
                byKind[(int)Censoring.Right].Add(new(i, row.Entry, End: 0, -row.Count));
            }
        }

        return [.. byKind.Select((rows, kind) => RowsOfKind.Of((Censoring)kind, rows, basis))];
    }

    /// <summary>Adds up the lanes, and fills in the Hessian's upper triangle.</summary>
    private static void Total(Lanes[] laneGradient, Lanes[] laneHessian, Span<double> gradient, Span<double> hessian)
    {
        int n = laneGradient.Length;
        for (int a = 0; a < n; a++)
        {
            gradient[a] = laneGradient[a].Sum();
            for (int b = 0; b <= a; b++)
            {
                double entry = laneHessian[(a * n) + b].Sum();
                hessian[(a * n) + b] = entry;
                hessian[(b * n) + a] = entry;
            }
        }
    }

    private double Sum<TPartials>(ReadOnlySpan<double> point, Span<double> gradient, Span<double> hessian)
        where TPartials : struct, IPartials<Lanes, TPartials>
    {
        Family family = Family;
        int n = point.Length;
        int scale = model.Scale;
        bool isUntransformed = model.ScaleParameter.Domain == Domain.Real;
        Parameters<Jet<Lanes, TPartials>> p = CommonParameters<TPartials>(point);

        // How fast each coordinate moves its parameter in the rows at hand: 1 for the common ones.
        var slope = new Lanes[n];
        Array.Fill(slope, 1);
        var laneGradient = new Lanes[n];
        var laneHessian = new Lanes[n * n];
        Lanes total = 0;
        foreach (RowsOfKind rows in kinds)
        {
            for (int row = 0; row < rows.Times.Times.Length; row += Lanes.Count)
            {
                Computation.CheckCancelled(row);
                Lanes workingScale = 0;
                for (int j = 0; j < coefficients; j++)
                {
                    slope[j] = model.Sign * Lanes.Load(rows.Basis[j].AsSpan(row));
                    workingScale += point[j] * slope[j];
                }

                p.Log[scale] = Jet<Lanes, TPartials>.Variable(workingScale, scale);
                p.Value[scale] = isUntransformed ? p.Log[scale] : Jet<Lanes, TPartials>.Exp(p.Log[scale]);
                family.Prepare(ref p);

                Jet<Lanes, TPartials> term = rows.LogProbability(family, p, row);
                Lanes weight = Lanes.Load(rows.Times.Weights.AsSpan(row));
                total += weight * term.Value;
                for (int a = 0; a < n; a++)
                {
                    Lanes weighted = weight * slope[a];
                    laneGradient[a] += weighted * term.Partials.Gradient(parameterOf[a]);
                    for (int b = 0; b <= a; b++)
                    {
                        Lanes curvature = term.Partials.Hessian(parameterOf[a], parameterOf[b]);
                        laneHessian[(a * n) + b] += weighted * slope[b] * curvature;
                    }
                }
            }
        }

        Total(laneGradient, laneHessian, gradient, hessian);
        return total.Sum();
    }

    /// <summary>The family's parameters at a point, with a scale of 1 that each row replaces by its own.</summary>
    private Parameters<Jet<Lanes, TPartials>> CommonParameters<TPartials>(ReadOnlySpan<double> point)
        where TPartials : struct, IPartials<Lanes, TPartials>
    {
        Parameter[] parameters = Family.ParameterArray;
        double[] values = model.Life.Known.ToArray();
        values[model.Scale] = 1;
        for (int c = 0; c < common.Length; c++)
        {
            values[common[c]] = parameters[common[c]].FromWorking(point[coefficients + c]);
        }

        double[] working = [.. values.Select((value, i) => parameters[i].ToWorking(value))];
        return LikelihoodKernel.Variables<TPartials>(Family, values, working);
    }

    /// <summary>One term of the log likelihood. Only intervals use their ends.</summary>
    private readonly record struct Contribution(int DesignRow, double Time, double End, double Weight);

    /// <summary>The rows of one kind of censoring, as columns that are padded to whole lanes.</summary>
    private sealed record RowsOfKind(Censoring Kind, TimeColumn Times, TimeColumn Ends, double[][] Basis)
    {
        public static RowsOfKind Of(Censoring kind, List<Contribution> rows, double[][] basis)
        {
            var times = new TimeColumn(rows.Count);
            var ends = new TimeColumn(kind == Censoring.Interval ? rows.Count : 0);
            foreach (Contribution row in rows)
            {
                times.Add(row.Time, row.Weight);
                if (kind == Censoring.Interval)
                {
                    ends.Add(row.End, row.Weight);
                }
            }

            times.Pad();
            ends.Pad();
            double[] Padded(double[] column) =>
                [.. times.Times.Select((_, i) => column[rows[Math.Min(i, rows.Count - 1)].DesignRow])];

            return new(kind, times, ends, Array.ConvertAll(basis, Padded));
        }

        public Jet<Lanes, TPartials> LogProbability<TPartials>(
            Family family, in Parameters<Jet<Lanes, TPartials>> p, int row)
            where TPartials : struct, IPartials<Lanes, TPartials>
        {
            Time<Jet<Lanes, TPartials>> time = LaneTimes.At<TPartials>(Times, row);
            return Kind switch
            {
                Censoring.Exact => family.LogPdf(p, time),
                Censoring.Right => family.LogReliability(p, time),
                Censoring.Left => family.LogCdf(p, time),
                _ => Real.LogDifference(
                    family.LogReliability(p, time),
                    family.LogReliability(p, LaneTimes.At<TPartials>(Ends, row))),
            };
        }
    }
}
