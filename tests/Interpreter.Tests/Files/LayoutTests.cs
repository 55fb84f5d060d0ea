namespace LifeScript.Tests;

/// <summary>The ways in which tools lay life data out, and the questions that a file can leave open.</summary>
public class LayoutTests
{
    [Theory]
    [InlineData("Weibull++", "Number in State,State F or S,Time to F or S (Hr),Subset ID\n1,F,16,A\n5,S,120,A\n", "16 120+x5")]
    [InlineData("Weibull++ intervals", "Number in State,Last Inspected (Hr),State F or S,State End Time (Hr)\n2,0,F,10\n3,10,F,20\n1,25,F,25\n9,20,S,30\n", "<10x2 10..20x3 25 30+x9")]
    [InlineData("ALTA", "Number in State,State,Time to F or S,Temperature\n1,F,248,406\n2,S,500,416\n", "248 500+x2")]
    [InlineData("Minitab", "Time\tCensor\n50\tF\n60\tC\n", "50 60+")]
    [InlineData("Minitab intervals", "Start\tEnd\tFrequency\n*\t10\t2\n10\t20\t3\n25\t25\t1\n30\t*\t9\n", "<10x2 10..20x3 25 30+x9")]
    [InlineData("JMP", "Y,Censor,Freq,Failure Cause\n50,Failed,1,wear\n60,Censored,4,\n", "50 60+x4")]
    [InlineData("JMP two Ys", "Start Time,End Time,Freq\n,10,2\n10,20,3\n25,25,1\n30,.,9\n", "<10x2 10..20x3 25 30+x9")]
    [InlineData("JMP numbered Ys", "Y1,Y2,Freq\n,10,2\n30,,9\n", "<10x2 30+x9")]
    [InlineData("write.csv", "\"\",\"time\",\"status\",\"age\"\n\"1\",72,1,69\n\"2\",411,0,64\n", "72 411+")]
    [InlineData("write.csv vector", "\"\",\"x\"\n\"1\",72\n\"2\",411\n", "72 411")]
    [InlineData("write.csv subset", "\"\",\"life\",\"failed\"\n\"7\",72,TRUE\n\"19\",411,FALSE\n", "72 411+")]
    [InlineData("write.csv2", "\"\";\"time\";\"status\"\n\"1\";7,25;1\n\"2\";411;0\n", "7.25 411+")]
    [InlineData("write.table", "\"time\" \"status\"\n\"1\" 72 1\n\"2\" 411 0\n", "72 411+")]
    [InlineData("Surv interval2", "time,time2\nNA,10\n10,20\n30,NA\n", "<10 10..20 30+")]
    [InlineData("Surv counting", "start,stop,event\n0,50,1\n20,60,0\n", "50 60+@20")]
    [InlineData("lifelines", "durations,event_observed,weights,entry\n50,1,2,0\n60,0,3,20\n", "50x2 60+x3@20")]
    [InlineData("WeibullR", "time,event,qty\n50,1,1\n60,0,4\n", "50 60+x4")]
    [InlineData("WeibullR intervals", "left,right,qty\n0,10,2\n10,20,3\n25,25,1\n30,-1,9\n", "<10x2 10..20x3 25 30+x9")]
    [InlineData("Meeker and Escobar", "Kilocycles\tEvent\tCount\tCelsius\n.5\tFail\t2.\t40\n7.\tLeft\t1.000\t60\n9\tRight\t3\t80\n", "0.5x2 <7 9+x3")]
    [InlineData("Meeker and Escobar intervals", "Lower Upper Event Count\n4 4 Left 1\n4 8 Interval 2\n8 8 Right 50\n", "<4 4..8x2 8+x50")]
    [InlineData("Meeker and Escobar truncated", "Hours Event Truntime TrunType\n50 Failed 20 Left\n60 Censored 0 None\n", "50@20 60+")]
    [InlineData("modes", "Miles,Mode\n50,Crack\n55,Leak\n60,Suspended\n", "50 55 60+")]
    [InlineData("reliability grouped", "time,quantity,category\n50,1,F\n60,4,C\n", "50 60+x4")]
    [InlineData("reliability FR", "failures,right censored\n50,60\n55,\n", "50 55 60+")]
    [InlineData("reliability FNRN", "failures,number of failures,right censored,number of right censored\n50,2,60,4\n,,70,5\n", "50x2 60+x4 70+x5")]
    [InlineData("life table", "Months,Failed,Suspended\n1,2,0\n2,3,10\n", "1x2 2x3 2+x10")]
    [InlineData("two flags", "time,failed,censored\n50,1,0\n60,0,1\n", "50 60+")]
    [InlineData("a frequency that is a stress", "Cycles,Frequency (Hz)\n50,10\n60,20\n", "50 60")]
    [InlineData("T and F", "time,event\n50,T\n60,F\n", "50 60+")]
    [InlineData("yes and no", "Age (days),Failed?\n50,yes\n60,No\n", "50 60+")]
    [InlineData("censored as a statement", "time,Censored\n50,FALSE\n60,TRUE\n", "50 60+")]
    [InlineData("words under any name", "Serial,Betriebsdauer,Befund\nA1,50,F\nA2,60,S\n", "50 60+")]
    [InlineData("a state that is a place", "hours,State,Result\n50,Texas,Fail\n60,Ohio,Pass\n", "50 60+")]
    [InlineData("signs", "time\n<10\n25\n30+\n", "<10 25 30+")]
    [InlineData("row numbers", "Unit,Wert\n1,50\n2,60\n3,45\n", "50 60 45")]
    public void Layout_is_found_unaided(string tool, string content, string rows) => Assert.Equal((tool, rows), (tool, Data.Rows(content)));

