namespace LifeScript.Stdlib;

/// <summary>The life of a new unit of one group: the family's members, averaged over the posterior.</summary>
internal sealed class Predictive : Distribution
{
    // A lattice that agrees to this with one of twice its step is far closer itself.
    private const double Agreement = 1e-3;

    // A probability below e^−38 comes from the lattice's rim, where a finer one gains nothing; one below e^−25 is not worth the whole integral.
    private const double Rim = -38, Remote = -25;

    private readonly FamilyLikelihood likelihood;
    private readonly int part;
    private readonly Conjugate? conjugate;
    private readonly Lazy<(PosteriorSlice Slice, Lazy<Node[]>[] Lattices)[]> slices;
    private readonly Lazy<double> mean, variance;
    private readonly Lazy<(double, double)> support;

    public Predictive(FamilyLikelihood likelihood, PosteriorBlock[] blocks, int part, double[] means)
    {
        (this.likelihood, this.part) = (likelihood, part);
        AtMeans = MemberAt(means);
        int[] used = LikelihoodFactor.CoordinatesOf(likelihood, part);
        conjugate = Array.Find(blocks, block => block.Coordinates.SequenceEqual(used))?.Conjugate;
        slices = PosteriorNest.Later(() => Array.ConvertAll(new JointPosterior([blocks]).Slices(used), slice => (slice, Lattices(slice))));
        mean = PosteriorNest.Later(() => Average(member => member.Mean));
        variance = PosteriorNest.Later(() => double.IsFinite(Mean) ? Average(member => member.Variance + Math.Pow(member.Mean - Mean, 2)) : double.PositiveInfinity);
        support = PosteriorNest.Later(() => conjugate is null ? Extremes() : likelihood.Family.Support([]));
    }

    /// <summary>The member at the posterior means, from which a group's parameters read back.</summary>
    public FamilyMember AtMeans { get; }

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

    /// <summary>The lattice's sum, its relative gap from the coarser one's, and whether the end of some members' support lies on each side of t.</summary>
    private static (double Log, double Gap, bool Kinked) Sum(Node[] lattice, Curve curve, double t)
    {
        Computation.CheckCancelled();
        double top = double.MinValue, sum = 0, half = 0, outside = 0;
        foreach (Node node in lattice)
        {
            double term = LogOf(node.Member, curve, t);
            if (term > top)
            {
                (sum, half, top) = (sum * Math.Exp(top - term), half * Math.Exp(top - term), term);
            }

            double size = term == top ? 1 : Math.Exp(term - top);
            (sum, half) = (sum + (node.Weight * size), half + (node.HalfWeight * size));
            outside += t < node.Member.Support.Lower || t > node.Member.Support.Upper ? node.Weight : 0;
        }

        return (top + Math.Log(sum), sum > 0 ? Math.Abs(sum - half) / sum : 0, outside is > 1e-6 and < 1 - 1e-9);
    }

    private double Log(PosteriorSlice slice, Lazy<Node[]>[] lattices, Curve curve, double t)
    {
        double At(double[] point) => LogOf(MemberAt(point), curve, t);
        if (slice.Dimension < 2)
        {
            return slice.Tilt(At).Log;
        }

        (double log, double gap, bool kinked) = Sum(lattices[0].Value, curve, t);
        if (gap <= Agreement && !kinked)
        {
            return log;
        }

        double remoteness = curve == Curve.Pdf ? Math.Min(Sum(lattices[0].Value, Curve.Cdf, t).Log, Sum(lattices[0].Value, Curve.Reliability, t).Log) : log;
        for (int level = 1; level < lattices.Length && remoteness > Rim && (kinked ? slice.Dimension > 2 : gap > Agreement); level++)
        {
            (log, gap, _) = Sum(lattices[level].Value, curve, t);
        }

        return slice.Dimension == 2 && (kinked || (gap > Agreement && remoteness > Remote)) ? slice.TiltAll(At) : log;
    }

    /// <summary>A probability near 1 comes from its complement, which keeps its precision.</summary>
    private double Tail(Curve curve, Curve complement, double t) => Log(curve, t) is var log && log > -Special.Ln2 ? Special.Log1mExp(Math.Min(0, Log(complement, t))) : log;

    private double Log(Curve curve, double t) => double.IsNaN(t) ? t : conjugate?.Predictive(curve, t) ?? slices.Value
        .Select(each => each.Slice.LogWeight + Log(each.Slice, each.Lattices, curve, t))
        .Aggregate(Special.LogSum);

    private FamilyMember MemberAt(double[] point) => new(likelihood.Family, LikelihoodFactor.ParametersOf(likelihood, part, point));

    private Lazy<Node[]>[] Lattices(PosteriorSlice slice) => Array.ConvertAll(slice.Dimension < 3 ? [0.5, 0.25, 0.125] : (double[])[0.5, 0.25], step => PosteriorNest.Later(() =>
        Array.ConvertAll(NormalRule.Lattice(slice.Dimension, step, slice.Dimension < 3 ? Math.Min(slice.Reach, 9) : 6.5, chessboard: false), node => new Node(MemberAt(slice.PointAt(node.Scores)), node.Weight, node.HalfWeight))));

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
