using LifeScript.Runtime;
using Bounds = (double Lower, double Upper);

namespace LifeScript.Library;

/// <summary>One call of <c>forecast</c>: its fields, and how it reads.</summary>
internal sealed class ForecastBinding
{
    // Two bounds are both printed if they differ by more than this share of the distance from the expected count.
    private const double TellingShare = 0.05;

    // Predictive bounds that were not asked for are printed only if they read so few rows: about a second's work.
    private const double MostRowsToPrint = 1e7;

    private const string AfterFewFailures =
        "After so few failures, the lower predictive bound may miss up to twice as often as it claims.";

    private const string AfterNoFailure =
        "Nothing has failed, so the expected count is no estimate but a 63% upper bound.";

    private readonly bool holdsFit;
    private readonly double[] horizons;
    private readonly Forecast[] forecasts;
    private readonly double level;
    private readonly bool isPredictive;
    private readonly Lazy<Bounds[]> bounds;

    private ForecastBinding(Arguments args)
    {
        Distribution life = args[0].Distribution();
        (Context context, Argument units) = (args.Context, args[1]);
        Covariate[] TermsOver(Fit fit, Sample sample) => RegressionLibrary.TermsOver(fit, sample, context, units.Place);
        var lives = new UnitLives(life, units.Data(), TermsOver);
        horizons = args[2].Value.IsList ? args[2].Numbers() : [args[2].Number()];
        if (horizons.Length == 0)
        {
            throw args[2].Error("This list of horizons is empty.");
        }

        holdsFit = life.HoldsFit;
        level = new Confidence(args["level"].Number()).Level;
        forecasts = Array.ConvertAll(horizons, horizon => new Forecast(lives, horizon));

        // Inside an estimate the parameters are given, so they add no uncertainty.
        isPredictive = args["bounds"].Choice() == "predictive" && args.Context.Estimation is null;
        if (isPredictive && First.PredictiveRefusal is { } refusal)
        {
            throw args["bounds"].Error(refusal);
        }

        bounds = new(() => isPredictive ? Predictive() : Plain(), LazyThreadSafetyMode.PublicationOnly);
    }

    private Forecast First => forecasts[0];

    public static void Declare(Catalog.Topic topic) => topic.Function(
        "forecast(m, x, horizon, level=0.95, bounds: plugin|predictive=plugin)",
        "The failures to come among the units of x that are still running, if each runs for horizon more: "
            + "{expected, lower, upper}, or a table for a list of horizons. Quote bounds=predictive, which counts the "
            + "uncertainty of the fit; plugin takes it as exact. A Bayes fit's bounds always count it. "
            + "A regression uses each unit's own columns, and a fit to groups each group's own life.",
        FittingLibrary.Hours + "m = fit Weibull to x\nforecast(m, x, 500, bounds=predictive)",
        Call);

    private static Value Call(Arguments args)
    {
        var call = new ForecastBinding(args);
        if (call.First.Running == 0)
        {
            args.Warn("No unit of these data is still running, so none can fail. "
                + "Give the survivors' ages, as in lifetimes(right=[...]).");
        }

        if (call.forecasts.Any(each => each.PassesData))
        {
            args.Warn("Some units will run past the end of the curve, which counts no failures there, "
                + "so the forecast is too low. Fit a family.");
        }

        return args[2].Value.IsList ? call.AsTable() : call.AsRecord();
    }

    private Table AsTable() => Table
        .Of(
            ("horizon", horizons),
            ("expected", Array.ConvertAll(forecasts, each => each.Expected)),
            ("lower", Array.ConvertAll(bounds.Value, each => each.Lower)),
            ("upper", Array.ConvertAll(bounds.Value, each => each.Upper)))
        .Described(Describe);

    private Record AsRecord() => Record
        .Of(
            ("expected", First.Expected),
            ("lower", Record.Later(() => bounds.Value[0].Lower)),
            ("upper", Record.Later(() => bounds.Value[0].Upper)))
        .Described("forecast", Describe);

    private Bounds[] Plain() => Array.ConvertAll(forecasts, each => each.Bounds(level));

    private Bounds[] Predictive() => Array.ConvertAll(forecasts, each => each.PredictiveBounds(level));

    private Description Describe()
    {
        static string[] Cells(Bounds pair) => [Description.Cell(pair.Lower), Description.Cell(pair.Upper)];

        (Bounds[]? beside, string note) = Advice();
        bool showsLikelihoodRatio = beside is not null || (isPredictive && First.TakesFitAsExact);
        string percent = $"{Show(100 * level)}%";
        string[] header = ["horizon", "expected", $"{percent} lower", $"{percent} upper"];
        IEnumerable<string[]> rows = forecasts.Select((each, i) => (string[])
        [
            Show(horizons[i]),
            Show(each.Expected, 5),
            .. Cells(bounds.Value[i]),
            .. beside is null ? [] : Cells(beside[i]),
        ]);
        return new Description($"Forecast of failures among {Counted(First.Running, "unit")} still running")
            .Table(beside is null ? header : [.. header, "predictive lower", "predictive upper"], rows, leftColumns: 0)
            .Note(note)
            .Note(First.RestsOnNoFailure ? [AfterNoFailure] : [])
            .Note(showsLikelihoodRatio && First.HasFewFailures ? [AfterFewFailures] : []);
    }

    /// <summary>What the bounds mean, with the predictive ones where those are to be quoted instead.</summary>
    private (Bounds[]? Beside, string Note) Advice()
    {
        const string LeavesOut = "The bounds take the fit as exact: they leave out its uncertainty, "
            + "and are too narrow after few failures.";

        if (double.IsNaN(bounds.Value[0].Lower))
        {
            return (null, "Bounds need counts that are whole numbers of units.");
        }

        if (!First.TakesFitAsExact)
        {
            return (null, holdsFit
                ? "Predictive bounds: the count is mixed over the posterior."
                : "The bounds take the distribution as exact.");
        }

        if (isPredictive)
        {
            return (null, "Predictive bounds: they count chance and the uncertainty of the fit.");
        }

        if (First.PredictiveRefusal is not null)
        {
            return (null, $"{LeavesOut} A family fitted by mle or by bayes has predictive bounds, which count it.");
        }

        return PredictiveIfQuick() switch
        {
            null => (null, $"{LeavesOut} Write bounds=predictive to count it."),
            var other when Differ(other) =>
                (other, "Quote the predictive bounds (bounds=predictive): the others take the fit as exact."),
            _ => (null, "The bounds take the fit as exact. Counting its uncertainty would hardly change them."),
        };
    }

    private Bounds[]? PredictiveIfQuick()
    {
        try
        {
            return First.PredictiveCost * horizons.Length <= MostRowsToPrint ? Predictive() : null;
        }
        catch (StatisticsException)
        {
            return null;
        }
    }

    private bool Differ(Bounds[] predictive) => forecasts.Index().Any(row =>
    {
        bool IsTelling(double plain, double other) =>
            Math.Abs(other - plain) > TellingShare * Math.Abs(plain - row.Item.Expected);

        (Bounds own, Bounds other) = (bounds.Value[row.Index], predictive[row.Index]);
        return IsTelling(own.Lower, other.Lower) || IsTelling(own.Upper, other.Upper);
    });
}
