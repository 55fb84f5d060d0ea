namespace LifeScript.Library;

internal static class PlotLibrary
{
    public static void Declare(Catalog.Topic topic)
    {
        topic.Present(new PlotPresenter());
    }
}
