namespace LifeScript.Stdlib;

/// <summary>
/// How the exact failure times of a sample were rounded: to even steps, and from some power of ten upward perhaps to a
/// number of significant digits.
/// </summary>
internal sealed record Rounding
{
    // From this coarseness on, half a step is about two standard errors of the mean.
    public const double Biasing = 1;

    // Below this coarseness rounding moves no test or interval noticeably.
    private const double Negligible = 0.04;

    // A time with more significant digits than this was not rounded by anyone.
    private const int MostDigits = 9;

    // A whole number of steps, or of units in the last digit, is met this closely.
    private const double Whole = 1e-5;

    private readonly RoundingGrid grid;

    // From this power of ten upward, which may be infinite, times keep so many significant digits.
    private readonly double digitsFrom;
    private readonly int digits;

    // True where no time is 0 or less because none can be: one that would round to 0 is given the first step.
    private readonly bool isPositive;

    private Rounding(RoundingGrid grid, double digitsFrom, int digits, bool isPositive) =>
        (this.grid, this.digitsFrom, this.digits, this.isPositive) = (grid, digitsFrom, digits, isPositive);

    /// <summary>
    /// The share of a step by which a recorded time can exceed the true one: 1 if rounded up, 0 if down.
    /// </summary>
    public double Upward { get; init; } = 0.5;

    /// <summary>The model's chance that two failures are given the same time.</summary>
    public double ChanceOfTie { get; private init; }

    /// <summary>
    /// That chance times the root of the number of failures: about the size of a jump that rounding puts in the data's
    /// cdf, against that cdf's own scatter.
    /// </summary>
    public double Coarseness { get; private init; }

    /// <summary>Null unless times tie, and lie on steps that are coarse enough to matter under the model.</summary>
    /// <param name="sample">The data.</param>
    /// <param name="lives">Gives the life of each row. It is asked only where times tie.</param>
    public static Rounding? Of(Sample sample, Func<Func<int, Distribution>> lives)
    {
        int[] timed = [.. sample.RowsWithUnits().Where(row => sample[row].Kind == Censoring.Exact)];
        double[] values = [.. timed.Select(row => sample[row].Time).Distinct().Order()];
        double failures = timed.Sum(sample.CountOf);
        if (values.Length < RoundingGrid.FewestValues || values.Length >= failures
            || sample.Plan is { ObservesUnits: false })
        {
            return null;
        }

        Func<int, Distribution> lifeOfRow = lives();
        Distribution first = lifeOfRow(timed[0]);
        bool isLongestTied = timed.Where(row => sample[row].Time == values[^1]).Sum(sample.CountOf) > 1;
        bool isPositive = values[0] > 0 && first.Support.Lower >= 0;
        if (first.IsDiscrete || Through(values, values[isLongestTied ? ^1 : ^2], isPositive) is not { } rounding)
        {
            return null;
        }

        double lastEnd = rounding.Interval(Observation.Failed(values[^1])).Upper;
        double ShareOfFailures(int index)
        {
            Distribution life = lifeOfRow(index);
            Observation row = rounding.Interval(sample[index]);
            double inAll = life.Cdf(lastEnd) - (row.Entry > 0 ? life.Cdf(row.Entry) : 0);
            return inAll > 0 ? (life.Cdf(row.Upper) - life.Cdf(row.Lower)) / inAll : 0;
        }

        double chance = timed.Sum(row => sample.CountOf(row) * ShareOfFailures(row)) / failures;
        double coarseness = chance * Math.Sqrt(failures);
        return coarseness > Negligible ? rounding with { ChanceOfTie = chance, Coarseness = coarseness } : null;
    }

    /// <summary>A drawn sample as it would have been recorded. Units that leave at a failure share its time.</summary>
    public Sample Apply(Sample drawn)
    {
        double end = (drawn.Plan as StoppedPlan)?.End ?? double.NaN;
        Observation Recorded(Observation row) => row.Kind switch
        {
            Censoring.Exact => Observation.Failed(Round(row), row.Count) with { Entry = row.Entry },
            Censoring.Right when drawn.Plan is not null && row.Time != end => row with { Lower = Round(row) },
            Censoring.Left when drawn.Plan is not null => row with { Upper = Round(row) },
            _ => row,
        };

        return drawn.WithRows([.. drawn.Rows.Select(Recorded)]);
    }

