namespace LifeScript.Stdlib;

/// <summary>
/// A regression's likelihood. Its coordinates are the coefficients of the design's orthonormal basis,
/// and then the family's other free parameters, which are common to all rows.
/// </summary>
internal sealed class RegressionLikelihood : LifeLikelihood
{
    // Starting values need only be rough, so they use at most this many failures and as many survivors.
    private const int MostStartRows = 2000;

    private static readonly Parameter Coefficient = new("coef", Domain.Real);
    private static readonly Parameter Shift = Coefficient with { Role = ParameterRole.Location };

    private readonly RegressionModel model;
    private readonly Sample sample;
    private readonly DesignMatrix design;
    private readonly int[] common;
    private readonly RegressionKernel kernel;
    private double? timeSpread;

    public RegressionLikelihood(RegressionModel model, Sample sample, DesignMatrix design)
        : base(model, sample)
    {
        this.model = model;
        this.sample = sample;
        this.design = design;
        Parameter[] parameters = Family.ParameterArray;
        common = [.. Enumerable.Range(0, parameters.Length).Where(i => i != model.Scale && !model.Life.IsKnown(i))];
        Coordinates =
        [
            .. design.Names.Select((_, j) => new Coordinate(model.ShiftsTime ? Shift : Coefficient, j)),
            .. common.Select(i => new Coordinate(parameters[i])),
        ];
        kernel = new(model, sample, design.Rows, design.Basis, common);
    }

    public override Coordinate[] Coordinates { get; }

    public override IEnumerable<(string Name, double Value)> Known => model.Life.Given;

    public override IEnumerable<string> Notes =>
    [
        $"Coefficients are {(model.ShiftsTime ? "in units of time, and add to life" : "on the log-life scale")}. "
            + $"{Term.HowToGive(model.Terms)} is the life under given conditions.",
        .. design.Factors.Select(each =>
            $"{each.Factor.Name} is a factor, measured against its level \"{each.Levels[0]}\"."),
    ];

    public override bool MayRiseAgain => model.Life.MayRiseAgain;

    private Family Family => model.Life.Family;

    private double TimeSpread => timeSpread ??= RoughCdf.Of(sample.ColumnsFor(Family), Family.Times).Spread;

    public override double StepUnit(int coordinate) => Coordinates[coordinate].Parameter.IsTime ? TimeSpread : 1;

    public override double Evaluate(ReadOnlySpan<double> point, Span<double> gradient, Span<double> hessian) =>
        kernel.Sum(point, gradient, hessian);

    public override string? Label(int coordinate) => coordinate < design.Size ? design.Names[coordinate] : null;

    public override ReportedParameter[] Report(double[] values)
    {
        ReportedParameter CoefficientOf(double[] slopes, int j) =>
            new(Coordinates[j], Label(j), Predictor(values, slopes), [.. slopes, .. new double[common.Length]]);
        return
        [
            .. design.Coefficients.Select(CoefficientOf),
            .. common.Select((_, c) => ReportedParameter.Plain(this, values, design.Size + c)),
        ];
    }

    public override FittedParameters InReadersCoordinates(FittedParameters fitted) =>
        CoefficientLikelihood.Restate(fitted, Report(fitted.Values));

    /// <summary>Least squares as if no time were censored; then no effects at all.</summary>
    public override IEnumerable<double[]> Starts()
    {
        double Response(int row) => model.ShiftsTime ? sample[row].Time : Math.Log(sample[row].Time);
        double[] responses = Array.ConvertAll(design.Rows, Response);
        double typical = responses.Where(double.IsFinite).DefaultIfEmpty(0).Average();

        // The basis is orthonormal, so each slope is a mean of products.
        double SlopeOn(double[] column) =>
            responses.Select((y, i) => double.IsFinite(y) ? (y - typical) * column[i] : 0).Average();

        double[] slopes = [0, .. design.Basis.Skip(1).Select(SlopeOn)];
        foreach (double[] start in StartsWith(slopes).Concat(StartsWith(new double[design.Size])))
        {
            yield return start;
        }

        // Reached only when no start led to a maximum. The usual cause has a better message than the search can give.
        CheckFailuresVary();
    }

    public override Distribution Whole(double[] values) => throw new StatisticsException(
        $"A regression has a distribution for each set of conditions. Name them, as in {Term.HowToGive(model.Terms)}.");

    public override Distribution LifeAt(double[] values, IReadOnlyList<Covariate> terms, int row) =>
        MemberAt(values, design.At(terms, row));

    public override FittedCurves Curves(ParametricFit fit) => RegressionCurves.Of(fit, model);

    public override string? Limit(int coordinate, bool rising) =>
        coordinate < design.Size ? null : Family.Limit(Coordinates[coordinate].Parameter.Name, rising);

