namespace LifeScript.Files;

/// <summary>What a column's name says of its role, in the words of life-data tools. Case, spacing and a unit in brackets do not matter.</summary>
internal sealed class ColumnName
{
    private static readonly HashSet<string>
        Times = Set("time times timetofors timetofailure timetoevent timetofail ttf failuretime failuretimes eventtime survivaltime survtime futime stateendtime lifetime lifetimes durations"),
        TimeUnits = Set("hours hour hrs hr days weeks months years minutes seconds cycles cycle kilocycles megacycles kcycles miles mileage km kilometers kilometres revolutions operations"),
        TimeWords = Set("time times life lifetime age duration survival runtime uptime usage odometer distance ttf zeit stunden laufzeit temps heures tiempo horas"),
        EventWords = Set("status event events failed fail fails failure failures dead death died observed fustat delta broken"),
        SurvivalWords = Set("suspended suspension suspensions survived survivor survivors alive running working unfailed ok not no non c category"),
        PossibleStatuses = Set("state statefors fors fs sf category type code result outcome condition indicator flag c e d delta observed"),
        Modes = Set("mode modes failuremode failmode cause failurecause causeoffailure modeoffailure failuretype failurecode failurereason failuremechanism rootcause fault faultcode failedpart failedcomponent"),
        Counts = Set("count counts qty quantity freq frequency numberinstate numberofunits noofunits numunits nunits unitcount weights anzahl"),
        PossibleCounts = Set("n units pcs pieces stk stück stückzahl"),
        Entries = Set("entry entrytime entryage ageatentry truntime truncation truncationtime lefttruncation tl"),
        Starts = Set("start lower left from low lo l xl time1 t1 y1 lastinspected lastinspection begin"),
        Ends = Set("end upper right to high hi r u xr time2 t2 y2 stateend"),
        Fillers = Set("time bound limit endpoint interval age"),
        FailureLists = Set("failures failed failure failuretimes numberfailed numberoffailures deaths events nevent"),
        SurvivorLists = Set("rightcensored censored suspensions suspended survivors right censoredtimes suspensiontimes numbercensored numbersuspended ncensor"),
        CountWords = Set("number num no nr n count qty quantity of units pcs total new"),
        FailureTallies = Set("failures fails failed deaths dead events cracked broken defective defects returns returned claims breakdowns ausfälle"),
        SurvivorTallies = Set("suspended suspensions censored survivors surviving survived running unfailed"),
        Remainders = Set("survivors surviving survived remaining running stillrunning working stillworking operating alive unfailed inservice");

    private static readonly string[] InService = ["start", "begin", "install", "commission", "inservice", "sold", "sale", "ship", "purchase", "deliver", "deploy", "fitted", "birth"];
    private static readonly string[] OutOfService = ["end", "stop", "remov", "fail", "return", "retire", "replace", "outofservice", "decommission", "claim", "death", "event"];
    private static readonly string[] LastSeen = ["lastseen", "lastcontact", "lastobserved", "asof", "censor", "suspen", "cutoff", "until"];

    private readonly string[] words, unit;

    public ColumnName(string name)
    {
        int bracket = name.AsSpan().IndexOfAny('(', '[') is > 0 and var at ? at : name.Length;
        (words, unit) = (CellText.Words(name[..bracket]), CellText.Words(name[bracket..]));
        Key = string.Concat(words);
    }

    public string Key { get; }

    /// <summary>True for a name that a header is likely to hold.</summary>
    public bool IsKnown => words.Length is > 0 and <= 5 && (IsTime || IsCount || IsEntry || IsStart || IsEnd || IsMode || TimeUnits.Contains(Key) || TimeWords.Contains(Key)
        || Key is "status" or "event" or "state" or "statefors" or "censor" or "censoring" or "group" or "failures" || (words.Length == 2 && TimeUnits.Contains(words[1]) && !char.IsDigit(Key[0])));

    public bool IsTime => Times.Contains(Key);

    public bool SuggestsTime => words.Concat(unit).Any(word => TimeUnits.Contains(word) || TimeWords.Contains(word)) || unit is ["h"];

    public bool NamesUnit => words.Concat(unit).Any(TimeUnits.Contains) || unit is ["h"];

    public bool IsVariableLetter => Key is "t" or "x" or "y";

    /// <summary>True where 1 and TRUE mean a failure.</summary>
    public bool IsLikeEvent => words.Any(EventWords.Contains) && !IsLikeCensor;