    /// <summary>
    /// A rounded sample with each failure as the interval that its time stands for. Nobody knows how much was watched
    /// of the step in which observation ended, so the units that reached it count as running at its start.
    /// </summary>
    public Sample AsIntervals(Sample rounded)
    {
        Observation[] rows = rounded.OccupiedRows();
        double lastAge = rows.Max(row => row.Kind == Censoring.Right ? row.Time : double.NegativeInfinity);
        bool endsWithSurvivors = StepsTo(rows.Max(row => row.Time)) - StepsTo(lastAge) < 1 - RoundingGrid.Tolerance;
        double lastStep = Math.Floor(StepsTo(lastAge) + RoundingGrid.Tolerance);
        Observation Known(Observation row)
        {
            if (endsWithSurvivors && StepsTo(row.Lower) >= lastStep - RoundingGrid.Tolerance)
            {
                double age = Math.Max(TimeAt(lastStep - Upward), Floor(row));
                return row with { Lower = age, Upper = double.PositiveInfinity };
            }

            return row.Kind == Censoring.Exact ? Interval(row) : row;
        }

        return new(rows.Select(Known)
            .AggregateBy(row => row with { Count = 0 }, 0.0, (units, row) => units + row.Count)
            .Select(alike => alike.Key with { Count = alike.Value }));
    }

    /// <summary>Such as "rounded up to steps of 10".</summary>
    public override string ToString()
    {
        string way = Upward switch { 1 => "up ", 0 => "down ", _ => "" };
        return double.IsFinite(digitsFrom)
            ? $"rounded {way}to {Counted(digits, "significant digit")}"
            : $"rounded {way}to steps of {Show(grid.Step, 4)}";
    }

    /// <summary>The coarsest steps that hold these distinct, ascending values; null if there are none.</summary>
    private static Rounding? Through(double[] values, double secondLongest, bool isPositive)
    {
        int digits = values.Max(SignificantDigits);
        RoundingGrid? even = RoundingGrid.Through(values);
        if (digits > MostDigits)
        {
            return even is null ? null : new(even, double.PositiveInfinity, digits, isPositive);
        }

        // The power of ten from which the last digit is coarser than a step. One round time beyond it is no evidence.
        double Decade(RoundingGrid steps) => Math.Pow(10, digits + Math.Floor(Math.Log10(steps.Step) + Whole));
        bool evenServes = even is not null && (secondLongest < Decade(even) || IsWhole(even.StepsTo(Decade(even))));
        RoundingGrid grid = evenServes ? even! : DecimalGrid(values);
        return new(grid, secondLongest >= Decade(grid) ? Decade(grid) : double.PositiveInfinity, digits, isPositive);
    }

    private static bool IsWhole(double value) => Math.Abs(value - Math.Round(value)) < Whole;

    private static double LeadingPlace(double value) => Math.Pow(10, Math.Floor(Math.Log10(Math.Abs(value))));

    private static double LastPlace(double value) => LeadingPlace(value) * Math.Pow(10, 1 - SignificantDigits(value));

    private static int SignificantDigits(double value)
    {
        int digits = 1;
        for (double scaled = value / LeadingPlace(value); value != 0 && !IsWhole(scaled); scaled *= 10)
        {
            if (++digits > MostDigits)
            {
                break;
            }
        }

        return digits;
    }

    /// <summary>Steps of the finest decimal place that any value uses.</summary>
    private static RoundingGrid DecimalGrid(double[] values) =>
        new(Origin: 0, Step: values.Where(value => value != 0).Min(LastPlace));

    /// <summary>The time that would be recorded of a row.</summary>
    private double Round(Observation row) =>
        TimeAt(Math.Max(FirstStep(row), Math.Ceiling(StepsTo(row.Time) + Upward - 1)));

    /// <summary>The true times that a recorded one stands for.</summary>
    private Observation Interval(Observation row)
    {
        double step = Math.Round(StepsTo(row.Time));
        double lower = step <= FirstStep(row) ? row.Entry : Math.Max(TimeAt(step - Upward), Floor(row));
        return row with { Lower = lower, Upper = TimeAt(step + 1 - Upward) };
    }

    /// <summary>The age that a row's failure is known to come after, however it is rounded.</summary>
    private double Floor(Observation row) => isPositive || row.Entry > 0 ? row.Entry : double.NegativeInfinity;

    /// <summary>The first step after that age.</summary>
    private double FirstStep(Observation row) => Math.Floor(StepsTo(Floor(row)) + RoundingGrid.Tolerance) + 1;

    /// <summary>Numbers the times that can be recorded, and is linear between them.</summary>
    private double StepsTo(double time)
    {
        if (time <= digitsFrom)
        {
            return grid.StepsTo(time);
        }

        double decades = Math.Floor(Math.Log10(time / digitsFrom));
        double leading = time / (digitsFrom * Math.Pow(10, decades));
        return Math.Round(grid.StepsTo(digitsFrom)) + (((9 * decades) + leading - 1) * Math.Pow(10, digits - 1));
    }

    private double TimeAt(double steps)
    {
        double beyond = (steps - Math.Round(grid.StepsTo(digitsFrom))) / Math.Pow(10, digits - 1);
        if (beyond <= 0)
        {
            return grid.Origin + (steps * grid.Step);
        }

        double decades = Math.Floor(beyond / 9);
        return digitsFrom * Math.Pow(10, decades) * (1 + beyond - (9 * decades));
    }
}
