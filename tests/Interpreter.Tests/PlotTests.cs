using System.Globalization;
using System.Text.Json;
using System.Xml.Linq;
using LifeScript.Output;

namespace LifeScript.Tests;

public class PlotTests
{
    private const string Fitted = "x = lifetimes(failed=[210, 340, 480, 560, 730, 910], right=[1000, 1000, 1000]); m = fit Weibull to x\n";

    private const string AfterThreshold = "[18, 27, 34, 40, 44, 47, 52, 55, 62, 69, 75, 86, 97, 108, 130, 170]";

    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";

    public static TheoryData<string, string> KindsAndValues => Pairs(
        ["probability", "reliability", "cdf", "pdf", "hazard", "cumulative_hazard", "mrl", "histogram"],
        [
            "x", "[m, fit Lognormal to x]", "fit KaplanMeier to {a: x, b: [100, 200, 400]}", "Normal(0, 1)", "Geometric(0.2)", "Weibull(0.3, 1e9)", "Uniform(2, 3)",
            "fit Lognormal to [1e-7, 2e-7, 5e-7]", "series(Weibull(2, 5), Exponential(0.1))", "[5, 5, 5]", "[-2, 0.5, 1, 3]", "lifetimes(intervals=[[0, 1], [1, 2], [1, 3]], right=[3])",
        ]);

    [Theory]
    [MemberData(nameof(KindsAndValues))]
    public void Every_kind_draws_inside_its_picture_and_fits_a_terminal(string kind, string value)
    {
        LifeValue plot = new LifeEngine().Evaluate($"{Fitted}plot {kind} of ({value})");
        AssertSound(plot.ToSvg());
        Assert.All(plot.ToString().Split('\n'), line => Assert.InRange(line.Length, 0, 80));
    }

    [Theory]
    [InlineData("plot contour of (fit Weibull to {a: x, b: [100, 200, 400]} sharing shape)")]
    [InlineData("plot contour of (fit Exponential to x)")]
    [InlineData("plot contour of (fit Weibull3 to draw(Weibull(3, 9), 200)) with {x: \"location\", y: \"shape\", level: 50%}")]
    [InlineData("plot probability of (fit Gamma to x) over [0, 1e5]")]
    [InlineData("plot probability of m with {paper: Normal}")]
    [InlineData("plot probability of (fit defective(Weibull) to lifetimes(failed=[1, 2, 3, 4, 6], right=repeat(50, 20)))")]
    [InlineData("plot probability of (fit Exponential to x by bayes(rate=Gamma(1, 1000)))")]
    [InlineData("plot probability of (fit Weibull to load(table(time=draw(Weibull(2, 9), 30), volts=1..30)) with volts)")]
    [InlineData("plot pdf of [Weibull(0.5, 1), Weibull(1, 1), Weibull(5, 1)]")]
    [InlineData("plot xy of table(a=[1e9, 1e9 + 1, 1e9 + 2], b=[1, 2, 3]) over [1e9 + 0.1, 1e9 + 0.9]")]
    [InlineData("plot cdf of m with {log: \"xy\"}")]
    [InlineData("plot pdf of map(1..24, fn(k) => Weibull(k, 1))")]
    [InlineData("plot xy of table(a=[1e9, 1e9 + 1, 1e9 + 2], b=[1e-300, inf, 3e-300])")]
    [InlineData("plot xy of {t: [1, 2, 3], value: [2, 3, 4], lower: [1, 2, 3], upper: [3, 4, 5]}")]
    public void Special_cases_draw_inside_their_picture(string script) => AssertSound(SvgOf(Fitted + script));

    [Theory]
    [InlineData("a_{1} < b & c^{2}  \"d\" </svg>")]
    [InlineData("Größe ≥ 5 µm, 寿命 😀")]
    public void A_title_is_shown_as_typed(string title)
    {
        var engine = new LifeEngine();
        engine.Set("title", title);
        LifeValue plot = engine.Evaluate("plot pdf of Weibull(2, 1) with {title: title, xlabel: title, ylabel: title}");
        Assert.Equal(3, Texts(plot.ToSvg()).Count(text => text == title));
        Assert.StartsWith(title + "\n", plot.ToString());
    }

