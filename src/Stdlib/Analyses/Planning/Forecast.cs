namespace LifeScript.Stdlib;

/// <summary>
/// The failures to come among units still running. Quote <see cref="PredictiveBounds"/>: <see cref="Lower"/> and
/// <see cref="Upper"/> take a fit as exact, and are too narrow after few failures.
/// </summary>
public sealed class Forecast
{
    private const double UsualLevel = 0.95;

    // Beyond this the phase of the count's characteristic function is lost in rounding.
    private const double MostUnits = 1e13;

    // With fewer, a lower predictive bound far beyond the data misses over 3.5% of the time where it claims 2.5%.
    private const double EnoughFailures = 15;

    private readonly Distribution life;
    private readonly Fleet fleet;

    // The rows' chances of failing; null where they vary over a posterior.
    private readonly Cohort[]? cohorts;
    private readonly Lazy<(double Lower, double Upper)> usualBounds;

    /// <summary>Forecasts for the survivors in the data, each from its own age.</summary>
    /// <param name="life">
    /// The life of a new unit. A regression uses each unit's own columns, and a fit to groups each group's own life.
    /// </param>
    /// <param name="data">The units; those that have failed are passed over.</param>
    /// <param name="horizon">How much more each will run.</param>
    /// <exception cref="StatisticsException">
    /// The horizon is negative, a unit is older than the distribution allows, or the fit lacks its group or columns.
    /// </exception>
    public Forecast(Distribution life, LifeData data, double horizon)
        : this(new UnitLives(life, data), horizon)
    {
    }

    internal Forecast(UnitLives lives, double horizon)
    {
        if (!(horizon >= 0))
        {
            throw new StatisticsException(
                $"The horizon is the further time that each unit runs, 0 or more, but it is {Show(horizon)}.");
        }

        life = lives.Whole;
        var rows = new List<RunningUnits>();
        var known = new List<Cohort>();
        foreach ((int group, Sample sample) in lives.Data.Samples.Index())
        {
            sample.RequireUnits("A forecast");
            for (int i = 0; i < sample.RowCount; i++)
            {
                Computation.CheckCancelled();
                if (sample[i] is { Kind: Censoring.Right, Count: > 0 } row)
                {
                    var units = new RunningUnits(lives.Of(group, i), row.Count, row.Lower, row.Lower + horizon);
                    rows.Add(units);
                    PassesData |= IsPastData(units.Life, units.End);
                    if (KnownChance(units, sample, i) is { } cohort)
                    {
                        known.Add(cohort);
                    }
                }
            }
        }

        fleet = new([.. rows], lives.HaveConditions);
        cohorts = known.Count == rows.Count ? [.. known] : null;
        Expected = cohorts is null
            ? PosteriorCount.Expected(fleet)
            : Descriptive.Sum(Array.ConvertAll(cohorts, cohort => cohort.Mean));
        usualBounds = new(() => Bounds(), LazyThreadSafetyMode.PublicationOnly);
    }

    /// <summary>The units still running.</summary>
    public double Running => fleet.Units;

    /// <summary>The mean number that fail within the horizon; its posterior mean, over a Bayes fit.</summary>
    public double Expected { get; }

    /// <summary>The lower of the 95% <see cref="Bounds"/>.</summary>
    public double Lower => usualBounds.Value.Lower;

    /// <summary>The upper of them.</summary>
    public double Upper => usualBounds.Value.Upper;

    /// <summary>True where a unit will run past the end of a nonparametric curve, which is level from there.</summary>
    internal bool PassesData { get; }

    /// <summary>True where <see cref="Bounds"/> leave out the uncertainty of some fit.</summary>
    internal bool TakesFitAsExact => Fits.Length > 0 && (cohorts is not null || !Array.TrueForAll(Fits, IsBayes));

    /// <summary>
    /// True where a fit has a shape from few failures. It tends to come out too steep, which raises the forecast.
    /// </summary>
    internal bool HasFewFailures =>
        Fits.OfType<ParametricFit>().Any(fit => fit.Values.Length > 1 && fit.Data.Failures < EnoughFailures);

    /// <summary>True where every fit is a Weibayes bound from no failures.</summary>
    internal bool RestsOnNoFailure =>
        Fits.Length > 0 && Fits.All(fit => fit is TimeOnTestFit timed && timed.Counts.All(count => count.IsOpen));

    /// <summary>Why <see cref="PredictiveBounds"/> cannot be had, with a remedy; null where they can.</summary>
    internal string? PredictiveRefusal =>
        TakesFitAsExact && !RestsOnNoFailure ? Fits.Select(Refusal).OfType<string>().FirstOrDefault() : null;

