namespace LifeScript.Stdlib;

internal static class LaneTimes
{
    /// <summary>Four rows of a column, as a family's formulas take them.</summary>
    public static Time<Jet<Lanes, TPartials>> At<TPartials>(TimeColumn column, int row)
        where TPartials : struct, IPartials<Lanes, TPartials> => new(
            value: Jet<Lanes, TPartials>.Constant(Lanes.Load(column.Times.AsSpan(row))),
            log: Jet<Lanes, TPartials>.Constant(Lanes.Load(column.Logs.AsSpan(row))));
}
