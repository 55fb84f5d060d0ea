namespace LifeScript.Stdlib;

/// <summary>Starting values for a family over groups, from the family's guess for each.</summary>
internal static class FamilyStart
{
    // A shared end of the support starts this many step units clear of the data, as a single group's does.
    private const double Clearance = 0.1;

    /// <summary>Guesses each group; where parameters are shared, averages those and guesses the others again.</summary>
    /// <param name="likelihood">The family over the data.</param>
    /// <param name="held">A parameter to start at a given value.</param>
    /// <param name="flattened">True to guess from a gentler curve than the data's.</param>
    public static double[] Of(
        FamilyLikelihood likelihood, (int Parameter, double Value)? held = null, bool flattened = false)
    {
        var point = new double[likelihood.Dimension];
        int size = likelihood.Family.ParameterArray.Length;
        Span<double> preset = stackalloc double[size];
        Span<double> mean = stackalloc double[size];
        likelihood.Model.Known.CopyTo(preset);
        mean.Clear();
        if (held is var (parameter, value))
        {
            preset[parameter] = value;
        }

        // Each round but the last presets another parameter, so there are few.
        do
        {
            GuessEach(likelihood, preset, flattened, point, mean);
        }
        while (likelihood.Members > 1 && PresetShared(likelihood, mean, preset));
        return point;
    }

    private static void GuessEach(
        FamilyLikelihood likelihood, ReadOnlySpan<double> preset, bool flattened, double[] point, Span<double> mean)
    {
        Span<double> guess = stackalloc double[preset.Length];
        for (int part = 0; part < likelihood.Members; part++)
        {
            RoughCdf data = likelihood.RoughCdfOf(part);
            preset.CopyTo(guess);
            likelihood.Family.Guess(new StartingValues(flattened ? data.Flattened() : data, guess));
            for (int i = 0; i < guess.Length; i++)
            {
                if (likelihood.Slot(part, i) is >= 0 and var slot)
                {
                    point[slot] = likelihood.Family.ParameterArray[i].ToWorking(guess[i]);
                    mean[i] += point[slot] / likelihood.Members;
                }
            }
        }
    }

    /// <summary>Gives each shared parameter one value; false if all had one already.</summary>
    private static bool PresetShared(FamilyLikelihood likelihood, ReadOnlySpan<double> mean, Span<double> preset)
    {
        bool changed = false;
        for (int i = 0; i < preset.Length; i++)
        {
            if (likelihood.Model.IsShared(i) && double.IsNaN(preset[i]) && !double.IsNaN(mean[i]))
            {
                Parameter parameter = likelihood.Family.ParameterArray[i];
                preset[i] = parameter.End == SupportEnd.None
                    ? parameter.FromWorking(mean[i])
                    : ClearOfData(likelihood, likelihood.Slot(0, i));
                changed = true;
            }
        }

        return changed;
    }

    private static double ClearOfData(FamilyLikelihood likelihood, int coordinate)
    {
        int outward = likelihood.Coordinates[coordinate].Parameter.End == SupportEnd.Lower ? -1 : 1;
        return likelihood.Boundary(coordinate) + (Clearance * likelihood.StepUnit(coordinate) * outward);
    }
}
