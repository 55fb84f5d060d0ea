namespace LifeScript.Stdlib;

/// <summary>Whatever was observed: weighted rows of (lower, upper, entry), and the plan that produced them.</summary>
public sealed class Sample : LifeData
{
    // Listed one by one, this many failure times take 800 MB.
    private const double MaxListedTimes = 1e8;

    private readonly double[] lower, upper;
    private readonly double[]? counts, entries;
    private readonly int leadingFailures;
    private SampleColumns? columns, columnsFromZero;
    private double[]? failureTimes;

    /// <summary>Field data, in any order.</summary>
    /// <exception cref="StatisticsException">There are no units, or the row that it names is impossible.</exception>
    public Sample(IEnumerable<Observation> rows)
        : this(Require.Copy(rows), plan: null)
    {
    }

    /// <summary>Takes the columns without copying them. Absent counts are 1, and absent entries 0.</summary>
    internal Sample(
        double[] lower,
        double[] upper,
        double[]? counts,
        double[]? entries,
        Plan? plan = null,
        Func<int, string>? rowName = null)
    {
        this.lower = lower;
        this.upper = upper;
        this.counts = counts;
        this.entries = entries;
        Plan = plan;
        RowNames = rowName;
        leadingFailures = entries is null ? CountLeadingFailures(lower, upper, counts) : 0;

        double units = leadingFailures;
        double failures = leadingFailures;
        for (int i = leadingFailures; i < lower.Length; i++)
        {
            // Most rows pass this quick test, and are spared the full one.
            double count = counts?[i] ?? 1;
            bool hasPlainTimes = lower[i] <= upper[i] && double.IsFinite(lower[i]) && entries is null;
            bool isPlainlySound = hasPlainTimes && count is >= 0 and < double.MaxValue;
            if (!isPlainlySound && this[i].Fault() is { } fault)
            {
                throw new StatisticsException($"{RowName(i)} {fault}.");
            }

            units += count;
            failures += upper[i] < double.PositiveInfinity ? count : 0;
        }

        if (!(units > 0))
        {
            throw new StatisticsException("The sample has no units. Give it at least one time.");
        }

        Units = units;
        Failures = failures;
    }

    private Sample(Observation[] rows, Plan? plan)
        : this(
            Array.ConvertAll(rows, row => row.Lower),
            Array.ConvertAll(rows, row => row.Upper),
            Array.ConvertAll(rows, row => row.Count),
            Array.Exists(rows, row => row.Entry != 0) ? Array.ConvertAll(rows, row => row.Entry) : null,
            plan)
    {
    }

    /// <summary>The plan of the test; null for field data.</summary>
    public Plan? Plan { get; }

    /// <summary>The columns kept for regression.</summary>
    public IReadOnlyList<Covariate> Covariates { get; internal init; } = [];

    /// <inheritdoc/>
    public override IReadOnlyList<Sample> Samples => [this];

    /// <inheritdoc/>
    public override double Units { get; }

    /// <inheritdoc/>
    public override double Failures { get; }

    /// <summary>The number of rows, each of which may stand for several units.</summary>
    public int RowCount => lower.Length;

    /// <summary>The rows, in the order given.</summary>
    public IEnumerable<Observation> Rows => Enumerable.Range(0, RowCount).Select(i => this[i]);

    /// <summary>The exact failure times, sorted, each repeated by its count.</summary>
    public ReadOnlySpan<double> FailureTimes => failureTimes ??= ExpandFailures();

    /// <summary>How a file's columns were read, for the reader to check.</summary>
    internal IReadOnlyList<string> Reading { get; init; } = [];

    /// <summary>What a file calls its times, such as "Miles"; null if that says no more than "time".</summary>
    internal string? TimeName { get; init; }

    /// <summary>Names a row by where it came from, such as "Row 7 of pumps.csv".</summary>
    internal Func<int, string>? RowNames { get; }

    /// <summary>
    /// The first rows, as far as they are single failures in rising order: most of a planned test, which can then be
    /// taken in bulk.
    /// </summary>
    internal ReadOnlySpan<double> LeadingFailures => lower.AsSpan(0, leadingFailures);

    internal bool HasEntries => entries is not null && Array.Exists(entries, entry => entry > 0);

