namespace LifeScript.Stdlib;

/// <summary>
/// The confidence distribution of nonparametric curves. For long life the units get random weights, and each drop comes
/// at the end of its interval. For short life each drop comes at the start, and one more failure wherever it counts
/// most. The further cases keep that failure until after one of the times that the quantity reads, which is the worst
/// for the reliability of a unit that has reached that age.
/// </summary>
internal sealed class CurveDistribution : ConfidenceDistribution
{
    // Each further case costs evaluations of the quantity. One that reads more times, as a band does, gets the first.
    private const int MostAges = 100;

    private readonly NonparametricFit fit;
    private readonly CurveReading[] readings;

    // For each case but the long one, the age after which the unseen failure may come; and its hazard in each group.
    private readonly double[] ages;
    private readonly Lazy<StepCurve>[][] unseenFailures;

    // For each group whose units have their own inspections, the earliest and latest that a failure may have come.
    private readonly (double Earliest, double Latest)?[] reaches;

    public CurveDistribution(NonparametricFit fit, Quantity quantity)
    {
        this.fit = fit;
        StepCurve[] curves = [.. Enumerable.Range(0, Parts).Select(fit.Curve)];
        readings = [.. new FunctionOfReadings(quantity).Readings.Where(reading => curves.Contains(reading.Curve))];
        ReadsFromTheStart = readings.Length <= quantity.Values.Length * Parts;
        IEnumerable<CurveReading> atAges = readings.Where(reading => reading.At > 0 && reading.At < reading.Curve.End);
        double[] read = [.. atAges.Select(reading => reading.At).Distinct().Order()];
        ages = [0, .. read.Length <= MostAges ? read : read[..1]];
        Lazy<StepCurve>[] AfterEachAge(Sample sample)
        {
            var survivors = new KnownSurvivors(sample);
            return Array.ConvertAll(ages, age => new Lazy<StepCurve>(() => survivors.OneFailureAfter(age)));
        }

        unseenFailures = [.. fit.Data.Samples.Select(AfterEachAge)];
        reaches = [.. fit.Data.Samples.Select(ReachOfOwnInspections)];
    }

    public override int Parts => fit.Data.Samples.Count;

    public override int Cases => ShortLife + ages.Length;

    public override bool DefiesResampling => Array.Exists(reaches, reach => reach is not null);

    public override IEnumerable<string> Cautions => readings.Select(CautionOn)
        .Concat(fit.Data.Samples.Where(_ => ReadsFromTheStart).Select(FirstEntries.Caution))
        .OfType<string>();

    // A conditional reliability reads two ages for each of its numbers, and what came before both cancels.
    private bool ReadsFromTheStart { get; }

    public override ConfidenceDraw Draw(RandomStream random, ReadOnlySpan<double> unseen)
    {
        double[] weights = unseen.ToArray();
        StepCurve[] longLives = [.. Enumerable.Range(0, Parts).Select(group => LongLifeOf(group, random))];
        var shortLives = new StepCurve?[Parts, ages.Length];
        StepCurve ShortLifeOf(int group, int age) => shortLives[group, age] ??=
            Shortened(longLives[group], unseenFailures[group][age].Value, weights[group]);

        return (cases, _) =>
        {
            var curves = new Distribution[longLives.Length];
            for (int group = 0; group < curves.Length; group++)
            {
                curves[group] = cases[group] == LongLife
                    ? longLives[group]
                    : ShortLifeOf(group, cases[group] - ShortLife);
            }

            return new NonparametricFit(fit.Model, fit.Data, fit.Method, curves);
        };
    }

    /// <summary>No sample rules out a rare unit of great age, so no upper limit on a mean is sure to hold.</summary>
    private static string? CautionOn(CurveReading reading) => reading switch
    {
        { Caution: { } caution } => caution,
        { Kind: CurveReadingKind.Mean or CurveReadingKind.Average, Curve.Times.Length: < Greenwood.FewestForMean } =>
            $"The limits take no life to be longer than {Show(reading.Curve.End)}, the largest observed time. "
            + "If lives are skewed, the upper limit of a mean is too low.",
        _ => null,
    };

    /// <summary>
    /// Null unless the intervals overlap, and are so various that Turnbull's curve converges as the cube root of n,
    /// which a bootstrap does not reproduce (Sen, Banerjee and Woodroofe, 2010).
    /// </summary>
    private static (double Earliest, double Latest)? ReachOfOwnInspections(Sample sample)
    {
        Observation[] found =
            [.. sample.Rows.Where(row => row is { Kind: Censoring.Left or Censoring.Interval, Count: > 0 })];
        double[] ends = [.. found.Select(row => row.Upper).Distinct().Order()];
        bool HoldsAnotherEnd(Observation row) =>
            Array.BinarySearch(ends, row.Upper) is > 0 and var own && ends[own - 1] > row.Lower;

        return ends.Length > Math.Sqrt(sample.Failures) && found.Any(HoldsAnotherEnd)
            ? (found.Min(row => Math.Max(row.Lower, row.Entry)), ends[^1])
            : null;
    }

    /// <summary>A curve with its drops as early as can be, and with the unseen failure's hazard added.</summary>
    private static StepCurve Shortened(StepCurve curve, StepCurve unseen, double weight)
    {
        double age = unseen.Starts[0];
        (double Start, double Time) EarliestDrop(int step)
        {
            if (step == curve.Times.Length)
            {
                return (double.PositiveInfinity, double.PositiveInfinity);
            }

            double end = curve.Times[step];
            double start = age < end ? Math.Max(age, curve.Starts[step]) : curve.Starts[step];
            return (start, Math.Min(end, Math.BitIncrement(start)));
        }

        List<double> starts = [], times = [], logLevels = [];
        for (int own = 0, added = 0; logLevels is not [.., double.NegativeInfinity];)
        {
            (double start, double time) = EarliestDrop(own);
            (start, time) = time <= unseen.Times[added] ? (start, time) : (unseen.Starts[added], unseen.Times[added]);
            own += EarliestDrop(own).Time == time ? 1 : 0;
            added += unseen.Times[added] == time ? 1 : 0;
            starts.Add(start);
            times.Add(time);
            logLevels.Add(curve.LogLevel(own) + (weight * unseen.LogLevel(added)));
        }

        return new("Random", [.. times], [.. logLevels], curve.End) { Starts = [.. starts], DropsAtStarts = true };
    }

    private StepCurve LongLifeOf(int group, RandomStream random)
    {
        StepCurve curve = fit.Curve(group);
        if (curve.Errors is { } errors)
        {
            return errors.BetaProduct.Draw(random);
        }

        // With exact times alone these weights, and the one more survivor, give the beta product.
        IEnumerable<Observation> rows = fit.Data.Samples[group].Rows.Append(Observation.Running(curve.End));
        StepCurve drawn = TurnbullCurve.Of(new(rows.Select(row => row with { Count = random.NextGamma(row.Count) })));
        if (reaches[group] is not var (earliest, latest) || drawn.Times.Length == 0)
        {
            return drawn;
        }

        // No weights move probability before the first drop or past the last, though wide intervals allow it there.
        double[] starts = [Math.Min(earliest, drawn.Starts[0]), .. drawn.Starts[1..]];
        double[] times = [.. drawn.Times[..^1], Math.Max(latest, drawn.Times[^1])];
        return new("Random", times, drawn.LogLevels, drawn.End) { Starts = starts };
    }
}
