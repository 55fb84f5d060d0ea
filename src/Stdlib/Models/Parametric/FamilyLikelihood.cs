namespace LifeScript.Stdlib;

/// <summary>One family over a sample or over groups, each parameter known, shared, or free in every group.</summary>
internal class FamilyLikelihood : LifeLikelihood
{
    // Newton's matrix grows as the square of this, and its factorisation as the cube.
    private const int MaxFree = 2000;

    // Towards a family's limit the search is slow, and only has to show whether it passes the peak.
    private const int StepsTowardsLimit = 60;

    // A gain in log likelihood smaller than this changes no interval.
    private const double NoticeableGain = 1e-3;

    private readonly FamilyModel model;
    private readonly int size;
    private readonly PerParameter<double> knownWorking;
    private readonly PerParameter<int> firstSlot;
    private SampleColumns[]? columns;
    private RoughCdf[]? roughCdfs;

    /// <param name="model">The family, with what is known and shared.</param>
    /// <param name="data">The sample or groups.</param>
    /// <param name="parts">The number of groups or stress levels; 0 for a plain sample.</param>
    public FamilyLikelihood(FamilyModel model, LifeData data, int parts)
        : base(model, data)
    {
        this.model = model;
        size = model.Family.ParameterArray.Length;
        PartCount = parts;
        int count = 0;
        for (int i = 0; i < size; i++)
        {
            if (model.IsKnown(i))
            {
                firstSlot[i] = -1;
                knownWorking[i] = Family.ParameterArray[i].ToWorking(model.Known[i]);
            }
            else
            {
                firstSlot[i] = count;
                count += model.IsShared(i) ? 1 : Members;
            }
        }

        if (count > MaxFree)
        {
            throw new StatisticsException(
                $"This fit has {Show(count)} free parameters, and the limit is {Show(MaxFree)}. "
                + $"Fit the groups one at a time{Worded(script: ", with map", code: "")}.");
        }

        Coordinates = ListCoordinates(count);
    }

    public new FamilyModel Model => model;

    public Family Family => model.Family;

    public override Coordinate[] Coordinates { get; }

    public sealed override int PartCount { get; }

    /// <summary>The number of family members that it fits: one for each part, or one.</summary>
    public int Members => Math.Max(1, PartCount);

    public override IEnumerable<(string Name, double Value)> Known => model.Given;

    public override bool HasSeveralPeaks =>
        Family.OtherStarts is var (varied, _) && !model.IsKnown(varied) && Dimension > 1;

    public override bool MayRiseAgain => model.MayRiseAgain;

    public override Spike? Spike => Family.MovingSupport?.Spike;

    /// <summary>Suggests a shape, which is the same in any unit and often known from experience.</summary>
    public override string Remedy
    {
        get
        {
            Parameter[] free = [.. model.Free];
            if (free.Length < 2)
            {
                return base.Remedy;
            }

            static bool IsShape(Parameter parameter) =>
                parameter is { Role: ParameterRole.Shape or ParameterRole.Spread, Domain: Domain.Positive };

            string example = WithKnown(Family.Name, free.FirstOrDefault(IsShape, free[0]).Name, "2");
            return $"Fix a parameter from experience, as in {example}, or fit by {Bayesian} with priors.";
        }
    }

    /// <summary>
    /// For each member, the sample whose plain likelihood is its share; null where there is none such.
    /// </summary>
    public virtual IReadOnlyList<Sample?> PlainSamples => Data.Samples;

    private SampleColumns[] AllColumns => columns ??= CollectColumns();

    /// <summary>The family's moving support, where the data have to place its end.</summary>
    private MovingSupport? FreeEnd =>
        Family.MovingSupport is { } support && !model.IsKnown(support.End) ? support : null;

    /// <summary>The coordinate of a parameter in one group; −1 if it is known.</summary>
    public int Slot(int part, int parameter) =>
        firstSlot[parameter] < 0 || model.IsShared(parameter) ? firstSlot[parameter] : firstSlot[parameter] + part;

