namespace LifeScript.Stdlib;

/// <summary>
/// Finds the best local maximum, or peak, of a mixture or of competing risks from many starting values.
/// A search that heads for an unbounded likelihood or for an edge never converges, and so is never chosen.
/// No parameter is capped.
/// </summary>
internal sealed class MultistartSearch
{
    // Thinning can swap peaks of like height, so this many of the best are maximised again on the whole sample.
    private const int PeaksToRefine = 3;

    // Searches that end this close in log likelihood found the same peak. The relative part allows for the rounding
    // of a sum over very many units.
    private const double SameHeight = 1e-6;
    private const double RelativeRounding = 1e-12;

    // A log likelihood within this of another fits about as well: it is what AIC charges for one parameter.
    private const double CloseHeight = 1;

    // A component with fewer failures than this for each parameter gets a warning: under 4.5 for a Weibull.
    private const double FailuresPerParameter = 2.25;

    // From a rough start, so many Newton steps bring a wide component close to its best.
    private const int SettlingSteps = 4;

    // Enough to compare a log likelihood with that of the printed fit.
    private const int ShownDigits = 7;

    private readonly MultimodalLikelihood full;

    // The same object as the full likelihood where the sample is small.
    private readonly MultimodalLikelihood thinned;
    private readonly List<string> cautions = [];

    public MultistartSearch(MultimodalLikelihood likelihood)
    {
        full = likelihood;
        Sample fewerRows = Thinning.Of(likelihood.Sample);
        thinned = fewerRows == likelihood.Sample ? likelihood : likelihood.Over(fewerRows);

        Search[] peaks = FindPeaks();
        Search[] genuine = [.. peaks.Where(peak => !IsSpurious(peak))];
        Search best = genuine.OrderBy(DiesAway).FirstOrDefault(peaks[0]);
        Best = best.Point;
        if (genuine.Length > 0 && genuine[0].Value < peaks[0].Value)
        {
            Notes =
            [
                $"A higher peak (log-likelihood {Show(peaks[0].Value, ShownDigits)}) was passed over: "
                + "it spends a component on a chance cluster of a few failures.",
            ];
        }

        foreach (Search rival in genuine.Where(peak => peak.Value != best.Value).Take(1))
        {
            WarnOf(rival, best);
        }

        if (DefectiveModelAbove(thinned.ValueAt(Best) + SameHeight) is { } defective)
        {
            cautions.Add($"The likelihood is higher still where one population never fails. Compare with {defective}.");
        }
    }

    /// <summary>The chosen peak, in working coordinates, its components in any order.</summary>
    public double[] Best { get; }

    public IReadOnlyList<string> Notes { get; } = [];

    /// <summary>Each distinct component, fitted alone.</summary>
    private SimplerFit[] Singles => field ??= [.. full.DistinctComponents.Select(Alone)];

    /// <summary>The warnings for a fit at these values, which number the components as the user sees them.</summary>
    public IReadOnlyList<string> Cautions(double[] values) =>
    [
        .. ThinComponents(values).Select(thin =>
            $"Component {Show(thin.Component + 1)} rests on about {Counted(Math.Round(thin.Failures, 1), "failure")}, "
            + "too few to trust its parameters. Compare the fit's AICc with one family's."),
        .. cautions,
    ];

    /// <summary>One search for each height at which some converged, the highest first.</summary>
    private static Search[] DistinctPeaks(IEnumerable<Search> searches)
    {
        Search[] peaks = [.. searches.Where(search => search.Converged).OrderByDescending(search => search.Value)];
        bool IsNew(Search peak, int i) =>
            i == 0 || peak.Value < peaks[i - 1].Value - SameHeight - (RelativeRounding * Math.Abs(peak.Value));

        return [.. peaks.Where(IsNew)];
    }

    private void WarnOf(Search rival, Search best)
    {
        string height = $"(log-likelihood {Show(rival.Value, ShownDigits)})";
        if (rival.Value > best.Value + CloseHeight)
        {
            cautions.Add($"A higher peak {height} was passed over, since a component's hazard dies away there. "
                + "If some units may never fail, give that component a known, negative shape.");
        }
        else if (rival.Value > best.Value - CloseHeight)
        {
            cautions.Add($"Another peak, with other parameters, fits about as well {height}. "
                + "The data do not settle the components, and likelihood intervals leave that peak out.");
        }
    }

    /// <summary>True where a component's hazard dies away. A peak at which every unit can fail goes first.</summary>
    private bool DiesAway(Search peak) =>
        full.Coordinates.Index().Any(each => each.Item.Parameter.IsGrowthRate && peak.Point[each.Index] < 0);

    /// <summary>The peaks of the full likelihood, the highest first. There is at least one.</summary>
    private Search[] FindPeaks()
    {
        double[][] starts = [.. MultistartPoints.Of(thinned)];

        // Any two close failures give a peak, so the further searches add only those that rest on enough.
        // Which of the others is met is chance, and would make the estimate depend on the algorithm.
        IEnumerable<Search> further = OnClusters().Concat(thinned.OwnSearches(starts));
        Search[] searches = [.. starts.Select(start => Newton.Maximize(thinned, start)), .. further.Where(IsSolidPeak)];

        // A peak no higher than one family reaches alone is that family in disguise, or worse.
        double oneFamily = full.ComponentsCanVanish ? Singles.Max(each => each.Height) : double.NegativeInfinity;
        Search[] peaks = DistinctPeaks(searches.Where(search => search.Value > oneFamily + SameHeight));
        if (thinned != full)
        {
            IEnumerable<Search> genuineFirst = peaks.OrderBy(IsSpurious).ThenBy(DiesAway);
            peaks = DistinctPeaks(genuineFirst.Take(PeaksToRefine).Select(peak => Newton.Maximize(full, peak.Point)));
        }

        return peaks.Length > 0 ? peaks : throw new StatisticsException(
            $"{full.Model} has no maximum likelihood estimate for these data: {WhyNoPeak(searches, oneFamily)}");
    }

