namespace LifeScript.Library;

internal static class HelpLibrary
{
    public static void Declare(Catalog.Topic topic)
    {
    }
}
