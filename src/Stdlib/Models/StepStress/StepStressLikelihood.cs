namespace LifeScript.Stdlib;

/// <summary>The likelihood of a step-stress test under cumulative exposure. The two stress levels are its parts.</summary>
internal sealed class StepStressLikelihood : FamilyLikelihood
{
    // The dual variable that stands for log R at the change; the second level's parameters take the others.
    private const int Carried = Family.MaxParameters - 1;

    private const double FarthestAge = 300;

    private readonly StepStressPlan plan;
    private readonly Observation[] late;
    private readonly FamilyLikelihood separate;

    public StepStressLikelihood(FamilyModel model, Sample sample, StepStressPlan plan)
        : base(model, sample, parts: 2)
    {
        this.plan = plan;
        if (Family.ParameterArray.Length > Carried || Family == Families.Weibull3 || Family == Families.GPD || Family == Families.Beta || Family.Parameters.Any(parameter => parameter.End != SupportEnd.None))
        {
            throw new StatisticsException($"Step stress cannot use {Family.Name}, whose range or break point would have to move with the stress. Use a family such as Weibull, Lognormal or Exponential.");
        }

        if (Family.IsDiscrete)
        {
            plan.CheckCycles(Family);
        }

        DataCheck.FitsSupport(Family, new Sample(sample.Rows));
        late = [.. sample.Rows.Where(row => row.Time > plan.Change).Select(row => row with { Lower = row.Lower - plan.Change, Upper = row.Upper - plan.Change })];
        Observation[] survivors = late.Length > 0 ? [Observation.Running(plan.Change, late.Sum(row => row.Count))] : [];
        Levels = [new([.. sample.Rows.Where(row => row.Time <= plan.Change), .. survivors]), new(late.Length > 0 ? late : [Observation.Running(0)])];
        separate = new(model, new Groups(Levels), parts: 2);
    }

    /// <summary>What each level saw, in time since it began. A level that no unit reached has one survivor of age 0, which says nothing.</summary>
    public Sample[] Levels { get; }

    /// <summary>True where age does not matter, so that the levels are two separate tests.</summary>
    public bool IsMemoryless => Family == Families.Exponential || Family == Families.Geometric;

    public override double Evaluate(ReadOnlySpan<double> point, Span<double> gradient, Span<double> hessian)
    {
        if (IsMemoryless)
        {
            return separate.Evaluate(point, gradient, hessian);
        }

        int size = Family.ParameterArray.Length;
        Span<double> values = stackalloc double[size], working = stackalloc double[size], early = stackalloc double[size], earlyHessian = stackalloc double[size * size];
        Gather(point, 0, values, working);
        double first = Family.LogLikelihood(values, working, Levels[0].TermsFor(Family), early, earlyHessian);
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
            double pull = second.Partials.Gradient(variable).First;
            gradient[row] += (pull * slope) + (part == 0 ? early[i] : 0);
            for (int b = 0; b < 2 * size; b++)
            {
                (int otherPart, int j) = Math.DivRem(b, size);
                if (Slot(otherPart, j) is >= 0 and var column)
                {
                    (int other, double otherSlope) = Route(otherPart, j);
                    hessian[(row * Dimension) + column] += (second.Partials.Hessian(variable, other).First * slope * otherSlope)
                        + (part + otherPart == 0 ? earlyHessian[(i * size) + j] + (pull * carried.Partials.Hessian(i, j).First) : 0);
                }
            }
        }

        return first + second.First;
    }

    /// <summary>The second level's share of the log likelihood, given that the units reached it, without derivatives.</summary>
    public double LogSecondLevel(double[] values)
    {
        FamilyMember second = new(Family, LikelihoodFactor.ParametersOf(this, 1, values));
        double carried = new FamilyMember(Family, LikelihoodFactor.ParametersOf(this, 0, values)).LogReliability(plan.Change);
        double log = SecondLevel(Family.Constants<Scalar>(second.Values), carried, second).First;
        return log < double.PositiveInfinity ? log : double.NegativeInfinity;
    }

    public override Distribution Whole(double[] values) => Array.TrueForAll(Coordinates, coordinate => coordinate.Part < 0)
        ? Part(values, 0)
        : throw new StatisticsException("This fit has a distribution for each stress level. Pick one: m[1] for the first stress, m[2] for the second.");

    public override void CheckEstimable()
    {
        base.CheckEstimable();
        if (Array.Find(Coordinates, coordinate => coordinate is { Part: 1, Parameter.IsTime: true }).Parameter is { } location)
        {
            throw new StatisticsException($"No data can tell the second level's {location.Name}: a survivor goes on from the same fraction failed, wherever that lies. "
                + $"Add `sharing {location.Name}`, or use a family whose life is scaled by stress, such as Weibull or Lognormal.");
        }

        foreach (Coordinate coordinate in Coordinates.Where(coordinate => coordinate.Part >= 0 && Levels[coordinate.Part].Failures == 0))
        {
            throw new StatisticsException($"Stress level {Show(coordinate.Part + 1)} has no failures, so its {coordinate.Parameter.Name} has no maximum likelihood estimate. Fit by bayes with priors.");
        }
    }

    public override LifeData Resample(double[] values, RandomStream random) => plan.Draw(Part(values, 0), Part(values, 1), random);

    protected override Landmarks LandmarksOf(int part) => Landmarks.Of(Levels[part].TermsFor(Family), Family.Times);

    private Parameters<Dual> Variables(ReadOnlySpan<double> working) => Family.FromWorking<Dual>([.. working.ToArray().Select((value, i) => Dual.Variable(value, i))]);

    private T SecondLevel<T>(in Parameters<T> p, T carried, FamilyMember member) where T : struct, IReal<T>
    {
        // With a hazard this large by the change, a unit's further life is lost in the rounding of its age.
        const double Exhausted = -1e9;
        if (late.Length == 0 || !(carried.First > Exhausted))
        {
            return late.Length == 0 ? 0 : double.NegativeInfinity;
        }

        // The equivalent age solves log R(age) = carried. Each step of Newton's chord gives it one more order of derivatives.
        double start = carried.First < 0 ? member.TimeAt(carried.First) : member.Support.Lower, hazard = typeof(T) == typeof(Scalar) || carried.First == 0 ? 0 : member.Hazard(start);
        T age = start, sum = 0;

        // An equivalent age far beyond the whole test is on its way to infinity, and rounding in the derivatives would pass for a peak.
        if (typeof(T) != typeof(Scalar) && Math.Abs(start) > FarthestAge * (plan.Change + late[^1].Time))
        {
            return double.NegativeInfinity;
        }

        for (int step = 0; step < 2 && hazard > 0; step++)
        {
            age += (Family.LogReliability(p, Time<T>.Of(age)) - carried) / hazard;
        }

        Computation.CheckCancelled();
        foreach (Observation row in late)
        {
            sum += row.Count * (Family.Log(row.Kind == Censoring.Exact ? Curve.Pdf : Curve.Reliability, p, Time<T>.Of(age + row.Time)) - carried);
        }

        return sum;
    }
}
