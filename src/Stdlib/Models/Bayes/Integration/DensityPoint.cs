namespace LifeScript.Stdlib;

/// <summary>A point on a working scale, with the log density there.</summary>
internal readonly record struct DensityPoint(double X, double LogDensity)
{
    public static DensityPoint Of(Func<double, double> logDensity, double x) => new(x, logDensity(x));
}
