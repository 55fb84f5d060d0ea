namespace LifeScript.Stdlib;

/// <summary>One choice of values for the parameters that have discrete priors, with the posterior of the others given it.</summary>
internal sealed record PosteriorBranch(double LogWeight, double[] Given, PosteriorNest[] Nests);

/// <summary>Parameters whose posterior is independent of all the others', such as those of a group that shares nothing.</summary>
internal sealed class PosteriorBlock
{
    private const int MostBranches = 20_000;

    // A discrete prior without end is cut off at this log probability.
    private const double AtomDepth = -100;

    private readonly FamilyLikelihood likelihood;
    private readonly Priors priors;
    private readonly LikelihoodFactor[] factors;
    private readonly double[] guesses;
    private readonly Lazy<PosteriorBranch[]> lazyBranches;

    private PosteriorBlock(FamilyLikelihood likelihood, Priors priors, int[] coordinates, LikelihoodFactor[] factors, double[] guesses)
    {
        (this.likelihood, this.priors, Coordinates, this.factors, this.guesses) = (likelihood, priors, coordinates, factors, guesses);
        var unset = new double[likelihood.Dimension];
        Array.Fill(unset, double.NaN);
        Conjugate = coordinates is [var only] ? Conjugate.Of(likelihood, only, priors.Of(only, unset), factors) : null;
        if (Conjugate?.Posterior is { } posterior)
        {
            lazyBranches = PosteriorNest.Later<PosteriorBranch[]>(() =>
                [new(0, unset, [new(PosteriorNode.Nest(coordinates, _ => new(posterior, 0, posterior.Support.Upper, posterior.Mean), [])[0], unset)])]);
            return;
        }

        var choices = Choices([.. coordinates.OrderBy(priors.GovernorOf)], unset, 0).Take(MostBranches + 1).ToList();
        PosteriorBranch[] branches = choices.Count <= MostBranches ? [.. choices.Select(choice => Branch(choice.Given, choice.LogPrior))]
            : throw new StatisticsException($"The discrete priors have more than {Show(MostBranches)} combinations of values. Use fewer values, or a continuous prior.");
        double total = branches.Select(branch => branch.LogWeight).Aggregate(Special.LogSum);
        lazyBranches = new(double.IsFinite(total)
            ? [.. branches.Where(branch => branch.LogWeight > double.NegativeInfinity).Select(branch => branch with { LogWeight = branch.LogWeight - total }).OrderByDescending(branch => branch.LogWeight)]
            : throw new StatisticsException(double.IsNegativeInfinity(total)
                ? $"The data are impossible at every value that the prior of {Listed(coordinates.Select(likelihood.NameOf))} allows. Widen the prior, and check its unit of time."
                : "The posterior could not be integrated: it does not fall off towards the ends of the parameters' ranges. Use tighter priors."));
    }

    public int[] Coordinates { get; }

    /// <summary>The closed form, where there is one.</summary>
    public Conjugate? Conjugate { get; }

    /// <summary>The most probable first; their weights sum to 1.</summary>
    public PosteriorBranch[] Branches => lazyBranches.Value;

    public static PosteriorBlock[] Of(FamilyLikelihood likelihood, Priors priors)
    {
        LikelihoodFactor[] factors = LikelihoodFactor.Of(likelihood);
        int[] sharedFirst = [.. Enumerable.Range(0, likelihood.Dimension).OrderBy(i => likelihood.Coordinates[i].Part)];
        double[] guesses = Guesses(likelihood);
        return [.. LikelihoodFactor.Separate(sharedFirst, factors).Select(linked =>
            new PosteriorBlock(likelihood, priors, linked, Array.FindAll(factors, factor => factor.Coordinates.Intersect(linked).Any()), guesses))];
    }

    private static double[] Guesses(FamilyLikelihood likelihood)
    {
        try
        {
            return likelihood.FromWorking(likelihood.Starts().First());
        }
        catch (StatisticsException)
        {
            // Data too thin for a guess leave the priors to say where to look.
            return [.. Enumerable.Repeat(double.NaN, likelihood.Dimension)];
        }
    }

    private IEnumerable<(double[] Given, double LogPrior)> Choices(int[] open, double[] given, double logPrior)
    {
        if (open.Length == 0)
        {
            return [(given, logPrior)];
        }

        Distribution prior = priors.Of(open[0], given);
        IEnumerable<double> Atoms()
        {
            for (double atom = prior.NextAtom(double.NegativeInfinity); double.IsFinite(atom); atom = prior is not Discrete && prior.LogReliability(atom) < AtomDepth ? double.NaN : prior.NextAtom(atom))
            {
                yield return atom;
            }
        }

        return !prior.IsDiscrete ? Choices(open[1..], given, logPrior)
            : Atoms().SelectMany(atom => Choices(open[1..], [.. given.Select((value, i) => i == open[0] ? atom : value)], logPrior + prior.LogPdf(atom)));
    }

    private PosteriorBranch Branch(double[] given, double logPrior)
    {
        int[] continuous = Array.FindAll(Coordinates, coordinate => double.IsNaN(given[coordinate]));
        var limits = new DataLimits(likelihood, factors, continuous);
        Dictionary<int, (double Lower, double Upper)> ranges = continuous.ToDictionary(coordinate => coordinate, coordinate => limits.Range(coordinate, priors.Of(coordinate, given).Support, given));
        if (ranges.Values.Any(range => !(range.Lower < range.Upper)))
        {
            return new(double.NegativeInfinity, given, []);
        }

        limits.CheckProper(coordinate => ranges.GetValueOrDefault(coordinate, (given[coordinate], given[coordinate])));
        PriorAxis Axis(int coordinate) => new(priors.Of(coordinate, given), ranges[coordinate].Lower, ranges[coordinate].Upper, guesses[coordinate]) { Floor = limits.MovingFloor(coordinate) };
        PosteriorNest[] nests = Array.ConvertAll(PosteriorNode.Nest(continuous, Axis, factors), root => new PosteriorNest(root, given));
        double settled = factors.Where(factor => !factor.Coordinates.Intersect(continuous).Any()).Sum(factor => factor.Log(given));
        return new(logPrior + settled + nests.Sum(nest => nest.LogMass), given, nests);
    }
}
