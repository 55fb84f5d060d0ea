using LifeScript.Runtime;

namespace LifeScript.Library;

/// <summary>The names that every script sees, under the headings of the reference and in its order.</summary>
internal static class StandardLibrary
{
    public static Catalog Catalog { get; } = Catalog.Empty.With(
        ("Core", CoreLibrary.Declare),
        ("Lists and tables", ListLibrary.Declare),
        ("Mathematics", MathLibrary.Declare),
        ("Families", FamilyLibrary.Declare),
        ("Distributions", DistributionLibrary.Declare),
        ("Derived distributions and ageing", AgeingLibrary.Declare),
        ("Systems", SystemLibrary.Declare),
        ("Samples", SampleLibrary.Declare),
        ("Files", FileLibrary.Declare),
        ("Fitting", FittingLibrary.Declare),
        ("Fitting", AlternativesLibrary.Declare),
        ("Unbiased and exact methods", UnbiasedLibrary.Declare),
        ("Bayes and step stress", BayesLibrary.Declare),
        ("Field analyses", FieldLibrary.Declare),
        ("Intervals", EstimateLibrary.Declare),
        ("Tests", TestLibrary.Declare),
        ("Two-sample methods", ComparisonLibrary.Declare),
        ("Simulation", SimulationLibrary.Declare),
        ("Plots", PlotLibrary.Declare),
        ("Help", HelpLibrary.Declare));
}
