using LifeScript.Stdlib;

Sample seals = Sample.Censored(failed: [410, 980, 1320, 1750, 2210], running: [2500, 2500, 2500]);
ParametricFit fit = Families.Weibull.Fit(seals);
IntervalEstimate b10 = Quantity.Of(fit, life => life.Quantile(0.10)).Estimate(new Confidence(0.90));
IntervalEstimate duplex = Quantity.Of(CoherentSystem.Parallel(fit, fit), pair => pair.Reliability(1000)).Estimate();

Console.WriteLine($"Shape {fit["shape"].Value:F2}, scale {fit["scale"].Value:F0} hours");
Console.WriteLine($"B10 life {b10.Value:F0} hours, with 90% limits {b10.Lower:F0} and {b10.Upper:F0}");
Console.WriteLine($"A pair lasts 1000 hours with probability {duplex.Value:F3} ({duplex.Lower:F3} to {duplex.Upper:F3})");
Console.WriteLine(string.Join('\n', [.. fit.Warnings, .. b10.Warnings, .. duplex.Warnings]));