    [Theory]
    [InlineData("time,status\n50,2\n60,1\n", "'2'|Tools disagree|event=", "event=2", "50 60+")]
    [InlineData("time,censor\n50,0\n60,1\n", "'censor'|event=0|event=1", "event=0", "50 60+")]
    [InlineData("time,Censoring status\n50,0\n60,1\n", "event=0", "event=0", "50 60+")]
    [InlineData("x,c,n\n50,0,2\n60,1,3\n", "'c'|event=0", "event=0", "50x2 60+x3")]
    [InlineData("50,1\n60,0\n", "'column2'|event=1", "event=1", "50 60+")]
    [InlineData("Hours,Miles\n50,900\n60,800\n", "'Hours' and 'Miles'|time=\"Hours\"", "time=\"miles\"", "900 800")]
    [InlineData("50 900\n60 800\n", "time=1", "time=2, count=false", "900 800")]
    [InlineData("time,status\n50,F\n60,Faild\n", "Row 3 of d.csv has 'Faild' in 'status'|Did you mean 'Failed'|event=", "event=[\"F\", \"Faild\"]", "50 60")]
    [InlineData("time,status\n50,Crack\n55,Leak\n", "Row 2|'Crack'|event=", "event=\"crack\"", "50 55+")]
    [InlineData("time,remark\n50,crack\n55,leak\n60,running\n", "Row 4|'running'|status=", "status=false", "50 55 60")]
    [InlineData("n,hours\n1,50\n2,60\n3,70\n", "count=\"n\"|count=false", "count=false", "50 60 70")]
    [InlineData("time,failed,censor\n50,F,F\n60,S,S\n", "'failed' and 'censor'|status=", "status=\"censor\"", "50 60+")]
    [InlineData("Installed,Removed,Hours\n2024-01-01,2024-01-11,99\n", "time=\"Hours\"|start=\"Installed\"", "time=\"Hours\"", "99")]
    [InlineData("start,end\n01/02/2024,03/02/2024\n", "Row 2|'01/02/2024'|dates=dmy", "dates=dmy", "2")]
    [InlineData("start,end\n01/02/2024,03/02/2024\n", "dates=mdy", "dates=mdy", "60")]
    [InlineData("start,end\n2024-01-01,2024-01-11\n2024-01-01,\n", "Row 3|still in service|until=", "until=\"2024-02-01\"", "10 31+")]
    public void Ambiguity_names_the_option_that_settles_it(string content, string parts, string options, string rows)
    {
        Data.Says(Data.Refusal(content, "load(f)").Message, parts);
        Assert.Equal(rows, Data.Rows(content, options));
    }

