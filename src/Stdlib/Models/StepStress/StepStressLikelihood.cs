namespace LifeScript.Stdlib;

/// <summary>The likelihood of a step-stress test under cumulative exposure. The two stress levels are its parts.</summary>
internal sealed class StepStressLikelihood : FamilyLikelihood
{
    // The dual variable that stands for log R at the change; the second level's parameters take the others.
    private const int Carried = Family.MaxParameters - 1;

    // An equivalent age this many tests long is on its way to infinity, and rounding there would pass for a peak.
    private const double FarthestAge = 300;

    // With log R this low by the change, a unit's further life is lost in the rounding of its age.
    private const double Exhausted = -1e9;

    private readonly StepStressPlan plan;
    private readonly Observation[] late;
    private readonly FamilyLikelihood separate;

    // What each level saw, in time since it began. One that no unit reached has a survivor of age 0, which says nothing.
    private readonly Sample[] levels;

    public StepStressLikelihood(FamilyModel model, Sample sample, StepStressPlan plan)
        : base(model, sample, parts: 2)
    {
        this.plan = plan;
        CheckFamily();
        DataCheck.FitsSupport(Family, new Sample(sample.Rows));
        double change = plan.Change;
        Observation SinceChange(Observation row) => row with { Lower = row.Lower - change, Upper = row.Upper - change };
        late = [.. sample.Rows.Where(row => row.Time > change).Select(SinceChange)];
        IEnumerable<Observation> early = sample.Rows.Where(row => row.Time <= change);
        levels = late.Length > 0
            ? [new([.. early, Observation.Running(change, late.Sum(row => row.Count))]), new(late)]
            : [new(early), new([Observation.Running(0)])];
        separate = new(model, new Groups(levels), parts: 2);
    }

    /// <summary>Where age does not matter, the levels are two separate tests.</summary>
    public override IReadOnlyList<Sample?> PlainSamples => [levels[0], Family.IsMemoryless ? levels[1] : null];

    public override double Evaluate(ReadOnlySpan<double> point, Span<double> gradient, Span<double> hessian)
    {
        if (Family.IsMemoryless)
        {
            return separate.Evaluate(point, gradient, hessian);
        }

        int size = Family.ParameterArray.Length;
        Span<double> values = stackalloc double[size];
        Span<double> working = stackalloc double[size];
        Span<double> earlyGradient = stackalloc double[size];
        Span<double> earlyHessian = stackalloc double[size * size];
        Gather(point, 0, values, working);
        double first = Family.LogLikelihood(values, working, levels[0].ColumnsFor(Family), earlyGradient, earlyHessian);
        Dual carried = Family.LogReliability(Variables(working), Time<Dual>.Of(plan.Change));
        Gather(point, 1, values, working);
        Dual second = SecondLevel(Variables(working), Dual.Variable(carried.First, Carried), new(Family, values));

        // The first level's parameters reach the second only through log R at the change: the chain rule joins the two.
        (int Variable, double Slope) Route(int part, int i) => part == 0 ? (Carried, carried.Partials.Gradient(i).First) : (i, 1);
        gradient.Clear();
        hessian.Clear();
        for (int a = 0; a < 2 * size; a++)
        {
            (int part, int i) = Math.DivRem(a, size);
            if (Slot(part, i) is not (>= 0 and var row))
            {
                continue;
            }

            (int variable, double slope) = Route(part, i);
            double score = second.Partials.Gradient(variable).First;
            gradient[row] += (score * slope) + (part == 0 ? earlyGradient[i] : 0);
            for (int b = 0; b < 2 * size; b++)
            {
                (int otherPart, int j) = Math.DivRem(b, size);
                if (Slot(otherPart, j) is >= 0 and var column)
                {
                    (int other, double otherSlope) = Route(otherPart, j);
                    double throughSecond = second.Partials.Hessian(variable, other).First * slope * otherSlope;
                    double withinFirst = part == 0 && otherPart == 0
                        ? earlyHessian[(i * size) + j] + (score * carried.Partials.Hessian(i, j).First)
                        : 0;
                    hessian[(row * Dimension) + column] += throughSecond + withinFirst;
                }
            }
        }

        return first + second.First;
    }

