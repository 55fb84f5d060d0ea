namespace LifeScript.Stdlib;

/// <summary>A prior for a family's first parameter under which the posterior is of the prior's family.</summary>
/// <param name="Prior">Gamma where the parameter is a power of R or F; beta where it is a chance per cycle.</param>
/// <param name="Raised">Which of R and F is raised to a power.</param>
internal sealed record Conjugacy(Family Prior, Curve Raised);
