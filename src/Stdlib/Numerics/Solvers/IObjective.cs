namespace LifeScript.Stdlib;

/// <summary>A smooth function to maximise over unconstrained coordinates.</summary>
internal interface IObjective
{
    int Dimension { get; }

    /// <summary>
    /// The value, with the gradient and the row-major Hessian written over; not finite outside the domain.
    /// </summary>
    double Evaluate(ReadOnlySpan<double> point, Span<double> gradient, Span<double> hessian);

    /// <summary>A sizeable change in one coordinate: 1 for a logarithm, the data's spread for a location.</summary>
    double StepUnit(int coordinate);
}
