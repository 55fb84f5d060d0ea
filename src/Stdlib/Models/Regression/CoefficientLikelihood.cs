using MathNet.Numerics.LinearAlgebra;

namespace LifeScript.Stdlib;

/// <summary>A regression's likelihood over the coefficients that it prints. Its own coordinates are those of an orthonormal basis, which mean nothing to a reader.</summary>
internal sealed class CoefficientLikelihood : Likelihood
{
    private readonly Likelihood inner;
    private readonly Matrix<double> toInner;
    private readonly double[] peak, units;

    private CoefficientLikelihood(ParametricFit fit, ReportedParameter[] reported)
        : base(fit.Model, fit.Data)
    {
        inner = fit.Likelihood;
        Matrix<double> fromInner = Matrix<double>.Build.DenseOfRowArrays(reported.Select(each => each.Gradient));
        toInner = fromInner.Inverse();
        peak = (fromInner * Vector<double>.Build.Dense(fit.Working)).ToArray();
        units = fromInner.RowNorms(2).ToArray();
    }

    public override Coordinate[] Coordinates => inner.Coordinates;

    /// <summary>A regression restated over its coefficients; any other fit as it is.</summary>
    public static ParametricFit Restated(ParametricFit fit) => fit.Likelihood is RegressionLikelihood regression && regression.Report(fit.Values) is var reported
        ? new(new CoefficientLikelihood(fit, reported), fit.Method, Array.ConvertAll(reported, each => each.Value))
        : fit;

    public override double Evaluate(ReadOnlySpan<double> point, Span<double> gradient, Span<double> hessian)
    {
        (double[] slopes, double[] bends) = (new double[Dimension], new double[Dimension * Dimension]);
        double value = inner.Evaluate((toInner * Vector<double>.Build.Dense(point.ToArray())).ToArray(), slopes, bends);
        toInner.TransposeThisAndMultiply(Vector<double>.Build.Dense(slopes)).ToArray().CopyTo(gradient);
        (toInner.TransposeThisAndMultiply(Matrix<double>.Build.Dense(Dimension, Dimension, bends)) * toInner).ToRowMajorArray().CopyTo(hessian);
        return value;
    }

    public override double StepUnit(int coordinate) => units[coordinate];

    public override IEnumerable<double[]> Starts() => [peak];

    public override Distribution Whole(double[] values) => inner.Whole(values);

    public override string? Label(int coordinate) => inner.Label(coordinate);
}
