using LifeScript.Runtime;

namespace LifeScript.Library;

/// <summary>What the <c>by</c> clause of a test makes: it runs the test on the phrase's arguments.</summary>
internal delegate Value TestMethod(Arguments test);

/// <summary>The wording that all tests share.</summary>
internal static class TestResults
{
    public const double Level = 0.05;

    public static Description Hypotheses(string title, string nullHypothesis, string alternative) =>
        new Description(title).Fact("Null", nullHypothesis).Fact("Alternative", alternative);

    /// <summary>Ends a test in a sentence. <paramref name="finding"/> completes "the data show that…".</summary>
    public static Description Verdict(this Description description, double p, string finding) => description.Note(p <= Level
        ? $"At the 5% level the data show that {finding} (p = {Show(p, 3)})."
        : $"At the 5% level the data do not show that {finding} (p = {Show(p, 3)}). That is no proof of the contrary.");
}
