namespace LifeScript.Stdlib;

/// <summary>The likelihood of a step-stress test under cumulative exposure. Its parts are the stress levels.</summary>
internal sealed class StepStressLikelihood : FamilyLikelihood
{
    // The dual variable that stands for log R at the change; the second level's parameters take those before it.
    private const int ExposureVariable = Family.MaxParameters - 1;

    // An equivalent age this many tests long is on its way to infinity, and rounding there would pass for a peak.
    private const double FarthestAge = 300;

    // With log R this low by the change, a unit's further life is lost in the rounding of its age.
    private const double LeastLogReliability = -1e9;

    // Each step of the chord method makes one more order of derivatives exact, and the Hessian needs two.
    private const int ChordSteps = 2;

    private readonly StepStressPlan plan;

    // The rows after the change, in time since then.
    private readonly Observation[] late;

    // What each level saw, in time since it began.
    private readonly Sample[] levels;
    private readonly FamilyLikelihood asSeparateTests;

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

        // A level that no unit reached gets a survivor of age 0, which says nothing.
        levels = late.Length > 0
            ? [new([.. early, Observation.Running(change, late.Sum(row => row.Count))]), new(late)]
            : [new(early), new([Observation.Running(0)])];
        asSeparateTests = new(model, new Groups(levels), parts: 2);
    }

    /// <summary>Where age does not matter, the levels are two separate tests.</summary>
    public override IReadOnlyList<Sample?> PlainSamples => [levels[0], Family.IsMemoryless ? levels[1] : null];

    public override double Evaluate(ReadOnlySpan<double> point, Span<double> gradient, Span<double> hessian)
    {
        if (Family.IsMemoryless)
        {
            return asSeparateTests.Evaluate(point, gradient, hessian);
        }

        int size = Family.ParameterArray.Length;
        Span<double> values = stackalloc double[size];
        Span<double> working = stackalloc double[size];
        Span<double> firstGradient = stackalloc double[size];
        Span<double> firstHessian = stackalloc double[size * size];
        Gather(point, 0, values, working);
        double first = Family.LogLikelihood(values, working, levels[0].ColumnsFor(Family), firstGradient, firstHessian);
        Dual logAtChange = Family.LogReliability(Variables(working), Time<Dual>.Of(plan.Change));

        Gather(point, 1, values, working);
        Dual exposure = Dual.Variable(logAtChange.First, ExposureVariable);
        Dual second = SecondLevel(Variables(working), exposure, new(Family, values));

        JoinDerivatives(firstGradient, firstHessian, logAtChange, second, gradient, hessian);
        return first + second.First;
    }

    /// <summary>The second level's share, given that the units reached it.</summary>
    public override double LogLinkedShare(int part, double[] values)
    {
        FamilyMember second = new(Family, ParametersOf(1, values));
        double logAtChange = new FamilyMember(Family, ParametersOf(0, values)).LogReliability(plan.Change);
        double log = SecondLevel(Family.Constants<Scalar>(second.Values), logAtChange, second).First;
        return log < double.PositiveInfinity ? log : double.NegativeInfinity;
    }

    public override Distribution Whole(double[] values)
    {
        bool levelsAreAlike = Array.TrueForAll(Coordinates, coordinate => coordinate.Part < 0);
        return levelsAreAlike ? Part(values, 0) : throw new StatisticsException(
            "This fit has a distribution for each stress level. "
            + $"Pick one: {PartOfFit(0)} for the first stress, {PartOfFit(1)} for the second.");
    }

    public override FittedCurves Curves(ParametricFit fit) => new(
        PartNames.Select((level, i) => new FittedCurve($"level {level}", fit.Part(i), Data: null, i)),
        "Each line is the life at one constant stress. The sample changed stress, so it has no points on them.");

    public override void CheckEstimable()
    {
        base.CheckEstimable();
        static bool IsSecondLocation(Coordinate coordinate) => coordinate is { Part: 1, Parameter.IsTime: true };
        if (Array.Find(Coordinates, IsSecondLocation).Parameter is { } location)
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
                    + $"has no maximum likelihood estimate. Fit by {Bayesian} with priors.");
            }
        }
    }

    public override LifeData Resample(double[] values, RandomStream random) =>
        plan.Draw(Part(values, 0), Part(values, 1), random);

    public override RoughCdf RoughCdfOf(int part) => RoughCdf.Of(levels[part].ColumnsFor(Family), Family.Times);

    private void CheckFamily()
    {
        bool hasEnd = Family.MovingSupport is not null || Family.IndexOf(ParameterRole.Threshold) >= 0
            || (double.IsFinite(Family.Greatest) && !Family.IsDiscrete);
        if (hasEnd || Family.ParameterArray.Length > ExposureVariable)
        {
            throw new StatisticsException(
                $"Step stress cannot use {Family.Name}, whose range or break point would have to move with the stress. "
                + "Use a family such as Weibull, Lognormal or Exponential.");
        }

        if (Family.IsDiscrete)
        {
            plan.CheckCycles(Family.IsMemoryless);
        }
    }

    private Parameters<Dual> Variables(ReadOnlySpan<double> working) =>
        Family.FromWorking<Dual>([.. working.ToArray().Select((value, i) => Dual.Variable(value, i))]);

    /// <summary>
    /// The gradient and Hessian of both levels together, by the chain rule.
    /// The first level's parameters reach the second level only through log R at the change.
    /// </summary>
    private void JoinDerivatives(
        ReadOnlySpan<double> firstGradient,
        ReadOnlySpan<double> firstHessian,
        Dual logAtChange,
        Dual second,
        Span<double> gradient,
        Span<double> hessian)
    {
        // The variable of the second level's term that a level's parameter moves, and how fast.
        (int Variable, double Slope) EffectOf(int level, int parameter) =>
            level == 0 ? (ExposureVariable, logAtChange.Partials.Gradient(parameter).First) : (parameter, 1);

        int size = firstGradient.Length;
        gradient.Clear();
        hessian.Clear();
        for (int a = 0; a < 2 * size; a++)
        {
            (int level, int i) = Math.DivRem(a, size);
            int row = Slot(level, i);
            if (row < 0)
            {
                continue;
            }

            (int variable, double slope) = EffectOf(level, i);
            double score = second.Partials.Gradient(variable).First;
            gradient[row] += (score * slope) + (level == 0 ? firstGradient[i] : 0);
            for (int b = 0; b < 2 * size; b++)
            {
                (int otherLevel, int j) = Math.DivRem(b, size);
                int column = Slot(otherLevel, j);
                if (column < 0)
                {
                    continue;
                }

                (int otherVariable, double otherSlope) = EffectOf(otherLevel, j);
                double throughSecond = second.Partials.Hessian(variable, otherVariable).First * slope * otherSlope;
                double withinFirst = level == 0 && otherLevel == 0
                    ? firstHessian[(i * size) + j] + (score * logAtChange.Partials.Hessian(i, j).First)
                    : 0;
                hessian[(row * Dimension) + column] += throughSecond + withinFirst;
            }
        }
    }

    /// <summary>The log likelihood of the rows after the change, for units that reached it.</summary>
    /// <param name="p">The second level's parameters.</param>
    /// <param name="logAtChange">log R at the change.</param>
    /// <param name="member">The second level's life.</param>
    private T SecondLevel<T>(in Parameters<T> p, T logAtChange, FamilyMember member) where T : struct, IReal<T>
    {
        if (late.Length == 0)
        {
            return 0;
        }

        if (!(logAtChange.First > LeastLogReliability))
        {
            return double.NegativeInfinity;
        }

        // The equivalent age solves log R(age) = logAtChange.
        double start = logAtChange.First < 0 ? member.TimeAt(logAtChange.First) : member.Support.Lower;
        bool hasDerivatives = typeof(T) != typeof(Scalar);
        if (hasDerivatives && Math.Abs(start) > FarthestAge * (plan.Change + late[^1].Time))
        {
            return double.NegativeInfinity;
        }

        // The chord method starts at the root, so it changes only the age's derivatives.
        double hazard = hasDerivatives && logAtChange.First != 0 ? member.Hazard(start) : 0;
        T age = start;
        for (int step = 0; step < ChordSteps && hazard > 0; step++)
        {
            age += (Family.LogReliability(p, Time<T>.Of(age)) - logAtChange) / hazard;
        }

        Computation.CheckCancelled();
        T sum = 0;
        foreach (Observation row in late)
        {
            Curve curve = row.Kind == Censoring.Exact ? Curve.Pdf : Curve.Reliability;
            sum += row.Count * (Family.Log(curve, p, Time<T>.Of(age + row.Time)) - logAtChange);
        }

        return sum;
    }
}
