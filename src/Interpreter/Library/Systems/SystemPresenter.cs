using LifeScript.Runtime;

namespace LifeScript.Library;

/// <summary>A system as a tree, with each component's number. Neighbours that read the same share a line.</summary>
internal sealed class SystemPresenter : DistributionPresenter<CoherentSystem>
{
    private const int MostLines = 40, MostPaths = 6, MostLevels = 12;

    // Past this the mean and the quantiles take seconds, which is too long for a glance.
    private const int MostSteps = 3000;

    protected override Description DescriptionOf(CoherentSystem subject)
    {
        var lines = new List<string> { Heading(subject) };
        int shown = Branch(subject, 1, "", lines);
        if (shown < subject.ComponentCount)
        {
            lines.Add($"... and {Counted(subject.ComponentCount - shown, "more component")}");
        }

        Description tree = new Description($"System of {Counted(subject.ComponentCount, "component")}").With(new Verbatim(string.Join('\n', lines)));
        return subject.Nesting.Steps <= MostSteps ? WithLandmarks(tree, subject) : tree;
    }

    /// <summary>Adds a module's parts while there is room, and gives the number of components covered.</summary>
    private static int Branch(CoherentSystem system, int firstNumber, string indent, List<string> lines)
    {
        IReadOnlyList<Distribution> parts = system.Parts;
        int number = firstNumber;
        for (int i = 0, copies; i < parts.Count && lines.Count < MostLines; i += copies)
        {
            Distribution part = parts[i];
            copies = parts.Skip(i).TakeWhile(other => other == part || (other is FamilyMember && Name(other) == Name(part))).Count();
            int size = CoherentSystem.ComponentsIn(part), total = copies * size;
            string branch = indent + (i + copies == parts.Count ? "└─ " : "├─ "), times = copies > 1 ? $"{Show(copies)} × " : "";
            string numbers = total > 1 ? $"{Show(number)}-{Show(number + total - 1)}" : Show(number);
            if (part is CoherentSystem module)
            {
                bool opens = indent.Length < 3 * MostLevels;
                lines.Add($"{branch}{(copies > 1 || !opens ? $"{numbers}: " : "")}{times}{Heading(module)}{(copies > 1 && opens ? ", each like the first" : "")}");
                if (opens && Branch(module, number, indent + (i + copies == parts.Count ? "   " : "│  "), lines) is var covered && covered < size)
                {
                    return number - firstNumber + covered;
                }
            }
            else
            {
                lines.Add($"{branch}{numbers}: {times}{Name(part)}");
            }

            number += total;
        }

        return number - firstNumber;
    }

    private static string Name(Distribution part) => part is Fit && part.Unwrapped is FamilyMember member ? $"{member}, fitted" : ValueText.Inline(part);

    private static string Heading(CoherentSystem system)
    {
        int[][] paths = system.Structure.Paths;
        return system.Structure.Needed switch
        {
            null when paths.Length > MostPaths || paths.Sum(path => path.Length) > 4 * MostPaths => $"any of {Counted(paths.Length, "path")}",
            null => $"paths {string.Join(", ", paths.Select(path => $"[{string.Join(", ", path.Select(part => Show(part + 1)))}]"))}"
                + (system.ComponentCount > system.Parts.Count ? " through the branches below" : ""),
            int k when k == system.Parts.Count => "series",
            1 => "parallel",
            int k => $"{Show(k)} of {Show(system.Parts.Count)} must work",
        };
    }
}
