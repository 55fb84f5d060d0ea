using LifeScript.Syntax;

namespace LifeScript.Runtime;

/// <summary>Where a run's printed values and warnings go.</summary>
internal interface IListener
{
    /// <summary>A statement at the top of the script, counted from 0, is about to run.</summary>
    void Begin(int statement)
    {
    }

    void Print(Place place, Value value);

    void Warn(Place place, string message);
}

/// <summary>The mutable state of one thread of a run. Each replicate and each evaluation inside <c>estimate</c> has its own.</summary>
internal sealed class Context(RunEnvironment environment, IListener listener, RandomStream random)
{
    private Frame?[] frames = [];
    private RandomStream? stream = random;
    private long seed;

    public RunEnvironment Environment => environment;

    public Catalog Catalog => environment.Catalog;

    public IFileGate Files => environment.Files;

    public IListener Listener => listener;

    public RandomStream Random { get => stream ??= new(seed); set => stream = value; }

    /// <summary>False from <see cref="Reseed"/> until a random number is asked for.</summary>
    public bool HasDrawn => stream is not null;

    /// <summary>The calls in progress.</summary>
    public int Depth { get; set; }

    /// <summary>The most that there may be.</summary>
    public int DepthLimit { get; } = environment.CallDepthLimit ?? Limits.CallDepth;

    /// <summary>True inside <c>attempt</c>.</summary>
    public bool IsAttempting { get; set; }

    /// <summary>Set while an expression is being estimated.</summary>
    public Estimation? Estimation { get; init; }

    /// <summary>Set while a regression's term is being computed. It hears that a missing value was compared.</summary>
    public Action<Value>? OnMissingInTerm { get; set; }

    /// <summary>Counts reads of fits, so that an assignment can tell whether its value came from one.</summary>
    public int FitReads { get; set; }

    /// <summary>The two sides of the last comparison that failed, for a failed assert to show.</summary>
    public Func<string>? Mismatch { get; set; }

    /// <summary>Whatever may be made from estimates is read through here, so that <c>estimate</c> can move its fits.</summary>
    public T Read<T>(T made) where T : class, IMadeFromEstimates
    {
        if (!made.HoldsFit)
        {
            return made;
        }

        FitReads++;
        return Estimation is null ? made : (T)made.Rebuild(Estimation.Replace);
    }

    /// <summary>Starts the random numbers afresh. The stream is made only if some are drawn.</summary>
    public void Reseed(long from) => (stream, seed) = (null, from);

    public void Warn(Place place, IEnumerable<string> messages)
    {
        foreach (string message in messages)
        {
            listener.Warn(place, message);
        }
    }

    /// <summary>The frame kept for calls at the present depth, for a function whose variables nothing captures.</summary>
    public Frame ReusedFrame(int size)
    {
        if (Depth >= frames.Length)
        {
            Array.Resize(ref frames, 2 * (Depth + 4));
        }

        return frames[Depth] is { } frame && frame.Slots.Length >= size ? frame : frames[Depth] = new Frame(this, new Value[Math.Max(size, 8)]);
    }
}
