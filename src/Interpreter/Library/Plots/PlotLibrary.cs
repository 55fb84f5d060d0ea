using LifeScript.Output;
using LifeScript.Runtime;

namespace LifeScript.Library;

/// <summary>One kind of plot.</summary>
/// <param name="Name">The word after <c>plot</c>.</param>
/// <param name="Summary">What it shows, for help.</param>
/// <param name="Example">A script that runs as it stands.</param>
/// <param name="Options">What <c>with</c> takes, besides the title and the axes' labels.</param>
/// <param name="Draw">Makes the plot.</param>
internal sealed record PlotKind(string Name, string Summary, string Example, string[] Options, Func<PlotRequest, Plot> Draw);

internal static class PlotLibrary
{
    /// <summary>A fit for examples.</summary>
    public const string Fitted = FittingLibrary.Hours + "m = fit Weibull to x\n";

    public static PlotKind[] Kinds { get; } = [ProbabilityPlot.Kind, .. CurvePlot.Kinds, ContourPlot.Kind, HistogramPlot.Kind, XyPlot.Kind];

    public static void Declare(Catalog.Topic topic)
    {
        foreach (PlotKind kind in Kinds)
        {
            string summary = $"{kind.Summary} `with` takes {Listed(PlotRequest.OptionsOf(kind))}. Without `to \"file.svg\"` it prints as text.";
            topic.Add(
                Catalog.Plots,
                $"{kind.Name}(value, over?, with?, to?)",
                summary,
                kind.Example,
                args => Value.Of(new PlotRequest(kind, args).Fulfil()),
                checkClause: clause => PlotRequest.Review(kind, clause));
        }

        topic.Present(new PlotPresenter());
    }
}