    [Theory]
    [InlineData("time,treated\n50,1\n60,0\n", "", "50 60", "every row counts as a failure|status=\"treated\"")]
    [InlineData("time,Mode\n50,Crack\n60,\n", "", "50 60", "every row counts as a failure|status=\"Mode\"")]
    [InlineData("time,kaputt\n50,1\n60,0\n", "status=\"kaputt\"", "50 60+", "1 is taken as a failure")]
    [InlineData("time,status\n50,1\n60,2\n70,3\n", "event=1", "50 60+ 70+", "'2' or '3' count as still running")]
    [InlineData("time,status\n50,F\n60,S\n70,Faild\n", "event=\"F\"", "50 60+ 70+", "'Faild' count as still running")]
    [InlineData("time,start\n50,10\n", "", "50", "'start' bounds them")]
    [InlineData("time,freq\n50,2.5\n", "", "50x2.5", "count=false")]
    [InlineData("50,F,2\n60,S,7\n", "", "50x2 60+x7", "third column")]
    [InlineData("time,Number\n50,4\n60,7\n", "", "50 60", "count=\"Number\"")]
    [InlineData("start,end,status\n10,50,1\n20,60,0\n", "", "10..50 60+", "entry=\"start\"")]
    [InlineData("start,end\n45001,45123\n", "", "45001..45123", "date numbers")]
    public void A_guess_that_could_change_the_answer_is_a_warning(string content, string options, string rows, string parts)
    {
        Assert.Equal(rows, Data.Rows(content, options, warns: true));
        Data.Says(Data.Run(content, "x = " + Data.Load(options)).Warnings[0].Message, parts);
    }

    [Theory]
    [InlineData("2024-01-31", "2024-03-01")]
    [InlineData("2024/1/31", "2024/3/1")]
    [InlineData("31/01/2024", "01/03/2024")]
    [InlineData("1/31/2024", "3/1/2024")]
    [InlineData("1/31/24", "3/1/24")]
    [InlineData("12/31/99", "1/30/00")]
    [InlineData("01.04.2024", "01.05.2024")]
    [InlineData("31-Jan-24", "1-Mar-24")]
    [InlineData("31 January 2024", "1st March 2024")]
    [InlineData("31JAN2024", "01MAR2024")]
    [InlineData("\"Jan 31, 2024\"", "\"Friday, March 1, 2024\"")]
    [InlineData("20240131", "20240301")]
    [InlineData("45322", "45352")]
    [InlineData("2024-01-31 18:00", "2024-03-01T18:00:00.000Z")]
    [InlineData("1/31/2024 12:30 AM", "3/1/2024 00:30")]
    [InlineData("2024-01-31T23:00:00-02:00", "2024-03-02T02:00:00+01:00")]
    public void Dates_give_ages_in_days(string installed, string removed) => Assert.Equal("30", Data.Rows($"Serial,Install date,Removal date\nA,{installed},{removed}\n"));

    [Theory]
    [InlineData("Date in,Date out,Status\n2023-01-01,2024-01-01,F\n2024-01-01,2024-01-01 12:00,S\n", "", "365 0.5+")]
    [InlineData("In service,Failed on,Last seen\n2024-01-01,2024-01-11,2024-06-01\n2024-01-01,,2024-01-21\n", "", "10 20+")]
    [InlineData("start,end,entry\n2024-01-01,2024-01-11,2024-01-05\n2024-01-07,2024-01-11,2024-01-05\n", "", "10@4 4")]
    [InlineData("a,b,qty\n2024-01-01,2024-01-11,2\n2024-01-01,,7\n", "start=\"a\", end=\"b\", until=\"2024-01-31\"", "10x2 30+x7")]
    [InlineData("Shipped,Returned\n2024-01-01,\n", "until=\"2024-01-31\"", "30+")]
    public void Dates_work_with_the_other_columns(string content, string options, string rows) => Assert.Equal(rows, Data.Rows(content, options));

