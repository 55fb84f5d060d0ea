using LifeScript.Runtime;

namespace LifeScript.Library;

internal static class PlanningLibrary
{
    public static void Declare(Catalog.Topic topic)
    {
        topic.Function(
            "forecast(m, x, horizon)",
            "The failures to come among the units of x that are still running, if each runs for horizon more: {expected, lower, upper}, or a table for a list of horizons. "
                + "The 95% bounds take m as exact. A regression uses each unit's own columns, and a fit to groups each group's own life.",
            FittingLibrary.Hours + "m = fit Weibull to x\nforecast(m, x, 500)",
            Forecast);
        topic.Function(
            "demonstration(reliability, confidence, failures=0, shape?, ratio=1)",
            "The fewest units to test, each for ratio mission lengths, so that no more than this many failures shows the mission reliability at this confidence. "
                + "shape is the Weibull shape, needed unless ratio is 1.",
            "demonstration(95%, 90%, failures=1, shape=2, ratio=1.5)",
            args => args[0].Map(reliability =>
                Demonstration.Units(reliability, args[1].Number(), args[2].Integer(), args[3].IsGiven ? args[3].Positive() : null, args[4].Positive())));
    }

    private static Value Forecast(Arguments args)
    {
        Distribution life = args[0].Distribution();
        LifeData data = args[1].Data();
        Func<int, int, Distribution> lifeOf = LifeOfEachRow(life, data, args);
        double[] horizons = args[2].Value.IsList ? args[2].Numbers() : [args[2].Number()];
        Forecast[] forecasts = horizons.Length > 0 ? Array.ConvertAll(horizons, horizon => new Forecast(lifeOf, data, horizon))
            : throw args[2].Error("This list of horizons is empty.");
        args.Warn(forecasts[0].Running > 0 ? [] : ["No unit of these data is still running, so none can fail. Give the survivors' ages, as in lifetimes(right=[...])."]);
        args.Warn(forecasts.Any(each => each.PassesData)
            ? ["Some units will run past the end of the curve, which counts no failures there, so the forecast is too low. Fit a family."] : []);

        Description Describe() => new Description($"Forecast of failures among {Counted(forecasts[0].Running, "unit")} still running")
            .Table(
                ["horizon", "expected", "95% lower", "95% upper"],
                forecasts.Select((each, i) => (string[])[Show(horizons[i]), Show(each.Expected, 5), Description.Cell(each.Lower), Description.Cell(each.Upper)]),
                leftColumns: 0)
            .Note(life.HoldsFit
                ? "The bounds take the fit as exact, so they are too narrow after few failures. `estimate forecast(...).expected` gives the uncertainty of the fit."
                : "The bounds take the distribution as exact.")
            .Note(double.IsNaN(forecasts[0].Lower) ? ["Bounds need counts that are whole numbers of units."] : []);
        Value Column(Func<Forecast, double> read) => forecasts.Select(read).ToArray();
        return args[2].Value.IsList
            ? Table.Of(("horizon", horizons), ("expected", Column(each => each.Expected)), ("lower", Column(each => each.Lower)), ("upper", Column(each => each.Upper)))
                .Described(Describe)
            : Record.Of(("expected", forecasts[0].Expected), ("lower", Record.Later(() => forecasts[0].Lower)), ("upper", Record.Later(() => forecasts[0].Upper)))
                .Described("forecast", Describe);
    }

    private static Func<int, int, Distribution> LifeOfEachRow(Distribution life, LifeData data, Arguments args)
    {
        if (life is Fit { Conditions.Count: > 0 } fit)
        {
            Covariate[][] terms = [.. data.Samples.Select(sample => RegressionLibrary.TermsOver(fit, sample, args.Context, args[1].Place))];
            return (group, row) => fit.LifeAt(terms[group], row);
        }

        if (life is ParametricFit { Data: Groups fitted } joint && data is Groups groups)
        {
            Distribution[] lives = [.. groups.Names.Select(name => fitted.Names.ToList().IndexOf(name) is >= 0 and var index
                ? joint.Part(index)
                : throw args[1].Error($"The fit has no group '{name}'. It has {Listed(fitted.Names.Take(30))}."))];
            return (group, _) => lives[group];
        }

        return (_, _) => life;
    }
}
