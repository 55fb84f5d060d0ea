using LifeScript.Runtime;
using LifeScript.Syntax;

namespace LifeScript;

/// <summary>Keeps what a run prints and warns of, and passes each on to the host as it comes.</summary>
internal sealed class RunLog(EngineOptions options) : IListener
{
    private readonly List<PrintedValue> printed = [];
    private readonly List<Diagnostic> warnings = [];
    private readonly HashSet<(Place, string)> warned = [];
    private readonly PrintedVolume volume = new();
    private int running;

    public IReadOnlyList<PrintedValue> Printed => printed;

    public IReadOnlyList<Diagnostic> Warnings => warnings;

    public void Begin(int statement) => running = statement;

    public void Print(Place place, Value value)
    {
        volume.Add(value, place);
        if (options.OnPrint is null)
        {
            // The host will show it after the run, if at all.
            ((value.Ref as Record)?.Settle ?? (value.Ref as Table)?.Settle)?.Invoke();
        }

        printed.Add(new(place, value, options) { Statement = running });
        ListenerException.Carry(options.OnPrint, printed[^1]);
    }

    /// <summary>A loop that repeats a warning gives it once.</summary>
    public void Warn(Place place, string message)
    {
        if (warnings.Count <= Limits.Warnings && warned.Add((place, message)))
        {
            string text = warnings.Count < Limits.Warnings ? message : $"There are more than {Show(Limits.Warnings)} warnings. The rest are not shown.";
            warnings.Add(new(place, text, isWarning: true) { Statement = running });
            ListenerException.Carry(options.OnWarning, warnings[^1]);
        }
    }
}