    /// <summary>One group's parameters, the known ones included, in the family's order.</summary>
    public double[] ParametersOf(int part, double[] values)
    {
        var parameters = new double[size];
        CopyParameters(part, values, parameters);
        return parameters;
    }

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
        Span<double> values = memory[..size];
        Span<double> working = memory.Slice(Most, size);
        Span<double> partGradient = memory.Slice(2 * Most, size);
        Span<double> partHessian = memory.Slice(3 * Most, size * size);
        gradient.Clear();
        hessian.Clear();
        double total = 0;
        SampleColumns[] all = AllColumns;
        for (int part = 0; part < all.Length; part++)
        {
            Gather(point, part, values, working);
            total += Family.LogLikelihood(values, working, all[part], partGradient, partHessian);
            for (int i = 0; i < size; i++)
            {
                int row = Slot(part, i);
                if (row < 0)
                {
                    continue;
                }

                gradient[row] += partGradient[i];
                for (int j = 0; j < size; j++)
                {
                    if (Slot(part, j) is >= 0 and var column)
                    {
                        hessian[(row * gradient.Length) + column] += partHessian[(i * size) + j];
                    }
                }
            }
        }

        return total;
    }

    /// <summary>The share of a member that has none of <see cref="PlainSamples"/>, without derivatives.</summary>
    public virtual double LogLinkedShare(int part, double[] values) => throw new NotSupportedException();

    public override (double Low, double High) RangeBeforeSpike(int coordinate, double estimate)
    {
        Parameter parameter = Coordinates[coordinate].Parameter;
        return FreeEnd is { } support && parameter == Family.ParameterArray[support.Shape]
            ? (Math.Min(estimate, parameter.ToWorking(support.LeastShape)), double.PositiveInfinity)
            : base.RangeBeforeSpike(coordinate, estimate);
    }

    public override double StepUnit(int coordinate) => Coordinates[coordinate] switch
    {
        { Parameter.IsTime: true, Part: var part } => RoughCdfOf(Math.Max(0, part)).Spread,
        { Parameter.IsGrowthRate: true, Part: var part } => 1 / RoughCdfOf(Math.Max(0, part)).TypicalAge,
        _ => 1,
    };

    public override IEnumerable<double[]> Starts()
    {
        yield return FamilyStart.Of(this);
        if (Family.OtherStarts is var (parameter, values) && !model.IsKnown(parameter))
        {
            foreach (double value in values)
            {
                yield return FamilyStart.Of(this, held: (parameter, value));
            }
        }

        yield return FamilyStart.Of(this, flattened: true);
    }

    public override Distribution Whole(double[] values) =>
        PartCount > 0 && Array.Exists(Coordinates, each => each.Part >= 0) ? throw NoWhole() : Part(values, 0);

    public override Distribution Part(double[] values, int index)
    {
        PerParameter<double> member = default;
        CopyParameters(index, values, member);
        return Family.Create(member[..size]);
    }

    public override void CheckEstimable()
    {
        if (Dimension > 0)
        {
            base.CheckEstimable();
        }

        // A search could mistake the far end of this plateau for a peak.
        if (PartCount == 0 && Dimension == size && Family.CanBeNarrow && AllColumns[0].FitOneInstant)
        {
            throw NoMaximum.Because(this, $"{Degeneracy() ?? "they show no spread"}. {Remedy}");
        }

        foreach ((_, int part) in Coordinates)
        {
            if (part >= 0 && Data is Groups groups && groups.Samples[part] is { Failures: 0 } empty)
            {
                DataCheck.HasFailures(empty, $"Group {groups.Names[part]}");
            }
        }
    }

    public override string? Degeneracy() => Family.CanBeNarrow || Data.Failures <= 1 ? base.Degeneracy() : null;

    public override string? WhyNoPeak(double[] point) =>
        Members == 1 && Dimension == size ? FreeEnd?.WhyNoPeak(point) : null;

    public override double Boundary(int coordinate)
    {
        (Parameter parameter, int part) = Coordinates[coordinate];
        SampleColumns[] bounding = part < 0 ? AllColumns : [AllColumns[part]];
        return parameter.End == SupportEnd.Lower
            ? bounding.Min(each => each.FirstFailure)
            : bounding.Max(each => each.Reached);
    }

    public override string? Limit(int coordinate, bool rising) =>
        Family.Limit(Coordinates[coordinate].Parameter.Name, rising);

    public override IReadOnlyList<string> Cautions(double[] values)
    {
        for (int part = 0; part < Members; part++)
        {
            if (FreeEnd?.Caution(ParametersOf(part, values)) is { } caution)
            {
                return [caution];
            }
        }

        return HasSeveralPeaks ? [.. Family.NearLimits.Select(far => HigherAt(far, values)).OfType<string>()] : [];
    }

    public override IEnumerable<string> NotesOn(FittedParameters fitted) =>
        FallingHazardNotes.OnMembers(this, Members, fitted.Values).Concat(FallingHazardNotes.OnLimits(fitted));

    /// <summary>What one member's data look like, roughly.</summary>
    public virtual RoughCdf RoughCdfOf(int part)
    {
        if (roughCdfs is null)
        {
            var found = new RoughCdf[AllColumns.Length];
            for (int i = 0; i < found.Length; i++)
            {
                found[i] = RoughCdf.Of(AllColumns[i], Family.Times);
            }

            roughCdfs = found;
        }

        return roughCdfs[part];
    }

    private StatisticsException NoWhole() => new(
        $"This fit has a distribution for each of its {Show(PartCount)} groups. Pick one, as in {PartOfFit(0)}.");

    private void CopyParameters(int part, double[] values, Span<double> parameters)
    {
        for (int i = 0; i < size; i++)
        {
            int slot = Slot(part, i);
            parameters[i] = slot < 0 ? model.Known[i] : values[slot];
        }
    }

    private Coordinate[] ListCoordinates(int count)
    {
        var coordinates = new Coordinate[count];
        for (int i = 0; i < size; i++)
        {
            bool standsAlone = PartCount == 0 || model.IsShared(i);
            for (int part = 0; part < Members && !model.IsKnown(i); part++)
            {
                coordinates[Slot(part, i)] = new(Family.ParameterArray[i], standsAlone ? -1 : part);
            }
        }

        return coordinates;
    }

    /// <summary>A warning if the likelihood beats the peak's with a parameter held near the family's limit.</summary>
    private string? HigherAt(double far, double[] values)
    {
        int varied = Family.OtherStarts!.Value.Parameter;
        Parameter parameter = Family.ParameterArray[varied];
        bool[] held = Array.ConvertAll(Coordinates, coordinate => coordinate.Parameter == parameter);
        double[] start = FamilyStart.Of(this, held: (varied, far));
        double height = HeldObjective.Maximize(this, start, held, StepsTowardsLimit).Value;
        if (!(height > ValueAt(ToWorking(values)) + NoticeableGain))
        {
            return null;
        }

        string? limit = Family.Limit(parameter.Name, rising: far > values[Slot(0, varied)]);
        return $"This is a local peak. The likelihood is higher (log-likelihood {Show(height, 7)}) "
            + $"at {parameter.Name} = {Show(far)}, on the way to {limit}. "
            + $"The data do not settle {parameter.Name}: prefer a family with fewer parameters.";
    }

    private SampleColumns[] CollectColumns()
    {
        IReadOnlyList<Sample> samples = Data.Samples;
        var all = new SampleColumns[samples.Count];
        for (int i = 0; i < all.Length; i++)
        {
            all[i] = samples[i].ColumnsFor(Family);
        }

        return all;
    }
}
