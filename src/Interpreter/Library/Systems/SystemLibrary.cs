namespace LifeScript.Library;

internal static class SystemLibrary
{
    public static void Declare(Catalog.Topic topic)
    {
    }
}
