using LifeScript.Runtime;

namespace LifeScript.Library;

internal static class TestLibrary
{
    public static void Declare(Catalog.Topic topic)
    {
        HomogeneityBinding.Declare(topic);
        GoodnessBinding.Declare(topic);
    }
}
