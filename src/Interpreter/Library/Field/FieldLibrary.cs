using LifeScript.Runtime;

namespace LifeScript.Library;

internal static class FieldLibrary
{
    public static void Declare(Catalog.Topic topic)
    {
        NonparametricLibrary.Declare(topic);
        RegressionLibrary.Declare(topic);
        MixtureLibrary.Declare(topic);
        PlanningLibrary.Declare(topic);
    }
}