    /// <summary>The second level's share, given that the units reached it.</summary>
    public override double LogLinkedShare(int part, double[] values)
    {
        FamilyMember second = new(Family, ParametersOf(1, values));
        double carried = new FamilyMember(Family, ParametersOf(0, values)).LogReliability(plan.Change);
        double log = SecondLevel(Family.Constants<Scalar>(second.Values), carried, second).First;
        return log < double.PositiveInfinity ? log : double.NegativeInfinity;
    }

    public override Distribution Whole(double[] values) => Array.TrueForAll(Coordinates, coordinate => coordinate.Part < 0)
        ? Part(values, 0)
        : throw new StatisticsException("This fit has a distribution for each stress level. "
            + $"Pick one: {PartOfFit(0)} for the first stress, {PartOfFit(1)} for the second.");

    public override FittedCurves Curves(ParametricFit fit) => new(
        PartNames.Select((level, i) => new FittedCurve($"level {level}", fit.Part(i), Data: null, i)),
        "Each line is the life at one constant stress. The sample changed stress, so it has no points on them.");

    public override void CheckEstimable()
    {
        base.CheckEstimable();
        if (Array.Find(Coordinates, coordinate => coordinate is { Part: 1, Parameter.IsTime: true }).Parameter is { } location)
        {
            string sharing = Worded(script: $"`sharing {location.Name}`", code: $"Sharing(\"{location.Name}\")");
            throw new StatisticsException($"No data can tell the second level's {location.Name}: "
                + "a survivor goes on from the same fraction failed, wherever that lies. "
                + $"Add {sharing}, or use a family whose life is scaled by stress, such as Weibull or Lognormal.");
        }

        foreach ((Parameter parameter, int part) in Coordinates)
        {
            if (part >= 0 && levels[part].Failures == 0)
            {
                throw new StatisticsException($"Stress level {Show(part + 1)} has no failures, so its {parameter.Name} "
                    + "has no maximum likelihood estimate. Fit by bayes with priors.");
            }
        }
    }

    public override LifeData Resample(double[] values, RandomStream random) => plan.Draw(Part(values, 0), Part(values, 1), random);

    public override RoughCdf RoughCdfOf(int part) => RoughCdf.Of(levels[part].ColumnsFor(Family), Family.Times);

    private void CheckFamily()
    {
        bool hasEnd = Family.MovingSupport is not null || Family.IndexOf(ParameterRole.Threshold) >= 0
            || (double.IsFinite(Family.Greatest) && !Family.IsDiscrete);
        if (hasEnd || Family.ParameterArray.Length > Carried)
        {
            throw new StatisticsException($"Step stress cannot use {Family.Name}, whose range or break point would have to "
                + "move with the stress. Use a family such as Weibull, Lognormal or Exponential.");
        }

        if (Family.IsDiscrete)
        {
            plan.CheckCycles(Family.IsMemoryless);
        }
    }

    private Parameters<Dual> Variables(ReadOnlySpan<double> working) =>
        Family.FromWorking<Dual>([.. working.ToArray().Select((value, i) => Dual.Variable(value, i))]);

    /// <param name="p">The second level's parameters.</param>
    /// <param name="carried">log R at the change.</param>
    /// <param name="member">The second level's life.</param>
    private T SecondLevel<T>(in Parameters<T> p, T carried, FamilyMember member) where T : struct, IReal<T>
    {
        if (late.Length == 0)
        {
            return 0;
        }

        if (!(carried.First > Exhausted))
        {
            return double.NegativeInfinity;
        }

        // The equivalent age solves log R(age) = carried.
        double start = carried.First < 0 ? member.TimeAt(carried.First) : member.Support.Lower;
        bool hasDerivatives = typeof(T) != typeof(Scalar);
        if (hasDerivatives && Math.Abs(start) > FarthestAge * (plan.Change + late[^1].Time))
        {
            return double.NegativeInfinity;
        }

        // Each step of Newton's chord gives it one more order of derivatives.
        double hazard = hasDerivatives && carried.First != 0 ? member.Hazard(start) : 0;
        T age = start;
        for (int step = 0; step < 2 && hazard > 0; step++)
        {
            age += (Family.LogReliability(p, Time<T>.Of(age)) - carried) / hazard;
        }

        Computation.CheckCancelled();
        T sum = 0;
        foreach (Observation row in late)
        {
            Curve curve = row.Kind == Censoring.Exact ? Curve.Pdf : Curve.Reliability;
            sum += row.Count * (Family.Log(curve, p, Time<T>.Of(age + row.Time)) - carried);
        }

        return sum;
    }
}
