using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace LifeScript.Syntax;

/// <summary>The values of numbers, texts and names as written.</summary>
internal static partial class Literals
{
    private const string Digits = @"(?>[0-9]*\.?[0-9]+(?:[eE][+-]?[0-9]+)?)";

    /// <summary>Spells out the Greek letters that parameters are named for.</summary>
    public static string Name(string written) => written switch
    {
        "α" => "alpha",
        "β" => "beta",
        "λ" => "lambda",
        "μ" or "\u00B5" => "mu",
        "σ" => "sigma",
        "θ" => "theta",
        _ => written,
    };

    public static NumberExpr Number(Place place)
    {
        // 95% is read as 95e-2, which rounds once; 95/100 could differ from 0.95 in the last bit.
        string text = place.Text, digits = text.TrimEnd('%');
        bool percent = digits.Length < text.Length, hasExponent = digits.Contains('e', StringComparison.OrdinalIgnoreCase);
        double value = double.Parse(percent && !hasExponent ? digits + "e-2" : digits, CultureInfo.InvariantCulture) / (percent && hasExponent ? 100 : 1);
        return double.IsFinite(value) ? new(place, value) : throw place.Error("This number is beyond the largest, about 1.8e308. For infinity write inf.", FaultKind.Syntax);
    }

    /// <summary>The first number with a percent sign, where the place holds only a number or a list of numbers; else null.</summary>
    public static NumberExpr? FirstPercentage(Place place)
    {
        ReadOnlySpan<char> written = place.Source.Text.AsSpan(place.Start, place.Length);
        return written.Contains('%') && NumbersWithPercentage().Match(place.Text).Groups["percentage"] is { Success: true, Captures: [var first, ..] }
            ? Number(new(place.Source, place.Start + first.Index, first.Length))
            : null;
    }

    public static Expr Text(Place place)
    {
        string written = place.Text;
        var parts = new List<Expr>();
        var plain = new StringBuilder();
        for (int i = 1; i < written.Length - 1; i++)
        {
            if (written[i] == '\\')
            {
                // Any other backslash stays, as in "data\pumps.csv".
                char next = written[++i];
                plain.Append(next switch { 'n' => "\n", 't' => "\t", '\\' or '"' or '{' or '}' => next.ToString(), _ => "\\" + next });
            }
            else if (written[i] == '{' && HoleEnd(written, i) is var end && !written.AsSpan(i + 1, end - i - 1).IsWhiteSpace())
            {
                parts.Add(new TextExpr(place, plain.ToString()));
                parts.Add(ScriptParser.ParseHole(new(place.Source, place.Start + i + 1, end - i - 1)));
                plain.Clear();
                i = end;
            }
            else
            {
                plain.Append(written[i]);
            }
        }

        var last = new TextExpr(place, plain.ToString());
        return parts.Count == 0 ? last : new TemplateExpr(place, [.. parts, last]);
    }

    [GeneratedRegex($@"^[\[(\s]*(?>(?:(?<percentage>{Digits}%)|{Digits})[,\s]*)+[\])\s]*$")]
    private static partial Regex NumbersWithPercentage();

    private static int HoleEnd(string text, int open)
    {
        Computation.CheckCancelled();
        (int depth, bool quoted) = (0, false);
        for (int i = open; i < text.Length - 1; i++)
        {
            quoted ^= text[i] == '"';
            depth += quoted ? 0 : text[i] == '{' ? 1 : text[i] == '}' ? -1 : 0;
            if (depth == 0)
            {
                return i;
            }
        }

        return open + 1;
    }
}
