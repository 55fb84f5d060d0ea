using LifeScript.Output;
using LifeScript.Runtime;

namespace LifeScript.Library;

/// <summary>A plot: the picture, and the numbers behind it.</summary>
internal sealed class PlotPresenter() : Presenter<Plot>("plot")
{
    protected override IEnumerable<string> NamesOf(Plot subject) => ["kind", "title", "file", "notes", "data", "svg"];

    protected override Value? FieldOf(Plot subject, string name) => name switch
    {
        "kind" => subject.Kind,
        "title" => subject.Title,
        "file" => subject.File ?? "",
        "notes" => Value.List(subject.Notes),
        "data" => Coordinates(subject),
        "svg" => subject.ToSvg(),
        _ => default(Value?),
    };

    protected override Description DescriptionOf(Plot subject) => new Description().With(new Figure(subject));

    private static Table Coordinates(Plot plot)
    {
        (string Series, string Part, double X, double Y)[] rows =
        [
            .. from trace in plot.Traces
               from mark in trace.Marks
               let part = mark.Role.ToString().ToLowerInvariant()
               from point in mark.X.Zip(mark.Y)
               select (trace.Label, part, point.First, point.Second),
        ];
        return Table.Of(
            ("series", Value.List(rows.Select(row => row.Series))),
            ("part", Value.List(rows.Select(row => row.Part))),
            ("x", Array.ConvertAll(rows, row => row.X)),
            ("y", Array.ConvertAll(rows, row => row.Y)));
    }
}
