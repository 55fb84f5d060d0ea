using System.Collections.Concurrent;

namespace LifeScript.Runtime;

/// <summary>
/// Finds the presenter of an object. A type has one presenter in the whole process, not one in each catalog,
/// because a value outlives its run and a host may pass it to any other engine.
/// </summary>
internal static class Presenters
{
    private static readonly ConcurrentDictionary<Type, Presenter> ByType = [];

    /// <summary>Two catalogs may add the same presenter, but not different ones for one type.</summary>
    public static void Add(Presenter presenter)
    {
        if (ByType.GetOrAdd(presenter.Subject, presenter).GetType() != presenter.GetType())
        {
            throw new InvalidOperationException($"{presenter.Subject.Name} already has another presenter.");
        }
    }

    /// <summary>The presenter of the object's type, or else of its nearest base type; null if there is none.</summary>
    public static Presenter? Of(object subject)
    {
        for (Type? type = subject.GetType(); type is not null; type = type.BaseType)
        {
            if (ByType.TryGetValue(type, out Presenter? presenter))
            {
                return presenter;
            }
        }

        return null;
    }
}
