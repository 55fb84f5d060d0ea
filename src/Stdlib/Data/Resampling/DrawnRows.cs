using System.Buffers;

namespace LifeScript.Stdlib;

/// <summary>The rows of a sample that is being drawn. Survivors that are alike and come in turn share a row.</summary>
/// <param name="expected">About how many rows there will be.</param>
/// <param name="hasEntries">True if any row may enter late.</param>
/// <param name="covariates">The columns of the real sample.</param>
internal struct DrawnRows(int expected, bool hasEntries, IReadOnlyList<Covariate> covariates)
{
    private static readonly ArrayPool<(Observation Row, int Source)> Pool = ArrayPool<(Observation, int)>.Shared;

    private readonly bool hasCovariates = covariates.Count > 0;
    private (Observation Row, int Source)[] rows = Pool.Rent(expected + 1);
    private int count;
    private int lastSurvivors = -1;

    /// <summary>Adds a row, with the covariates of a row of the real sample.</summary>
    public void Add(in Observation row, int source)
    {
        if (row.Kind == Censoring.Right)
        {
            if (lastSurvivors >= 0 && JoinsLastSurvivors(row, source))
            {
                return;
            }

            lastSurvivors = count;
        }

        if (count == rows.Length)
        {
            Grow();
        }

        rows[count++] = (row, source);
    }

    /// <summary>The sample. No row may be added afterwards.</summary>
    public readonly Sample ToSample()
    {
        var lower = new double[count];
        var upper = new double[count];
        var counts = new double[count];
        double[]? entries = hasEntries ? new double[count] : null;
        for (int i = 0; i < count; i++)
        {
            ref readonly Observation row = ref rows[i].Row;
            (lower[i], upper[i], counts[i]) = (row.Lower, row.Upper, row.Count);
            entries?[i] = row.Entry;
        }

        IReadOnlyList<Covariate> columns = hasCovariates ? Columns() : covariates;
        Pool.Return(rows);
        return new(lower, upper, counts, entries) { Covariates = columns };
    }

    private readonly Covariate[] Columns()
    {
        int[] sources = [.. rows.Take(count).Select(each => each.Source)];
        return [.. covariates.Select(column => column.At(sources))];
    }

    private readonly bool JoinsLastSurvivors(in Observation row, int source)
    {
        ref (Observation Row, int Source) last = ref rows[lastSurvivors];
        if (last.Row.Lower != row.Lower || last.Row.Entry != row.Entry || (hasCovariates && last.Source != source))
        {
            return false;
        }

        last.Row = row with { Count = last.Row.Count + row.Count };
        return true;
    }

    /// <summary>The real failures do not bound the rows: a poor fit can fail most of the survivors.</summary>
    private void Grow()
    {
        var larger = count < Resampling.MaxUnits ? Pool.Rent(2 * count) : throw Resampling.TooMany();
        rows.CopyTo(larger, 0);
        Pool.Return(rows);
        rows = larger;
    }
}
