using LifeScript.Syntax;

namespace LifeScript.Runtime;

/// <summary>Reads the scripts that one script includes, and keeps them from going round or multiplying.</summary>
internal sealed class Includes(IFileGate files)
{
    private readonly Stack<string?> open = [];
    private long count, characters;

    /// <summary>The files being compiled, the script itself among them.</summary>
    public int Depth => open.Count;

    public void Enter(Source source)
    {
        open.Push(source.Path);
        characters += source.Text.Length;
    }

    public void Leave() => open.Pop();

    public BlockExpr Parse(IncludeExpr include)
    {
        (Place place, string path) = (include.Place, files.Resolve(include.Path, include.Place));
        string? fault = open.Contains(path) ? $"'{include.Path}' is already being included, so this would never end. Remove one of the includes."
            : open.Count > Limits.IncludeDepth ? $"Includes are nested more than {Show(Limits.IncludeDepth)} deep. Include the files side by side."
            : ++count > Limits.Includes ? $"There are more than {Show(Limits.Includes)} includes in all. Include each file once."
            : null;
        if (fault is not null)
        {
            throw place.Error(fault, FaultKind.Limit);
        }

        string text = Source.Decode(files.ReadAllBytes(include.Path, place, Source.MostBytes));
        return characters + text.Length > SyntaxLimits.ScriptLength
            ? throw ScriptParser.TooLong(place, $"{Show(SyntaxLimits.ScriptLength)} characters with its includes")
            : ScriptParser.Parse(new Source(Path.Combine(Path.GetDirectoryName(place.Source.Name) ?? "", include.Path), text, path));
    }
}
