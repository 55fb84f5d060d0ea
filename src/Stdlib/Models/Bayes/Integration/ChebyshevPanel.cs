namespace LifeScript.Stdlib;

/// <summary>
/// A log density on an interval, as its Chebyshev interpolant. Once made, it integrates without another look at the
/// data: the interval is cut into equal cells, each short enough for one Gauss-Legendre rule.
/// </summary>
internal sealed class ChebyshevPanel
{
    // Each node costs a likelihood or an inner integral. The degree is even, so that the middle is a node,
    // which the two halves of a split panel reuse.
    private const int Degree = 12;
    private const int NodeCount = Degree + 1;

    // Eight Gauss points integrate an exponential that falls by this much to 1e-10.
    private const double FallPerCell = 6;

    // The upper bound limits the work on a panel that is all but vertical.
    private const int FewestCells = 2;
    private const int MostCells = 2000;

    // cos(π·k·i/Degree), which is the k-th Chebyshev polynomial at node i, in rows by k.
    private static readonly double[] Cosines =
    [
        .. from k in Enumerable.Range(0, NodeCount)
           from i in Enumerable.Range(0, NodeCount)
           select double.CosPi(k * i / (double)Degree),
    ];

    // The positive half of the eight-point Gauss-Legendre rule.
    private static readonly double[] GaussNodes =
        [0.1834346424956498, 0.525532409916329, 0.7966664774136267, 0.9602898564975363];

    private static readonly double[] GaussWeights =
        [0.362683783378362, 0.31370664587788727, 0.22238103445337448, 0.10122853629037626];

    // Of the log density less its highest value.
    private readonly double[] coefficients = new double[NodeCount];

    public ChebyshevPanel(Func<double, double> logDensity, DensityPoint left, DensityPoint right)
    {
        Left = left;
        Right = right;

        Span<double> values = stackalloc double[NodeCount];
        values[0] = right.LogDensity;
        values[Degree] = left.LogDensity;
        Highest = Math.Max(left.LogDensity, right.LogDensity);
        double middle = left.X + (0.5 * Width);
        for (int i = 1; i < Degree; i++)
        {
            values[i] = logDensity(middle + (0.5 * Width * Node(i)));
            Highest = Math.Max(Highest, values[i]);
        }

        Middle = new(middle, values[Degree / 2]);
        for (int k = 0; k <= Degree; k++)
        {
            coefficients[k] = Coefficient(k, values);
        }

        double slope = SteepestSlope(values);
        double lastCoefficients = Math.Abs(coefficients[Degree]) + Math.Abs(coefficients[Degree - 1]);
        Error = double.IsFinite(slope) ? lastCoefficients : double.PositiveInfinity;
        CellCount = (int)Math.Clamp(Math.Ceiling(2 * slope / FallPerCell), FewestCells, MostCells);
    }

    public DensityPoint Left { get; }

    public DensityPoint Middle { get; }

    public DensityPoint Right { get; }

    public double Width => Right.X - Left.X;

    /// <summary>The highest log density at a node.</summary>
    public double Highest { get; }

    /// <summary>An estimate of the interpolant's error; infinite where the density is 0 at a node.</summary>
    public double Error { get; }

    /// <summary>The number of equal pieces, each of which <see cref="Mass"/> can take at once.</summary>
    public int CellCount { get; }

    public double CellStart(int cell) => Left.X + (Width * cell / CellCount);

    /// <summary>The interpolant, by Clenshaw's recurrence.</summary>
    public double LogDensityAt(double x)
    {
        double u = (x - Middle.X) / (0.5 * Width);
        double b1 = 0;
        double b2 = 0;
        for (int k = Degree; k > 0; k--)
        {
            (b1, b2) = (coefficients[k] + (2 * u * b1) - b2, b1);
        }

        return Highest + (coefficients[0] + (u * b1) - b2);
    }

    /// <summary>∫ exp(log density − <paramref name="logUnit"/>) between two points of one cell.</summary>
    public double Mass(double from, double to, double logUnit)
    {
        double halfWidth = 0.5 * (to - from);
        double centre = from + halfWidth;
        double sum = 0;
        for (int i = 0; i < GaussNodes.Length; i++)
        {
            double offset = halfWidth * GaussNodes[i];
            double below = Math.Exp(LogDensityAt(centre - offset) - logUnit);
            double above = Math.Exp(LogDensityAt(centre + offset) - logUnit);
            sum += GaussWeights[i] * (below + above);
        }

        return halfWidth * sum;
    }

    /// <summary>The nodes run from 1 down to −1.</summary>
    private static double Node(int i) => Cosines[NodeCount + i];

    /// <summary>Between neighbouring nodes, with the panel scaled to [−1, 1].</summary>
    private static double SteepestSlope(ReadOnlySpan<double> values)
    {
        double steepest = 0;
        for (int i = 1; i <= Degree; i++)
        {
            double slope = (values[i] - values[i - 1]) / (Node(i) - Node(i - 1));
            steepest = Math.Max(steepest, Math.Abs(slope));
        }

        return steepest;
    }

    /// <summary>One term of the discrete cosine transform of the values at the nodes.</summary>
    private double Coefficient(int k, ReadOnlySpan<double> values)
    {
        double sum = 0;
        for (int i = 0; i <= Degree; i++)
        {
            double weight = i is 0 or Degree ? 0.5 : 1;
            sum += weight * (values[i] - Highest) * Cosines[(k * NodeCount) + i];
        }

        return sum * (k is 0 or Degree ? 1.0 : 2.0) / Degree;
    }
}
