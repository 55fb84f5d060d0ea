namespace LifeScript.Stdlib;

/// <summary>
/// Finds the best interior peak of a mixture or of competing risks from many starts, which depend on the data alone.
/// A search that runs into a spike or off an edge never converges, and so is never chosen; no parameter is capped.
/// </summary>
internal sealed class PeakSearch
{
    private const int RandomStartsPerComponent = 10;

    // How many peaks of a thinned sample are climbed again on the whole.
    private const int Finalists = 3;

    // Log likelihoods closer than this are one height.
    private const double Tie = 1e-6;

    // A peak within this of the best, in log likelihood, fits about as well.
    private const double Rival = 1;

    // A component with fewer failures than this for each parameter gets a warning.
    private const double FailuresPerParameter = 2.25;

    private static readonly double[] Cuts = [0.5, 0.25, 0.75, 0.1, 0.9, 0.03, 0.97];
    private static readonly double[] BunchShares = [0.06, 0.12, 0.25];

    private readonly ManyPeakedLikelihood whole, rough;
    private readonly List<string> cautions = [];

    public PeakSearch(ManyPeakedLikelihood likelihood)
    {
        Sample thinned = Thinning.Of(likelihood.Sample);
        (whole, rough) = (likelihood, thinned == likelihood.Sample ? likelihood : likelihood.Over(thinned));
        Search[] searches = [.. Starts().Select(rough.Climb).OrderByDescending(search => search.Value)];
        double floor = whole.CanShrink ? whole.Components.DistinctBy(component => component.ToString()).Max(HeightOf) : double.NegativeInfinity;
        Search[] peaks = Distinct(searches.Where(search => search.Value > floor + Tie));
        if (rough != whole)
        {
            peaks = Distinct(peaks.OrderBy(IsChanceCluster).Take(Finalists).Select(peak => whole.Climb(peak.Point)));
        }

        Search[] sound = [.. peaks.Where(peak => !IsChanceCluster(peak))];
        Search best = sound.Length > 0 ? sound[0] : peaks.Length > 0 ? peaks[0] : throw NoPeak(searches, floor);
        Best = best.Point;
        Notes = best.Value < peaks[0].Value
            ? [$"A higher peak (log-likelihood {Show(peaks[0].Value, 7)}) was passed over: it spends a component on a chance cluster of a few failures."] : [];
        if (sound is [_, var second, ..] && second.Value > best.Value - Rival)
        {
            cautions.Add($"Another peak, with other parameters, fits about as well (log-likelihood {Show(second.Value, 7)}). "
                + "The data do not settle the components, and likelihood intervals leave that peak out.");
        }

        if (DefectiveAbove(rough.ValueAt(Best) + Tie) is { } defective)
        {
            cautions.Add($"The likelihood is higher still where one population never fails. Compare with {defective}.");
        }
    }

    /// <summary>The chosen peak, in working coordinates, its components in any order.</summary>
    public double[] Best { get; }

    public IReadOnlyList<string> Notes { get; }

    public IReadOnlyList<string> Cautions(double[] values) =>
    [
        .. FailuresOf(values).Select((failures, k) => failures < FailuresPerParameter * whole.CoordinatesOf(k).Count()
            ? $"Component {Show(k + 1)} rests on about {Counted(Math.Round(failures, 1), "failure")}, too few to trust its parameters. "
                + "Compare the fit's AICc with one family's." : null).OfType<string>(),
        .. cautions,
    ];

    private static Search[] Distinct(IEnumerable<Search> searches)
    {
        Search[] peaks = [.. searches.Where(search => search.Converged).OrderByDescending(search => search.Value)];
        return [.. peaks.Where((peak, i) => i == 0 || peak.Value < peaks[i - 1].Value - Tie - (1e-12 * Math.Abs(peak.Value)))];
    }

    private static Window[] Partition(IEnumerable<double> cuts)
    {
        double[] edges = [0, .. cuts.Order(), 1];
        return [.. edges.Zip(edges.Skip(1), (from, to) => new Window(from, to, to - from))];
    }

