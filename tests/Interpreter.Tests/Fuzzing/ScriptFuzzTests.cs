using System.Text.RegularExpressions;
using LifeScript.Library;

namespace LifeScript.Tests;

/// <summary>Sound scripts, damaged at random.</summary>
public partial class ScriptFuzzTests
{
    private static readonly string[] Language =
    [
        "fn f(a, b=2) {\n  if a > b { return a } else if a == 0 { [a, b] } else { a ^ -b }\n}\nf(3)\nf(b=1, a=0)\nmap(1..3, f)",
        "total = 0\nfor i in 1..5 {\n  if i == 2 { continue }\n  while total < 9 { total = total + i; break }\n}\nassert total > 1, \"only {total}\"",
        "r = {a: 1, \"b c\": [true, \"x\"], f: fn(x) => x * 95%}\nr.f(r[\"a\"])\nr[2][[2, 1]]\n\"{r.a} and \\{ {r[\"b c\"]}\"",
        "t = table(x=[1, 2, .5e1], y=[\"a\", \"b\", \"c\"])\nt[t.x > 1 and not (t.y == \"c\")]\nfor row in t { print(row.x, row) }",
        "data x = censored(type2, n=6, r=3) from [1, 2, 4] # hours\nm = fit GE(λ=0.1) to x by mle\nestimate [mean(m), m.α] at 90% lower by wald(log)",
        "runs = simulate 5 times seed 2 {\n  u = draw(Uniform(0, 1), 2)\n  {low: min(u), all: u, big: u[1] > .5}\n}\nsummarize(runs)\nattempt(fn() => runs[9])",
        "m = fit Weibull to {a: [1, 2, 4], b: [3, 5, 9]} sharing shape\nm[\"a\"]\nm.cov\ninclude \"other.life\"",
    ];

    private static readonly string[] Pieces =
    [
        .. "( ) [ ] { } , : ; . .. = == => + - * / ^ % # \\ \" “ ” ' < and or not from to by of at with fn if else for in while return break data".Split(' '),
        .. "fit estimate test plot compare simulate times seed lower include assert true _ x m inf 0 -1 0.5 1e308 1e-320 1e999 2147483648 (0/0) [] {} \"\" \"{\" \"{x}\"".Split(' '),
        "\n", "\r", "\0", "\t", "\uFEFF", "\uD800", "😀", "μ", "\u202E",
    ];

    [Fact]
    public void Damaged_scripts_fail_only_with_script_errors()
    {
        string[] examples = [.. StandardLibrary.Catalog.All.Select(builtin => builtin.Example)];
        Fuzzer.Run(shortRun: 1000, random =>
        {
            List<string> tokens = Split(random.Pick(random.Next(2) == 0 ? Language : examples));
            for (int edits = 1 + (random.Next(6) / 3) + (random.Next(10) / 9 * 5); edits > 0 && tokens.Count > 1; edits--)
            {
                Damage(tokens, random);
            }

            return string.Concat(tokens);
        });
    }

    private static void Damage(List<string> tokens, Random random)
    {
        int at = random.Next(tokens.Count), other = random.Next(tokens.Count), length = random.Next(1, Math.Min(8, tokens.Count - at) + 1);
        switch (random.Next(9))
        {
            case 0:
                tokens.RemoveRange(at, length);
                break;
            case 1:
                tokens.Insert(at, random.Pick(Pieces));
                break;
            case 2:
                tokens[at] = random.Pick(Pieces) + " ";
                break;
            case 3:
                (tokens[at], tokens[other]) = (tokens[other], tokens[at]);
                break;
            case 4:
                tokens.Insert(at, string.Concat(Enumerable.Repeat(string.Concat(tokens.GetRange(at, length)), random.Pick([1, 2, 30, 250]))));
                break;
            case 5:
                tokens.InsertRange(at, Split(random.Pick(Language)).Skip(random.Next(40)).Take(length * 2));
                break;
            case 6:
                tokens.RemoveRange(at, tokens.Count - at);
                break;
            default:
                // One word for another mostly still parses, and so reaches the evaluator.
                int word = tokens.FindIndex(at, token => char.IsLetterOrDigit(token[0]));
                tokens[Math.Max(0, word)] = random.Pick(LibraryFuzzTests.Values) + " ";
                break;
        }
    }

    private static List<string> Split(string script) => [.. Token().Matches(script).Select(match => match.Value)];

    [GeneratedRegex(@"(\d+\.\d+|\w+|[\s\S]) *")]
    private static partial Regex Token();
}
