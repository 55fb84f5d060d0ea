using LifeScript.Runtime;
using LifeScript.Syntax;

namespace LifeScript.Library;

internal static class IptwBinding
{
    // The usual limit for a standardized difference that may be ignored (Austin, 2009).
    private const double Balanced = 0.1;

    public static void Declare(Catalog.Topic topic) => topic.Function(
        "iptw(table, outcome, exposure, confounders, weights: stabilized|unstabilized|balanced=stabilized)",
        "The effect of a 0/1 exposure on an outcome, with each row weighted by the inverse probability of its own exposure given the confounders. "
            + "Columns are named by text, and a text confounder is a factor. Gives effect, se (HC0 sandwich), "
            + "the 95% limits lower and upper, weights and propensity, and prints each confounder's balance.",
        "t = table(wear=[1, 2, 3, 6, 5, 8, 9, 10, 12, 11], coated=[0, 0, 0, 1, 0, 1, 1, 1, 1, 0], hot=[0, 0, 0, 0, 1, 1, 1, 1, 1, 1])\n"
            + "iptw(t, outcome=\"wear\", exposure=\"coated\", confounders=[\"hot\"])",
        Run);

    private static Value Run(Arguments args)
    {
        Table table = args[0].Table();
        Argument[] confounders = args[3].Value.IsList ? args[3].Items() : [args[3]], named = [args[1], args[2], .. confounders];
        foreach (Argument repeat in named.Where((name, i) => named.Take(i).Any(earlier => earlier.Text() == name.Text())))
        {
            throw repeat.Error($"The column '{repeat.Text()}' is named twice. The outcome, the exposure and the confounders are all different columns.");
        }

        double[] exposure = Numbers(table, args[2]);
        if (Array.FindIndex(exposure, value => value is not (0 or 1)) is >= 0 and var row)
        {
            throw args[2].Error($"The exposure is 0 or 1, or false or true, but row {Show(row + 1)} of '{args[2].Text()}' is {Show(exposure[row])}. Make such a column by a comparison, as in t.dose > 0.");
        }

        string kind = args[4].Choice(), title = $"Effect of {args[2].Text()} on {args[1].Text()}, by inverse probability of treatment weighting";
        var result = new Iptw(Numbers(table, args[1]), Array.ConvertAll(exposure, value => value == 1), [.. confounders.Select(name => Confounder(table, name))], Enum.Parse<IptwWeights>(kind, ignoreCase: true));
        args.Warn(result.Warnings);
        (double lower, double upper) = result.Interval;
        return Record.Of(
                ("effect", result.Effect),
                ("se", result.StandardError),
                ("weights", result.Weights.ToArray()),
                ("propensity", result.Propensity.ToArray()),
                ("lower", lower),
                ("upper", upper))
            .Described("weighted effect", () => Describe(result, title, kind));
    }

    private static Value Column(Table table, Argument name) =>
        table.Find(name.Text()) ?? throw name.Error($"The table has no column '{name.Text()}'.{Spelling.Suggest(name.Text(), table.Names)} It has {Listed(table.Names)}.");

    private static double[] Numbers(Table table, Argument name) => Column(table, name) is var column && column.Ref is double[] numbers ? numbers
        : [.. column.Items.Select((item, row) => item.IsNumber || item.IsBoolean ? item.Number
            : throw name.Error($"The column '{name.Text()}' must hold numbers, but row {Show(row + 1)} is {ValueText.KindAndValue(item)}. Correct it, or turn text into 0 and 1 by a comparison with ==."))];

    private static Covariate Confounder(Table table, Argument name) => Column(table, name).Ref is Value[] items && Array.TrueForAll(items, item => item.Ref is string)
        ? new(name.Text(), [.. items.Select((item, row) => string.IsNullOrWhiteSpace((string)item.Ref!)
            ? throw name.Error($"Row {Show(row + 1)} has no value of '{name.Text()}'. Fill it in, or leave the row out.")
            : (string)item.Ref!)])
        : new(name.Text(), Numbers(table, name));

    private static Description Describe(Iptw result, string title, string kind)
    {
        static string[] Row(string name, Iptw.Arm arm) => [name, Show(arm.Size), Show(arm.EffectiveSize, 4), Show(arm.PlainMean), Show(arm.Mean)];
        (double lower, double upper) = result.Interval;
        IReadOnlyList<ConfounderBalance> balance = result.Balance;
        string[] apart = [.. balance.Where(row => Math.Abs(row.After) > Balanced).Select(row => row.Confounder)];
        Description description = new Description(title)
            .Fact("Weights", $"{kind}, by {(kind == "balanced" ? "least squares" : "logistic regression")}, from {Show(result.Weights.Min(), 3)} to {Show(result.Weights.Max(), 3)}")
            .Table(["arm", "subjects", "effective", "plain mean", "weighted mean"], [Row("exposed", result.Exposed), Row("unexposed", result.Unexposed)])
            .Table(["effect", "std. error", "95% lower", "95% upper"], [[Show(result.Effect), Show(result.StandardError), Show(lower), Show(upper)]], leftColumns: 0);
        if (balance.Count > 0)
        {
            static string Cell(double difference) => Description.Cell(Math.Round(difference, 3));
            description.Table(["confounder", "imbalance before", "imbalance after"], balance.Select(row => (string[])[row.Confounder, Cell(row.Before), Cell(row.After)]))
                .Note("Imbalance is the difference of the arms' means in standard deviations. "
                    + (apart.Length == 0 ? $"Weighting leaves none above {Show(Balanced)}." : $"It stays above {Show(Balanced)} for {Listed(apart)}, so some bias may remain."));
        }

        return description.Note("The limits allow for small arms, which the standard error does not. They take the "
            + "weights as known, so they are conservative where the confounders predict the outcome. "
            + "No weighting corrects for a confounder that is left out.");
    }
}
