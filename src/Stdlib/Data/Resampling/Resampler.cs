namespace LifeScript.Stdlib;

/// <summary>
/// Draws samples like a given one: new lives, stopped, censored and inspected as its units were. Times are not rounded,
/// so each is a true sample of the likelihood. The work follows the rows and the failures, and not the units.
/// </summary>
internal sealed class Resampler
{
    // In a sample with more rows than this, survivors that are alike are drawn together.
    private const int MostRowsApart = 1000;

    // The levels of a regression each have their own censoring where they hold this many units on average.
    private const double FewestUnitsInLevel = 5;

    // With more than this chance of never failing, a life is defective.
    private const double LeastDefect = 1e-9;

    private readonly Sample sample;
    private readonly Source[] sources = [];
    private readonly List<StoppedTest> tests = [];
    private readonly Recording? recording;
    private readonly bool hasEntries;

    /// <param name="sample">The real data, with no covariates but the terms of the model.</param>
    /// <param name="lifeOfRow">The life of each row that has units. Only covariates make them differ.</param>
    /// <param name="horizon">How long a unit is watched that outlasts all the survivors.</param>
    public Resampler(Sample sample, Func<int, Distribution> lifeOfRow, double horizon = double.PositiveInfinity)
    {
        this.sample = sample;
        if (sample.Plan is { } plan && !MayNeverEnd(plan, lifeOfRow(0)))
        {
            tests.Add(new(plan, lifeOfRow(0), Row: 0));
            return;
        }

        Resampling.RequireWholeUnits(sample, sample.Failures);
        hasEntries = sample.HasEntries;
        int[] levelOf = Levels(sample);
        (Observation Row, int Index)[] rows = RowsToDraw(sample, levelOf);
        recording = Recording.Of(Array.ConvertAll(rows, each => each.Row), i => lifeOfRow(rows[i].Index));

        bool isStratified = HasCensoringByLevel(sample, levelOf);
        var toDraw = new List<Source>(rows.Length);
        foreach (var stratum in rows.GroupBy(each => isStratified ? levelOf[each.Index] : 0))
        {
            Observation[] own = [.. stratum.Select(each => each.Row)];
            int first = stratum.First().Index;
            Distribution life = lifeOfRow(first);
            bool hasOneLife = stratum.All(each => levelOf[each.Index] == levelOf[first]);
            bool mayNeverFail = IsDefective(life);
            if (hasOneLife && !mayNeverFail && !life.IsDiscrete && StoppingRule.Of(own) is { } rule)
            {
                tests.Add(new(rule, life, first));
                continue;
            }

            // A unit that never fails must be last seen at some age.
            bool needsEnd = mayNeverFail && double.IsInfinity(horizon);
            var censoring = new CensoringTimes(own, needsEnd ? own.Max(row => row.Time) : horizon);
            toDraw.AddRange(stratum.Select(each => new Source(each.Row, each.Index, lifeOfRow(each.Index), censoring)));
        }

        sources = [.. toDraw];
    }

    /// <summary>
    /// False where the rows do not show how the units were inspected, so that draws only approximate it.
    /// </summary>
    public bool KnowsInspections => recording?.IsKnown ?? true;

    /// <summary>One sample. Covariates stay with their units.</summary>
    public Sample Draw(RandomStream random)
    {
        if (sources.Length == 0 && (sample.Plan is not null || sample.Covariates.Count == 0))
        {
            return tests[0].Plan.Draw(tests[0].Life, random);
        }

        var drawn = new DrawnRows(sources.Length, hasEntries, sample.Covariates);
        foreach (ref readonly Source source in sources.AsSpan())
        {
            if (source.Row.Kind == Censoring.Right)
            {
                DrawSurvivors(source, random, ref drawn);
            }
            else
            {
                DrawFailures(source, random, ref drawn);
            }
        }

        foreach (StoppedTest test in tests)
        {
            foreach (Observation row in test.Plan.Draw(test.Life, random).Rows)
            {
                drawn.Add(row, test.Row);
            }
        }

        return drawn.ToSample();
    }

    private static bool IsDefective(Distribution life) => life.Reliability(double.MaxValue) > LeastDefect;

    /// <summary>True for a test that waits for failures which may never come. It is taken to end when it did.</summary>
    private static bool MayNeverEnd(Plan plan, Distribution life) =>
        plan is { Failures: not null, ObservesUnits: true } && IsDefective(life);