    /// <summary>True where 1 may well mean a survivor.</summary>
    public bool IsLikeCensor => words.Any(word => word.StartsWith("cens", StringComparison.Ordinal) || SurvivalWords.Contains(word));

    /// <summary>True where the name states that the unit survived, so that TRUE and yes cannot mean a failure.</summary>
    public bool StatesSurvival => words.Any(word => word is "censored" or "suspended" or "survived" or "alive" or "running" or "working" or "unfailed") && !words.Contains("not");

    /// <summary>True for a name that marks a status whatever the column holds.</summary>
    public bool IsStatus => Key is "status" or "event" or "eventobserved" or "statefors" or "censor" or "censoring" or "cens" or "censored" or "failed" or "fustat";

    /// <summary>True for a name that marks a status if the column holds codes.</summary>
    public bool SuggestsStatus => PossibleStatuses.Contains(Key) || (words.Any(EventWords.Contains) && !IsMode) || StatesSurvival || words.Any(word => word.StartsWith("cens", StringComparison.Ordinal));

    public bool IsMode => Modes.Contains(Key);

    public bool IsCount => Counts.Contains(Key) && !unit.Any(word => word is "hz" or "khz" or "mhz" or "ghz" or "kg" or "g");

    public bool SuggestsCount => PossibleCounts.Contains(Key);

    /// <summary>True for a name that may be a count or may be a serial number.</summary>
    public bool IsNumber => Key is "number" or "num" or "no" || Key.StartsWith("numberof", StringComparison.Ordinal);

    /// <summary>True for a name like Population or "No. of pumps", but not "Serial number".</summary>
    public bool MentionsCount => IsNumber || Key is "population" or "samplesize" or "fleetsize" or "lotsize" or "batchsize" or "items" or "amount" || words is ["no" or "nr" or "num", "of", ..]
        || (words.Any(word => word is "qty" or "quantity" or "count" or "pcs" or "units") && !SuggestsTime);

    public bool CountsFailures => FailureTallies.Contains(Counted) || Key is "nevent" or "failurecount";

    public bool CountsSurvivors => SurvivorTallies.Contains(Counted);

    public bool IsCumulative => words.Concat(unit).Any(IsCumulativeWord);

    /// <summary>True where the name may count all the units still running, and not only those that leave.</summary>
    public bool IsRemaining => Remainders.Contains(Counted);

    public bool IsAtRisk => Counted is "atrisk" or "risk" or "riskset" or "entering" && Key != "risk";

    public bool IsInspected => Counted is "inspected" or "tested" or "examined" or "checked";

    public bool IsEntry => Entries.Contains(Key);

    public bool IsStart => Starts.Contains(Key) || Starts.Contains(Core);

    public bool IsEnd => Ends.Contains(Key) || Ends.Contains(Core);

    public bool IsFailureList => FailureLists.Contains(Key);

    public bool IsSurvivorList => SurvivorLists.Contains(Key);

    public bool IsInService => (Mentions(InService) || words.Contains("in")) && !IsOutOfService;

    public bool IsOutOfService => (Mentions(OutOfService) || words.Contains("out")) && !IsLastSeen;

    public bool MentionsFailure => Mentions(["fail", "death", "died", "broke", "ausfall"]);

    public bool IsLastSeen => Mentions(LastSeen);

    /// <summary>True where numbers under this name, if of the right size, are dates and not ages.</summary>
    public bool SuggestsDate => words.Contains("date") || unit.Contains("date") || ((IsInService || IsOutOfService) && !IsStart && !IsEnd && !SuggestsTime && !IsFailureList);

    /// <summary>The name without words like "time" and "hours", which "Start time" and "Lower hours" add.</summary>
    private string Core => string.Concat(words.Where(word => !Fillers.Contains(word) && !TimeUnits.Contains(word)));

    /// <summary>What the name counts: "Number of failures" and "Qty failed" without their first words.</summary>
    private string Counted => field ??= string.Concat(words.Where(word => !CountWords.Contains(word) && !IsCumulativeWord(word)));

    public static bool IsTimeUnit(string key) => TimeUnits.Contains(key);

    private static bool IsCumulativeWord(string word) => word is "cum" or "cumul" or "cumulative" or "accumulated";

    private static HashSet<string> Set(string names) => [.. names.Split(' ')];

    /// <summary>True where the name, from the start of some word, begins with one of these.</summary>
    private bool Mentions(string[] stems) => Enumerable.Range(0, Math.Min(words.Length, 8)).Any(i => Array.Exists(stems, stem => string.Concat(words[i..]).StartsWith(stem, StringComparison.Ordinal)));
}
