using LifeScript.Runtime;

namespace LifeScript.Library;

internal static class EstimateLibrary
{
    private const string Fitted = FittingLibrary.Hours + "m = fit Weibull to x\n";

    private static readonly string[] Fields = ["value", "se", "lower", "upper"];

    public static void Declare(Catalog.Topic topic)
    {
        topic.Add(
            Catalog.Phrases,
            "estimate(expression, at=0.95, side?, by?)",
            "estimate EXPRESSION [at LEVEL [lower or upper]] [by METHOD]. Gives {value, se, lower, upper} for any expression over one or more fits, or a table where it is a list. "
                + "The expression is evaluated again at other values of the parameters, so a number stored earlier is a constant.",
            Fitted + "estimate b_life(m, 10) at 90% lower",
            Estimate);
        topic.Method(
            "estimate",
            "profile()",
            "The likelihood ratio interval: the default for maximum likelihood. It does not depend on the scale of "
                + "the expression. On few failures it is too narrow: use calibrated.",
            Fitted + "estimate m.shape by profile",
            _ => IntervalMethod.Profile);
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
        var chosen = args["by"].Value.Ref as IntervalMethod;

        // A calibrated bound leaves the script's random numbers where they were, unless its expression draws some.
        RandomStream random = args.Context.Random;
        long seed = chosen is CalibratedMethod ? random.PeekSeed() : random.NextSeed();
        var expression = new Reevaluation(((Deferred[])args[0].Value.Ref!)[0], args.Context, seed);
        var quantity = new Quantity(expression.Compute);
        if (chosen is CalibratedMethod && expression.IsRandom)
        {
            random.NextSeed();
        }

        IntervalMethod method = chosen ?? quantity.DefaultMethod;
        IntervalEstimates result = quantity.EstimateAll(confidence, method, random);
        args.Context.FitReads++;
        if (expression.HasWarnings)
        {
            result = result with { Warnings = [.. expression.Warnings, .. result.Warnings] };
        }

        args.Warn(result.Warnings);
        var printout = new EstimatePrintout(args[0].Place, quantity, method, result, confidence, expression.IsList);
        if (expression.IsList)
        {
            Value Column(Func<IntervalEstimate, double> read) => result.Rows.Select(read).ToArray();
            Value[] columns = [Column(row => row.Value), Column(row => row.StandardError), Column(row => row.Lower), Column(row => row.Upper)];
            return new Table(Fields, columns) { Describe = printout.Describe, Settle = printout.Settle };
        }

        IntervalEstimate only = result.First;
        return new Record(Fields, [only.Value, only.StandardError, only.Lower, only.Upper])
        {
            TypeName = "estimate",
            Describe = printout.Describe,
            Settle = printout.Settle,
            Source = only,
        };
    }
}
