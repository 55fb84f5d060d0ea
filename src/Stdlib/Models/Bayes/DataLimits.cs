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
    private readonly MovingSupport? support = likelihood.Family.MovingSupport;

    /// <summary>A prior's range, cut to what the data allow whatever the other continuous parameters are.</summary>
    public (double Lower, double Upper) Range(int coordinate, (double Lower, double Upper) prior, double[] given)
    {
        IEnumerable<SampleColumns> rows = Reaching(coordinate).Select(factor => factor.Columns!);
        return likelihood.Coordinates[coordinate].Parameter switch
        {
            { End: SupportEnd.Upper } => (Math.Max(prior.Lower, rows.Max(columns => columns.Reached)), prior.Upper),
            { Role: ParameterRole.Threshold } =>
                (prior.Lower, Math.Min(prior.Upper, rows.Min(columns => columns.FirstFailure))),
            _ => (Math.Max(prior.Lower, Floor(coordinate, given, other => !continuous.Contains(other))), prior.Upper),
        };
    }

    /// <summary>
    /// The least value allowed, given the parameters further out; null where it does not depend on them.
    /// </summary>
    public Func<double[], double>? MovingFloor(int coordinate)
    {
        bool IsFurtherOut(int other) => Array.IndexOf(continuous, other) < Array.IndexOf(continuous, coordinate);
        return support is { LinksParameters: true } ? values => Floor(coordinate, values, IsFurtherOut) : null;
    }

    /// <summary>
    /// Refuses ties at an edge where the density is infinite, if the likelihood's area is then infinite too.
    /// </summary>
    public void CheckProper(Func<int, (double Lower, double Upper)> rangeOf)
    {
        if (support is null)
        {
            return;
        }

        bool IsIntegrated(LikelihoodFactor factor) => factor.Coordinates.Intersect(continuous).Any();
        foreach (LikelihoodFactor factor in factors.Where(each => each.Columns is not null && IsIntegrated(each)))
        {
            (double, double) RangeOf(double known, int parameter) =>
                likelihood.Slot(factor.Part, parameter) is >= 0 and var slot ? rangeOf(slot) : (known, known);

            (double, double)[] ranges = [.. likelihood.Model.Known.ToArray().Select(RangeOf)];
            if (support.WhyNoPosterior(factor.Columns!, ranges) is { } reason)
            {
                throw new StatisticsException($"The posterior does not exist: {reason}");
            }
        }
    }

    private IEnumerable<LikelihoodFactor> Reaching(int coordinate) =>
        factors.Where(factor => factor.Columns is not null && factor.Coordinates.Contains(coordinate));

    /// <summary>Each group bounds a parameter once its other parameters are set.</summary>
    private double Floor(int coordinate, double[] values, Func<int, bool> isSet)
    {
        double floor = double.NegativeInfinity;
        if (support is not { LinksParameters: true })
        {
            return floor;
        }

        int parameter = likelihood.Family.IndexOf(likelihood.Coordinates[coordinate].Parameter.Name);
        foreach (LikelihoodFactor factor in Reaching(coordinate))
        {
            double reached = factor.Columns!.Reached;
            if (reached > 0 && Array.TrueForAll(factor.Coordinates, other => other == coordinate || isSet(other)))
            {
                double[] member = likelihood.ParametersOf(factor.Part, values);
                floor = Math.Max(floor, support.Floor(parameter, member, reached));
            }
        }

        return floor;
    }
}
