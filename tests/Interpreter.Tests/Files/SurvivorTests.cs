namespace LifeScript.Tests;

/// <summary>Survivors that no status word marks.</summary>
public class SurvivorTests
{
    [Theory]
    [InlineData("Serial,Hours,Failure date\nA,4000,2024-03-20\nB,5000,\n", "", "4000 5000+", "")]
    [InlineData("Serial,Hours,Failure date\nA,4000,2024-03-20\nB,5000,\n", "status=\"Failure date\"", "4000 5000+", "")]
    [InlineData("Hours,Failure date\n4000,\n5000,\n", "", "4000+ 5000+", "")]
    [InlineData("Hours,Failure date\n4000,2024-03-20\n5000,9999-12-31\n", "", "4000 5000+", "")]
    [InlineData("Hours,Failure date\n4000,2024-03-20\n5000,2024-03-21\n", "", "4000 5000", "")]
    [InlineData("Serial,Installed,Failed,Hours\nA,2023-01-15,2024-03-20,4000\nB,2023-02-01,,5000\n", "time=\"Hours\"", "4000 5000+", "")]
    [InlineData("Hours,Failure mode,Failure date\n100,Seal,2024-01-01\n200,None,\n300,Leak,\n", "", "100 200+ 300+", "Row 4|'Leak'|no date")]
    [InlineData("Hours,Removed\n4000,2024-03-20\n5000,\n", "", "4000 5000+", "status=\"Removed\"")]
    [InlineData("Hours,Failure mode\n100,Bearing\n200,None\n", "", "100 200+", "")]
    [InlineData("Hours,Failure mode\n100,Bearing\n200,\n", "status=\"Failure mode\"", "100 200+", "")]
    [InlineData("Hours,Failure Cause\n100,1\n200,0\n300,2\n", "", "100 200+ 300", "0 is taken as still running")]
    [InlineData("Hours,Failure Cause\n100,1\n200,0\n300,2\n", "event=[1, 2]", "100 200+ 300", "")]
    [InlineData("Hours,Mode\n100,Seal\n200,Censored\n300,Preventive replacement\n", "", "100 200+ 300", "'Preventive replacement' count as failures")]
    [InlineData("Hours,Reason for removal\n100,Seal\n200,Scheduled\n300,Leak\n", "", "100 200 300", "status=\"Reason for removal\"")]
    public void A_failure_date_or_mode_gives_the_status(string content, string options, string rows, string warning) => Data.Loads(content, options, rows, warning);

    [Theory]
    [InlineData("9999-12-31")]
    [InlineData("31/12/9999")]
    [InlineData("2999-12-31 23:59")]
    [InlineData("2099-12-31")]
    [InlineData("99991231")]
    [InlineData("2958465")]
    [InlineData("0000-00-00")]
    [InlineData("in service")]
    [InlineData("Still running")]
    [InlineData("open")]
    public void A_stand_in_for_an_end_date_is_a_survivor(string end)
    {
        string content = $"Serial,Installed,Removed\nA,2024-01-01,2024-01-11\nB,2024-01-01,{end}\nC,2024-01-11,{end}\n";
        Data.Loads(content, "until=\"2024-01-31\"", "10 30+ 20+", "");
        Data.Says(Data.Refusal(content, "load(f)").Message, "Row 3|still in service|until=");
    }

    [Theory]
    [InlineData("Serial,Installed,Removed\nA,2024-01-01,2024-01-11\nB,2024-01-01,2024-02-10\n", "until=\"2024-01-31\"", "10 40", "Row 3|after until=")]
    [InlineData("Serial,Installed,Removed\nA,2024-01-01,2024-01-11\nB,2024-01-01,2024-01-31 12:00\n", "until=\"2024-01-31\"", "10 30.5", "")]
    [InlineData("Installed,Removed\n1900-01-01,1900-01-11\n", "", "10", "unknown date")]
    public void An_unlikely_date_is_a_warning(string content, string options, string rows, string warning) => Data.Loads(content, options, rows, warning);

    [Theory]
    [InlineData(9, true)]
    [InlineData(11, false)]
    public void An_end_more_than_a_year_after_today_is_a_warning(int dayOfJanuary2020, bool warns)
    {
        var clock = new StoppedClock(new(2020, 1, dayOfJanuary2020, 12, 0, 0, TimeSpan.Zero));
        RunResult run = new LifeEngine(new() { Clock = clock })
            .Run("load(table(Installed=[\"2021-01-01\"], Removed=[\"2021-01-11\"])).times");
        Assert.Equal([10.0], run.Printed[0].Value.AsNumbers());
        Assert.Equal(warns, run.Warnings.Any(warning => warning.Message.Contains("in the future")));
    }

    [Theory]
    [InlineData("Hours,Mode\n100,Surge\n200,Suspended\n", "group=\"Mode\"", "status=\"Mode\"|event=|status=false")]
    [InlineData("Hours,Status\n100,F\n200,S\n", "group=\"Status\"", "tells failures from survivors")]
    [InlineData("Hours,Failure date\n1,2024-03-20\n2,\n3,2024-03-21\n4,soon\n", "", "Row 5|'soon'|not a date")]
    public void Survivors_are_not_made_failures(string content, string options, string parts) => Data.Says(Data.Refusal(content, Data.Load(options)).Message, parts);

    private sealed class StoppedClock(DateTimeOffset now) : TimeProvider
    {
        public override DateTimeOffset GetUtcNow() => now;
    }
}
