namespace LifeScript.Library;

internal static class BayesLibrary
{
    public static void Declare(Catalog.Topic topic)
    {
    }
}
