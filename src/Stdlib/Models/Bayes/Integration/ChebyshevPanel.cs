namespace LifeScript.Stdlib;

/// <summary>A log density on an interval, as its Chebyshev interpolant. Once made, it integrates without another look at the data.</summary>
internal sealed class ChebyshevPanel
{
    private const int Degree = 12;

    // Eight Gauss points integrate an exponential that falls by this much to 1e-10.
    private const double FallPerCell = 6;

    private static readonly double[] Cosines = [.. Enumerable.Range(0, (Degree + 1) * (Degree + 1)).Select(i => double.CosPi(i / (Degree + 1) * (i % (Degree + 1)) / (double)Degree))];
    private static readonly double[] GaussNodes = [0.1834346424956498, 0.525532409916329, 0.7966664774136267, 0.9602898564975363];
    private static readonly double[] GaussWeights = [0.362683783378362, 0.31370664587788727, 0.22238103445337448, 0.10122853629037626];

    private readonly double[] coefficients = new double[Degree + 1];

    public ChebyshevPanel(Func<double, double> f, double from, double atFrom, double to, double atTo)
    {
        (From, AtFrom, To, AtTo) = (from, atFrom, to, atTo);
        Span<double> values = stackalloc double[Degree + 1];
        (values[0], values[Degree], Highest) = (atTo, atFrom, Math.Max(atFrom, atTo));
        for (int i = 1; i < Degree; i++)
        {
            values[i] = f(Middle + (0.5 * (to - from) * Cosines[Degree + 1 + i]));
            Highest = Math.Max(Highest, values[i]);
        }

        AtMiddle = values[Degree / 2];
        double steepest = 0;
        for (int k = 0; k <= Degree; k++)
        {
            double sum = 0;
            for (int i = 0; i <= Degree; i++)
            {
                sum += (i is 0 or Degree ? 0.5 : 1) * (values[i] - Highest) * Cosines[(k * (Degree + 1)) + i];
            }

            coefficients[k] = sum * (k is 0 or Degree ? 1.0 : 2.0) / Degree;
            steepest = k == 0 ? 0 : Math.Max(steepest, Math.Abs((values[k] - values[k - 1]) / (Cosines[Degree + 1 + k] - Cosines[Degree + k])));
        }

        Error = double.IsFinite(steepest) ? Math.Abs(coefficients[Degree]) + Math.Abs(coefficients[Degree - 1]) : double.PositiveInfinity;
        Cells = (int)Math.Clamp(Math.Ceiling(2 * steepest / FallPerCell), 2, 2000);
    }

    public double From { get; }

    public double To { get; }

    public double Middle => From + (0.5 * (To - From));

    public double AtFrom { get; }

    public double AtMiddle { get; }

    public double AtTo { get; }

    public double Highest { get; }

    /// <summary>An estimate of the interpolant's error; infinite where the density is 0 at a node.</summary>
    public double Error { get; }

    /// <summary>The number of equal pieces, each of which <see cref="Mass"/> can take at once.</summary>
    public int Cells { get; }

    public double Edge(int cell) => From + ((To - From) * cell / Cells);

    public double At(double x)
    {
        double u = (x - Middle) / (0.5 * (To - From)), next = 0, after = 0;
        for (int k = Degree; k > 0; k--)
        {
            (next, after) = (coefficients[k] + (2 * u * next) - after, next);
        }

        return Highest + (coefficients[0] + (u * next) - after);
    }

    /// <summary>∫ exp(f − <paramref name="level"/>) between two points of one cell.</summary>
    public double Mass(double a, double b, double level)
    {
        double half = 0.5 * (b - a), centre = a + half, sum = 0;
        for (int i = 0; i < GaussNodes.Length; i++)
        {
            sum += GaussWeights[i] * (Math.Exp(At(centre - (half * GaussNodes[i])) - level) + Math.Exp(At(centre + (half * GaussNodes[i])) - level));
        }

        return half * sum;
    }
}
