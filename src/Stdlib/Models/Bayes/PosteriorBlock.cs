namespace LifeScript.Stdlib;

/// <summary>
/// Parameters whose posterior is independent of all the others', such as those of a group that shares nothing.
/// A conjugate prior gives it in closed form. Otherwise each combination of values of the discrete priors is a
/// <see cref="PosteriorComponent"/>, weighted by its prior times the likelihood integrated over the other parameters.
/// </summary>
/// <remarks>
/// A fit's posterior is a list of blocks. It is found by quadrature, without simulation, in these steps:
/// <list type="number">
/// <item><see cref="TransformedPrior"/> puts each continuous parameter on an unbounded working scale.</item>
/// <item><see cref="NestedIntegral"/> integrates prior times likelihood over one parameter inside another. Each
/// integral is a <see cref="UnivariateDensity"/>: an interpolant of the log density, built out from its mode.</item>
/// <item><see cref="RosenblattMap"/> uses the marginal and conditional quantiles to write the parameters as a function
/// of independent standard normal variables, called scores. What follows integrates against the normal.</item>
/// <item><see cref="JointPosterior"/> joins the blocks of the fits that an expression reads, and gives a
/// <see cref="ConditionalPosterior"/> for each combination of their discrete parameters.</item>
/// <item><see cref="PosteriorSummary"/> gives the expression's mean, sd and credible limits from those,
/// and <see cref="Predictive"/> the life of a new unit.</item>
/// </list>
/// A coordinate is the index of a free parameter in the likelihood, and a point has a value for each.
/// docs/methods/workshop.md describes the method for users.
/// </remarks>
internal sealed class PosteriorBlock
{
    // Each is integrated by itself, so this bounds the time.
    private const int MostComponents = 20_000;

    // A discrete prior without end is cut off at this log probability.
    private const double LeastLogTail = -100;

    private readonly FamilyLikelihood likelihood;
    private readonly Priors priors;
    private readonly LikelihoodFactor[] factors;
    private readonly double[] guesses;
    private readonly Lazy<PosteriorComponent[]> components;

    private PosteriorBlock(
        FamilyLikelihood likelihood, Priors priors, int[] coordinates, LikelihoodFactor[] allFactors, double[] guesses)
    {
        this.likelihood = likelihood;
        this.priors = priors;
        this.guesses = guesses;
        Coordinates = coordinates;
        factors = Array.FindAll(allFactors, factor => factor.Coordinates.Intersect(coordinates).Any());
        if (coordinates is [var only])
        {
            Conjugate = Conjugate.Of(likelihood, only, priors.Of(only, UnsetValues(likelihood)), factors);
        }

        // A closed form may never need its quadrature. Any other posterior is integrated now, to refuse a bad one.
        components = Conjugate is { } conjugate
            ? OnDemand.Of<PosteriorComponent[]>(() => [ComponentOf(conjugate.Posterior)])
            : new(IntegrateComponents());
    }

    public int[] Coordinates { get; }

    /// <summary>The closed form, where there is one.</summary>
    public Conjugate? Conjugate { get; }

    /// <summary>The most probable first; their weights sum to 1.</summary>
    public PosteriorComponent[] Components => components.Value;

    public static PosteriorBlock[] Of(FamilyLikelihood likelihood, Priors priors)
    {
        LikelihoodFactor[] factors = LikelihoodFactor.Of(likelihood);
        int[] sharedFirst = [.. Enumerable.Range(0, likelihood.Dimension).OrderBy(i => likelihood.Coordinates[i].Part)];
        double[] guesses = Guesses(likelihood);
        IEnumerable<int[]> linkedSets = LikelihoodFactor.Separate(sharedFirst, factors);
        return [.. linkedSets.Select(linked => new PosteriorBlock(likelihood, priors, linked, factors, guesses))];
    }

    private static double[] UnsetValues(FamilyLikelihood likelihood) =>
        [.. Enumerable.Repeat(double.NaN, likelihood.Dimension)];

    /// <summary>The starting values of maximum likelihood.</summary>
    private static double[] Guesses(FamilyLikelihood likelihood)
    {
        try
        {
            return likelihood.FromWorking(likelihood.Starts().First());
        }
        catch (StatisticsException)
        {
            // Data too thin for a guess leave the priors to say where to look.
            return UnsetValues(likelihood);
        }
    }

    private static IEnumerable<double> Atoms(Distribution prior)
    {
        for (double atom = prior.NextAtom(double.NegativeInfinity); double.IsFinite(atom); atom = prior.NextAtom(atom))
        {
            yield return atom;
            if (prior is not Discrete && prior.LogReliability(atom) < LeastLogTail)
            {
                yield break;
            }
        }
    }

    /// <summary>A posterior in closed form, integrated as a prior without any data.</summary>
    private PosteriorComponent ComponentOf(FamilyMember posterior)
    {
        var asPrior = new TransformedPrior(posterior, lower: 0, posterior.Support.Upper, guess: posterior.Mean);
        NestedIntegral integral = NestedIntegral.Over(Coordinates, _ => asPrior, factors: [])[0];
        double[] unset = UnsetValues(likelihood);
        return new(LogWeight: 0, unset, [new(integral, unset)]);
    }

