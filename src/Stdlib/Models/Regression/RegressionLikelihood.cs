namespace LifeScript.Stdlib;

/// <summary>A regression's likelihood. Its coordinates are the coefficients of the design's orthonormal basis, then the family's other free parameters.</summary>
internal sealed class RegressionLikelihood : Likelihood
{
    // A start needs no more rows than this.
    private const int MostStartRows = 2000;

    private static readonly Parameter Coefficient = new("coef", Domain.Real);

    private readonly RegressionModel model;
    private readonly Sample sample;
    private readonly int[] common;
    private readonly RegressionKernel kernel;

    public RegressionLikelihood(RegressionModel model, Sample sample, Design design)
        : base(model, sample)
    {
        (this.model, this.sample, Design) = (model, sample, design);
        Parameter[] parameters = model.Life.Family.ParameterArray;
        common = [.. Enumerable.Range(0, parameters.Length).Where(i => i != model.Scale && !model.Life.IsKnown(i))];
        Coordinates = [.. design.Names.Select((_, j) => new Coordinate(Coefficient, j)), .. common.Select(i => new Coordinate(parameters[i]))];
        kernel = new(model, sample, design, common);
    }

    public Design Design { get; }

    public override Coordinate[] Coordinates { get; }

    public override IEnumerable<(string Name, double Value)> Known =>
        model.Life.Family.Parameters.Select((parameter, i) => (parameter.Name, model.Life.Known[i])).Where((_, i) => model.Life.IsKnown(i));

    public override IEnumerable<string> Notes => Design.Baselines.Select(each => $"{each.Factor} is a factor, measured against its level \"{each.Level}\".")
        .Prepend($"Coefficients are on the log-life scale. {model.GivenExample} is the life under given conditions.");

    public override double Evaluate(ReadOnlySpan<double> point, Span<double> gradient, Span<double> hessian) => kernel.Sum(point, gradient, hessian);

    public override string? Label(int coordinate) => coordinate < Design.Size ? Design.Names[coordinate] : null;

    public override ReportedParameter[] Report(double[] values) =>
    [
        .. Design.Coefficients.Select((slopes, j) => new ReportedParameter(Coordinates[j], Label(j), Predictor(values, slopes), [.. slopes, .. new double[common.Length]])),
        .. common.Select((_, c) => ReportedParameter.Plain(this, values, Design.Size + c)),
    ];

    /// <summary>Least squares on the log times as if none were censored; then no effects at all.</summary>
    public override IEnumerable<double[]> Starts()
    {
        double[] logs = Array.ConvertAll(Design.Rows, row => Math.Log(sample[row].Time));
        double typical = logs.Where(double.IsFinite).DefaultIfEmpty(0).Average();
        double[] slopes = [0, .. Design.Basis.Skip(1).Select(column => logs.Select((log, i) => double.IsFinite(log) ? (log - typical) * column[i] : 0).Average())];
        foreach (double[] start in StartsWith(slopes).Concat(StartsWith(new double[Design.Size])))
        {
            yield return start;
        }

        // Reached only when no start led to a maximum. The usual cause has a better message than the search can give.
        CheckFailuresVary();
    }

    public override Distribution Whole(double[] values) =>
        throw new StatisticsException($"A regression has a distribution for each set of conditions. Name them, as in {model.GivenExample}.");

    public override string? Limit(int coordinate, bool rising) => coordinate < Design.Size ? null : model.Life.Family.Limit(Coordinates[coordinate].Parameter.Name, rising);

    public override LifeData Resample(double[] values, RandomStream random)
    {
        var lives = new Distribution[sample.RowCount];
        for (int i = 0; i < Design.Rows.Length; i++)
        {
            lives[Design.Rows[i]] = LifeAt(values, BasisRow(i));
        }

        return Resampling.Like(sample, row => lives[row], random);
    }

    /// <summary>The family member at a row of the basis.</summary>
    public Distribution LifeAt(double[] values, double[] basis)
    {
        double[] member = model.Life.Known.ToArray();
        member[model.Scale] = model.Life.Family.ParameterArray[model.Scale].FromWorking(model.Sign * Predictor(values, basis));
        for (int c = 0; c < common.Length; c++)
        {
            member[common[c]] = values[Design.Size + c];
        }

        return model.Life.Family.ParameterArray[model.Scale].Allows(member[model.Scale])
            ? model.Life.Family.Create(member)
            : throw new StatisticsException($"Under these conditions the log life is {Show(Predictor(values, basis))}, beyond the range of numbers. "
                + "Check that they are in the units of the data's columns.");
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

    private double[] BasisRow(int index) => Array.ConvertAll(Design.Basis, column => column[index]);

    /// <summary>The family's own starts, for the times with these effects taken out.</summary>
    private IEnumerable<double[]> StartsWith(double[] slopes)
    {
        Observation Shrunk(int index, int stride)
        {
            Observation row = sample[Design.Rows[index]];
            double factor = Math.Exp(-Predictor(slopes, BasisRow(index)));
            return new(row.Lower * factor, row.Upper * factor, row.Count * stride);
        }

        IEnumerable<Observation> Some(bool running)
        {
            int[] rows = [.. Enumerable.Range(0, Design.Rows.Length).Where(i => (sample[Design.Rows[i]].Kind == Censoring.Right) == running)];
            int stride = 1 + (rows.Length / MostStartRows);
            return rows.Where((_, k) => k % stride == 0).Select(i => Shrunk(i, stride));
        }

        var pooled = new FamilyLikelihood(model.Life, new Sample([.. Some(running: false), .. Some(running: true)]), 0);
        return pooled.Starts()
            .Select(start => (double[])[model.Sign * start[pooled.Slot(0, model.Scale)], .. slopes[1..], .. common.Select(i => start[pooled.Slot(0, i)])]);
    }

    private void CheckFailuresVary()
    {
        int[] failed = [.. Design.Rows.Where(row => sample[row].Kind != Censoring.Right)];
        string lead = $"{model} has no maximum likelihood estimate for these data: ";
        if (sample.Covariates.FirstOrDefault(term => term.Numbers is { } numbers && failed.All(row => numbers[row] == numbers[failed[0]])) is { } level)
        {
            throw new StatisticsException($"{lead}every failure is at one value of {level.Name}, so nothing bounds its effect. "
                + "It takes failures at two levels or more; until then leave the term out.");
        }

        if (failed.Length < Dimension)
        {
            throw new StatisticsException(
                $"{lead}it has {Show(Dimension)} parameters and only {Counted(sample.Failures, "failure")}. Leave out a term, or fix the shape, as in Weibull(shape=2).");
        }
    }
}
