using LifeScript.Runtime;
using LifeScript.Syntax;

namespace LifeScript.Library;

/// <summary>A regression that keeps the script's terms, to compute them again under other conditions.</summary>
internal sealed class ScriptRegression(Model life, ScriptTerm[] terms) : RegressionModel(life, Array.ConvertAll(terms, term => term.Name))
{
    public override string GivenExample => $"given(m, {string.Join(", ", Inputs.Select(name => name + "=..."))})";

    /// <summary>The fitted sample's own columns behind the terms, by which a plot names each condition.</summary>
    public IReadOnlyList<Covariate> Sources => [.. terms.SelectMany(term => term.Sources).Distinct()];

    private string[] Inputs => [.. terms.SelectMany(term => term.Inputs).Distinct()];

    public static void Declare(Catalog.Topic topic)
    {
        const string Oven = "x = load(table(time=[2770, 3540, 5450, 410, 1340, 1680, 260, 500, 530], "
            + "status=[1, 1, 0, 1, 1, 0, 1, 1, 1], temp=[170, 170, 170, 190, 190, 190, 220, 220, 220]))\n"
            + "m = fit Weibull to x with arrhenius(temp)\n";
        topic.Function(
            "given(m, column=...)",
            "The life that a regression gives under these conditions: a value for each column that its terms use. "
                + "It is a distribution, and `estimate` carries the fit's uncertainty through it.",
            Oven + "estimate b_life(given(m, temp=130), 10)",
            Given);
        topic.Function(
            "arrhenius(celsius)",
            "11604.518/(celsius + 273.15). As a term of a regression, its coefficient is the activation energy in electronvolts.",
            Oven + "m.coef[2]",
            args => args[0].Map(Regression.Arrhenius));
    }

    /// <summary>The model of a <c>with</c> clause, and the sample with a column for each term.</summary>
    public static (Model Model, LifeData Data) Of(Model life, LifeData data, Deferred[] expressions, Context context)
    {
        Sample sample = data as Sample ?? throw new StatisticsException(
            "A regression takes one sample, but these are groups. Pick one, as in groups[1]; or load the data without grouping, and name that column as a term.");
        ScriptTerm[] terms = [.. expressions.Select(expression => new ScriptTerm(expression, sample, context))];
        foreach ((Deferred expression, ScriptTerm term) in expressions.Zip(terms))
        {
            string cause = expression.Word is null ? "" : ScriptTerm.NotANumber([term.Column], sample);
            context.Warn(expression.Place, cause == "" ? [] : [$"{term.Name} is fitted as a factor.{cause}"]);
        }

        return (new ScriptRegression(life, terms), WithTerms(sample, Array.ConvertAll(terms, term => term.Column)));
    }

    /// <summary>The terms in each row of other data.</summary>
    public Covariate[] TermsOf(Sample sample, Context context, Place place) => Array.ConvertAll(terms, term => term.Over(sample, context, place));

    private static Value Given(Arguments args) => args[0].Fit() is ParametricFit { Model: ScriptRegression model } fit
        ? Regression.Given(fit, model.TermsUnder(args), 0)
        : throw args[0].Error(
            "given needs a regression, and this fit has no terms. Make one with fit Weibull to x with [arrhenius(temp)]; for one of a fit's groups write m[\"name\"].");

    private Covariate[] TermsUnder(Arguments args)
    {
        Argument[] conditions = args.Named;
        string[] inputs = Inputs;
        foreach (Argument condition in conditions.Where(condition => !inputs.Contains(condition.Name)))
        {
            throw condition.Error($"The fit's terms use no column '{condition.Name}'.{Spelling.Suggest(condition.Name, inputs)} They use {Listed(inputs)}.");
        }

        if (inputs.Except(conditions.Select(condition => condition.Name)).ToArray() is [_, ..] missing)
        {
            throw args.Error($"given needs a value for {Listed(missing)}. Write {GivenExample}.");
        }

        Value ValueOf(ScriptTerm term, string name) => (conditions.First(condition => condition.Name == name), term.Example[Array.IndexOf(term.Inputs, name)]) switch
        {
            (var condition, { Ref: string }) when condition.Value.IsBoolean || condition.Value.IsNumber => ValueText.Plain(condition.Value),
            (var condition, { Ref: string }) => condition.Text(),
            (var condition, _) => condition.Value.IsBoolean ? condition.Value.Number
                : condition.Value.IsList ? throw condition.Needs("a number", "For several conditions use map.") : condition.Finite(),
        };
        return Array.ConvertAll(terms, term => term.At(name => ValueOf(term, name), args.Context, args.Place));
    }
}