    [Fact]
    public void Long_titles_and_labels_wrap_and_lose_nothing()
    {
        string words = string.Join(' ', Enumerable.Repeat("Wide", 70)), unbroken = new('M', 150);
        string svg = SvgOf($"plot cdf of {{\"{unbroken}\": Weibull(2, 1)}} with {{title: \"{words}\"}}");
        AssertSound(svg);
        Assert.Contains(words, string.Join(' ', Texts(svg)));
        Assert.Contains(unbroken, string.Concat(Texts(svg)));
    }

    // The widths are in ems, summed from the fonts' own tables.
    [Theory]
    [InlineData("Weibull(shape=0.5, scale=1)", false, 14.62)]
    [InlineData("Pointwise 95% confidence band", true, 17.90)]
    public void Text_has_room_for_DejaVu_Sans(string text, bool bold, double width) => Assert.InRange(TextWidth.Of(text, 1, bold), width, 1.03 * width);

    [Fact]
    public void Text_has_room_for_Arial_where_that_is_wider() => Assert.Equal(0.5, TextWidth.Of("J", 1), 0.001);

    [Theory]
    [InlineData("probability", "Weibull3", 1)]
    [InlineData("cumulative_hazard", "Weibull3", 1)]
    [InlineData("reliability", "Weibull3", -1)]
    [InlineData("cdf", "series(Weibull, Weibull)", 1)]
    public void A_band_never_turns_back(string kind, string model, int sign)
    {
        string data = model == "Weibull3" ? AfterThreshold : "lifetimes(failed=[2, 9, 15, 27, 60, 95, 150, 190, 230, 250, 265, 280, 290], right=repeat(300, 5))";
        var plot = (Plot)new LifeEngine().Evaluate($"plot {kind} of (fit {model} to {data}) over [1, 500]").Inner.Ref;
        Assert.All([Role.Lower, Role.Upper], edge => Assert.Equal(plot.Traces[0].Find(edge).Y.OrderBy(y => sign * y), plot.Traces[0].Find(edge).Y));
        Assert.Contains(plot.Notes, note => note.Contains("Wald, made monotone"));
    }

    [Theory]
    [InlineData("pdf")]
    [InlineData("hazard")]
    public void A_band_has_no_spike_at_a_threshold(string kind)
    {
        var plot = (Plot)new LifeEngine().Evaluate($"plot {kind} of (fit Weibull3 to {AfterThreshold}) over [0, 60]").Inner.Ref;
        Assert.InRange(plot.Traces[0].Find(Role.Upper).Y.Max(), 0.01, 0.06);
        Assert.Contains(plot.Notes, note => note.Contains("left out near the threshold"));
    }

    [Theory]
    [InlineData("histogram", "30 + 1.3 * (1..10)", "")]
    [InlineData("histogram", "round(100 * (1..12) / 3) / 100", "")]
    [InlineData("histogram", "7 * (1..60)", "")]
    [InlineData("histogram", "30 + 1.3 * (1..10)", "over [31, 43.5]")]
    [InlineData("pdf", "30 + 1.3 * (1..10)", "")]
    public void Bins_hold_equal_numbers_of_a_grids_steps(string kind, string grid, string over)
    {
        var plot = (Plot)new LifeEngine().Evaluate($"t = {grid}; plot {kind} of load(table(time=t, count=repeat(40, len(t)))) {over}").Inner.Ref;
        double[] heights = [.. plot.Traces[0].Find(Role.Bars).Y.Chunk(4).Select(corners => corners[1])];
        Assert.InRange(heights.Length, 10, 40);
        Assert.All(heights, height => Assert.Equal(1, height / heights[0], 1e-9));
    }

    [Fact]
    public void A_line_that_levels_off_is_not_followed_far_beyond_its_data()
    {
        var plot = (Plot)new LifeEngine().Evaluate("plot probability of (fit defective(Weibull) to lifetimes(failed=[0.1, 1, 3, 9, 20, 60], right=repeat(1000, 200)))").Inner.Ref;
        Assert.InRange(plot.X.Max, 1000, 2000);
    }

