namespace LifeScript.Stdlib;

/// <summary>
/// One choice of values for the parameters that have discrete priors, with the posterior of the others given it.
/// A posterior is a mixture of these; without discrete priors it has just one.
/// </summary>
/// <param name="LogWeight">The log posterior probability of the choice.</param>
/// <param name="DiscreteValues">A value for each coordinate of the likelihood; NaN where none is chosen.</param>
/// <param name="Maps">The posteriors of the continuous parameters, which are independent given the choice.</param>
internal sealed record PosteriorComponent(double LogWeight, double[] DiscreteValues, RosenblattMap[] Maps)
{
    /// <summary>The map that holds a coordinate; null if that has a discrete prior.</summary>
    public RosenblattMap? MapOf(int coordinate) => Array.Find(Maps, map => map.Coordinates.Contains(coordinate));

    /// <summary>One parameter, given a normal score for each coordinate of the likelihood.</summary>
    public double ValueAt(int coordinate, ReadOnlySpan<double> scores) =>
        MapOf(coordinate)?.ValueAt(coordinate, scores) ?? DiscreteValues[coordinate];
}
