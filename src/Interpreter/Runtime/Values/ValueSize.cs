namespace LifeScript.Runtime;

/// <summary>
/// How deep a value is, and how large it would be if nothing in it were shared. Each list and record knows its own, so a value that doubles
/// in a loop is refused as it is made, and whatever walks a value may simply recurse.
/// </summary>
/// <param name="Depth">Levels of lists, records and tables.</param>
/// <param name="Items">The items at every level.</param>
internal readonly record struct ValueSize(int Depth, long Items)
{
    /// <summary>What a list or a record counts for beyond its items: copying one costs about as much as copying this many numbers.</summary>
    private const int ContainerItems = 32;
    private const int CharactersToAnItem = 64;
    private const int DepthBits = 12;

    public static ValueSize OfItem => new(0, 1);

    /// <summary>Why a value of this size is refused; null if it is not.</summary>
    public string? Excess =>
        Depth > Limits.ValueDepth ? $"Lists and records are nested more than {Show(Limits.ValueDepth)} deep here. To lengthen a list, use concat."
        : Items > Limits.ListLength + ContainerItems ? $"This value would hold more than {Show(Limits.ListLength)} items, counting those of every list and record inside it. Keep fewer."
        : null;

    public static ValueSize OfText(string text) => new(0, 1 + (text.Length / CharactersToAnItem));

    public static ValueSize OfPlainList(int count) => new(1, ContainerItems + count);

    public static ValueSize Of(ReadOnlySpan<Value> items)
    {
        ValueSize size = OfPlainList(0);
        foreach (Value item in items)
        {
            size = item.IsNumber ? size with { Items = size.Items + 1 } : size.With(item.Size);
        }

        return size;
    }

    public static ValueSize Unpack(double packed) => new((int)((long)packed % (1 << DepthBits)), (long)packed >> DepthBits);

    /// <summary>This container with more copies of an item in it.</summary>
    public ValueSize With(ValueSize item, int copies = 1) => new(Math.Max(Depth, item.Depth + 1), (long)Math.Min(Items + ((double)item.Items * copies), 1e15));

    /// <summary>A size within the limits, as one exact double.</summary>
    public double Pack() => (Items << DepthBits) + Depth;
}
