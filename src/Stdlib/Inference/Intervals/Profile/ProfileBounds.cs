namespace LifeScript.Stdlib;

/// <summary>A profile likelihood bound.</summary>
/// <param name="Value">The bound; NaN if it was not found.</param>
/// <param name="Ending">How its search ended.</param>
/// <param name="Point">
/// Where the quantity touches the border, in a <see cref="StandardizedLikelihood"/>. Null if there is no such
/// likelihood, or if the bound is not simply a point of the border.
/// </param>
internal readonly record struct ProfileBound(double Value, Ending Ending, double[]? Point);

/// <summary>
/// The profile likelihood bounds of a quantity, at any level. Each comes from the <see cref="SmoothRegion"/> where that
/// is sure of it, and otherwise from the slow and careful <see cref="BoundSearch"/>.
/// </summary>
internal sealed class ProfileBounds
{
    private readonly Quantity quantity;
    private readonly IParametricFit[] fits;
    private readonly double[][] gradients;

    // The region at the level last asked for.
    private double radius = double.NaN;
    private SmoothRegion? smooth;
    private RegionOutline? outline;

    public ProfileBounds(Quantity quantity, IParametricFit[] fits)
    {
        this.quantity = quantity;
        this.fits = fits;
        gradients = DeltaMethod.Gradients(quantity);
        Likelihood = StandardizedLikelihood.Of(quantity, fits);
    }

    /// <summary>One bound of one of the quantity's numbers: the lower for a side of −1, and the upper for 1.</summary>
    public delegate (double Value, string? Warning) BoundFinder(int item, int side);

    /// <summary>Null unless every fit is a regular maximum.</summary>
    public StandardizedLikelihood? Likelihood { get; }

    /// <summary>True to give up where the careful search would be slow, as it is for over two parameters.</summary>
    public bool IsHurried { get; init; }

    /// <summary>A row for each of the quantity's numbers, with the bounds that are wanted.</summary>
    public IntervalEstimates Intervals(Confidence confidence, string method, BoundFinder bound)
    {
        string[] warnings = [];
        double End(int item, int side)
        {
            (double value, string? warning) = bound(item, side);
            warnings = warning is null || warnings.Contains(warning) ? warnings : [.. warnings, warning];
            return value;
        }

        var rows = new IntervalEstimate[gradients.Length];
        for (int item = 0; item < rows.Length; item++)
        {
            double value = quantity.Values[item];
            double error = DeltaMethod.StandardError(gradients[item]);
            rows[item] = double.IsNaN(value)
                ? new(value, value, value, value)
                : confidence.Bound(value, error, () => End(item, side: -1), () => End(item, side: 1));
        }

        return new(rows, method) { Warnings = warnings };
    }

    /// <summary>Where one of the quantity's numbers has this signed root of the deviance, positive above.</summary>
    public ProfileBound At(int item, double root)
    {
        double estimate = quantity.Values[item];
        if (root == 0 || Likelihood?.Dimension == 0)
        {
            return new(estimate, Ending.Settled, Point: null);
        }

        if (Math.Abs(root) != radius)
        {
            radius = Math.Abs(root);
            smooth = Likelihood is null ? null : new(Likelihood, radius);
            outline = null;
        }

        // The searches maximise, so a least value is sought as the greatest of its negative. Adding 0 turns −0 into 0.
        int sign = Math.Sign(root);
        return smooth?.Highest(item, sign, estimate, gradients[item]) is { } touch
            ? new((sign * touch.Value) + 0.0, Ending.Settled, touch.Point)
            : Carefully(item, sign);
    }

    /// <summary>What a reader should know of a bound whose search ended so; null if nothing.</summary>
    public string? Warning(Ending ending, int side)
    {
        string end = side < 0 ? "lower" : "upper";
        return ending switch
        {
            Ending.Open =>
                $"The data give no {end} bound at this level: the likelihood does not fall far enough on that side.",
            Ending.Stuck =>
                $"The search for the {end} bound did not settle, so it is left undefined. Try by bootstrap.",
            Ending.AtSpike => $"The {end} bound assumes that {new LikelihoodRegion(fits, 0).Spike?.Assumption}, "
                + "since the likelihood is unbounded beyond that. Check it by bootstrap.",
            _ => null,
        };
    }

    private ProfileBound Carefully(int item, int sign)
    {
        if (IsHurried && Likelihood?.Dimension > 2)
        {
            return new(double.NaN, Ending.Stuck, Point: null);
        }

        outline ??= new(new LikelihoodRegion(fits, level: radius * radius));
        LikelihoodRegion region = outline.Region;
        if (region.Dimension == 0)
        {
            return new(quantity.Values[item], Ending.Settled, Point: null);
        }

        var target = new TargetFunction(
            point => sign * quantity.TryWith(region.Coordinates.FitsAt(point))[item], region.Centre.Point);
        Extreme found = new BoundSearch(region, outline, target).Highest();
        if (found.Ending == Ending.Stuck)
        {
            return new(double.NaN, found.Ending, Point: null);
        }

        if (found.IsUnbounded)
        {
            return new(sign < 0 ? quantity.Ranges[item].Least : quantity.Ranges[item].Most, found.Ending, Point: null);
        }

        bool isOnBorder = found.Ending == Ending.Settled && !found.RisesInward && found.Value > target.Estimate;
        return new((sign * found.Value) + 0.0, found.Ending, isOnBorder ? Likelihood?.PointAt(found.Point) : null);
    }
}