    [Theory]
    [InlineData("start,end\n2024-03-01,2024-01-01\n", "", "Row 2|after its end")]
    [InlineData("start,end\n2024-01-01,2024-02-01\n2024-01-01,2024-02-30\n", "", "Row 3|'2024-02-30'|not a date")]
    [InlineData("start,end\n31/01/2024,02/28/2024\n", "", "Row 2|'02/28/2024'|day first")]
    [InlineData("start,end,status\n2024-01-01,,F\n", "until=\"2024-05-05\"", "Row 2|though the unit failed")]
    [InlineData("start,end\n2024-01-01,\n", "until=\"soon\"", "until= needs a date")]
    [InlineData("time\n5\n", "until=\"2024-01-01\"", "read as ages")]
    [InlineData("start,end\n5,7\n20,10\n", "", "Row 3 of d.csv starts at 20")]
    [InlineData("start,end,n\n5,7,1\n*,*,4\n", "", "Row 3|no time")]
    [InlineData("lower,upper,event\n5,5,Interval\n", "", "Row 2|does not agree")]
    [InlineData("time,status\n5,Interval\n", "", "Row 2|needs two times")]
    [InlineData("time,status\n5+,F\n", "", "Row 2|'5+'|Correct one")]
    [InlineData("time,status\n5,F\n6,\n", "", "Row 3|where a status is needed")]
    [InlineData("time,count\n5,2\n6,-1\n", "", "Row 3 of d.csv has a count of -1")]
    [InlineData("time,entry\n5,7\n", "", "Row 2 of d.csv enters observation at 7")]
    [InlineData("Hours Truntime TrunType\n50 70 Right\n", "", "Row 2|only be truncated on the left")]
    [InlineData("time,group\n5,A\n6,\n", "", "Row 3|where a group is needed")]
    [InlineData("time,Mode\n5,Wearout\n", "event=\"Wearot\"", "'Wearot'|Did you mean 'Wearout'")]
    [InlineData("time\n5\n", "event=1", "no status column")]
    [InlineData("Hours\n5\n", "time=\"Huors\"", "no column 'Huors'|Did you mean 'Hours'")]
    [InlineData("a,b\n5,6\n", "time=\"a\", count=1", "two options")]
    [InlineData("a,b\n5,6\n", "time=\"a\", end=\"b\"", "either time=")]
    [InlineData("a,b\n5,6\n", "start=\"a\"", "go together")]
    [InlineData("a,b\n5,6\n", "time=3", "from 1 to 2")]
    [InlineData("a,b\n5,6\n", "time=[1]", "a column's name or number")]
    [InlineData("a,b\n5,6\n", "sheet=1", "no sheets")]
    [InlineData("a,b\n5,6\n", "decimal=\";\"", "decimal")]
    [InlineData("name,site\nA,north\n", "", "looks like times|'name' and 'site'")]
    public void Impossible_rows_and_options_are_named(string content, string options, string parts) => Data.Says(Data.Refusal(content, Data.Load(options)).Message, parts);

    [Fact]
    public void A_sample_prints_how_it_was_read() => Data.Says(
        Data.Run("Pumps\nHours;State;Qty;Temp\n1,5;F;1;40\n9;S;3;60\n", "load(f)").ToString(),
        "Read from d.csv: times from 'Hours', status from 'State' ('F' = failed; 'S' = still running), counts from 'Qty'.|Row 1, above the table|decimal mark is a comma|Temp");

    [Fact]
    public void Groups_keep_their_order_rows_and_covariates()
    {
        const string Content = "hours,line,temp\n5,old,40\n6,new,50\n0,Old ,60\n";
        Assert.Equal("""[["old", "new"], [5, 0], [40, 60]]""", Data.Json(Content, "g = load(f, group=\"LINE\"); [g.names, g.old.rows.end, g.old.rows.temp]"));
        Data.Says(Data.Refusal(Content, "fit Weibull to load(f, group=\"line\")").Message, "Row 4 of d.csv (group old)");
    }

    [Fact]
    public void A_backslash_in_a_path_is_explained() => Data.Says(Data.Refusal("", "load(\"data\\test.csv\")").Message, "'data\\test.csv'|Write / between folders");

    [Theory]
    [InlineData("load(table(time=[], status=[]))", "no rows")]
    [InlineData("load(table())", "no rows")]
    [InlineData("load(table(time=[1, \"x\"]))", "Row 2 of the table has 'x'")]
    [InlineData("load([1, 2])", "a file name or a table")]
    [InlineData("read(table(a=[1]))", "text")]
    [InlineData("load(\"a.csv\")", "does not let scripts use files")]
    public void Wrong_sources_are_refused(string script, string part) => Assert.Contains(part, Life.Error(script).Message);
}
