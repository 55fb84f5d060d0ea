namespace LifeScript.Stdlib;

/// <summary>One family over a sample or over groups, each parameter known, shared, or free in every group.</summary>
internal class FamilyLikelihood : Likelihood
{
    // Newton's matrix grows as the square of this, and its factorisation as the cube.
    private const int MaxFree = 2000;

    private readonly FamilyModel model;
    private readonly int size, members;
    private readonly PerParameter<double> knownWorking;
    private readonly PerParameter<int> firstSlot;
    private Terms[]? terms;
    private Landmarks[]? landmarks;

    /// <param name="model">The family, with what is known and shared.</param>
    /// <param name="data">The sample or groups.</param>
    /// <param name="parts">The number of groups or stress levels; 0 for a plain sample.</param>
    public FamilyLikelihood(FamilyModel model, LifeData data, int parts)
        : base(model, data)
    {
        (this.model, PartCount, members, size) = (model, parts, Math.Max(1, parts), model.Family.ParameterArray.Length);
        int count = 0;
        for (int i = 0; i < size; i++)
        {
            firstSlot[i] = model.IsKnown(i) ? -1 : count;
            knownWorking[i] = model.IsKnown(i) ? Family.ParameterArray[i].ToWorking(model.Known[i]) : 0;
            count += model.IsKnown(i) ? 0 : model.IsShared(i) ? 1 : members;
        }

        var coordinates = count <= MaxFree ? new Coordinate[count]
            : throw new StatisticsException($"This fit has {Show(count)} free parameters, and the limit is {Show(MaxFree)}. Fit the groups one at a time, with map.");
        for (int cell = 0; cell < size * members; cell++)
        {
            (int part, int i) = Math.DivRem(cell, size);
            if (Slot(part, i) is >= 0 and var slot)
            {
                coordinates[slot] = new(Family.ParameterArray[i], parts == 0 || model.IsShared(i) ? -1 : part);
            }
        }

        Coordinates = coordinates;
    }

    public Family Family => model.Family;

    public override Coordinate[] Coordinates { get; }

    public override int PartCount { get; }

    public override IEnumerable<(string Name, double Value)> Known =>
        Enumerable.Range(0, size).Where(model.IsKnown).Select(i => (Family.Parameters[i].Name, model.Known[i]));

    public override bool HasSeveralPeaks => Family.Probes is var (probed, _) && !model.IsKnown(probed) && Dimension > 1;

    public override bool HasSpike => Family.SpikeBelow is not null;

    private Terms[] AllTerms => terms ??= CollectTerms();

    /// <summary>The coordinate of a parameter in one group; −1 if it is known.</summary>
    public int Slot(int part, int parameter) => firstSlot[parameter] < 0 || model.IsShared(parameter) ? firstSlot[parameter] : firstSlot[parameter] + part;

    /// <summary>One group's parameters at a point, as values and in working coordinates.</summary>
    public void Gather(ReadOnlySpan<double> point, int part, Span<double> values, Span<double> working)
    {
        for (int i = 0; i < size; i++)
        {
            int slot = Slot(part, i);
            working[i] = slot < 0 ? knownWorking[i] : point[slot];
            values[i] = slot < 0 ? model.Known[i] : Family.ParameterArray[i].FromWorking(working[i]);
        }
    }

    public override double Evaluate(ReadOnlySpan<double> point, Span<double> gradient, Span<double> hessian)
    {
        const int Most = Family.MaxParameters;
        Span<double> memory = stackalloc double[Most * (Most + 3)];
        Span<double> values = memory[..size], working = memory.Slice(Most, size), partGradient = memory.Slice(2 * Most, size), partHessian = memory.Slice(3 * Most, size * size);
        gradient.Clear();
        hessian.Clear();
        double total = 0;
        Terms[] all = AllTerms;
        for (int part = 0; part < all.Length; part++)
        {
            Gather(point, part, values, working);
            total += Family.LogLikelihood(values, working, all[part], partGradient, partHessian);
            for (int i = 0; i < size; i++)
            {
                int row = Slot(part, i);
                for (int j = 0; j < size && row >= 0; j++)
                {
                    if (Slot(part, j) is >= 0 and var column)
                    {
                        hessian[(row * gradient.Length) + column] += partHessian[(i * size) + j];
                    }
                }

                if (row >= 0)
                {
                    gradient[row] += partGradient[i];
                }
            }
        }

        return total;
    }

    public override (double Low, double High) RangeBeforeSpike(int coordinate, double estimate) =>
        (Family.SpikeBelow is { } least && Coordinates[coordinate].Parameter == Family.ParameterArray[0] && !model.IsKnown(size - 1)
            ? Math.Min(estimate, Family.ParameterArray[0].ToWorking(least)) : double.NegativeInfinity, double.PositiveInfinity);

    public override double StepUnit(int coordinate) =>
        Coordinates[coordinate].Parameter.IsTime ? LandmarksOf(Math.Max(0, Coordinates[coordinate].Part)).Spread : 1;

    public override IEnumerable<double[]> Starts()
    {
        yield return StartFrom(blunt: false, probe: -1, 0);
        if (Family.Probes is var (parameter, values) && !model.IsKnown(parameter))
        {
            foreach (double value in values)
            {
                yield return StartFrom(blunt: false, parameter, value);
            }
        }

        yield return StartFrom(blunt: true, probe: -1, 0);
    }