    [Fact]
    public void Characters_that_xml_forbids_do_not_break_it()
    {
        var engine = new LifeEngine();
        engine.Set("title", "a\u0001b\ud800");
        Assert.Contains("a b\ufffd", Texts(engine.Evaluate("plot pdf of Weibull(2, 1) with {title: title}").ToSvg()));
    }

    [Theory]
    [InlineData("Weibull(1.7, 300)")]
    [InlineData("Lognormal(2, 0.4)")]
    [InlineData("Exponential(1e-9)")]
    [InlineData("LEV(5, 2)")]
    [InlineData("GE(2.5, 1e7)")]
    [InlineData("GL(3, 2)")]
    public void A_family_is_straight_on_its_own_paper(string member)
    {
        var plot = (Plot)new LifeEngine().Evaluate($"plot probability of {member}").Inner.Ref;
        List<Spot> line = Assert.Single(new PlotArea(plot.X, plot.Y).Lines(plot.Traces[0].Find(Role.Line)));
        Assert.True(line[^1].X - line[0].X > 0.7);
        Assert.All(line, spot => Assert.Equal(line[0].Towards(line[^1], (spot.X - line[0].X) / (line[^1].X - line[0].X)).Y, spot.Y, 1e-6));
    }

    [Theory]
    [InlineData("plot probability of Weibull(2, 1e-7)", "1e-7", "50%")]
    [InlineData("plot probability of Weibull(2, 1e9)", "1e9", "99%")]
    [InlineData("plot reliability of Weibull(2, 1) over [0, 3]", "2.5", "0.3")]
    public void Ticks_are_round_at_any_scale(string script, string across, string up) => Assert.Subset(Texts(SvgOf(script)).ToHashSet(), new HashSet<string> { across, up });

    [Theory]
    [InlineData("plot probability of (fit Weibull to x)", "Miles")]
    [InlineData("plot reliability of x", "Miles")]
    [InlineData("plot histogram of x", "Miles")]
    [InlineData("plot reliability of [x, load(table(Hours=[1, 2]))]", "Time")]
    public void A_loaded_unit_titles_the_time_axis(string script, string title) =>
        Assert.Contains(title, Texts(SvgOf("x = load(table(Miles=[120, 340, 600, 710]))\n" + script)));

    [Theory]
    [InlineData("plot probability of (fit Weibull to t)")]
    [InlineData("plot reliability of t")]
    [InlineData("plot xy of table(a=t, b=draw(Normal(0, 1), len(t)))")]
    [InlineData("plot xy of table(a=1..len(t), b=t)")]
    public void Many_rows_make_a_small_file(string script) => Assert.InRange(SvgOf("t = draw(Weibull(2, 9), 100000)\n" + script).Length, 5000, 250_000);

    [Fact]
    public void A_region_that_the_data_do_not_close_is_not_passed_off_as_one()
    {
        Assert.Contains(Life.Run("plot contour of (fit Weibull3 to [12, 25, 31, 38, 44, 48, 55, 60, 71, 95]) with {level: 99%}").Warnings, warning => warning.Message.Contains("no bound"));
        Assert.Empty(Life.Run(Fitted + "plot contour of m").Warnings);
    }

    [Fact]
    public void Thinning_keeps_an_outlier() => Assert.Equal(1000, Life.Number("max((plot xy of table(a=draw(Normal(0, 1), 20001), b=concat(draw(Normal(0, 1), 20000), [1000]))).data.y)"));

    [Fact]
    public void To_writes_the_file_and_prints_one_line_under_any_culture()
    {
        using var folder = new ScratchFolder();
        CultureInfo before = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = new("de-DE");
        RunResult run = new LifeEngine(new() { Folder = folder.Root }).Run(Fitted + "plot probability of m to \"m.svg\"");
        CultureInfo.CurrentCulture = before;
        Assert.Equal("Wrote m.svg.\n", run.ToString());
        Assert.Equal(SvgOf(Fitted + "plot probability of m"), File.ReadAllText(folder.PathOf("m.svg")));
        using var json = JsonDocument.Parse(run.Printed[0].ToJson());
        Assert.Equal("plot", json.RootElement.GetProperty("type").GetString());
        Assert.Equal("m.svg", json.RootElement.GetProperty("value").GetProperty("file").GetString());
    }