    /// <summary>Roughly how many rows the search for predictive bounds reads, which measures its time.</summary>
    internal double PredictiveCost
    {
        get
        {
            // Evaluations of the likelihood, from the estimates alone and over the whole likelihood region.
            const double Steps = 20, StepsOfWideSearch = 1000;

            ParametricFit[] fits = [.. Fits.OfType<ParametricFit>()];
            int differences = 1 + (2 * fits.Sum(fit => fit.Values.Length));
            double fitted = fits.SelectMany(fit => fit.Data.Samples).Sum(sample => (double)sample.RowCount);
            double rows = fitted + (differences * Math.Min(fleet.Rows.Length, LikelihoodRatioCount.Strata));
            return rows * (LikelihoodRatioCount.NeedsWideSearch(fleet, fits) ? StepsOfWideSearch : Steps);
        }
    }

    private IFit[] Fits => field ??= life.HoldsFit ? [.. Quantity.Of(life, _ => 0).Fits] : [];

    private bool IsCountable => Running <= MostUnits && fleet.Rows.All(row => double.IsInteger(row.Count));

    /// <summary>
    /// The smallest counts whose exact cdf reaches (1 − level)/2 and (1 + level)/2; NaN where the data's counts are not
    /// whole. They take a fit as exact, except that the count is mixed over the posterior of a Bayes fit.
    /// </summary>
    /// <exception cref="StatisticsException">The level is not between 0 and 1.</exception>
    public (double Lower, double Upper) Bounds(double level = UsualLevel)
    {
        double tail = new Confidence(level).Tail;
        if (!IsCountable)
        {
            return (double.NaN, double.NaN);
        }

        if (cohorts is null)
        {
            return PosteriorCount.Bounds(fleet, tail);
        }

        var count = new PoissonBinomial(cohorts);
        return (count.Quantile(tail), count.Quantile(1 - tail));
    }

    /// <summary>
    /// Bounds that count the uncertainty of the fits as well as chance: by the likelihood ratio, over maximum
    /// likelihood fits, and from 0 after Weibayes with no failure. Over Bayes fits, or none, they are
    /// <see cref="Bounds"/>.
    /// </summary>
    /// <exception cref="StatisticsException">
    /// The level is not between 0 and 1, or a fit was made by another method.
    /// </exception>
    public (double Lower, double Upper) PredictiveBounds(double level = UsualLevel)
    {
        var confidence = new Confidence(level);
        if (PredictiveRefusal is { } refusal)
        {
            throw new StatisticsException(refusal);
        }

        if (!TakesFitAsExact || !IsCountable || Running == 0)
        {
            return Bounds(level);
        }

        return RestsOnNoFailure
            ? (0, PosteriorCount.UpperAfterNoFailure(fleet, confidence.Tail))
            : LikelihoodRatioCount.Bounds(fleet, [.. Fits.Cast<IParametricFit>()], confidence.Z);
    }

    /// <summary>1 − R(end)/R(age), for the survivors in a row; null under a Bayes fit.</summary>
    private static Cohort? KnownChance(RunningUnits units, Sample sample, int row)
    {
        bool isKnown = units.Life.Predictives.Length == 0;
        double logR = isKnown || units.Age >= units.Life.Support.Upper ? units.Life.LogReliability(units.Age) : 0;
        if (!(logR > double.NegativeInfinity))
        {
            throw new StatisticsException(
                $"{sample.RowName(row)} is still running at {Show(units.Age)}, "
                + "an age that no unit reaches under this distribution. "
                + "Check the time unit, or fit the model to these data.");
        }

        return isKnown ? units.CohortOf(units.LogSurvival(units.Life, logR)) : null;
    }

    private static bool IsPastData(Distribution life, double age) =>
        life.Unwrapped is StepCurve { ReachesZero: false } curve && age > curve.End;

    private static bool IsBayes(IFit fit) => fit is BayesFit;

    private string? Refusal(IFit fit)
    {
        if (fit is not IParametricFit { Parameters: LikelihoodMaximum maximum })
        {
            return IsBayes(fit) && cohorts is null
                ? $"Predictive bounds cannot mix a Bayes fit with another kind. Fit all by {Bayesian}, or none."
                : $"Predictive bounds need a likelihood's maximum or a posterior, and this is {fit}. "
                    + $"Use a family fitted by {Mle} or by {Bayesian}.";
        }

        // An upper end that rests on the last observation decides the forecast, and has no regular likelihood.
        Likelihood likelihood = maximum.Likelihood;
        bool IsHeldEnd(int i) => likelihood.Coordinates[i].Parameter.End == SupportEnd.Upper && !maximum.IsRegular(i);
        string? end = Enumerable.Range(0, maximum.Count).Where(IsHeldEnd).Select(likelihood.NameOf).FirstOrDefault();
        return end is null
            ? null
            : $"Predictive bounds would be too narrow here: {end} ends the support, and is not a regular parameter. "
                + $"Fit by {Bayesian}.";
    }
}