    private bool IsSolidPeak(Search search) =>
        search.Converged && !ThinComponents(full.FromWorking(search.Point)).Any();

    /// <summary>Searches in which one population starts on a cluster of failures.</summary>
    private IEnumerable<Search> OnClusters()
    {
        if (thinned is not MixtureLikelihood || BestSingleLife() is not { } single)
        {
            return [];
        }

        // The wide components settle first. Until they have, a step in all would throw the narrow one off its cluster.
        Search Climb((double[] Start, int Narrow) from)
        {
            bool[] held = Array.ConvertAll(thinned.Coordinates, each => each.Part == from.Narrow);
            Array.Fill(held, true, thinned.FirstFraction, thinned.Dimension - thinned.FirstFraction);
            return Newton.Maximize(thinned, HeldObjective.Maximize(thinned, from.Start, held, SettlingSteps).Point);
        }

        return MultistartPoints.OnClusters(thinned, single).Select(Climb);
    }

    /// <summary>The best fit of one component alone; null if none has a maximum.</summary>
    private Distribution? BestSingleLife() => Singles
        .Where(each => each.Search.Converged)
        .OrderByDescending(each => each.Search.Value)
        .Select(each => each.Likelihood.Whole(each.Likelihood.FromWorking(each.Search.Point)))
        .FirstOrDefault();

    /// <summary>A simpler model fitted to the thinned sample.</summary>
    private SimplerFit Alone(Model simpler)
    {
        LifeLikelihood likelihood = simpler.LikelihoodOf(thinned.Sample);
        return new(likelihood, Newton.Maximize(likelihood, likelihood.Starts().First()));
    }

    /// <summary>The components that account for too few failures to trust.</summary>
    private IEnumerable<(int Component, double Failures)> ThinComponents(double[] values) => ExpectedFailures(values)
        .Index()
        .Where(each => each.Item < FailuresPerParameter * full.CoordinatesOf(each.Index).Count());

    /// <summary>How many of the sample's failures each component accounts for.</summary>
    private double[] ExpectedFailures(double[] values)
    {
        Func<Observation, double[]> responsibilities = thinned.Responsibilities(values);
        var failures = new double[full.PartCount];
        foreach (Observation row in thinned.Sample.Rows.Where(row => row.Kind != Censoring.Right && row.Count > 0))
        {
            foreach ((int k, double responsibility) in responsibilities(row).Index())
            {
                failures[k] += row.Count * responsibility;
            }
        }

        return failures;
    }

    private bool IsSpurious(Search peak)
    {
        double[] values = full.FromWorking(peak.Point);
        return full.IsSpurious(values, ExpectedFailures(values));
    }

    /// <summary>
    /// A mixture of two tends to a defective model as one population comes to outlive all the data.
    /// This is such a model whose log likelihood passes a given height, or null.
    /// </summary>
    private CompositeModel? DefectiveModelAbove(double height)
    {
        bool hasSurvivors = full.Sample.Failures < full.Sample.Units;
        if (!(full is MixtureLikelihood { PartCount: 2, ComponentsCanVanish: true } && hasSurvivors))
        {
            return null;
        }

        bool OtherIsFree(int k) => full.CoordinatesOf(1 - k).Any();
        return full.Components
            .Where((life, k) => CompositeModel.CanBeDefective(life) && OtherIsFree(k))
            .DistinctBy(life => life.ToString())
            .Select(life => CompositeModel.Defective(life))
            .FirstOrDefault(defective => Alone(defective).Height > height);
    }

    private string WhyNoPeak(Search[] searches, double oneFamily)
    {
        if (searches.All(search => search.Outcome == SearchOutcome.Undefined))
        {
            return "their likelihood is zero wherever it was tried. "
                + "Check that the known parameters are in the data's time unit.";
        }

        if (DefectiveModelAbove(oneFamily + CloseHeight) is { } defective)
        {
            return "the likelihood keeps rising as one population's life grows without bound. "
                + $"Fit {defective}, in which it never fails.";
        }

        FamilyModel single = full.Components.FirstOrDefault(component => component.Free.Any(), full.Components[0]);
        string simplify = full.PartCount > 2 ? "Use fewer components" : $"Fit {single.Family} alone";
        return $"from each of {Show(searches.Length)} starts, "
            + "components merged, faded away or closed in on a single time. "
            + $"The data do not show {Show(full.PartCount)} separate {full.ComponentNoun}s. "
            + $"{simplify}, or fix a parameter from experience, as in {WithKnown("Weibull", "shape", "1")}.";
    }

    private sealed record SimplerFit(LifeLikelihood Likelihood, Search Search)
    {
        public double Height => Search.Converged ? Search.Value : double.NegativeInfinity;
    }
}
