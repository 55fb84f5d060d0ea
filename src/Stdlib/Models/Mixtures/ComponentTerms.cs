namespace LifeScript.Stdlib;

/// <summary>Four rows of one kind. Only intervals have ends.</summary>
internal readonly record struct RowBlock(Censoring Kind, TimeColumn Times, TimeColumn Ends, int Row);

/// <summary>One component at one point of a search: gives the log probability of any rows, with derivatives.</summary>
internal abstract class ComponentTerms
{
    /// <param name="member">The parameters' values.</param>
    /// <param name="family">Their family.</param>
    /// <param name="slots">The coordinate of each; negative where it is known.</param>
    public static ComponentTerms Of(Family family, double[] member, int[] slots) => member.Length switch
    {
        <= 2 => new Typed<TwoVariables<Lanes>>(family, member, slots),
        3 => new Typed<ThreeVariables<Lanes>>(family, member, slots),
        _ => new Typed<FourVariables<Lanes>>(family, member, slots),
    };

    public abstract void Write(in RowBlock rows, WideJet into);

    private sealed class Typed<TPartials>(Family family, double[] member, int[] slots) : ComponentTerms where TPartials : struct, IPartials<Lanes, TPartials>
    {
        private readonly Parameters<Jet<Lanes, TPartials>> p =
            LikelihoodKernel.Variables<TPartials>(family, member, [.. member.Select((value, i) => family.ParameterArray[i].ToWorking(value))]);

        public override void Write(in RowBlock rows, WideJet into)
        {
            Time<Jet<Lanes, TPartials>> time = LaneTimes.At<TPartials>(rows.Times, rows.Row);
            Jet<Lanes, TPartials> term = rows.Kind switch
            {
                Censoring.Exact => family.LogPdf(p, time),
                Censoring.Right => family.LogReliability(p, time),
                Censoring.Left => family.LogCdf(p, time),
                _ => Between(family.LogReliability(p, time), family.LogReliability(p, LaneTimes.At<TPartials>(rows.Ends, rows.Row))),
            };
            into.Set(term, slots);
        }

        // A component may be long over, or not yet begun, in an interval that another explains.
        private static Jet<Lanes, TPartials> Between(Jet<Lanes, TPartials> start, Jet<Lanes, TPartials> end) =>
            Jet<Lanes, TPartials>.IfLess(end, start, Real.LogDifference(start, end), double.NegativeInfinity);
    }
}
