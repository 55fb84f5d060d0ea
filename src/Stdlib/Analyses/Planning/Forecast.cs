namespace LifeScript.Stdlib;

/// <summary>The failures to come among units still running. It takes their life distribution as exact.</summary>
public sealed class Forecast
{
    // Each side of a 95% prediction interval.
    private const double Tail = 0.025;

    // Beyond this the phase of the count's characteristic function is lost in rounding.
    private const double MostUnits = 1e13;

    private readonly Cohort[] cohorts;

    /// <summary>Forecasts for the survivors in the data, each from its own age.</summary>
    /// <param name="life">The life of a new unit.</param>
    /// <param name="data">The units; those that have failed are passed over.</param>
    /// <param name="horizon">How much more each will run.</param>
    /// <exception cref="StatisticsException">
    /// The horizon is negative, or a unit is older than the distribution allows.
    /// </exception>
    public Forecast(Distribution life, LifeData data, double horizon)
        : this(ForEveryRow(life), data, horizon)
    {
    }

    /// <summary>The same with a life for each row of each sample.</summary>
    internal Forecast(Func<int, int, Distribution> lifeOf, LifeData data, double horizon)
    {
        ArgumentNullException.ThrowIfNull(data);
        if (!(horizon >= 0))
        {
            throw new StatisticsException(
                $"The horizon is the further time that each unit runs, 0 or more, but it is {Show(horizon)}.");
        }

        var found = new List<Cohort>();
        foreach ((int group, Sample sample) in data.Samples.Index())
        {
            sample.RequireUnits("A forecast");
            for (int i = 0; i < sample.RowCount; i++)
            {
                Computation.CheckCancelled();
                if (sample[i] is { Kind: Censoring.Right, Count: > 0 } row)
                {
                    Distribution life = lifeOf(group, i);
                    found.Add(new(row.Count, ChanceOfFailing(life, sample, i, horizon)));
                    PassesData |= IsPastData(life, row.Lower + horizon);
                }
            }
        }

        cohorts = [.. found];
        Running = cohorts.Sum(cohort => cohort.Count);
        Expected = Descriptive.Sum(Array.ConvertAll(cohorts, cohort => cohort.Mean));
    }

    /// <summary>The units still running.</summary>
    public double Running { get; }

    /// <summary>The mean number that fail within the horizon.</summary>
    public double Expected { get; }

    /// <summary>The smallest count whose exact cdf reaches 2.5%; NaN where the data's counts are not whole.</summary>
    public double Lower => Count?.Quantile(Tail) ?? double.NaN;

    /// <summary>The smallest count whose exact cdf reaches 97.5%.</summary>
    public double Upper => Count?.Quantile(1 - Tail) ?? double.NaN;

    /// <summary>True where a unit will run past the end of a nonparametric curve, which is level from there.</summary>
    internal bool PassesData { get; }

    private bool IsCountable =>
        Running <= MostUnits && cohorts.All(cohort => cohort.Count == Math.Floor(cohort.Count));

    private PoissonBinomial? Count => field ??= IsCountable ? new(cohorts) : null;

    private static Func<int, int, Distribution> ForEveryRow(Distribution life)
    {
        ArgumentNullException.ThrowIfNull(life);
        return (_, _) => life;
    }

    /// <summary>1 − R(age + horizon)/R(age), for a survivor in the given row.</summary>
    private static double ChanceOfFailing(Distribution life, Sample sample, int row, double horizon)
    {
        double age = sample[row].Lower;
        double logR = life.LogReliability(age);
        if (!(logR > double.NegativeInfinity))
        {
            throw new StatisticsException(
                $"{sample.RowName(row)} is still running at {Show(age)}, "
                + "an age that no unit reaches under this distribution. "
                + "Check the time unit, or fit the model to these data.");
        }

        return Math.Max(0, -Special.Expm1(life.LogReliability(age + horizon) - logR));
    }

    private static bool IsPastData(Distribution life, double age) =>
        life.Unwrapped is StepCurve { ReachesZero: false } curve && age > curve.End;
}
