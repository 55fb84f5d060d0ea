namespace LifeScript.Stdlib;

/// <summary>The ridge of a posterior as one parameter runs towards an end of its range, far past where the quadrature stops.</summary>
internal sealed class TailPath
{
    // The path ends where the density has fallen by about the range of a double.
    private const double Depth = 700;

    private readonly PosteriorNest nest;
    private readonly PosteriorNode[] nodes;
    private readonly double[] centre;
    private readonly int moving;
    private readonly double end;

    public TailPath(PosteriorNest nest, int coordinate, int direction)
    {
        (this.nest, nodes, Coordinate) = (nest, [.. nest.Root.Subtree], coordinate);
        moving = Array.FindIndex(nodes, node => node.Coordinate == coordinate);
        var scores = new double[nest.NewPoint().Length];
        centre = Array.ConvertAll(nodes, node => nest.WorkingAt(node.Coordinate, scores));
        (PriorAxis axis, scores[coordinate]) = (nodes[moving].Axis, direction);

        // A vague posterior may have its median beyond the values that a double holds. The path then starts well inside them.
        double margin = 0.05 * (axis.Most - axis.Least);
        centre[moving] = centre[moving] < axis.Least + margin && axis.Lower == 0 ? axis.Least + margin : Math.Clamp(centre[moving], axis.Least, axis.Most);
        double floor = Along(centre[moving]).LogDensity - Depth, near = centre[moving], far = near;
        double step = direction * Math.Clamp(8 * Math.Abs(nest.WorkingAt(coordinate, scores) - near), 1e-12, 8);
        for (bool above = true; above && far != (direction < 0 ? axis.Least : axis.Most); step *= 2)
        {
            far = Math.Clamp(near + step, axis.Least, axis.Most);
            above = Along(far).LogDensity > floor;
            near = above ? far : near;
        }

        end = near == far ? near : Descend(near, far, floor, floor + (0.2 * Depth));
        End = At(1);
        Halfway = HalfwayTo(1);
    }

    public int Coordinate { get; }

    /// <summary>Where the log density has fallen about half as far as at the <see cref="End"/>.</summary>
    public (double[] Values, double LogDensity) Halfway { get; }

    public (double[] Values, double LogDensity) End { get; }

    /// <summary>The parameters, and the joint density on the working scale, at a fraction of the way out.</summary>
    public (double[] Values, double LogDensity) At(double fraction) => Along(centre[moving] + (fraction * (end - centre[moving])));

    /// <summary>The point where the log density has fallen about half as far as at a fraction of the way out.</summary>
    public (double[] Values, double LogDensity) HalfwayTo(double fraction)
    {
        double top = At(0).LogDensity, fall = top - At(fraction).LogDensity;
        return Along(Descend(centre[moving], centre[moving] + (fraction * (end - centre[moving])), top - (0.6 * fall), top - (0.4 * fall)));
    }

    /// <summary>Bisects for a log density between two levels; at a cliff, it ends on the high side.</summary>
    private double Descend(double near, double far, double low, double high)
    {
        for (int cut = 0; cut < 30; cut++)
        {
            double middle = 0.5 * (near + far), log = Along(middle).LogDensity;
            if (log > low && log <= high)
            {
                return middle;
            }

            (near, far) = log > low ? (middle, far) : (near, middle);
        }

        return near;
    }

    private (double[] Values, double LogDensity) Along(double w)
    {
        double[] working = [.. centre], values = nest.NewPoint();
        working[moving] = w;
        double Joint()
        {
            double sum = 0;
            for (int i = 0; i < nodes.Length; i++)
            {
                sum += nodes[i].Share(values, working[i]);
            }

            return double.IsNaN(sum) ? double.NegativeInfinity : sum;
        }

        for (int turn = 0; turn < nodes.Length * Math.Min(nodes.Length - 1, 2); turn++)
        {
            int other = turn % nodes.Length;
            double start = working[other];
            double Moved(double trial)
            {
                working[other] = trial;
                return Joint();
            }

            working[other] = other != moving && Summit.Climb(Moved, start, Joint(), fall: 0.01) is var summit && double.IsFinite(summit.Height) ? summit.At : start;
        }

        return (values, Joint());
    }
}
