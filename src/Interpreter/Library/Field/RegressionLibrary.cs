using LifeScript.Runtime;
using LifeScript.Syntax;

namespace LifeScript.Library;

/// <summary>Terms after <c>with</c>, and conditions for any fit that has terms, whether a script or a host made it.</summary>
internal static class RegressionLibrary
{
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
    public static (Model Model, LifeData Data) With(Model life, LifeData data, Deferred[] expressions, Context context)
    {
        Sample sample = data as Sample ?? throw new StatisticsException("A regression takes one sample, but these are groups. "
            + "Pick one, as in groups[1]; or load the data without grouping, and name that column as a term.");
        ScriptTerm[] terms = [.. expressions.Select(expression => new ScriptTerm(expression, sample, context))];
        foreach ((Deferred expression, ScriptTerm term) in expressions.Zip(terms))
        {
            string cause = expression.Word is null ? "" : ScriptTerm.NotANumber([term.Column], sample);
            context.Warn(expression.Place, cause == "" ? [] : [$"{term.Name} is fitted as a factor.{cause}"]);
        }

        var model = new RegressionModel(life, terms);
        return (model, model.WithTerms(sample));
    }

    /// <summary>A fit's terms in each row of other data.</summary>
    public static Covariate[] TermsOver(Fit fit, Sample sample, Context context, Place place)
    {
        Covariate Over(Term term) => (term as ScriptTerm)?.Over(sample, context, place)
            ?? ScriptTerm.ColumnOf(sample, term.Name)
            ?? throw place.Error($"The fit needs a column {term.Name}, and these data have none.");
        return [.. fit.Model.Terms.Select(Over)];
    }

    private static Value Given(Arguments args)
    {
        Fit fit = args[0].Fit();
        if (fit.Model.Terms.Count == 0)
        {
            throw args[0].Error("given needs a regression, and this fit has no terms. Make one with "
                + "fit Weibull to x with [arrhenius(temp)]; for one of a fit's groups write m[\"name\"].");
        }

        CheckConditions(fit.Model.Terms, args);
        return fit.LifeAt([.. fit.Model.Terms.Select(term => TermUnder(term, args))], row: 0);
    }

    private static void CheckConditions(IReadOnlyList<Term> terms, Arguments args)
    {
        string[] inputs = [.. terms.SelectMany(term => term.Inputs).Distinct()];
        foreach (Argument condition in args.Named.Where(condition => !inputs.Contains(condition.Name)))
        {
            throw condition.Error($"The fit's terms use no column '{condition.Name}'."
                + $"{Spelling.Suggest(condition.Name, inputs)} They use {Listed(inputs)}.");
        }

        if (inputs.Except(args.Named.Select(condition => condition.Name)).ToArray() is [_, ..] missing)
        {
            throw args.Error($"given needs a value for {Listed(missing)}. Write {Term.HowToGive(terms)}.");
        }
    }

    /// <summary>A term's value under the conditions, as a column of one row.</summary>
    private static Covariate TermUnder(Term term, Arguments args)
    {
        Value[] values = [.. term.Inputs.Zip(term.Sources, (name, source) => Cell(args.Named.First(each => each.Name == name), source))];
        if (term is ScriptTerm computed)
        {
            return computed.At(values, args.Context, args.Place);
        }

        return values[0].Ref is string label ? new(term.Name, [label]) : new(term.Name, [values[0].Number]);
    }

    /// <summary>A condition as a cell of the column that it stands for.</summary>
    private static Value Cell(Argument condition, Covariate column) => condition.Value switch
    {
        { IsBoolean: true } or { IsNumber: true } when column.Labels is not null => ValueText.Plain(condition.Value),
        _ when column.Labels is not null => condition.Text(),
        { IsBoolean: true } => condition.Value.Number,
        { IsList: true } => throw condition.Needs("a number", "For several conditions use map."),
        _ => condition.Finite(),
    };
}
