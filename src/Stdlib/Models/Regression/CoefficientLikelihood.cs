using MathNet.Numerics.LinearAlgebra;

namespace LifeScript.Stdlib;

/// <summary>
/// A regression's likelihood over the coefficients that it prints.
/// Its own coordinates are those of an orthonormal basis, which mean nothing to a reader.
/// </summary>
internal sealed class CoefficientLikelihood : Likelihood
{
    private readonly Likelihood inner;
    private readonly Matrix<double> toInner;
    private readonly double[] peak;
    private readonly double[] units;

    private CoefficientLikelihood(FittedParameters fitted, ReportedParameter[] reported)
    {
        inner = fitted.Likelihood;
        Matrix<double> fromInner = Matrix<double>.Build.DenseOfRowArrays(reported.Select(each => each.Gradient));
        toInner = fromInner.Inverse();
        peak = (fromInner * Vector<double>.Build.Dense(fitted.Working)).ToArray();
        units = [.. fromInner.RowNorms(2).Select((norm, i) => norm * inner.StepUnit(i))];
    }

    public override string Subject => inner.Subject;

    public override Coordinate[] Coordinates => inner.Coordinates;

    /// <summary>Estimates restated as the reported parameters, which must be linear in the coordinates.</summary>
    public static FittedParameters Restate(FittedParameters fitted, ReportedParameter[] reported) =>
        new(new CoefficientLikelihood(fitted, reported), Array.ConvertAll(reported, each => each.Value));

    public override double Evaluate(ReadOnlySpan<double> point, Span<double> gradient, Span<double> hessian)
    {
        var innerGradient = new double[Dimension];
        var innerHessian = new double[Dimension * Dimension];
        Vector<double> innerPoint = toInner * Vector<double>.Build.Dense(point.ToArray());
        double value = inner.Evaluate(innerPoint.ToArray(), innerGradient, innerHessian);
        toInner.TransposeThisAndMultiply(Vector<double>.Build.Dense(innerGradient)).ToArray().CopyTo(gradient);
        Matrix<double> curvature = Matrix<double>.Build.Dense(Dimension, Dimension, innerHessian);
        (toInner.TransposeThisAndMultiply(curvature) * toInner).ToRowMajorArray().CopyTo(hessian);
        return value;
    }

    public override double StepUnit(int coordinate) => units[coordinate];

    public override IEnumerable<double[]> Starts() => [peak];

    public override string? Label(int coordinate) => inner.Label(coordinate);
}
