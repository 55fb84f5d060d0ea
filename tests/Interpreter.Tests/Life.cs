namespace LifeScript.Tests;

/// <summary>Runs a script in a fresh engine.</summary>
internal static class Life
{
    public static RunResult Run(string script) => new LifeEngine().Run(script);

    public static string Output(string script) => Run(script).ToString();

    public static double Number(string script) => new LifeEngine().Evaluate(script).AsNumber();

    /// <summary>The error that the script must end in.</summary>
    public static Diagnostic Error(string script) => Assert.Throws<LifeScriptException>(() => Run(script)).Diagnostic;
}
