namespace LifeScript.Stdlib;

/// <summary>The life of a new unit of one group: the family's members, averaged over the posterior.</summary>
internal sealed class Predictive : Distribution
{
    // A lattice whose half agrees with it to this is far closer itself.
    private const double Agreement = 1e-4;

    // Probabilities below e^−30 come from the lattice's rim, where a finer one gains nothing.
    private const double Rim = -30;

    private readonly FamilyLikelihood likelihood;
    private readonly int part;
    private readonly Conjugate? conjugate;
    private readonly Lazy<(PosteriorSlice Slice, Lazy<Node[]>[] Lattices)[]> slices;
    private readonly Lazy<double> mean, variance;
    private readonly Lazy<(double, double)> support;

    public Predictive(FamilyLikelihood likelihood, PosteriorBlock[] blocks, int part)
    {
        (this.likelihood, this.part) = (likelihood, part);
        int[] used = LikelihoodFactor.CoordinatesOf(likelihood, part);
        conjugate = Array.Find(blocks, block => block.Coordinates.SequenceEqual(used))?.Conjugate;
        slices = PosteriorNest.Later(() => Array.ConvertAll(new JointPosterior([blocks]).Slices(used), slice => (slice, Lattices(slice))));
        mean = PosteriorNest.Later(() => Average(member => member.Mean));
        variance = PosteriorNest.Later(() => double.IsFinite(Mean) ? Average(member => member.Variance + Math.Pow(member.Mean - Mean, 2)) : double.PositiveInfinity);
        support = PosteriorNest.Later(() => conjugate is null ? Extremes() : likelihood.Family.Support([]));
    }

    public override (double Lower, double Upper) Support => support.Value;

    public override bool IsDiscrete => likelihood.Family.IsDiscrete;

    public override double Mean => mean.Value;

    public override double Variance => variance.Value;

    public override double LogPdf(double t) => t < Support.Lower || t > Support.Upper || double.IsInfinity(t) ? double.NegativeInfinity : Log(Curve.Pdf, t);

    public override double LogCdf(double t) => t < Support.Lower ? double.NegativeInfinity : t >= Support.Upper ? 0 : Tail(Curve.Cdf, Curve.Reliability, t);

    public override double LogReliability(double t) => t < Support.Lower ? 0 : t >= Support.Upper ? double.NegativeInfinity : Tail(Curve.Reliability, Curve.Cdf, t);

    public override double MeanResidualLife(double t) =>
        double.IsPositiveInfinity(Mean) ? Mean
        : IsDiscrete && t >= Support.Lower && t < Support.Upper ? Average(member => member.Reliability(t) * member.MeanResidualLife(t)) / Reliability(t)
        : base.MeanResidualLife(t);

    public override double Moment(double k) =>
        k == 2 ? Variance + (Mean * Mean)
        : (k >= 1 && double.IsPositiveInfinity(Mean)) || (k > 2 && Support.Lower >= 0 && double.IsInfinity(Variance)) ? double.PositiveInfinity
        : base.Moment(k);

    public override double Mgf(double s) => s > 0 && Support.Lower >= 0 && double.IsInfinity(Variance) ? double.PositiveInfinity : base.Mgf(s);

    public override string ToString() => $"Posterior predictive of {likelihood.Model}";

    internal override double NextAtom(double t) => !IsDiscrete || t >= Support.Upper ? double.PositiveInfinity : Math.Max(Support.Lower, Math.Floor(t) + 1);

    private static double LogOf(FamilyMember member, Curve curve, double t) =>
        (curve == Curve.Pdf ? member.LogPdf(t) : curve == Curve.Cdf ? member.LogCdf(t) : member.LogReliability(t)) is var log && double.IsNaN(log) ? double.NegativeInfinity : log;

    private static double Log(Lazy<Node[]>[] lattices, Curve curve, double t)
    {
        double log = double.NaN;
        foreach (Lazy<Node[]> lattice in lattices)
        {
            Computation.CheckCancelled();
            double top = double.MinValue, sum = 0, half = 0;
            foreach (Node node in lattice.Value)
            {
                double term = LogOf(node.Member, curve, t);
                if (term > top)
                {
                    (sum, half, top) = (sum * Math.Exp(top - term), half * Math.Exp(top - term), term);
                }

                double size = term == top ? 1 : Math.Exp(term - top);
                (sum, half) = (sum + (node.Weight * size), half + (node.HalfWeight * size));
            }

            log = top + Math.Log(sum);
            if (Math.Abs(sum - half) <= Agreement * sum || (log < Rim && curve != Curve.Pdf) || log < 3 * Rim)
            {
                break;
            }
        }

        return log;
    }

    /// <summary>A probability near 1 comes from its complement, which keeps its precision.</summary>
    private double Tail(Curve curve, Curve complement, double t) => Log(curve, t) is var log && log > -Special.Ln2 ? Special.Log1mExp(Math.Min(0, Log(complement, t))) : log;

    private double Log(Curve curve, double t) => double.IsNaN(t) ? t : conjugate?.Predictive(curve, t) ?? slices.Value
        .Select(each => each.Slice.LogWeight + (each.Slice.Dimension < 2 ? each.Slice.Tilt(point => LogOf(MemberAt(point), curve, t)).Log : Log(each.Lattices, curve, t)))
        .Aggregate(Special.LogSum);

    private FamilyMember MemberAt(double[] point) => new(likelihood.Family, LikelihoodFactor.ParametersOf(likelihood, part, point));

    private Lazy<Node[]>[] Lattices(PosteriorSlice slice) => Array.ConvertAll(slice.Dimension < 3 ? [0.5, 0.25, 0.125, 0.0625] : (double[])[0.7, 0.45, 0.3], step => PosteriorNest.Later(() =>
        Array.ConvertAll(NormalRule.Lattice(slice.Dimension, step, Math.Min(slice.Reach, 9)), node => new Node(MemberAt(slice.PointAt(node.Scores)), node.Weight, node.HalfWeight))));

    private double Average(Func<FamilyMember, double> read)
    {
        double At(double[] point)
        {
            try
            {
                return read(MemberAt(point));
            }
            catch (StatisticsException)
            {
                return double.NaN;
            }
        }

        var summary = new PosteriorSummary(Array.ConvertAll(slices.Value, each => each.Slice), At);
        return summary.UndefinedMass > 0 && double.IsFinite(summary.Mean) ? double.NaN : summary.Mean;
    }

    /// <summary>The ends of a family's support move one way with each parameter, so their extremes lie at corners of the parameters' ranges.</summary>
    private (double, double) Extremes()
    {
        int[] used = LikelihoodFactor.CoordinatesOf(likelihood, part);
        (double Lower, double Upper) Corner(PosteriorSlice slice, int corner)
        {
            var point = new double[likelihood.Dimension];
            for (int i = 0; i < used.Length; i++)
            {
                point[used[i]] = (corner >> i) % 2 == 0 ? slice.RangeOf(used[i]).Lower : slice.RangeOf(used[i]).Upper;
            }

            return likelihood.Family.Support(LikelihoodFactor.ParametersOf(likelihood, part, point));
        }

        var corners = slices.Value.SelectMany(each => Enumerable.Range(0, 1 << used.Length).Select(corner => Corner(each.Slice, corner))).ToList();
        return (corners.Min(corner => corner.Lower), corners.Max(corner => corner.Upper));
    }

    private readonly record struct Node(FamilyMember Member, double Weight, double HalfWeight);
}