    /// <summary>Components one after another in time; then one on a bunch of failures; then at random, half of them with one component spread under all the others.</summary>
    private IEnumerable<double[]> Starts()
    {
        int count = whole.PartCount, turns = whole.Components.DistinctBy(component => component.ToString()).Count() > 1 || !whole.CanShrink ? count : 1;
        Window[] InTurn(double cut) => Partition(Enumerable.Range(1, count - 1).Select(k => Math.Pow((double)k / count, -Math.Log2(cut))));
        Window[] OnBunch(double share) =>
        [
            rough.Outline.Bunch(share),
            .. Partition(Enumerable.Range(1, count - 2).Select(k => k / (count - 1.0))).Select(window => window with { Share = window.Share * (1 - share) }),
        ];
        foreach (Window[] windows in Cuts.Select(InTurn).Concat(BunchShares.Select(OnBunch)))
        {
            for (int turn = 0; turn < turns; turn++)
            {
                yield return rough.StartAt([.. windows[turn..], .. windows[..turn]], count - 1 - turn);
            }
        }

        var random = new RandomStream(seed: 1);
        for (int start = 0; start < RandomStartsPerComponent * count * (count - 1); start++)
        {
            Window[] windows = Partition([.. Enumerable.Range(1, count - 1).Select(_ => 0.02 + (0.96 * random.NextUniform()))]);
            if (start % 2 == 0)
            {
                windows = [.. windows.Select((window, k) => k == 0 ? window with { From = 0, To = 1 } : Anywhere(window, random))];
            }

            yield return rough.StartAt([.. windows.OrderBy(_ => random.NextUniform())], random.NextIndex(count));
        }
    }

    private static Window Anywhere(Window window, RandomStream random)
    {
        double from = random.NextUniform() * (1 - window.Share);
        return window with { From = from, To = from + window.Share };
    }

    /// <summary>The log likelihood that a simpler model reaches on the thinned sample.</summary>
    private double HeightOf(Model simpler)
    {
        Likelihood likelihood = simpler.LikelihoodOf(rough.Sample);
        return Newton.Maximize(likelihood, likelihood.Starts().First()) is { Converged: true } peak ? peak.Value : double.NegativeInfinity;
    }

    /// <summary>The failures that each component accounts for.</summary>
    private double[] FailuresOf(double[] values)
    {
        Func<Observation, double[]> shares = rough.Shares(values);
        var failures = new double[whole.PartCount];
        foreach (Observation row in rough.Sample.Rows.Where(row => row.Kind != Censoring.Right && row.Count > 0))
        {
            foreach ((int k, double share) in shares(row).Index())
            {
                failures[k] += row.Count * share;
            }
        }

        return failures;
    }

    private bool IsChanceCluster(Search peak) => whole.IsChanceCluster(whole.FromWorking(peak.Point), FailuresOf(whole.FromWorking(peak.Point)));

    /// <summary>The edge of a mixture of two at which one population outlives all the data, if the likelihood there is above a height.</summary>
    private CompositeModel? DefectiveAbove(double height)
    {
        IEnumerable<CompositeModel> edges = whole is MixtureLikelihood { PartCount: 2, CanShrink: true } && whole.Sample.Failures < whole.Sample.Units
            ? whole.Components.Where((life, k) => life.Family.IndexOf("p") < 0 && whole.CoordinatesOf(1 - k).Any())
                .DistinctBy(life => life.ToString()).Select(life => CompositeModel.Defective(life))
            : [];
        return edges.FirstOrDefault(edge => HeightOf(edge) > height);
    }

    private StatisticsException NoPeak(Search[] searches, double floor)
    {
        string simpler = whole.PartCount > 2 ? "Use fewer components"
            : $"Fit {whole.Components.FirstOrDefault(component => component.Free.Any(), whole.Components[0]).Family} alone";
        return new($"{whole.Model} has no maximum likelihood estimate for these data: " + (
            searches.All(search => search.Outcome == SearchOutcome.Undefined)
                ? "their likelihood is zero wherever it was tried. Check that the known parameters are in the data's time unit."
            : DefectiveAbove(floor + Rival) is { } defective
                ? $"the likelihood keeps rising as one population's life grows without bound. Fit {defective}, in which it never fails."
            : $"from each of {Show(searches.Length)} starts, components merged, faded away or closed in on a single time. "
                + $"The data do not show {Show(whole.PartCount)} separate {whole.Noun}s. "
                + $"{simpler}, or fix a parameter from experience, as in Weibull(shape=1)."));
    }
}
