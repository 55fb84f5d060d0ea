using LifeScript.Runtime;

namespace LifeScript.Output;

/// <summary>What a run of coordinates stands for, and so how it is drawn.</summary>
internal enum Role
{
    Line,
    Points,

    /// <summary>Where units left a curve's risk set without failing.</summary>
    Censored,

    /// <summary>The lower edge of a band. The upper edge has the same x.</summary>
    Lower,
    Upper,

    /// <summary>The outline of bars, four corners to each.</summary>
    Bars,
}

/// <summary>Coordinates in the axes' own units. An undefined one breaks a line.</summary>
internal sealed record Mark(Role Role, double[] X, double[] Y)
{
    public static Mark Of(Role role, IEnumerable<(double X, double Y)> points)
    {
        (double X, double Y)[] all = [.. points];
        return new(role, Array.ConvertAll(all, point => point.X), Array.ConvertAll(all, point => point.Y));
    }
}

/// <summary>The marks that share a colour and an entry in the legend.</summary>
internal sealed record Trace(string Label, IReadOnlyList<Mark> Marks)
{
    /// <summary>True for data that several traces share, which take no colour.</summary>
    public bool IsNeutral { get; init; }

    public Mark? Find(Role role) => Marks.FirstOrDefault(mark => mark.Role == role && mark.X.Length > 0);
}

/// <summary>A finished plot, ready for any renderer. Immutable; all its strings are plain text.</summary>
internal sealed record Plot(string Kind, string Title, Axis X, Axis Y, IReadOnlyList<Trace> Traces)
{
    /// <summary>Sentences that say how the points and bands were found, and what is left out.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>The file it was written to, as the script named it; null if none.</summary>
    public string? File { get; init; }

    /// <summary>One svg element, with no ids, styles or links, so that it serves as a file and inside a page.</summary>
    public string ToSvg() => SvgPlot.Of(this);

    public override string ToString() => $"{Kind} plot";
}

/// <summary>A plot in a description. Each renderer draws it in its own way.</summary>
internal sealed record Figure(Plot Plot) : Section;