    /// <summary>One row, counted from 0.</summary>
    public Observation this[int row]
    {
        get
        {
            ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)row, (uint)lower.Length, nameof(row));
            return new(lower[row], upper[row], counts?[row] ?? 1, entries?[row] ?? 0);
        }
    }

    /// <summary>A sample in which every unit failed at a known time.</summary>
    public static Sample Complete(params ReadOnlySpan<double> times)
    {
        double[] copy = times.ToArray();
        Plan? plan = copy.Length > 0 ? Plan.Complete(copy.Length) : null;
        return new(copy, copy, counts: null, entries: null, plan, row => $"Time {Show(row + 1)} in the list");
    }

    /// <summary>Field data from the times of failures, and the ages of units that have not failed.</summary>
    /// <exception cref="StatisticsException">There are no units, or a time is not finite.</exception>
    public static Sample Censored(IEnumerable<double> failed, IEnumerable<double> running) => new(
    [
        .. Require.Copy(failed).Select(time => Observation.Failed(time)),
        .. Require.Copy(running).Select(age => Observation.Running(age)),
    ]);

    /// <summary>
    /// A test known only by its total running time and its number of failures. Only Exponential can be fitted to it.
    /// Its one row stands for that total, and not for any unit.
    /// </summary>
    /// <param name="time">The sum of all the units' running times.</param>
    /// <param name="failures">The failures in that time.</param>
    /// <param name="stoppedAtFailure">True where the test was planned to stop at that failure, not at a time.</param>
    /// <exception cref="StatisticsException">The time is not above 0, or the failures cannot be so many.</exception>
    public static Sample Exposure(double time, int failures, bool stoppedAtFailure = false)
    {
        if (!(time > 0 && double.IsFinite(time)) || failures is < 0 or > Plan.MaxUnits)
        {
            throw new StatisticsException($"An exposure is a time above 0 with 0 to {Show(Plan.MaxUnits)} failures, "
                + $"but this is {Show(time)} with {Show(failures)}.");
        }

        if (stoppedAtFailure && failures == 0)
        {
            throw new StatisticsException("A test with no failures did not stop at one. Give it as stopped at a time.");
        }

        Observation row = failures == 0 ? Observation.Running(time) : Observation.Failed(time / failures, failures);
        return Planned(new ExposurePlan(time, failures, stoppedAtFailure), [row]);
    }

    /// <summary>The rows of several samples in turn.</summary>
    internal static Sample Joined(Sample[] samples, Func<int, string> rowName)
    {
        double[] Join(Func<Sample, double[]?> column, double absent) =>
            [.. samples.SelectMany(sample => column(sample) ?? Enumerable.Repeat(absent, sample.RowCount))];
        double[]? JoinIfAny(Func<Sample, double[]?> column, double absent) =>
            samples.Any(sample => column(sample) is not null) ? Join(column, absent) : null;
        return new(
            Join(sample => sample.lower, 0),
            Join(sample => sample.upper, 0),
            JoinIfAny(sample => sample.counts, 1),
            JoinIfAny(sample => sample.entries, 0),
            plan: null,
            rowName);
    }

    internal static Sample Planned(Plan plan, IEnumerable<Observation> rows) => new([.. rows], plan);

    /// <summary>The rows alone, for a model that has no terms.</summary>
    internal Sample WithoutCovariates() => Covariates.Count == 0 ? this : new(lower, upper, counts, entries, Plan);

    /// <summary>Other rows in place of these, under the same plan and with the same covariates.</summary>
    internal Sample WithRows(Observation[] rows) => new(rows, Plan) { Covariates = Covariates };

    internal double CountOf(int row) => counts?[row] ?? 1;

    /// <summary>The indices of the rows whose count is not 0.</summary>
    internal int[] RowsWithUnits() => [.. Enumerable.Range(0, RowCount).Where(row => CountOf(row) > 0)];

    /// <summary>Those rows themselves.</summary>
    internal Observation[] OccupiedRows() => [.. Rows.Where(row => row.Count > 0)];

    internal string RowName(int row) => RowNames?.Invoke(row) ?? $"Row {Show(row + 1)}";

    /// <summary>The same units as field data, with these covariates in place of the sample's own.</summary>
    internal Sample With(IReadOnlyList<Covariate> covariates)
    {
        if (covariates.FirstOrDefault(column => column.Count != RowCount) is { } misfit)
        {
            throw new StatisticsException(
                $"{misfit.Name} needs one value for each of the sample's {Counted(RowCount, "row")}.");
        }

        return new(lower, upper, counts, entries, plan: null, RowNames) { Covariates = covariates };
    }

    /// <summary>
    /// Refuses records and the like, for a method that reads the rows as the lives of separate units at one stress.
    /// </summary>
    internal void RequireUnits(string method)
    {
        if (Plan is { ObservesUnits: false })
        {
            throw new StatisticsException(
                $"{method} needs the lives of separate units under one stress, but this sample is {Plan}. "
                + Plan.HowToFit);
        }
    }

    /// <summary>
    /// The likelihood's terms. A unit that survived to time 0 says nothing about a life that cannot end before then.
    /// </summary>
    internal SampleColumns ColumnsFor(TimeRange times) => times == TimeRange.WholeLine
        ? columns ??= ColumnSorter.Sort(this, keepZeroAges: true)
        : columnsFromZero ??= ColumnSorter.Sort(this, keepZeroAges: false);

    internal SampleColumns ColumnsFor(Family family) => ColumnsFor(family.Times);

    private static int CountLeadingFailures(double[] lower, double[] upper, double[]? counts)
    {
        int row = 0;
        for (double last = double.MinValue; row < lower.Length; row++)
        {
            double time = lower[row];
            if (!(time >= last && time == upper[row] && (counts is null || counts[row] == 1)))
            {
                break;
            }

            last = time;
        }

        return row > 0 && double.IsFinite(lower[row - 1]) ? row : 0;
    }

    private double[] ExpandFailures()
    {
        if (Plan is ExposurePlan)
        {
            throw new StatisticsException($"This sample has no failure times: it is {Plan}.");
        }

        Observation[] exact = [.. Rows.Where(row => row.Kind == Censoring.Exact)];
        if (exact.Sum(row => row.Count) > MaxListedTimes || !exact.All(row => row.HasWholeCount))
        {
            throw new StatisticsException(
                "The failure times can be listed only where counts are whole numbers, "
                + $"up to {Show(MaxListedTimes)} in all.");
        }

        return Descriptive.Sorted([.. exact.SelectMany(row => Enumerable.Repeat(row.Lower, (int)row.Count))]);
    }
}
