namespace LifeScript.Stdlib;

/// <summary>
/// How long units were watched. A survivor keeps its own last age, and a failure's is drawn from the censoring times
/// beyond it (Davison and Hinkley, 1997, 3.5).
/// </summary>
internal sealed class CensoringTimes
{
    // Where a whole risk set is censored, the curve stays above 0, so that units that enter later can still use it.
    private const double LeastShareWatched = 1e-12;

    // Kaplan-Meier with the roles of failure and censoring exchanged: the survivors' ages, and −log of its levels.
    private readonly double[] ages, hazards;
    private readonly double horizon;

    /// <param name="rows">Rows with units.</param>
    /// <param name="horizon">How long a unit is watched that outlasts all censoring times.</param>
    public CensoringTimes(Observation[] rows, double horizon)
    {
        this.horizon = horizon;
        ages = new double[rows.Count(row => row.Kind == Censoring.Right)];
        hazards = new double[ages.Length];
        var toEnter = new Queue<Observation>(rows.OrderBy(row => row.Entry));
        double atRisk = 0;
        double hazard = 0;
        int step = 0;

        // At equal times, failures come before survivors.
        foreach (Observation row in rows.OrderBy(row => row.Time).ThenBy(row => row.Kind == Censoring.Right))
        {
            while (toEnter.TryPeek(out Observation next) && (next.Entry == 0 || next.Entry <= row.Time))
            {
                atRisk += toEnter.Dequeue().Count;
            }

            if (row.Kind == Censoring.Right)
            {
                hazard -= Math.Log(Math.Max(LeastShareWatched, 1 - (row.Count / atRisk)));
                (ages[step], hazards[step]) = (row.Lower, hazard);
                step++;
            }

            atRisk -= row.Count;
        }
    }

    /// <summary>The last age at which the unit in a row would have been seen, had it not failed.</summary>
    public double Draw(in Observation row, RandomStream random) =>
        row.Kind == Censoring.Right ? row.Lower : DrawFrom(row.Upper, random);

    /// <summary>The same for a unit known to have been watched until an age.</summary>
    public double DrawFrom(double age, RandomStream random)
    {
        int first = Roots.FirstAtLeast(ages, age);
        double hazard = (first > 0 ? hazards[first - 1] : 0) + random.NextExponential();
        int drawn = first + Roots.FirstAtLeast(hazards.AsSpan(first), hazard);
        return drawn < ages.Length ? ages[drawn] : Math.Max(horizon, age);
    }
}
