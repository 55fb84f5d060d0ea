namespace LifeScript.Library;

internal static class ComparisonLibrary
{
    public static void Declare(Catalog.Topic topic)
    {
    }
}
