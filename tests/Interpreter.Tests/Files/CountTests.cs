namespace LifeScript.Tests;

/// <summary>Tables in which a row stands for several units.</summary>
public class CountTests
{
    [Theory]
    [InlineData("Hours,Failures\n100,3\n200,5\n300,1\n", "", "100x3 200x5 300", "count=\"Failures\"|no survivors")]
    [InlineData("Hours,Failures\n100,3\n200,5\n", "count=\"Failures\"", "100x3 200x5", "")]
    [InlineData("Hours,Failures\n100,3\n200,5\n", "count=false", "100 200", "")]
    [InlineData("Hours,Failures\n100,1\n200,0\n", "", "100 200+", "")]
    [InlineData("Start,End,Number of failures\n10,20,2\n20,30,1\n", "", "10..20x2 20..30", "count=")]
    [InlineData("Hours,Failed\n100,3\n200,5\n", "count=\"Failed\"", "100x3 200x5", "")]
    [InlineData("Hours,Status,Pcs\n100,F,1\n200,S,2000\n", "", "100 200+x2000", "")]
    [InlineData("Hours,Status,Qty suspended\n100,F,\n200,S,2000\n", "", "100 200+x2000", "")]
    [InlineData("Hours,Status,Population\n100,F,3\n200,S,2000\n", "", "100 200+", "count=\"Population\"")]
    [InlineData("Hours,Status,Menge\n100,F,1\n200,S,2000\n", "", "100 200+", "count=\"Menge\"")]
    [InlineData("Hours,Status,Serial number,Temp\n100,F,17,40\n200,S,2000,60\n", "", "100 200+", "")]
    public void Counts_are_used_or_warned_of(string content, string options, string rows, string warning) => Data.Loads(content, options, rows, warning);

    [Theory]
    [InlineData("Hours,Failures,Survivors\n100,3,47\n200,5,42\n300,2,40\n", "", "100x3 200x5 300x2 300+x40", "")]
    [InlineData("Hours,Failures,Survivors\n300,2,40\n200,5,42\n100,3,47\n", "", "300x2 200x5 100x3 300+x40", "")]
    [InlineData("Month,Failures,At risk\n1,3,50\n2,5,47\n", "", "1x3 2x5 2+x42", "")]
    [InlineData("Hours,Failed,Remaining\n100,3,47\n200,5,40\n", "", "100x3 200x5 100+x2 200+x40", "")]
    [InlineData("Hours,Failures,At risk\n100,3,50\n200,5,47\n300,1,40\n", "", "100x3 200x5 300 200+x2 300+x39", "")]
    [InlineData("time,n.risk,n.event,n.censor\n5,9,1,2\n8,6,1,0\n", "", "5 8 5+x2 8+x5", "")]
    [InlineData("Hours,Failed,Suspended,Remaining\n100,3,1,46\n200,5,2,39\n", "", "100x3 200x5 100+ 200+x41", "")]
    [InlineData("Hours,Failures,Survivors\n100,3,0\n200,5,1\n300,2,40\n", "", "100x3 200x5 300x2 200+ 300+x40", "")]
    [InlineData("Hours,Failed,Suspended\n100,3,90\n200,5,70\n300,2,40\n", "", "100x3 200x5 300x2 100+x90 200+x70 300+x40", "")]
    [InlineData("Hours,Failed,Suspended\n100,3,47\n200,5,42\n300,2,40\n", "", "100x3 200x5 300x2 300+x40", "all the units still running")]
    [InlineData("Hours,Failures,At risk\n100,3,50\n200,5,47\n100,1,20\n", "", "100x3 200x5 100 200+x42 100+x19", "Row 4|group=")]
    [InlineData("Hours,Inspected,Cracked\n100,39,0\n200,53,4\n", "", "<200x4 100+x39 200+x49", "inspected once")]
    public void A_life_table_counts_each_unit_once(string content, string options, string rows, string warning) => Data.Loads(content, options, rows, warning);

    [Fact]
    public void Each_group_is_a_life_table() =>
        Assert.Equal("[50, 20]", Data.Json("Lot,Hours,Failures,Survivors\nA,100,3,47\nB,100,1,19\nA,200,5,42\nB,200,2,17\n", "g = load(f, group=\"Lot\"); [g.A.n, g.B.n]"));

    [Theory]
    [InlineData("Hours,Failed\n100,3\n200,5\n300,1\n", "", "event=|count=\"Failed\"")]
    [InlineData("Hours,Units,Failures\n100,50,3\n200,40,5\n", "", "may both count units|count=\"Failures\"")]
    [InlineData("Hours,Cumulative failures\n100,3\n200,8\n", "", "running total")]
    [InlineData("Hours,Failures,Survivors\n100,3,47\n200,5,40\n300,2,30\n", "", "Remaining|Suspended")]
    [InlineData("Hours,Failures,Survivors\n100,3,47\n200,8,42\n300,10,40\n", "", "running totals")]
    [InlineData("Hours,Failures,At risk\n100,3,50\n200,5,49\n", "", "Row 3|47 left")]
    [InlineData("Hours,Failures,At risk\n100,7,5\n", "", "Row 2|more than")]
    public void Counts_with_two_readings_are_refused(string content, string options, string parts) => Data.Says(Data.Refusal(content, Data.Load(options)).Message, parts);
}
