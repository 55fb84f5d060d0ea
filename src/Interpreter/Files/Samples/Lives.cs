namespace LifeScript.Files;

/// <summary>The columns of a sample, read from a table and not yet parted into groups.</summary>
/// <param name="Lower">The ages that units are known to have reached.</param>
/// <param name="Upper">The ages by which they had failed.</param>
/// <param name="Account">How they were read, in phrases like "times from 'Hours'".</param>
internal sealed record Lives(double[] Lower, double[] Upper, string[] Account)
{
    public double[]? Counts { get; init; }

    public double[]? Entries { get; init; }

    /// <summary>The table's row behind each life; null where they correspond one to one.</summary>
    public int[]? SourceRows { get; init; }
}
