namespace LifeScript.Stdlib;

/// <summary>
/// Where a family's support moves with its parameters, the data rule some values out. The integrals end exactly there,
/// since the likelihood may be infinite at the edge.
/// </summary>
/// <param name="likelihood">The likelihood.</param>
/// <param name="factors">Its factors in one block.</param>
/// <param name="continuous">The block's coordinates with continuous priors, outermost first.</param>
internal sealed class DataLimits(FamilyLikelihood likelihood, LikelihoodFactor[] factors, int[] continuous)
{
    /// <summary>A prior's range, cut to what the data allow whatever the other continuous parameters are.</summary>
    public (double Lower, double Upper) Range(int coordinate, (double Lower, double Upper) prior, double[] given)
    {
        Parameter parameter = likelihood.Coordinates[coordinate].Parameter;
        IEnumerable<Terms> rows = Reaching(coordinate).Select(factor => factor.Terms!);
        return parameter.End == SupportEnd.Upper ? (Math.Max(prior.Lower, rows.Max(terms => terms.Reached)), prior.Upper)
            : parameter.End == SupportEnd.Lower || (likelihood.Family == Families.Weibull3 && parameter.IsTime) ? (prior.Lower, Math.Min(prior.Upper, rows.Min(terms => terms.FirstFailure)))
            : (Math.Max(prior.Lower, Floor(coordinate, given, other => !continuous.Contains(other))), prior.Upper);
    }

    /// <summary>The least value allowed, given the parameters further out; null where that does not depend on them.</summary>
    public Func<double[], double>? MovingFloor(int coordinate) => likelihood.Family != Families.GPD ? null
        : values => Floor(coordinate, values, other => Array.IndexOf(continuous, other) < Array.IndexOf(continuous, coordinate));

    /// <summary>Refuses ties at an edge where the density is infinite, whose likelihood has an infinite area under these priors.</summary>
    public void CheckProper(Func<int, (double Lower, double Upper)> rangeOf)
    {
        foreach (LikelihoodFactor factor in factors.Where(factor => factor.Terms is not null))
        {
            Terms terms = factor.Terms!;
            (double Lower, double Upper) Of(int parameter) => likelihood.Slot(factor.Part, parameter) is >= 0 and var slot ? rangeOf(slot)
                : (((FamilyModel)likelihood.Model).Known[parameter], ((FamilyModel)likelihood.Model).Known[parameter]);
            double Ties(double time) => terms.Exact.Times.Zip(terms.Exact.Weights).Sum(row => row.First == time ? row.Second : 0);
            if (likelihood.Family == Families.Weibull3 && Of(2).Upper >= terms.FirstFailure && Of(2).Lower < Of(2).Upper && 1 - (1 / Ties(terms.FirstFailure)) is > 0 and var shape && Of(0).Lower <= shape)
            {
                throw new StatisticsException("The posterior does not exist: tied first failures give the likelihood a spike of infinite area. "
                    + $"Use a prior that keeps location below {Show(terms.FirstFailure)}, or shape above {Show(shape, 3)}.");
            }

            if (likelihood.Family == Families.GPD && Ties(terms.Reached) is > 1 and var ties && -ties / ((2 * ties) - 1) is var a && Of(0).Lower <= a
                && Of(1).Lower <= -Of(0).Lower * terms.Reached && factor.Coordinates.Intersect(continuous).Any())
            {
                throw new StatisticsException($"The posterior does not exist: tied last failures give the likelihood a spike of infinite area. Use a prior that keeps a above {Show(a, 3)}.");
            }
        }
    }

    private IEnumerable<LikelihoodFactor> Reaching(int coordinate) => factors.Where(factor => factor.Terms is not null && factor.Coordinates.Contains(coordinate));

    /// <summary>The GPD needs a·t + b above 0 at every time reached, which bounds each parameter once the other is set.</summary>
    private double Floor(int coordinate, double[] values, Func<int, bool> isSet)
    {
        double floor = double.NegativeInfinity;
        foreach (LikelihoodFactor factor in likelihood.Family == Families.GPD ? Reaching(coordinate) : [])
        {
            bool isA = likelihood.Slot(factor.Part, 0) == coordinate;
            if (likelihood.Slot(factor.Part, isA ? 1 : 0) is var other && (other < 0 || isSet(other)) && factor.Terms!.Reached > 0)
            {
                double[] p = LikelihoodFactor.ParametersOf(likelihood, factor.Part, values);
                floor = Math.Max(floor, isA ? -p[1] / factor.Terms.Reached : -p[0] * factor.Terms.Reached);
            }
        }

        return floor;
    }
}
