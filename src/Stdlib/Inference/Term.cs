namespace LifeScript.Stdlib;

/// <summary>A term of a regression: a column of the data, or something computed from columns.</summary>
internal abstract class Term
{
    public abstract string Name { get; }

    /// <summary>Its value in each row of the fitted sample.</summary>
    public abstract Covariate Column { get; }

    /// <summary>The fitted sample's own columns behind it, by which a reader knows a condition.</summary>
    public abstract IReadOnlyList<Covariate> Sources { get; }

    /// <summary>What a script calls each of those columns when it gives conditions.</summary>
    public abstract IReadOnlyList<string> Inputs { get; }

    /// <summary>A column as it is.</summary>
    public static Term Of(Covariate column) => new Plain(column);

    /// <summary>How to ask for the life under given values of these terms.</summary>
    public static string HowToGive(IReadOnlyList<Term> terms)
    {
        IEnumerable<string> inputs = terms.SelectMany(term => term.Inputs).Distinct();
        IEnumerable<string> columns = terms.Select(term => $"new Covariate(\"{term.Name}\", [...])");
        return Worded(
            script: $"given(m, {string.Join(", ", inputs.Select(name => name + "=..."))})",
            code: $"fit.Given({string.Join(", ", columns)})");
    }

    /// <summary>The condition that gives this term its value.</summary>
    public Covariate OneValueIn(IEnumerable<Covariate> conditions) =>
        conditions.Where(condition => condition.Name == Name).ToArray() is [{ Count: 1 } only]
            ? only
            : throw new StatisticsException($"The conditions need one value of {Name}.");

    /// <summary>A header such as "Temp (C)" answers to temp_c.</summary>
    protected static string Spelled(string header)
    {
        string words = string.Concat(header.Select(c => char.IsLetterOrDigit(c) ? char.ToLowerInvariant(c) : ' '));
        return string.Join('_', words.Split(' ', StringSplitOptions.RemoveEmptyEntries));
    }

    /// <summary>A header as a script can write it.</summary>
    protected static string AsName(string header) =>
        header.All(c => char.IsLetterOrDigit(c) || c == '_') ? header : Spelled(header);

    private sealed class Plain(Covariate column) : Term
    {
        public override string Name => column.Name;

        public override Covariate Column => column;

        public override IReadOnlyList<Covariate> Sources => [column];

        public override IReadOnlyList<string> Inputs => [AsName(Name)];
    }
}
