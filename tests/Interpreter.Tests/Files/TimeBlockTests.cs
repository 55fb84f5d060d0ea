namespace LifeScript.Tests;

/// <summary>Times written across the page.</summary>
public class TimeBlockTests
{
    [Theory]
    [InlineData("17, 28, 33, 41+, 52+\n", "", "17 28 33 41+ 52+", "")]
    [InlineData("100,200,300,400\n", "", "100 200 300 400", "")]
    [InlineData("Hours\n52 17 33 28\n", "", "52 17 33 28", "")]
    [InlineData("17.5 28 33\n41 52 60\n75\n", "", "17.5 28 33 41 52 60 75", "time=\"all\"|time=1")]
    [InlineData("52 17 33\n28 9\n", "time=\"all\"", "52 17 33 28 9", "")]
    [InlineData("17 28 33\n41 52 60\n", "time=1, count=false", "17 41", "")]
    [InlineData("all,b\n5,6\n", "time=\"all\"", "5", "")]
    public void Every_cell_is_a_time(string content, string options, string rows, string warning) => Data.Loads(content, options, rows, warning);

    [Theory]
    [InlineData("52 17 33\n28 9 70\n", "", "time=1|time=\"all\"")]
    [InlineData("52 17 33\n28 9 70\n12 15\n", "", "Row 3|time=\"all\"")]
    [InlineData("Hours,Status\n100:30:00,F\n5,S\n", "", "'100:30:00'|plain numbers")]
    public void A_block_that_may_be_a_table_names_the_option(string content, string options, string parts) => Data.Says(Data.Refusal(content, Data.Load(options)).Message, parts);
}
