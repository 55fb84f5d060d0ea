namespace LifeScript.Stdlib;

/// <summary>The units of a forecast, whose chances of failing can be found again at other parameters.</summary>
/// <param name="rows">Those with the same life are next to each other.</param>
/// <param name="hasConditions">True where each row has a life of its own, as in a regression.</param>
internal sealed class Fleet(RunningUnits[] rows, bool hasConditions)
{
    public RunningUnits[] Rows => rows;

    public double Units { get; } = rows.Sum(row => row.Count);

    public Distribution[] Lives => [.. rows.Select(row => row.Life).Distinct()];

    /// <summary>A fleet for each of the lives.</summary>
    public IEnumerable<Fleet> ByLife => rows.GroupBy(row => row.Life, (_, own) => new Fleet([.. own], hasConditions));

    /// <summary>For each row, the log chance that a unit does not fail, with its life replaced by another.</summary>
    public double[] LogSurvivals(Func<Distribution, Distribution> replace)
    {
        Computation.CheckCancelled();
        var logs = new double[rows.Length];
        Distribution? life = null;
        for (int i = 0; i < rows.Length; i++)
        {
            life = life is not null && rows[i].Life == rows[i - 1].Life ? life : replace(rows[i].Life);
            logs[i] = rows[i].LogSurvival(life);
        }

        return logs;
    }

    public Cohort[] Cohorts(Func<Distribution, Distribution> replace) =>
        [.. LogSurvivals(replace).Select((log, i) => rows[i].CohortOf(log))];

    /// <summary>
    /// The same units in about so many strata, for work that is repeated at many parameters. A stratum has like ages;
    /// or like chances of failing, where the lives differ. Half of the strata go by the units, and half by the failures
    /// expected of them, so that a few old units are not lost among many new ones.
    /// </summary>
    /// <param name="strata">Their number. A fleet with no more rows is left as it is.</param>
    /// <param name="typical">Gives each life at typical parameters.</param>
    public Fleet InStrata(int strata, Func<Distribution, Distribution> typical)
    {
        if (rows.Length <= strata)
        {
            return this;
        }

        Cohort[] cohorts = Cohorts(typical);
        double expected = Math.Max(double.Epsilon, cohorts.Sum(cohort => cohort.Mean));
        double ShareOf(int row) => 0.5 * ((cohorts[row].Count / Units) + (cohorts[row].Mean / expected));

        IEnumerable<int> all = Enumerable.Range(0, rows.Length);
        IEnumerable<IEnumerable<int>> sorted = hasConditions
            ? [all.OrderBy(row => cohorts[row].Chance)]
            : all.GroupBy(row => rows[row].Life, (_, own) => own.OrderBy(row => rows[row].Age));
        return new([.. sorted.SelectMany(order => Runs(order, ShareOf, 1.0 / strata)).Select(Merged)], hasConditions);
    }

    /// <summary>Splits rows into runs that are each within a share, or else a single row.</summary>
    private IEnumerable<List<RunningUnits>> Runs(IEnumerable<int> order, Func<int, double> shareOf, double mostShare)
    {
        List<RunningUnits> run = [];
        double share = 0;
        foreach (int row in order)
        {
            if (run.Count > 0 && share + shareOf(row) > mostShare)
            {
                yield return run;
                run = [];
                share = 0;
            }

            run.Add(rows[row]);
            share += shareOf(row);
        }

        yield return run;
    }

    /// <summary>At their mean age; or like the middle row, where the lives differ.</summary>
    private RunningUnits Merged(List<RunningUnits> stratum)
    {
        double count = stratum.Sum(row => row.Count);
        RunningUnits middle = stratum[stratum.Count / 2] with { Count = count };
        double Mean(Func<RunningUnits, double> age) => stratum.Sum(row => row.Count / count * age(row));
        return hasConditions ? middle : middle with { Age = Mean(row => row.Age), End = Mean(row => row.End) };
    }
}
