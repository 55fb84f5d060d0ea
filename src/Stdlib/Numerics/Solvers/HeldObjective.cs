namespace LifeScript.Stdlib;

/// <summary>An objective with some coordinates held where they are.</summary>
internal sealed class HeldObjective : IObjective
{
    private readonly IObjective whole;
    private readonly int[] moving;
    private readonly double[] wholePoint;
    private readonly double[] wholeGradient;
    private readonly double[] wholeHessian;

    private HeldObjective(IObjective whole, ReadOnlySpan<double> point, IReadOnlyList<bool> held)
    {
        this.whole = whole;
        moving = [.. Enumerable.Range(0, whole.Dimension).Where(i => !held[i])];
        wholePoint = point.ToArray();
        wholeGradient = new double[whole.Dimension];
        wholeHessian = new double[whole.Dimension * whole.Dimension];
    }

    public int Dimension => moving.Length;

    /// <summary>
    /// Maximises over the others. The result is in all coordinates; a held one has the identity's row of information.
    /// </summary>
    public static Search Maximize(
        IObjective whole,
        ReadOnlySpan<double> start,
        IReadOnlyList<bool> held,
        int iterations = Newton.DefaultIterations)
    {
        var part = new HeldObjective(whole, start, held);
        Search search = Newton.Maximize(part, [.. part.moving.Select(i => part.wholePoint[i])], iterations);
        part.Place(search.Point);
        return search with { Point = part.wholePoint, Information = part.WholeInformation(search.Information) };
    }

    public double Evaluate(ReadOnlySpan<double> point, Span<double> gradient, Span<double> hessian)
    {
        Place(point);
        double value = whole.Evaluate(wholePoint, wholeGradient, wholeHessian);
        for (int i = 0; i < moving.Length; i++)
        {
            gradient[i] = wholeGradient[moving[i]];
            for (int j = 0; j < moving.Length; j++)
            {
                hessian[(i * moving.Length) + j] = wholeHessian[(moving[i] * whole.Dimension) + moving[j]];
            }
        }

        return value;
    }

    public double StepUnit(int coordinate) => whole.StepUnit(moving[coordinate]);

    private double[] WholeInformation(double[] ofMoving)
    {
        int n = whole.Dimension;
        var information = new double[n * n];
        for (int i = 0; i < n; i++)
        {
            information[(i * n) + i] = 1;
        }

        for (int cell = 0; cell < ofMoving.Length; cell++)
        {
            int row = moving[cell / moving.Length];
            int column = moving[cell % moving.Length];
            information[(row * n) + column] = ofMoving[cell];
        }

        return information;
    }

    private void Place(ReadOnlySpan<double> point)
    {
        for (int i = 0; i < moving.Length; i++)
        {
            wholePoint[moving[i]] = point[i];
        }
    }
}
