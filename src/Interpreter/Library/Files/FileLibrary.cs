namespace LifeScript.Library;

internal static class FileLibrary
{
    public static void Declare(Catalog.Topic topic)
    {
    }
}
