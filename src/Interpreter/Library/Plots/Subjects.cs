using LifeScript.Runtime;
using LifeScript.Syntax;

namespace LifeScript.Library;

/// <summary>Takes the value of a plot apart into the things to draw.</summary>
internal static class Subjects
{
    private const int DeepestNesting = 8, LongestName = 80;

    public static Subject[] Of(PlotRequest request)
    {
        Subject[] subjects = [.. Of(request, request.Subject, NameOf(request.Subject.Value, request.Subject.Place), 0).Take(Output.Pen.Count + 1)];
        request.CheckCount(subjects.Length);
        return subjects;
    }

    /// <summary>The items of a list or a record, with their names. Those of a list are what the script wrote for them.</summary>
    public static IEnumerable<(string Name, Argument Item)> Items(Argument argument, bool isOutermost)
    {
        if (argument.Value.Ref is Record record)
        {
            return record.Fields.Select(field => (field.Name, argument.With(field.Value)));
        }

        Expr[] written = isOutermost && argument.Place.Length < Output.Pen.Count * LongestName && argument.Place.Text is ['[', .., ']']
            && ScriptParser.ParseHole(argument.Place) is ListExpr list ? list.Items : [];
        return argument.Items().Select((item, i) => (written.ElementAtOrDefault(i) switch
        {
            NameExpr variable => variable.Name,
            _ when item.Value.Ref is LifeData or double[] => $"Sample {Show(i + 1)}",
            var other => other is null ? "" : NameOf(item.Value, other.Place),
        }, item));
    }

    /// <summary>Fits to one sample show it once, in grey, and keep no data of their own.</summary>
    public static (Subject[] Subjects, Subject? Shared) WithoutSharedData(Subject[] subjects)
    {
        Subject[] owners = [.. subjects.Where(subject => subject.Data is not null && subject.Steps is null)];
        return owners.Length > 1 && owners.All(subject => subject.Data == owners[0].Data || IsSameData(subject.Data!, owners[0].Data!)) && owners.Any(subject => subject.Life is not null)
            ? ([.. subjects.Where(subject => subject.Life is not null).Select(subject => subject.Steps is null ? subject with { Data = null } : subject)],
                new Subject("Data", null, owners[0].Data))
            : (subjects, null);
    }

    /// <summary>A system, or a regression's prediction, is best named by the words that made it. Members, fits and groups name themselves.</summary>
    private static string NameOf(Value value, Place place) =>
        value.Ref is Distribution and not (FamilyMember or Discrete or Fit or FitPart { Index: not null, Origin: Fit { Data: Groups } }) && place.Length <= LongestName
            ? string.Join(' ', place.Text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries))
            : "";

    private static bool IsSameData(Sample one, Sample other) => one.RowCount == other.RowCount && one.Rows.SequenceEqual(other.Rows);

    private static IEnumerable<Subject> Of(PlotRequest request, Argument argument, string name, int depth) => argument.Value.Ref switch
    {
        Record { Describe: null, Names.Length: > 0 } or Value[] when depth < DeepestNesting =>
            Items(argument, isOutermost: depth == 0).SelectMany(each => Of(request, each.Item, Subject.Joined(", ", name, each.Name), depth + 1)),
        Groups groups => groups.Samples.Select((sample, i) => new Subject(Subject.Joined(", ", name, groups.Names[i]), null, sample)),
        Sample or double[] { Length: > 0 } => [new(name, null, argument.Sample())],
        Distribution or Model => Of(request, argument.Distribution(), name),
        Table => throw argument.Needs("a distribution, a fit or a sample", "Use plot xy for a table's columns, or load(table) to make a sample of it."),
        double[] => throw argument.Error("This list is empty, so there is nothing to plot."),
        _ => throw argument.Needs("a distribution, a fit or a sample", DataValues.Remedy(argument.Value)),
    };

    private static IEnumerable<Subject> Of(PlotRequest request, Distribution life, string name) => life switch
    {
        Fit fit => CurvesOf(request, fit, name),
        FitPart { Origin: Fit { Data: Groups groups } fit, Index: { } index } =>
            [new(name.Length > 0 ? name : groups.Names[index], life, groups.Samples[index]) { Fit = fit, Group = index }],
        _ => [new(name, life, null)],
    };

    private static IEnumerable<Subject> CurvesOf(PlotRequest request, Fit fit, string name)
    {
        FittedCurves curves = fit.Curves();
        if (curves.Note is { } note)
        {
            request.Note(note);
        }

        return curves.Each.Select(curve =>
            new Subject(Subject.Joined(", ", name, curve.Name), curve.Life, curve.Data) { Fit = fit, Group = curve.Part });
    }
}
