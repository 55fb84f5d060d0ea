namespace LifeScript.Runtime;

/// <summary>What a sample's summary says of its rows, found in one pass that keeps only the few times shown.</summary>
internal sealed class SampleTally
{
    private const int RowsBetweenChecks = 1 << 16;

    private readonly RowTally[] kinds = [new(), new(), new(), new()];

    public SampleTally(Sample sample)
    {
        for (int i = 0; i < sample.RowCount; i++)
        {
            if (i % RowsBetweenChecks == 0)
            {
                Computation.CheckCancelled();
            }

            if (sample[i] is { Count: > 0 } row)
            {
                this[row.Kind].Add(row);
                EnteredLate += row.Entry > 0 ? row.Count : 0;
            }
        }
    }

    public double EnteredLate { get; }

    public RowTally this[Censoring kind] => kinds[(int)kind];
}

/// <summary>Rows of one kind: their units, their earliest distinct times and their latest. Rows with the same times count as one.</summary>
internal sealed class RowTally
{
    private const int MostKept = 12;

    private readonly Observation[] earliest = new Observation[MostKept];
    private Observation latest;
    private int kept;

    public double Units { get; private set; }

    /// <summary>In order.</summary>
    public IReadOnlyList<Observation> Earliest => earliest[..kept];

    /// <summary>Null where it is among <see cref="Earliest"/>.</summary>
    public Observation? Latest => kept > 0 && Order(latest, earliest[kept - 1]) > 0 ? latest : null;

    public void Add(in Observation row)
    {
        Units += row.Count;
        int order = kept == 0 ? 1 : Order(row, latest);
        if (order >= 0)
        {
            latest = order > 0 ? row : Joined(latest, row);
        }

        int place = kept;
        while (place > 0 && (order = Order(row, earliest[place - 1])) < 0)
        {
            place--;
        }

        if (place > 0 && order == 0)
        {
            earliest[place - 1] = Joined(earliest[place - 1], row);
        }
        else if (place < MostKept)
        {
            kept = Math.Min(kept + 1, MostKept);
            Array.Copy(earliest, place, earliest, place + 1, kept - place - 1);
            earliest[place] = row;
        }
    }

    private static int Order(in Observation a, in Observation b) => a.Lower < b.Lower ? -1 : a.Lower > b.Lower ? 1 : a.Upper.CompareTo(b.Upper);

    private static Observation Joined(in Observation a, in Observation b) => a with { Count = a.Count + b.Count };
}
