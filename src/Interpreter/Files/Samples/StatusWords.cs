namespace LifeScript.Files;

/// <summary>The words that tools and people use for a unit's status.</summary>
internal static class StatusWords
{
    private static readonly (Censoring Kind, string Keys)[] Lists =
    [
        (Censoring.Exact, "f fail fails failed failure exact event dead death died broken uncensored notcensored observed ausfall ausgefallen"),
        (Censoring.Right, "s c r rc cens censor censored right rightcens rightcensored susp suspend suspension suspended uf unfailed unfail nf nofail nofailure notfailed nonfailure "
            + "survived survivor surviving survival alive running stillrunning stillinservice stillinuse stillworking working operating inservice active ok pass passed removed withdrawn runout zensiert"),
        (Censoring.Left, "l lc left leftcens leftcensored"),
        (Censoring.Interval, "i ic int interval intervalcens intervalcensored"),
    ];

    private static readonly Dictionary<string, Censoring> Meanings = Lists.SelectMany(list => list.Keys.Split(' ').Select(key => (key, list.Kind))).ToDictionary();

    public static Censoring? Meaning(string text) => Meanings.TryGetValue(CellText.Key(text), out Censoring kind) ? kind : null;

    /// <summary>True for a word that hardly occurs but as a survivor's status.</summary>
    public static bool IsPlainlySurvivor(string text) =>
        CellText.Key(text) is "censored" or "rightcensored" or "suspended" or "suspension" or "unfailed" or "notfailed" or "nofailure" or "survived" or "running" or "stillrunning" or "runout"
            or "stillinservice" or "stillinuse" or "stillworking";

    /// <summary>True for what stands in a column of failure modes where there was no failure.</summary>
    public static bool IsNoMode(string text) => IsPlainlySurvivor(text) || CellText.Key(text) is "none" or "nil" or "nofault" or "nodefect" or "inservice" or "ok" or "keine" or "kein";

    /// <summary>The same where modes may be numbered.</summary>
    public static bool IsNoModeOrZero(string text) => text == "0" || IsNoMode(text);

    /// <summary>True for a mode like "Preventive replacement", or a misspelt Suspended.</summary>
    public static bool MayBeNoFailure(string text) => CellText.Words(text) is [var first, ..] words
        && (first is "preventive" or "preventative" or "scheduled" or "planned" or "still" or "upgrade" or "retired"
            || (words.Length == 1 && (first.StartsWith("susp", StringComparison.Ordinal) || first.StartsWith("cens", StringComparison.Ordinal))));

    /// <summary>True for words that stand in for the end date of a unit that has none yet.</summary>
    public static bool SaysInService(string text) => IsNoMode(text)
        || CellText.Key(text) is "inuse" or "inoperation" or "operating" or "working" or "active" or "alive" or "installed" or "open" or "ongoing" or "current" or "present" or "notremoved" or "inbetrieb";

    /// <summary>Yes or no. F is left out, as it means false only beside T.</summary>
    public static bool? Truth(string text) => CellText.Key(text) switch
    {
        "true" or "t" or "yes" or "y" or "wahr" or "ja" or "vrai" or "oui" => true,
        "false" or "no" or "n" or "falsch" or "nein" or "faux" or "non" => false,
        _ => null,
    };

    public static string Describe(Censoring kind) => kind switch
    {
        Censoring.Exact => "failed",
        Censoring.Right => "still running",
        Censoring.Left => "failed before that time",
        _ => "failed in the interval",
    };
}
