namespace LifeScript.Files;

/// <summary>The ceilings on a data file. Together they keep a read within a 2 GB heap.</summary>
internal static class FileLimits
{
    public const int Megabyte = 1 << 20;
    public const int Bytes = 256 * Megabyte;
    public const int UnpackedBytes = 512 * Megabyte;
    public const int Rows = 20_000_000;
    public const int Cells = 50_000_000;

    /// <summary>As many as Excel has.</summary>
    public const int Columns = 16_384;

    /// <summary>Excel's longest cell, 32,767 characters, fits in any script.</summary>
    public const int CellBytes = 100_000;

    /// <summary>A loop over rows looks for cancellation once in 4,096 turns.</summary>
    public static void Pace(int turn)
    {
        if ((turn & 0xFFF) == 0)
        {
            Computation.CheckCancelled();
        }
    }
}
