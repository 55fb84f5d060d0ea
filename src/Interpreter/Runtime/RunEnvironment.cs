using LifeScript.Syntax;

namespace LifeScript.Runtime;

/// <summary>What an engine hands to a run. Every thread of the run shares it.</summary>
/// <param name="Catalog">The names that the script sees.</param>
/// <param name="Files">The files that it may reach.</param>
/// <param name="Clock">Tells today's date.</param>
/// <param name="CallDepthLimit">The host's own limit on nested calls, if it set one.</param>
internal sealed record RunEnvironment(Catalog Catalog, IFileGate Files, TimeProvider Clock, int? CallDepthLimit);

/// <summary>The only way from a script to the file system. A refusal or a failure is an error at the place.</summary>
internal interface IFileGate
{
    /// <summary>The full path of a file that a script names. A relative path starts at the script's folder.</summary>
    string Resolve(string path, Place place);

    Stream OpenRead(string path, Place place);

    /// <summary>A whole file of at most <paramref name="most"/> bytes.</summary>
    byte[] ReadAllBytes(string path, Place place, int most);

    /// <summary>Writes a file whole or not at all.</summary>
    void Write(string path, Place place, Action<Stream> write);
}