    [Theory]
    [InlineData("plot probability of Weibull", "or fit it to data first")]
    [InlineData("plot probability of 5", "needs a distribution, a fit or a sample")]
    [InlineData("plot probability of []", "This list is empty")]
    [InlineData("plot probability of lifetimes(right=[5, 6])", "would be empty")]
    [InlineData("plot probability of m over [-2, -1]", "must reach above 0")]
    [InlineData("plot probability of m with {paper: Gamma}", "a different paper for each shape")]
    [InlineData("plot pdf of table(a=[1])", "Use plot xy")]
    [InlineData("plot pdf of m over [5, 1]", "the smaller first")]
    [InlineData("plot pdf of m with {titel: \"a\"}", "Did you mean")]
    [InlineData("plot pdf of m with {title: 3}", "needs text")]
    [InlineData("plot pdf of m with {level: 90}", "Write it as 90%")]
    [InlineData("plot pdf of m to \"m.png\"", "must end in .svg")]
    [InlineData("plot pdf of m to \"m.svg\"", "does not let scripts use files")]
    [InlineData("plot pdf of repeat(m, 25)", "24 curves")]
    [InlineData("plot mrl of Lomax(0.5, 1)", "infinite at every age")]
    [InlineData("plot histogram of x with {bins: 0}", "a whole number from 1")]
    [InlineData("plot contour of x", "needs a fit with parameters")]
    [InlineData("plot contour of [m, fit Lognormal to x]", "no free parameter 'shape'")]
    [InlineData("plot contour of (fit Exponential2 to x) with {x: \"location\"}", "ends the support")]
    [InlineData("plot xy of table(a=[1, 2])", "two columns of numbers")]
    [InlineData("plot xy of table(a=[1, 2], b=[3, 4]) with {y: \"c\"}", "no column of numbers named 'c'")]
    public void Bad_requests_say_what_to_do(string script, string message) => Assert.Contains(message, Life.Error(Fitted + script).Message);

    private static TheoryData<string, string> Pairs(string[] kinds, string[] values)
    {
        var pairs = new TheoryData<string, string>();
        Array.ForEach(kinds, kind => Array.ForEach(values, value => pairs.Add(kind, value)));
        return pairs;
    }

    private static string SvgOf(string script) => new LifeEngine().Evaluate(script).ToSvg();

    private static string[] Texts(string svg) => [.. XElement.Parse(svg).Descendants(Svg + "text").Select(text => text.Value)];

    private static double[] Numbers(string text) => [.. text.Split([' ', ','], StringSplitOptions.RemoveEmptyEntries).Select(number => double.Parse(number, CultureInfo.InvariantCulture))];

    /// <summary>Something is drawn in colour, every shape and level text lies inside, and no two such texts overlap.</summary>
    private static void AssertSound(string svg)
    {
        var root = XElement.Parse(svg);
        (double width, double height) = ((double)root.Attribute("width"), (double)root.Attribute("height"));
        Assert.Contains("rgb(0,114,178)", svg);
        Assert.All(root.Descendants().Attributes("points").SelectMany(points => Numbers(points.Value).Chunk(2)), point => Assert.True(point[0] > 0 && point[0] < width && point[1] > 0 && point[1] < height));
        var boxes = new List<(double Left, double Right, double Base, double Size)>();
        foreach (XElement text in root.Descendants(Svg + "text").Where(text => !text.Attribute("transform").Value.Contains("rotate")))
        {
            double[] at = Numbers(text.Attribute("transform").Value["translate(".Length..^1]);
            double size = (double)text.Attribute("font-size"), length = TextWidth.Of(text.Value, size, (double)text.Attribute("font-weight") > 400);
            double left = at[0] - (length * text.Attribute("text-anchor").Value switch { "middle" => 0.5, "end" => 1, _ => 0 });
            Assert.True(left >= 0 && left + length <= width && at[1] >= size && at[1] <= height - 3, $"'{text.Value}' is clipped.");
            Assert.DoesNotContain(boxes, box => box.Left < left + length && left < box.Right && Math.Abs(box.Base - at[1]) < Math.Min(size, box.Size));
            boxes.Add((left, left + length, at[1], size));
        }

        Assert.True(boxes.Count >= 6, "An axis has too few ticks.");
    }
}