    public override Func<int, Distribution> LivesOfRows(double[] values, int group)
    {
        var lives = new Distribution[sample.RowCount];
        for (int i = 0; i < design.Rows.Length; i++)
        {
            lives[design.Rows[i]] = MemberAt(values, BasisRow(i));
        }

        return row => lives[row];
    }

    /// <summary>The units carry their rows of the basis, so that drawn data share its coordinates.</summary>
    public override LikelihoodSimulator SimulatorAt(double[] values)
    {
        Sample units = new Sample(design.Rows.Select(row => sample[row]))
            .With([.. design.Basis.Select(column => new Covariate(Coefficient.Name, column))]);
        Func<int, Distribution> lives = LivesOfRows(values, group: 0);
        var resampler = new Resampler(units, row => lives(design.Rows[row]));
        LogLikelihoodFunction Draw(RandomStream random)
        {
            Sample drawn = resampler.Draw(random);
            double[][] basis = [.. drawn.Covariates.Select(column => column.Numbers!.ToArray())];
            return new RegressionKernel(model, drawn, [.. Enumerable.Range(0, drawn.RowCount)], basis, common).Sum;
        }

        return new(Draw, Dimension * (units.RowCount + units.Failures));
    }

    private static double Predictor(double[] values, double[] basis)
    {
        double sum = 0;
        for (int j = 0; j < basis.Length; j++)
        {
            sum += values[j] * basis[j];
        }

        return sum;
    }

    private double[] BasisRow(int index) => Array.ConvertAll(design.Basis, column => column[index]);

    /// <summary>The family member at a row of the basis.</summary>
    private FamilyMember MemberAt(double[] values, double[] basis)
    {
        double predictor = Predictor(values, basis);
        double[] member = model.Life.Known.ToArray();
        member[model.Scale] = model.ScaleParameter.FromWorking(model.Sign * predictor);
        for (int c = 0; c < common.Length; c++)
        {
            member[common[c]] = values[design.Size + c];
        }

        if (!model.ScaleParameter.Allows(member[model.Scale]))
        {
            throw new StatisticsException(
                $"Under these conditions the {(model.ShiftsTime ? "life" : "log life")} is {Show(predictor)}, "
                + "beyond the range of numbers. Check that they are in the units of the data's columns.");
        }

        return Family.Create(member);
    }

    /// <summary>The family's own starts, for the times with these effects taken out.</summary>
    private IEnumerable<double[]> StartsWith(double[] slopes)
    {
        Observation Adjusted(int index, int stride)
        {
            Observation row = sample[design.Rows[index]];
            double effect = Predictor(slopes, BasisRow(index));
            return model.Moved(row with { Count = row.Count * stride, Entry = 0 }, -effect);
        }

        bool IsRunning(int index) => sample[design.Rows[index]].Kind == Censoring.Right;
        IEnumerable<Observation> Thinned(bool running)
        {
            int[] rows = [.. Enumerable.Range(0, design.Rows.Length).Where(i => IsRunning(i) == running)];
            int stride = 1 + (rows.Length / MostStartRows);
            return rows.Where((_, k) => k % stride == 0).Select(i => Adjusted(i, stride));
        }

        var adjusted = new Sample([.. Thinned(running: false), .. Thinned(running: true)]);
        var pooled = new FamilyLikelihood(model.Life, adjusted, parts: 0);
        double[] WithSlopes(double[] start)
        {
            double intercept = model.Sign * start[pooled.Slot(0, model.Scale)];
            return [intercept, .. slopes[1..], .. common.Select(i => start[pooled.Slot(0, i)])];
        }

        return pooled.Starts().Select(WithSlopes);
    }

    private void CheckFailuresVary()
    {
        int[] failed = [.. design.Rows.Where(row => sample[row].Kind != Censoring.Right)];
        bool HasOneLevel(Covariate term) =>
            term.Numbers is { } numbers && failed.All(row => numbers[row] == numbers[failed[0]]);

        if (sample.Covariates.FirstOrDefault(HasOneLevel) is { } term)
        {
            throw NoMaximum.Because(
                this,
                $"every failure is at one value of {term.Name}, so nothing bounds its effect. "
                + "It takes failures at two levels or more; until then leave the term out.");
        }

        if (failed.Length < Dimension)
        {
            throw NoMaximum.Because(
                this,
                $"it has {Show(Dimension)} parameters and only {Counted(sample.Failures, "failure")}. "
                + $"Leave out a term, or fix {FixableParameter()}.");
        }
    }

    private string FixableParameter() => model.ShiftsTime && common is [var spread]
        ? $"the spread, as in {WithKnown(Family.Name, Family.ParameterArray[spread].Name, "2")}"
        : $"the shape, as in {WithKnown("Weibull", "shape", "2")}";
}
