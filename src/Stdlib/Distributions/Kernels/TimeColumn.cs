namespace LifeScript.Stdlib;

/// <summary>Times with their weights, padded to whole SIMD lanes by repeating the last with no weight.</summary>
internal sealed class TimeColumn
{
    public static readonly TimeColumn Empty = new(0);

    private double[]? logs;

    public TimeColumn(int capacity)
    {
        int padded = (capacity + Lanes.Count - 1) / Lanes.Count * Lanes.Count;
        Times = new double[padded];
        Weights = new double[padded];
    }

    public double[] Times { get; }

    public double[] Weights { get; }

    /// <summary>The rows before the padding.</summary>
    public int Count { get; private set; }

    public double TotalWeight { get; private set; }

    /// <summary>True where every row is one unit.</summary>
    public bool HasUnitWeights { get; private set; } = true;

    public double[] Logs => logs ??= TakeLogs();

    public void Add(double time, double weight)
    {
        Times[Count] = time;
        Weights[Count] = weight;
        TotalWeight += weight;
        HasUnitWeights &= weight == 1;
        Count++;
    }

    public void AddUnits(ReadOnlySpan<double> times)
    {
        times.CopyTo(Times.AsSpan(Count));
        Weights.AsSpan(Count, times.Length).Fill(1);
        TotalWeight += times.Length;
        Count += times.Length;
    }

    public void Pad()
    {
        for (int i = Count; i < Times.Length; i++)
        {
            Times[i] = Times[Count - 1];
        }
    }

    private double[] TakeLogs()
    {
        var result = new double[Times.Length];
        for (int i = 0; i < Times.Length; i += Lanes.Count)
        {
            Lanes.Log(Lanes.Load(Times.AsSpan(i))).Store(result.AsSpan(i));
        }

        return result;
    }
}
