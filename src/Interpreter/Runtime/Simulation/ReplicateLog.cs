using LifeScript.Syntax;

namespace LifeScript.Runtime;

/// <summary>What replicates print and warn of, held back so that the order of threads does not show.</summary>
internal sealed class ReplicateLog
{
    private readonly List<(int Replicate, Place Place, Value Value)> printed = [];
    private readonly PrintedVolume volume = new();
    private readonly ReplicateMessages warnings = new();
    private (int Replicate, Diagnostic? Fault) first = (int.MaxValue, null);

    public Diagnostic FirstFault => first.Fault!;

    public Writer NewWriter() => new(this);

    public void Fail(int replicate, Diagnostic fault)
    {
        lock (printed)
        {
            first = replicate < first.Replicate ? (replicate, fault) : first;
        }
    }

    public void Replay(IListener listener, Place simulation, int total)
    {
        foreach ((_, Place place, Value value) in printed.OrderBy(item => item.Replicate))
        {
            listener.Print(place, value);
        }

        foreach ((int count, string text) in warnings.Kinds.Take(10))
        {
            listener.Warn(simulation, $"{Counted(count, "time")} in {Counted(total, "replicate")}: {text}");
        }
    }

    /// <summary>One thread's end of the log.</summary>
    public sealed class Writer(ReplicateLog log) : IListener
    {
        public int Replicate { get; set; }

        public void Print(Place place, Value value)
        {
            Computation.Current?.Allowance?.IsRetained = true;
            lock (log.printed)
            {
                log.volume.Add(value, place);
                log.printed.Add((Replicate, place, value));
            }
        }

        public void Warn(Place place, string message) => log.warnings.Add(Replicate, message);
    }
}
