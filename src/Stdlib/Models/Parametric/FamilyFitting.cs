namespace LifeScript.Stdlib;

/// <summary>Fits a family without first making a <see cref="FamilyModel"/> of it.</summary>
public static class FamilyFitting
{
    /// <summary>Estimates every parameter; by maximum likelihood unless another estimator is given.</summary>
    /// <exception cref="StatisticsException">No estimate exists. The message says why, and what to try.</exception>
    public static ParametricFit Fit(this Family family, LifeData data, Estimator? by = null) =>
        new FamilyModel(family).Fit(data, by);
}
