namespace LifeScript.Stdlib;

/// <summary>Reads a log hazard along a grid of ages, and finds the turns that are more than rounding.</summary>
internal sealed class HazardScan
{
    // Steps between the quantiles of the grid. Two turns within one step go unseen, and a reading is cheap.
    private const int StepsPerGap = 16;

    // Stands for a hazard of 0, which must be lower than any other and differ from itself by 0, not by NaN.
    private const double LeastLogHazard = -1e6;

    // A change of the log hazard that is smaller than this is rounding.
    private const double Rounding = 1e-10;

    // The noise of a discrete hazard cannot be measured between its atoms, so it gets a wider allowance.
    private const double DiscreteRounding = 100 * Rounding;

    // Over this share of the age, real curvature adds about 1e-16 to a second difference: the rest is noise.
    private const double NoiseStep = 1e-8;

    // Two second differences are a small sample of the noise, which may be some times larger.
    private const double NoiseMargin = 10;

    // More noise than this on one side of an age may be a jump there.
    private const double SuspectNoise = 1e-6;

    // A turn within this share of its bracket from a kink is the kink.
    private const double AtKink = 1e-6;

    // The step of the central difference, as a share of the bracket: small, but with a slope well above rounding.
    private const double SlopeStep = 1e-3;

    // The root of that slope is sought to this share of the step, about 1e-12 of the bracket.
    private const double RootTolerance = 1e-9;

    private readonly Distribution life;
    private readonly Reading[] readings;

    public HazardScan(Distribution life)
    {
        this.life = life;
        IEnumerable<double> ages = AgeGrid.Of(life, StepsPerGap)
            .Where(t => !life.IsDiscrete || life.LogPdf(t) > double.NegativeInfinity);
        readings = [.. ages.Select(Read).Where(reading => !double.IsNaN(reading.LogHazard))];
    }

    /// <summary>
    /// Whether the hazard first rises (+1), falls (−1) or never moves (0),
    /// and the time of each peak or trough that it then leaves by more than the noise.
    /// </summary>
    public (int FirstDirection, double[] Turns) FindTurns()
    {
        var turns = new List<double>();
        int firstDirection = 0;
        int direction = 0;

        // The furthest reading in the present direction; until there is a direction, one with little noise.
        int extreme = 0;
        for (int i = 1; i < readings.Length; i++)
        {
            double change = readings[i].LogHazard - readings[extreme].LogHazard;
            double noise = readings[i].Noise + readings[extreme].Noise;
            if (Math.Abs(change) > noise && Math.Sign(change) != direction)
            {
                if (direction == 0)
                {
                    firstDirection = Math.Sign(change);
                }
                else
                {
                    turns.Add(life.IsDiscrete ? readings[extreme].Time : Refine(extreme, direction));
                }

                direction = Math.Sign(change);
                extreme = i;
            }
            else if (change * direction > 0 || (direction == 0 && readings[i].Noise < readings[extreme].Noise / 2))
            {
                extreme = i;
            }
        }

        return (firstDirection, [.. turns]);
    }

    private double LogHazard(double t)
    {
        double log = life.IsDiscrete ? Math.Log(life.Hazard(t)) : LifePoint.Of(life, t, withHazard: true).LogHazard;
        return Math.Max(LeastLogHazard, log);
    }

    private Reading Read(double t)
    {
        double value = LogHazard(t);
        if (life.IsDiscrete)
        {
            return new(t, value, DiscreteRounding);
        }

        double toNearerEnd = Math.Min(t - life.Support.Lower, life.Support.Upper - t);
        double step = NoiseStep * Math.Min(Math.Abs(t), toNearerEnd);
        double noise = NoiseBeside(t, value, step);
        if (noise > SuspectNoise)
        {
            noise = Math.Min(noise, NoiseBeside(t, value, -step));
        }

        double measured = double.IsFinite(noise) ? noise : 0;
        double stated = (life.Unwrapped as DerivedDistribution)?.HazardError(t) ?? 0;
        return new(t, value, Rounding + measured + stated);
    }

    /// <summary>From the second differences over three short steps to one side.</summary>
    private double NoiseBeside(double t, double value, double step)
    {
        double first = LogHazard(t + step);
        double second = LogHazard(t + (2 * step));
        double third = LogHazard(t + (3 * step));
        return NoiseMargin * Math.Max(Math.Abs(value - (2 * first) + second), Math.Abs(first - (2 * second) + third));
    }

    /// <summary>
    /// The peak (sign +1) or trough (−1) beside a reading: a kink if one is as extreme, and otherwise the root of
    /// the slope, since a smooth peak is too flat to find by its height.
    /// </summary>
    private double Refine(int index, int sign)
    {
        double Height(double t) => sign * LogHazard(t);
        double from = readings[index - 1].Time;
        double to = readings[index + 1].Time;
        (double peak, double height) = Roots.Maximum(Height, from, to);
        double[] kinks = [.. life.Breakpoints.Where(t => t >= from && t <= to)];
        foreach (double kink in kinks)
        {
            if (Math.Abs(kink - peak) < AtKink * (to - from) || Height(kink) >= height)
            {
                return kink;
            }
        }

        double step = SlopeStep * (to - from);
        double Slope(double t) => Height(t + step) - Height(t - step);
        bool isSmooth = !kinks.Any(kink => Math.Abs(kink - peak) < 2 * step);
        return isSmooth && Slope(peak - step) > 0 && Slope(peak + step) < 0
            ? Roots.Between(Slope, peak - step, peak + step, RootTolerance * step)
            : peak;
    }

    private readonly record struct Reading(double Time, double LogHazard, double Noise);
}
