namespace LifeScript.Tests;

/// <summary>Totals and averages among the rows, and the data that only resemble them.</summary>
public class SummaryRowTests
{
    [Theory]
    [InlineData("\nAverage,200\nStd dev,100\n")]
    [InlineData("\nMean,200\nStd error,57\nConfidence,90\n")]
    [InlineData("Sum,600\n")]
    [InlineData("Total hours,600\n")]
    [InlineData("Average life (h),200\n")]
    [InlineData("Median,200\n")]
    [InlineData("Count,3\n")]
    [InlineData("MTBF,200\n")]
    [InlineData("MTTF:,200\n")]
    [InlineData("StDev,100\n")]
    [InlineData("Summe,600\n")]
    [InlineData("Mean time to failure,200\n")]
    [InlineData("Min,100\nMax,300\nMean,200\n")]
    [InlineData("\nBeta,2.1\nEta,230\n")]
    [InlineData(",600\n")]
    [InlineData(",600\n,200\n")]
    public void Figures_under_the_table_are_left_out(string foot) => Data.Loads("Serial,Hours\nA,100\nB,200\nC,300\n" + foot, "", "100 200 300", "is left out, as a total");

    [Theory]
    [InlineData("Hours\n100\n200\n300\n\n600\n", "", "100 200 300 600", "Row 6|sum or the mean")]
    [InlineData("Unit,Hours\n7,100\n8,200\n9,301\n,200.3\n", "time=2", "100 200 301 200.3", "sum or the mean")]
    [InlineData("Hours\n110\n250\n320\n470\n1150\n", "", "110 250 320 470 1150", "sum of the rows above")]
    [InlineData("Serial,Hours\nA,100\nB,200\nSubtotal,300\nC,50\n", "", "100 200 300 50", "Row 4|'Subtotal'")]
    [InlineData("Hours,Note\n100,\n300,\n200,Average\n", "", "100 300 200", "'Average'")]
    [InlineData("Serial,Hours\nA,100\nB,200\nC,300\nMax,300\n", "", "100 200 300 300", "'Max'")]
    public void A_figure_that_may_be_a_unit_is_a_warning(string content, string options, string rows, string warning) => Data.Loads(content, options, rows, warning);

    [Theory]
    [InlineData("Hours\n100\n200\n300\n", "", "100 200 300", "")]
    [InlineData("Serial,Hours\nA,100\nB,200\nC,300\nD,600\n", "", "100 200 300 600", "")]
    [InlineData("Serial,Hours\nA,100\nB,200\nC,300\nMax,250\n", "", "100 200 300 250", "")]
    [InlineData("Serial,Hours\nA,100\nB,200\nC,300\nMean Well,250\n", "", "100 200 300 250", "")]
    [InlineData("Serial,Hours\nA,100\nB,200\nC,300\n\nD,450\n", "", "100 200 300 450", "")]
    [InlineData("Serial,Hours\nA,100\nB,200\nC,300\n,450\n", "", "100 200 300 450", "")]
    [InlineData("Grade,Hours\nAverage,100\nGood,200\nAverage,300\n", "", "100 200 300", "")]
    [InlineData("Site,Hours,Note\nN,100,leak\nS,200,leak\nN,300,\n", "", "100 200 300", "")]
    [InlineData("Hours,Damage\n100,Total\n200,Partial\n300,Partial\n", "", "100 200 300", "")]
    [InlineData("Start,End\n10,20\n20,40\n,30\n", "", "10..20 20..40 <30", "")]
    [InlineData("Failure times,Suspension times\n100,500\n200,600\n300,\n", "", "100 200 300 500+ 600+", "")]
    [InlineData("Lot,Hours\nX9,100\nX7,200\n12,300\n13,450\n", "", "100 200 300 450", "")]
    public void Ordinary_rows_pass_in_silence(string content, string options, string rows, string warning) => Data.Loads(content, options, rows, warning);

    [Fact]
    public void A_total_in_a_table_is_a_warning() =>
        Data.Says(Assert.Single(Data.Run("", "x = load(table(unit=[\"A\", \"B\", \"Total\"], hours=[5, 7, 12]))").Warnings).Message, "Row 3 of the table|'Total'");
}
