using System.Runtime.CompilerServices;

namespace LifeScript.Runtime;

/// <summary>Finds a field, a column or a parameter by its name, at a cost that does not grow with their number.</summary>
internal static class NameIndex
{
    private const int MostScanned = 32;

    private static readonly ConditionalWeakTable<string[], Dictionary<string, int>> Indexes = [];

    /// <summary>The first place of a name, or -1.</summary>
    public static int Find(string[] names, string name) => names.Length <= MostScanned ? Array.IndexOf(names, name) : Indexes.GetValue(names, Index).GetValueOrDefault(name, -1);

    private static Dictionary<string, int> Index(string[] names)
    {
        var index = new Dictionary<string, int>(names.Length);
        for (int i = 0; i < names.Length; i++)
        {
            index.TryAdd(names[i], i);
        }

        return index;
    }
}