    public override Distribution Whole(double[] values) => Array.TrueForAll(Coordinates, coordinate => coordinate.Part < 0)
        ? Part(values, 0)
        : throw new StatisticsException($"This fit has a distribution for each of its {Show(PartCount)} groups. Pick one, as in m[1].");

    public override Distribution Part(double[] values, int index)
    {
        Span<double> member = stackalloc double[size];
        for (int i = 0; i < size; i++)
        {
            member[i] = Slot(index, i) is >= 0 and var slot ? values[slot] : model.Known[i];
        }

        return Family.Create(member);
    }

    public override void CheckEstimable()
    {
        if (Dimension > 0)
        {
            DataCheck.HasFailures(Data, "The sample");
        }

        // A search could mistake the far end of this plateau for a peak.
        if (PartCount == 0 && Dimension == size && Family.CanBeNarrow && AllTerms[0].Reached <= AllTerms[0].FirstFailure)
        {
            throw NoMaximum.OfDegenerate(this);
        }

        foreach (Coordinate coordinate in Coordinates)
        {
            if (coordinate.Part >= 0 && Data is Groups groups && groups.Samples[coordinate.Part] is { Failures: 0 } empty)
            {
                DataCheck.HasFailures(empty, $"Group {groups.Names[coordinate.Part]}");
            }
        }
    }

    public override double Boundary(int coordinate)
    {
        (Parameter parameter, int part) = Coordinates[coordinate];
        Terms[] bounding = part < 0 ? AllTerms : [AllTerms[part]];
        return parameter.End == SupportEnd.Lower ? bounding.Min(each => each.FirstFailure) : bounding.Max(each => each.Reached);
    }

    public override string? Limit(int coordinate, bool rising) => Family.Limit(Coordinates[coordinate].Parameter.Name, rising);

    public override IReadOnlyList<string> Cautions(double[] values) =>
        Family == Families.Weibull3 && !model.IsKnown(2) && Enumerable.Range(0, members).Any(part => ((FamilyMember)Part(values, part)).Values[0] <= 2)
            ? ["With a shape of 2 or less, Weibull3's estimates are not regular: standard errors and likelihood intervals may mislead. Check them by bootstrap."]
            : Family.FarProbes.Length > 0 && HasSeveralPeaks ? [.. Family.FarProbes.Select(far => HigherAt(far, values)).OfType<string>()]
            : [];

    /// <summary>What one group's data look like, roughly.</summary>
    protected virtual Landmarks LandmarksOf(int part)
    {
        if (landmarks is null)
        {
            var found = new Landmarks[AllTerms.Length];
            for (int i = 0; i < found.Length; i++)
            {
                found[i] = Landmarks.Of(AllTerms[i], Family.Times);
            }

            landmarks = found;
        }

        return landmarks[part];
    }

    /// <summary>A warning if the likelihood beats the peak's once the probed parameter is held far out; else null.</summary>
    private string? HigherAt(double far, double[] values)
    {
        Parameter parameter = Family.ParameterArray[Family.Probes!.Value.Parameter];
        bool[] held = Array.ConvertAll(Coordinates, coordinate => coordinate.Parameter == parameter);
        double height = HeldObjective.Maximize(this, StartFrom(blunt: false, Family.Probes.Value.Parameter, far), held, iterations: 60).Value;
        return height > ValueAt(ToWorking(values)) + 1e-3
            ? $"This is a local peak. The likelihood is higher (log-likelihood {Show(height, 7)}) at {parameter.Name} = {Show(far)}, on the way to "
                + $"{Family.Limit(parameter.Name, far > values[Array.IndexOf(held, true)])}. The data do not settle {parameter.Name}: prefer a family with fewer parameters."
            : null;
    }

    private Terms[] CollectTerms()
    {
        IReadOnlyList<Sample> samples = Data.Samples;
        var all = new Terms[samples.Count];
        for (int i = 0; i < all.Length; i++)
        {
            all[i] = samples[i].TermsFor(Family);
        }

        return all;
    }

    /// <summary>Guesses each group; where parameters are shared, averages those and guesses the others again.</summary>
    private double[] StartFrom(bool blunt, int probe, double probeValue)
    {
        var point = new double[Dimension];
        Span<double> preset = stackalloc double[size], guess = stackalloc double[size], mean = stackalloc double[size];
        model.Known.CopyTo(preset);
        mean.Clear();
        if (probe >= 0)
        {
            preset[probe] = probeValue;
        }

        for (bool again = true; again;)
        {
            for (int part = 0; part < members; part++)
            {
                preset.CopyTo(guess);
                Family.Guess(new Start(blunt ? LandmarksOf(part).Blunt() : LandmarksOf(part), guess));
                for (int i = 0; i < size; i++)
                {
                    if (Slot(part, i) is >= 0 and var slot)
                    {
                        point[slot] = Family.ParameterArray[i].ToWorking(guess[i]);
                        mean[i] += point[slot] / members;
                    }
                }
            }

            again = false;
            for (int i = 0; i < size && members > 1; i++)
            {
                if (model.IsShared(i) && double.IsNaN(preset[i]) && !double.IsNaN(mean[i]))
                {
                    Parameter parameter = Family.ParameterArray[i];
                    (preset[i], again) = (parameter.End == SupportEnd.None ? parameter.FromWorking(mean[i]) : JustInside(Slot(0, i)), true);
                }
            }
        }

        return point;
    }

    private double JustInside(int coordinate) =>
        Boundary(coordinate) + (0.1 * StepUnit(coordinate) * (Coordinates[coordinate].Parameter.End == SupportEnd.Lower ? -1 : 1));
}
