using System.Globalization;
using System.Runtime.CompilerServices;

namespace LifeScript.Cli;

/// <summary>Makes a heap limit that is written with 0x hold. .NET takes it in either form, but the native runtime ignores that one without a word.</summary>
internal static class HeapLimit
{
    [ModuleInitializer]
    internal static void Apply()
    {
        if (RuntimeFeature.IsDynamicCodeSupported || Environment.GetEnvironmentVariable("DOTNET_GCHeapHardLimit") is not ['0', 'x' or 'X', .. var digits]
            || !ulong.TryParse(digits, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out ulong bytes) || bytes == 0)
        {
            return;
        }

        try
        {
            AppContext.SetData("GCHeapHardLimit", bytes);
            GC.RefreshMemoryLimit();
        }
        catch (InvalidOperationException)
        {
            Console.Error.WriteLine("warning: DOTNET_GCHeapHardLimit is ignored, since life cannot run within it.");
        }
    }
}
