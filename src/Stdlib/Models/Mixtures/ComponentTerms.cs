namespace LifeScript.Stdlib;

/// <summary>Four rows of one kind, from <paramref name="Row"/> on. Only intervals have ends.</summary>
internal readonly record struct RowBlock(Censoring Kind, TimeColumn Times, TimeColumn Ends, int Row);

/// <summary>One component at one point of a search: gives the log probability of any rows, with derivatives.</summary>
internal abstract class ComponentTerms
{
    /// <param name="family">The component's family.</param>
    /// <param name="values">Its parameters' values.</param>
    /// <param name="slots">The coordinate of each; negative where it is known.</param>
    public static ComponentTerms Of(Family family, double[] values, int[] slots) => values.Length switch
    {
        <= 2 => new Typed<TwoVariables<Lanes>>(family, values, slots),
        3 => new Typed<ThreeVariables<Lanes>>(family, values, slots),
        _ => new Typed<FourVariables<Lanes>>(family, values, slots),
    };

    public abstract void Write(in RowBlock rows, WideJet into);

    private static double[] ToWorking(Family family, double[] values) =>
        [.. values.Select((value, i) => family.ParameterArray[i].ToWorking(value))];

    private sealed class Typed<TPartials>(Family family, double[] values, int[] slots) : ComponentTerms
        where TPartials : struct, IPartials<Lanes, TPartials>
    {
        private readonly Parameters<Jet<Lanes, TPartials>> p =
            LikelihoodKernel.Variables<TPartials>(family, values, ToWorking(family, values));

        public override void Write(in RowBlock rows, WideJet into)
        {
            Time<Jet<Lanes, TPartials>> time = LaneTimes.At<TPartials>(rows.Times, rows.Row);
            Jet<Lanes, TPartials> term = rows.Kind switch
            {
                Censoring.Exact => family.LogPdf(p, time),
                Censoring.Right => family.LogReliability(p, time),
                Censoring.Left => family.LogCdf(p, time),
                _ => Between(
                    family.LogReliability(p, time),
                    family.LogReliability(p, LaneTimes.At<TPartials>(rows.Ends, rows.Row))),
            };
            into.Set(term, slots);
        }

        // A component may be long over, or not yet begun, in an interval that another explains.
        private static Jet<Lanes, TPartials> Between(Jet<Lanes, TPartials> start, Jet<Lanes, TPartials> end) =>
            Jet<Lanes, TPartials>.IfLess(end, start, Real.LogDifference(start, end), double.NegativeInfinity);
    }
}
