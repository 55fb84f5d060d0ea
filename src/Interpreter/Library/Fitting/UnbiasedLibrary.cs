namespace LifeScript.Library;

internal static class UnbiasedLibrary
{
    public static void Declare(Catalog.Topic topic)
    {
    }
}
