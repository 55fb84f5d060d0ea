using LifeScript.Output;
using LifeScript.Runtime;

namespace LifeScript.Library;

/// <summary>The marks that plots over time share: a distribution's curve, its band and a sample's points.</summary>
internal sealed class LifeMarks(PlotRequest request, LifeFunction function, Axis axis, IReadOnlyList<Subject> subjects)
{
    // More bands than this hide one another.
    private const int MostBands = 3;
    private const int PointsPerRange = 1500;

    private readonly Value? bandOption = request.Option("band", "true, false or \"calibrated\"", value => value.IsBoolean || value.Ref is "calibrated");

    private bool? WantsBand => bandOption is { } band ? !band.IsBoolean || band.Number != 0 : null;

    /// <summary>A sample's points; of a large sample, those that differ visibly on any paper.</summary>
    public static Mark Points(PlotRequest request, Subject subject, Distribution? model)
    {
        if (subject.Data is null || subject.Steps is not null)
        {
            return new(Role.Points, [], []);
        }

        var points = PlottingPositions.Of(subject.Data, model);
        (double[] times, IReadOnlyList<double> fractions) = ([.. points.Times], points.Fractions);
        if (times.Length > 0)
        {
            request.Note("Points", points.Method);
        }

        (double min, double max) = Axis.Extent(times) ?? (0, 0);
        var kept = new List<(double X, double Y)>();
        for (int i = 0; i < times.Length; i++)
        {
            if (times.Length <= PointsPerRange || kept is not [.., var last] || times[i] - last.X > (max - min) / PointsPerRange
                || Special.Logit(fractions[i]) - Special.Logit(last.Y) > 0.01 || (last.X > 0 && times[i] > 1.02 * last.X))
            {
                kept.Add((times[i], fractions[i]));
            }
        }

        return Mark.Of(Role.Points, kept);
    }

    /// <summary>The distribution's line, and its band where it was fitted.</summary>
    public IEnumerable<Mark> Curve(Subject subject)
    {
        if (subject.Life is not { } life)
        {
            return [];
        }

        bool isMass = life.IsDiscrete && (function == LifeFunction.Pdf || function == LifeFunction.Hazard), isStairs = life.IsDiscrete && !isMass && function != LifeFunction.MeanResidualLife;
        double[] times = isStairs ? PlotTimes.Steps(life, axis)
            : life.IsDiscrete ? PlotTimes.Atoms(life, axis)
            : PlotTimes.Grid(life, axis, thinning: function == LifeFunction.MeanResidualLife ? 2 : 1);
        var line = new Mark(life.IsDiscrete && !isStairs ? Role.Points : Role.Line, times, Array.ConvertAll(times, t => ValueAt(life, t)));
        Mark[] band = Band(subject, life, isStairs ? PlotTimes.WithEnds(times, subject.Steps) : times);
        if (subject.Steps is { } curve && !curve.Starts.SequenceEqual(curve.Times))
        {
            request.Note("Failures within an interval are drawn at its end.");
        }

        return isStairs ? [Stairs(line), .. band, .. Survivors(subject)] : [line, .. band];
    }

    private static Mark Stairs(Mark mark) =>
        Mark.Of(mark.Role, mark.X.SelectMany((x, i) => i == 0 ? [(x, mark.Y[0])] : ((double, double)[])[(x, mark.Y[i - 1]), (x, mark.Y[i])]));

    private double ValueAt(Distribution life, double t)
    {
        Computation.CheckCancelled();
        try
        {
            return function.At(life, t);
        }
        catch (StatisticsException refusal)
        {
            request.Note($"A line is broken where it has no value. {refusal.Message}");
            return double.NaN;
        }
    }

    private Mark[] Survivors(Subject subject)
    {
        const int MostMarked = 200;
        double[] times = subject is { Steps: not null, Data: { } sample }
            ? [.. sample.Rows.Where(row => row.Kind == Censoring.Right && row.Count > 0).Select(row => row.Lower).Distinct().Take(MostMarked + 1)]
            : [];
        if (times.Length is 0 or > MostMarked)
        {
            return [];
        }

        request.Note("A + marks units that were still running.");
        return [new(Role.Censored, times, Array.ConvertAll(times, t => function.At(subject.Life!, t)))];
    }

    private Mark[] Band(Subject subject, Distribution life, double[] times)
    {
        if (!life.HoldsFit || WantsBand == false || times.Length == 0)
        {
            return [];
        }

        // In a crowd, the lines with no data of their own keep their bands: they are the predictions.
        Subject[] fitted = [.. subjects.Where(each => each.Life?.HoldsFit == true)];
        if (WantsBand is null && fitted.Length > MostBands && (subject.Data is not null || fitted.Count(each => each.Data is null) > MostBands))
        {
            request.Note("Bands that would hide one another are left out.");
            return [];
        }

        try
        {
            ConfidenceBand band = new BandFinder(life, function, times).Find(request.Confidence, atAnyCost: WantsBand == true, calibrates: bandOption?.Ref is string);
            int[] known = [.. Enumerable.Range(0, times.Length).Where(i => !double.IsNaN(band.Lower[i]) && !double.IsNaN(band.Upper[i]))];

            // Profile warns of a side that the data do not bound, but a band shows that by running off the plot.
            request.Warn(band.IsProfiled ? [] : band.Warnings.Select(warning => $"In the plot's band: {warning}"));
            if (known.Length > 0)
            {
                request.Note($"Pointwise {Percent(request.Confidence.Level)} {band.Kind} band", band.Method);
                if (band.NeedsCalibration)
                {
                    request.Note("On few failures such a band is too narrow: draw it with {band: \"calibrated\"}.");
                }
            }

            return [Mark.Of(Role.Lower, known.Select(i => (times[i], band.Lower[i]))), Mark.Of(Role.Upper, known.Select(i => (times[i], band.Upper[i])))];
        }
        catch (StatisticsException refusal)
        {
            request.Note($"A band is left out. {refusal.Message}");
            return [];
        }
    }
}
