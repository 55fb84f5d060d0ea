namespace LifeScript.Stdlib;

/// <summary>The costly parts of a posterior are computed when first read.</summary>
internal static class OnDemand
{
    /// <summary>Safe to share between threads. A cancelled attempt is not remembered.</summary>
    public static Lazy<T> Of<T>(Func<T> compute) => new(compute, LazyThreadSafetyMode.PublicationOnly);
}
