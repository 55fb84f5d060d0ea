// A maintenance tool that lets its users write the analysis. The times and prices are made up.
using LifeScript;
using LifeScript.Stdlib;

// The script may touch no file, and is stopped if it runs away.
var engine = new LifeEngine(new() { TimeLimit = TimeSpan.FromSeconds(30), MemoryLimit = 1L << 30 });

var prices = new Dictionary<string, double> { ["pump"] = 1800, ["valve"] = 240 };
engine.Define("price", ["part"], call => prices[call["part"].AsText()]);

// Parsed once, and run for each part.
Script analysis = Script.Parse(
    """
    m = fit Weibull to lives
    b10 = estimate b_life(m, 10) at 90%
    cost = price(part) * cdf(m, 1000)
    """,
    "analysis.life");

var fleet = new Dictionary<string, Sample>
{
    ["pump"] = new([.. new[] { 410.0, 980, 1320, 1750, 2210 }.Select(hours => Observation.Failed(hours)), Observation.Running(2500, count: 7)]),
    ["valve"] = Plan.Type2(n: 20, r: 6).Observe(150, 340, 560, 800, 1130, 1720),
};

foreach ((string part, Sample lives) in fleet)
{
    engine.Set("part", part);
    engine.Set("lives", lives);
    foreach (Diagnostic warning in engine.Run(analysis).Warnings)
    {
        Console.Error.WriteLine(warning);
    }

    ParametricFit fit = engine.Evaluate("m").AsParametricFit();
    IntervalEstimate b10 = engine.Evaluate("b10").AsEstimate();
    Console.WriteLine($"{part}: {string.Join(", ", fit.Estimates.Select(estimate => $"{estimate.Name} {estimate.Value:G4}"))}");
    Console.WriteLine($"  B10 {b10.Value:F0} hours (90% interval {b10.Lower:F0} to {b10.Upper:F0})");
    Console.WriteLine($"  a warranty of 1000 hours costs {engine.Evaluate("cost").AsNumber():F2} a unit");
}

// A user's mistake comes back with its place.
try
{
    engine.Run("reliabilty(m, 500)");
}
catch (LifeScriptException fault)
{
    Console.WriteLine($"line {fault.Diagnostic.Line}, column {fault.Diagnostic.Column}: {fault.Diagnostic.Message}");
}
