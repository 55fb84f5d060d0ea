using System.Text.Json;
using System.Xml.Linq;

namespace LifeScript.Tests;

/// <summary>Values in and out. The sample has 2 failures in 16 hours of running, so the exponential rate is 1/8.</summary>
public class ValueTests
{
    private readonly LifeEngine engine = new();

    public ValueTests() => engine.Set("x", new Sample([Observation.Failed(2), Observation.Failed(6), Observation.Running(4, count: 2)]));

    [Fact]
    public void Simple_values_go_in_and_come_out()
    {
        engine.Set("n", 3);
        engine.Set("flag", true);
        engine.Set("part", "pump");
        engine.Set("λ", [1, 2.5]);
        Assert.Equal([3, 7.5], engine.Evaluate("n * lambda").AsNumbers());
        Assert.False(engine.Evaluate("not flag").AsBoolean());
        Assert.Equal("pump 3", engine.Evaluate("\"{part} {n}\"").AsText());
    }

    [Fact]
    public void Lists_are_copied_both_ways()
    {
        double[] hours = [1, 2];
        engine.Set("hours", hours);
        hours[0] = 9;
        engine.Evaluate("hours").AsNumbers()[1] = 9;
        Assert.Equal([1, 2], engine.Evaluate("hours").AsNumbers());
    }

    [Fact]
    public void Records_and_lists_nest()
    {
        engine.Set("r", LifeValue.Record(("name", "pump"), ("parts", LifeValue.List(1, "seal", LifeValue.List(true)))));
        Assert.Equal("""{"name": "pump", "parts": [1, "seal", [true]]}""", engine.Evaluate("r").ToJson());
        Assert.Equal(["name", "parts"], engine.Evaluate("r").FieldNames);
        Assert.Equal(["number", "text", "list"], engine.Evaluate("r")["parts"].AsList().Select(item => item.Type));
    }

    [Fact]
    public void A_table_goes_in_as_data_and_comes_out_by_column_and_row()
    {
        engine.Set("t", LifeValue.Table(("time", LifeValue.From([2, 6, 8])), ("status", LifeValue.From(["F", "F", "S"]))));
        Sample sample = engine.Evaluate("load(t)").AsSample();
        Assert.Equal((3, 2), (sample.Units, sample.Failures));

        LifeTable late = engine.Evaluate("t[t.time > 3]").AsTable();
        Assert.Equal(["time", "status"], late.ColumnNames);
        Assert.Equal([6, 8], late["time"].AsNumbers());
        Assert.Equal(["F", "S"], late.Rows.Select(row => row["status"].AsText()));
    }

    [Fact]
    public void A_fit_comes_out_typed_and_goes_into_another_engine()
    {
        ParametricFit fit = engine.Evaluate("fit Exponential to x").AsParametricFit();
        Assert.Equal(0.125, fit.Estimates.Single().Value, 1e-9);
        Assert.Equal((2 * Math.Log(0.125)) - 2, fit.LogLikelihood, 1e-9);

        var other = new LifeEngine();
        other.Set("m", fit);
        Assert.Equal(Math.Exp(-2), other.Evaluate("series(m, m)").AsDistribution().Reliability(8), 1e-9);
    }

    [Fact]
    public void A_fit_without_parameters_is_still_a_fit()
    {
        LifeValue curve = engine.Evaluate("fit KaplanMeier to x");
        Assert.Equal(0.75, curve.AsFit().Reliability(3), 1e-12);
        Assert.Throws<InvalidOperationException>(curve.AsParametricFit);
    }

    [Fact]
    public void An_estimate_comes_out_typed()
    {
        IntervalEstimate rate = engine.Evaluate("m = fit Exponential to x; estimate m.rate by wald(log)").AsEstimate();
        Assert.Equal(0.125 / Math.Sqrt(2), rate.StandardError, 1e-7);
        Assert.Equal(0.125 * Math.Exp(1.959963985 / Math.Sqrt(2)), rate.Upper, 1e-6);
    }

    [Fact]
    public void A_test_comes_out_typed_with_its_further_fields()
    {
        engine.Set("groups", new Groups([Sample.Complete(1, 3), Sample.Complete(6, 10)], ["old", "new"]));
        LifeValue test = engine.Evaluate("test homogeneity of groups under Exponential by lrt");
        Assert.Equal(2 * ((4 * Math.Log(5)) - (2 * Math.Log(2)) - (2 * Math.Log(8))), test.AsTest().Statistic, 1e-8);
        Assert.Equal(0.1815, test.AsTest().P, 1e-3);
        Assert.Equal(5, test["pooled"].AsParametricFit().Estimates.Select(estimate => 1 / estimate.Value).Single(), 1e-7);
        Assert.Equal(["old", "new"], engine.Evaluate("groups").AsGroups().Names);
    }

    [Fact]
    public void A_plot_comes_out_as_svg_without_any_file() =>
        Assert.Equal("svg", XDocument.Parse(engine.Evaluate("plot reliability of Weibull(2, 100)").ToSvg()).Root.Name.LocalName);

    [Fact]
    public void Printed_values_carry_their_lines_as_json()
    {
        PrintedValue printed = Assert.Single(engine.Run("y = 1\n\nfit Exponential to x").Printed);
        using var json = JsonDocument.Parse(printed.ToJson());
        Assert.Equal((3, "fit"), (json.RootElement.GetProperty("line").GetInt32(), json.RootElement.GetProperty("type").GetString()));
        Assert.Equal(0.125, json.RootElement.GetProperty("value").GetProperty("rate").GetDouble(), 1e-9);
    }

    [Fact]
    public void Reading_the_wrong_kind_says_what_it_is()
    {
        Assert.Equal("The value is a sample, not a number.", Assert.Throws<InvalidOperationException>(() => engine.Evaluate("x").AsNumber()).Message);
        Assert.Contains("Did you mean 'times'?", Assert.Throws<KeyNotFoundException>(() => engine.Evaluate("x")["time"]).Message);
        Assert.Throws<InvalidOperationException>(() => engine.Evaluate("{statistic: 1, p: 0.5}").AsTest());
    }

    [Fact]
    public void A_field_that_fails_when_read_is_a_script_error_at_its_place()
    {
        engine.Set("halves", new Sample([Observation.Failed(1, count: 0.5)]));
        LifeValue halves = engine.Evaluate("1\nhalves");
        Assert.Equal(2, Assert.Throws<LifeScriptException>(() => halves["times"]).Diagnostic.Line);
    }

    [Theory]
    [InlineData("")]
    [InlineData("run hours")]
    [InlineData("2nd")]
    [InlineData("fit")]
    public void A_name_that_no_script_could_read_is_refused(string name) => Assert.Throws<ArgumentException>(() => engine.Set(name, 1));

    [Fact]
    public void Unsound_values_are_refused_as_they_are_made()
    {
        Assert.Throws<ArgumentException>(() => LifeValue.Table(("a", LifeValue.List(1, 2)), ("b", LifeValue.List(1))));
        Assert.Throws<ArgumentException>(() => LifeValue.Table(("a", 1)));
        Assert.Throws<ArgumentException>(() => LifeValue.Record(("a", 1), ("a", 2)));
        Assert.Throws<ArgumentException>(() => Enumerable.Range(0, 1000).Aggregate(LifeValue.From("x"), (inner, _) => LifeValue.List(inner)));
    }
}
