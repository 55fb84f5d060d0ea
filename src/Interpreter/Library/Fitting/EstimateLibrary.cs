using LifeScript.Runtime;
using LifeScript.Syntax;

namespace LifeScript.Library;

internal static class EstimateLibrary
{
    private const string Fitted = FittingLibrary.Hours + "m = fit Weibull to x\n";

    public static void Declare(Catalog.Topic topic)
    {
        topic.Add(
            Catalog.Phrases,
            "estimate(expression, at=0.95, side?, by?)",
            "estimate EXPRESSION [at LEVEL [lower or upper]] [by METHOD]. Gives {value, se, lower, upper} for any expression over one or more fits, or a table where it is a list. "
                + "The expression is evaluated again at other values of the parameters, so a number stored earlier is a constant.",
            Fitted + "estimate b_life(m, 10) at 90% lower",
            Estimate);
        topic.Method("estimate", "profile()", "The likelihood ratio interval: the default for maximum likelihood. It does not depend on the scale of the expression.", Fitted + "estimate m.shape by profile", _ => IntervalMethod.Profile);
        topic.Method(
            "estimate",
            "calibrated(draws=1000)",
            "The likelihood ratio interval corrected for few failures: the one to quote. It serves any smooth expression over maximum likelihood fits, "
                + "gives the same answer at each call, and leaves the script's random numbers alone.",
            Fitted + "estimate b_life(m, 10) at 90% lower by calibrated",
            args => IntervalMethod.Calibrated(args[0].Integer(1)));
        topic.Method(
            "estimate",
            "wald(scale?: identity|log|logit)",
            "The normal approximation, symmetric on a scale. Without one it takes logit for a probability, log for a positive quantity, else identity.",
            Fitted + "estimate reliability(m, 300) by wald(logit)",
            args => IntervalMethod.Wald(!args[0].IsGiven ? null : args[0].Choice() switch { "log" => WaldScale.Log, "logit" => WaldScale.Logit, _ => WaldScale.Identity }));
        topic.Method(
            "estimate",
            "bootstrap(reps=2000)",
            "Refits to samples drawn from the fits under their own censoring, and gives bias-corrected percentiles.",
            Fitted + "estimate mttf(m) by bootstrap(reps=500)",
            args => IntervalMethod.Bootstrap(args[0].Integer(1)));
    }

    private static Value Estimate(Arguments args)
    {
        if (args.Context.Estimation is not null)
        {
            throw args.Error("An estimate cannot be part of another. Estimate the whole expression at once.");
        }

        var confidence = new Confidence(args["at"].Number(), args["side"].Value.Ref switch { "lower" => Sides.Lower, "upper" => Sides.Upper, _ => Sides.Both });
        var expression = new Reevaluation(((Deferred[])args[0].Value.Ref!)[0], args.Context);
        IntervalEstimates result = new Quantity(expression.Compute).EstimateAll(confidence, args["by"].Value.Ref as IntervalMethod, args.Context.Random);
        args.Context.FitReads++;
        result = result with { Warnings = [.. expression.Warnings, .. result.Warnings] };
        args.Warn(result.Warnings);

        (string Name, Func<IntervalEstimate, double> Read)[] fields = [("value", row => row.Value), ("se", row => row.StandardError), ("lower", row => row.Lower), ("upper", row => row.Upper)];
        Place place = args[0].Place;
        Description Describe() => EstimateLibrary.Describe(place.Text, result, confidence, expression.IsList);
        return expression.IsList
            ? Table.Of(fields.Select(field => (field.Name, (Value)result.Rows.Select(field.Read).ToArray()))).Described(Describe)
            : Record.Of(fields.Select(field => (field.Name, (Value)field.Read(result.Rows[0])))).Described("estimate", Describe, result.First);
    }

    private static Description Describe(string expression, IntervalEstimates result, Confidence confidence, bool isList)
    {
        string level = Percent(confidence.Level), text = string.Join(' ', expression.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
        (string Header, Func<IntervalEstimate, double> Read)[] columns =
        [
            ("estimate", row => row.Value),
            ("std. error", row => row.StandardError),
            .. new (string, Func<IntervalEstimate, double>)[] { ($"{level} lower", row => row.Lower), ($"{level} upper", row => row.Upper) }
                .Where((_, end) => confidence.Sides != (end == 0 ? Sides.Upper : Sides.Lower)),
        ];
        string[] Label(string label) => isList ? [label] : [];
        return new Description(text.Length > 90 ? text[..87] + "..." : text)
            .Table([.. Label("item"), .. columns.Select(column => column.Header)], result.Rows.Select((row, i) => (string[])[.. Label(Show(i + 1)), .. columns.Select(column => Description.Cell(column.Read(row)))]), leftColumns: 0)
            .Note($"{(confidence.Sides == Sides.Both ? $"Two-sided {result.Kind} interval" : $"One-sided {result.Kind} bound")}: {result.Method}.");
    }
}
