namespace LifeScript.Library;

internal static class AgeingLibrary
{
    public static void Declare(Catalog.Topic topic)
    {
    }
}