    private PosteriorComponent[] IntegrateComponents()
    {
        // A parameter comes after the one on whose value its prior depends.
        int[] parentsFirst = [.. Coordinates.OrderBy(priors.ParentOf)];
        var choices = Choices(parentsFirst, UnsetValues(likelihood), logPrior: 0).Take(MostComponents + 1).ToList();
        if (choices.Count > MostComponents)
        {
            throw new StatisticsException(
                $"The discrete priors have more than {Show(MostComponents)} combinations of values. "
                + "Use fewer values, or a continuous prior.");
        }

        choices.ForEach(choice => CheckTies(choice.Values));
        PosteriorComponent[] unnormalised = [.. choices.Select(choice => Integrate(choice.Values, choice.LogPrior))];
        double logTotal = unnormalised.Select(component => component.LogWeight).Aggregate(Special.LogSum);
        CheckNormalisable(logTotal);
        return
        [
            .. unnormalised
                .Where(component => component.LogWeight > double.NegativeInfinity)
                .Select(component => component with { LogWeight = component.LogWeight - logTotal })
                .OrderByDescending(component => component.LogWeight),
        ];
    }

    private void CheckTies(double[] discreteValues)
    {
        foreach (int coordinate in Coordinates.Where(coordinate => double.IsNaN(discreteValues[coordinate])))
        {
            double LogLikelihood(double value)
            {
                double[] values = [.. discreteValues];
                values[coordinate] = value;
                return Integrate(values, logPrior: 0).LogWeight;
            }

            Distribution prior = priors.Of(coordinate, discreteValues);
            TiedFailures.CheckProper(likelihood, coordinate, prior, factors, LogLikelihood);
        }
    }

    private void CheckNormalisable(double logTotal)
    {
        if (double.IsNegativeInfinity(logTotal))
        {
            string names = Listed(Coordinates.Select(likelihood.NameOf));
            throw new StatisticsException(
                $"The data are impossible at every value that the prior of {names} allows. "
                + "Widen the prior, and check its unit of time.");
        }

        if (!double.IsFinite(logTotal))
        {
            throw new StatisticsException(
                "The posterior could not be integrated: it does not fall off towards the ends of the parameters' "
                + "ranges. Use tighter priors.");
        }
    }

    /// <summary>Each way to set the remaining coordinates that have discrete priors, with its log prior.</summary>
    private IEnumerable<(double[] Values, double LogPrior)> Choices(int[] remaining, double[] values, double logPrior)
    {
        if (remaining is not [var coordinate, .. var later])
        {
            return [(values, logPrior)];
        }

        Distribution prior = priors.Of(coordinate, values);
        if (!prior.IsDiscrete)
        {
            return Choices(later, values, logPrior);
        }

        return Atoms(prior).SelectMany(atom =>
        {
            double[] withAtom = [.. values];
            withAtom[coordinate] = atom;
            return Choices(later, withAtom, logPrior + prior.LogPdf(atom));
        });
    }

    /// <summary>Integrates over the continuous parameters. The weight is not yet normalised.</summary>
    private PosteriorComponent Integrate(double[] discreteValues, double logPrior)
    {
        int[] continuous = Array.FindAll(Coordinates, coordinate => double.IsNaN(discreteValues[coordinate]));
        var limits = new DataLimits(likelihood, factors, continuous);
        Dictionary<int, (double Lower, double Upper)> ranges = continuous.ToDictionary(
            coordinate => coordinate,
            coordinate => limits.Range(coordinate, priors.Of(coordinate, discreteValues).Support, discreteValues));
        if (!ranges.Values.All(range => range.Lower < range.Upper))
        {
            return new(double.NegativeInfinity, discreteValues, []);
        }

        (double Lower, double Upper) RangeOf(int coordinate) =>
            ranges.GetValueOrDefault(coordinate, (discreteValues[coordinate], discreteValues[coordinate]));

        TransformedPrior PriorOf(int coordinate)
        {
            (double lower, double upper) = ranges[coordinate];
            return new(priors.Of(coordinate, discreteValues), lower, upper, guesses[coordinate])
            {
                MovingLowerLimit = limits.MovingFloor(coordinate),
            };
        }

        limits.CheckProper(RangeOf);
        NestedIntegral[] integrals = NestedIntegral.Over(continuous, PriorOf, factors);
        RosenblattMap[] maps = Array.ConvertAll(integrals, integral => new RosenblattMap(integral, discreteValues));
        double logConstantFactors = factors
            .Where(factor => !factor.Coordinates.Intersect(continuous).Any())
            .Sum(factor => factor.Log(discreteValues));
        double logWeight = logPrior + logConstantFactors + maps.Sum(map => map.LogMarginalLikelihood);
        return new(logWeight, discreteValues, maps);
    }
}
