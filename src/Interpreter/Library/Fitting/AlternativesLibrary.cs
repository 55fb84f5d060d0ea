using LifeScript.Runtime;

namespace LifeScript.Library;

/// <summary>Other estimators that work for many families, and the choice between families.</summary>
internal static class AlternativesLibrary
{
    public static void Declare(Catalog.Topic topic)
    {
        const string Hours = FittingLibrary.Hours;
        topic.Method("fit", "rrx()", "Median rank regression of (log) time on the probability scale, with Johnson's ranks and Benard's positions.", Hours + "fit Weibull to x by rrx", _ => Estimator.RankRegressionOnX);
        topic.Method("fit", "rry()", "Median rank regression of the probability scale on (log) time.", Hours + "fit Lognormal to x by rry", _ => Estimator.RankRegressionOnY);
        topic.Method("fit", "mps()", "Maximum product of spacings. It often has an estimate where the likelihood is unbounded, as for Weibull3.", Hours + "fit GE to x by mps", _ => Estimator.MaximumSpacings);
        topic.Add(
            Catalog.Phrases,
            "compare(models: all|*, on, by: aicc|aic|bic|loglik=aicc)",
            "compare [MODELS] on DATA [by aicc, aic, bic or loglik], or compare all on DATA. Fits each model by maximum likelihood, and gives a table, best first: "
                + "model, loglik, aic, aicc, bic, delta (behind the best), parameters (how many are free), note and fit. A model that cannot be fitted keeps its row, with the reason.",
            Hours + "compare [Weibull, Lognormal, GE, Exponential] on x",
            Compare);
    }

    private static Value Compare(Arguments args)
    {
        IReadOnlyList<Model> models = args[0].Value.Ref is "all" ? ModelRanking.Usual : [.. (args[0].Value.IsList ? args[0].Items() : [args[0]]).Select(model => model.Model())];
        (string criterion, LifeData data) = (args[2].Choice(), args[1].Data());
        IReadOnlyList<RankedModel> rows = ModelRanking.Rank(
            models.Count > 0 ? models : throw args[0].Error("This list has no models. Name some, or write compare all on x."),
            data,
            criterion switch { "aicc" => Criterion.Aicc, "aic" => Criterion.Aic, "bic" => Criterion.Bic, _ => Criterion.LogLikelihood });
        Value Column(Func<ParametricFit, double> read) => rows.Select(row => row.Fit is null ? double.NaN : read(row.Fit)).ToArray();
        (string, Value)[] shown =
        [
            ("model", Value.List(rows.Select(row => row.Model.ToString()))),
            ("loglik", Column(fit => fit.LogLikelihood)),
            ("aic", Column(fit => fit.Aic)),
            ("aicc", Column(fit => fit.Aicc)),
            ("bic", Column(fit => fit.Bic)),
            ("delta", rows.Select(row => row.Delta).ToArray()),
            ("parameters", Column(fit => fit.Values.Length)),
        ];
        return Table.Of([.. shown, ("note", Value.List(rows.Select(row => row.Note))), ("fit", Value.List(rows.Select(row => row.Fit is null ? Value.Nothing : row.Fit)))])
            .Described(() => Describe(rows, Table.Of(shown), data, criterion));
    }

    private static Description Describe(IReadOnlyList<RankedModel> rows, Table table, LifeData data, string criterion)
    {
        string[] close = [.. rows.Skip(1).Where(row => row.Delta < 2).Select(row => row.Model.ToString())];
        string verdict = rows[0].Fit is null ? "No model could be fitted."
            : double.IsNaN(rows[0].Delta) ? "There are too few units for AICc, so the order is by AIC."
            : $"{rows[0].Model} is best{(close.Length > 0 ? $", but the data can hardly tell it from {Listed(close, "or")} (delta below 2)" : " of these")}.";
        return new Description($"Models compared by {criterion}").Data(data)
            .Table(table.Names, Enumerable.Range(0, rows.Count).Select(i => Array.ConvertAll(table.Columns, column => column[i].Ref as string ?? Decimals(column[i].Number))))
            .Note(rows.Where(row => row.Note != "").Select(row => row.Note.StartsWith(row.Model + " ", StringComparison.Ordinal) ? row.Note : $"{row.Model}: {row.Note}"))
            .Note(verdict);
    }

    /// <summary>Only differences matter here, so every number gets two decimals, however large it is.</summary>
    private static string Decimals(double number) =>
        double.IsFinite(number) && number != Math.Floor(number) ? number.ToString("F2", System.Globalization.CultureInfo.InvariantCulture) : Description.Cell(number);
}