    /// <summary>For each row a number, which rows share where all their covariates are equal.</summary>
    private static int[] Levels(Sample sample)
    {
        var levelOf = new int[sample.RowCount];
        foreach (Covariate column in sample.Covariates)
        {
            Dictionary<(int, double?, string?), int> levels = [];
            for (int row = 0; row < levelOf.Length; row++)
            {
                var key = (levelOf[row], column.Numbers?[row], column.Labels?[row]);
                levels.TryAdd(key, levels.Count);
                levelOf[row] = levels[key];
            }
        }

        return levelOf;
    }

    /// <summary>The rows with units, each with its index in the sample.</summary>
    private static (Observation Row, int Index)[] RowsToDraw(Sample sample, int[] levelOf)
    {
        List<(Observation Row, int Index)> rows = [];
        Dictionary<(double Age, double Entry, int Level), int> survivors = [];
        foreach (int index in sample.RowsWithUnits())
        {
            Observation row = sample[index];
            var key = (row.Lower, row.Entry, levelOf[index]);
            if (row.Kind != Censoring.Right || sample.RowCount <= MostRowsApart || survivors.TryAdd(key, rows.Count))
            {
                rows.Add((row, index));
                continue;
            }

            (Observation alike, int first) = rows[survivors[key]];
            rows[survivors[key]] = (alike with { Count = alike.Count + row.Count }, first);
        }

        return [.. rows];
    }

    /// <summary>True where there are a few levels, and they were not all stopped at one time.</summary>
    private static bool HasCensoringByLevel(Sample sample, int[] levelOf)
    {
        int levels = levelOf.Max() + 1;
        if (levels == 1 || sample.Units < FewestUnitsInLevel * levels)
        {
            return false;
        }

        double last = sample.Rows.Max(row => row.Count > 0 ? row.Time : double.NegativeInfinity);
        return sample.Rows.Any(row => row.Count > 0 && row.Kind == Censoring.Right && row.Time < last);
    }

    private void DrawFailures(in Source source, RandomStream random, ref DrawnRows drawn)
    {
        for (double left = source.Row.Count; left > 0; left--)
        {
            drawn.Add(Observe(source, random.NextExponential(), random), source.Index);
        }
    }

    /// <summary>
    /// Survivors share their last age, so their lives are drawn shortest first, and the first to outlast that age
    /// stands for the rest.
    /// </summary>
    private void DrawSurvivors(in Source source, RandomStream random, ref DrawnRows drawn)
    {
        double left = source.Row.Count;
        double uniform = random.NextUniform();
        if (uniform >= source.ChanceOfNoFailure)
        {
            double hazard = -Math.Log(uniform) / left;
            while (Observe(source, hazard, random) is { Kind: not Censoring.Right } failure)
            {
                drawn.Add(failure, source.Index);
                if (--left == 0)
                {
                    return;
                }

                hazard += random.NextExponential() / left;
            }
        }

        drawn.Add(source.Row with { Count = left }, source.Index);
    }

    /// <summary>What is seen of a unit that fails when it has met this hazard since its entry.</summary>
    private Observation Observe(in Source source, double hazard, RandomStream random)
    {
        Computation.CheckCancelled();
        double life = source.Life.TimeAt(source.LogRAtEntry - hazard);
        Observation seen = recording!.Record(life, source.Row, source.Censoring, random);

        // A life beyond the range of numbers is known only to outlast what was seen.
        return (double.IsFinite(seen.Time) ? seen : Observation.Running(source.Row.Time)) with
        {
            Entry = source.Row.Entry,
        };
    }

    /// <summary>Units under a plan, and a row of the sample that has their covariates.</summary>
    private readonly record struct StoppedTest(Plan Plan, Distribution Life, int Row);

    /// <summary>A row of the sample, with what is needed to draw its units again.</summary>
    private readonly struct Source
    {
        public readonly Observation Row;

        public Source(Observation row, int index, Distribution life, CensoringTimes censoring)
        {
            (Row, Index, Life, Censoring) = (row, index, life, censoring);
            LogRAtEntry = row.Entry > 0 ? life.LogReliability(row.Entry) : 0;
            if (row.Kind == Stdlib.Censoring.Right)
            {
                ChanceOfNoFailure = Math.Exp(row.Count * (life.LogReliability(row.Lower) - LogRAtEntry));
            }
        }

        public int Index { get; }

        public Distribution Life { get; }

        public CensoringTimes Censoring { get; }

        public double LogRAtEntry { get; }

        /// <summary>For survivors, the chance that all of them would survive again.</summary>
        public double ChanceOfNoFailure { get; }
    }
}
