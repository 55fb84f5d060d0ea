using LifeScript.Syntax;

namespace LifeScript.Runtime;

/// <summary>The names that users of R, Python and spreadsheets type first, and what to write here.</summary>
internal static class ForeignNames
{
    private const string Fitting = "Write fit Weibull to x, with x from lifetimes(failed=[...], right=[...]) or load(\"file.csv\").";
    private const string OfDistribution = "Make the distribution, as in d = Weibull(shape=2, scale=1000), and ask for cdf(d, t), pdf(d, t), quantile(d, p) or draw(d, n).";

    /// <summary>Null for a name that is no known habit. Letter case does not count.</summary>
    public static string? Advice(string name) => name.ToLowerInvariant() switch
    {
        "c" or "list" or "array" or "np.array" => "Write a list as [1, 2, 3].",
        "ln" => "The natural logarithm is log.",
        "log10" or "log2" => $"log is the natural logarithm, so write log(x) / log({name[3..]}).",
        "pow" or "power" => "Write a power as x^2.",
        "length" or "count" or "nrow" => Meant("len"),
        "average" or "avg" => Meant("mean"),
        "var" => Meant("variance"),
        "std" or "stdev" or "stdev.s" => Meant("sd"),
        "survival" or "sf" => Meant("reliability"),
        "ppf" or "percentile" => Meant("quantile"),
        "mtbf" => Meant("mttf"),
        "b10" or "b10_life" => "Write b_life(m, 10).",
        "gumbel" => "Use LEV for the largest extreme value, or SEV for the smallest.",
        "seq" or "arange" => Meant("range"),
        "rep" => Meant("repeat"),
        "rev" => Meant("reverse"),
        "sorted" => Meant("sort"),
        "ceiling" => Meant("ceil"),
        "append" => Meant("concat"),
        "sapply" or "lapply" => Meant("map"),
        "cat" => Meant("print"),
        "paste" or "paste0" or "sprintf" or "str" or "format" => "Put values into text with braces, as in \"B10 is {b}\".",
        "set.seed" => Meant("seed"),
        "data.frame" or "pd.dataframe" => "Write table(hours=[...], status=[...]).",
        "read_csv" or "read_excel" or "read.csv" or "read.table" or "pd.read_csv" or "pd.read_excel" => "load(\"file.csv\") gives a sample, and read(\"file.csv\") a plain table.",
        "write.csv" => Meant("save"),
        "library" or "require" or "install.packages" => SyntaxHabits.NoImports,
        "np" or "numpy" or "math" or "pd" or "scipy" or "stats" => "The library's names have no prefix, as in mean(x); help() lists them.",
        "source" => "To run another script, write include \"file.life\".",
        "na" or "nan" or "none" or "null" => "There is no missing value. Leave it out; a unit that has not failed goes in lifetimes(right=[...]).",
        "if" or "ifelse" => SyntaxHabits.Choice,
        "elif" => "Write 'else if'.",
        "summary" => "A value prints its summary when it stands alone on a line.",
        "coef" => "A fit's parameters are its fields, as in m.shape.",
        "aic" or "bic" or "loglik" => $"It is a field of a fit: m.{name.ToLowerInvariant()}.",
        "confint" => "Write estimate m.shape at 95%, or read m.lower.shape and m.upper.shape.",
        "predict" => "Ask the fit directly, as in reliability(m, 500) or quantile(m, 10%).",
        "surv" => "Write lifetimes(failed=[...], right=[...]), or load(\"file.csv\").",
        "survfit" or "kaplanmeierfitter" => "Write fit KaplanMeier to x.",
        "survreg" or "fitdist" or "fitdistr" or "fit_weibull_2p" or "weibullfitter" or "weibull.fit" => Fitting,
        "weibull.dist" or "weibull_min" or "weibull_distribution" => OfDistribution,
        ['d' or 'p' or 'q' or 'r', .. ("weibull" or "exp" or "norm" or "lnorm" or "gamma" or "unif" or "chisq")] => OfDistribution,
        _ => null,
    };

    private static string Meant(string name) => $"Did you mean '{name}'?";
}
