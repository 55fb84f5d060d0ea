namespace LifeScript.Stdlib;

/// <summary>The failures to come among units that are still running. It takes their life distribution as exact.</summary>
public sealed class Forecast
{
    private const double Tail = 0.025;

    // Beyond this the phase of the count's characteristic function is lost in rounding.
    private const double MostUnits = 1e13;

    private readonly (double Count, double Chance)[] units;

    /// <summary>Forecasts for the survivors in the data, each from its own age.</summary>
    /// <param name="life">The life of a new unit.</param>
    /// <param name="data">The units; those that have failed are passed over.</param>
    /// <param name="horizon">How much more each will run.</param>
    /// <exception cref="StatisticsException">The horizon is negative, or a unit is older than the distribution allows.</exception>
    public Forecast(Distribution life, LifeData data, double horizon)
        : this((_, _) => life, data, horizon)
    {
    }

    /// <summary>The same with a life for each row of each sample.</summary>
    internal Forecast(Func<int, int, Distribution> lifeOf, LifeData data, double horizon)
    {
        if (!(horizon >= 0))
        {
            throw new StatisticsException($"The horizon is the further time that each unit runs, 0 or more, but it is {Show(horizon)}.");
        }

        var found = new List<(double Count, double Chance)>();
        foreach ((int group, Sample sample) in data.Samples.Index())
        {
            sample.RequireUnits("A forecast");
            for (int i = 0; i < sample.RowCount; i++)
            {
                Computation.CheckCancelled();
                if (sample[i] is { Kind: Censoring.Right, Count: > 0 } row)
                {
                    Distribution life = lifeOf(group, i);
                    double now = life.LogReliability(row.Lower) is > double.NegativeInfinity and var log ? log : throw new StatisticsException(
                        $"{sample.RowName(i)} is still running at {Show(row.Lower)}, an age that no unit reaches under this distribution. "
                            + "Check the time unit, or fit the model to these data.");
                    found.Add((row.Count, Math.Max(0, -Special.Expm1(life.LogReliability(row.Lower + horizon) - now))));
                    PassesData |= life.Unwrapped is StepCurve { ReachesZero: false } curve && row.Lower + horizon > curve.End;
                }
            }
        }

        units = [.. found];
        (Running, Expected) = (units.Sum(each => each.Count), Descriptive.Sum(Array.ConvertAll(units, each => each.Count * each.Chance)));
    }

    /// <summary>The units still running.</summary>
    public double Running { get; }

    /// <summary>The mean number that fail within the horizon.</summary>
    public double Expected { get; }

    /// <summary>The smallest count whose exact cdf reaches 2.5%; NaN where the data's counts are not whole numbers.</summary>
    public double Lower => Count?.Quantile(Tail) ?? double.NaN;

    /// <summary>The smallest count whose exact cdf reaches 97.5%.</summary>
    public double Upper => Count?.Quantile(1 - Tail) ?? double.NaN;

    /// <summary>True where some unit will run past the end of a nonparametric curve, which is level from there on.</summary>
    internal bool PassesData { get; }

    private PoissonBinomial? Count => field ??= Running <= MostUnits && units.All(each => each.Count == Math.Floor(each.Count)) ? new(units) : null;
}
