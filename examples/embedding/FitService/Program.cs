// A web service that fits posted life data:
//
//   dotnet run --project examples/embedding/FitService --urls http://127.0.0.1:5080
//   curl http://127.0.0.1:5080/fit --json '{"family": "Weibull", "failed": [410, 980, 1320, 1750], "running": [2500, 2500]}'
//
// /plot takes the same request, and answers with the probability plot.
using LifeScript;

// A script is immutable, so every request shares these. What was posted goes in as values, never into a script's text.
const string Fitting = """
    families = {Weibull: Weibull, Lognormal: Lognormal, Exponential: Exponential, GE: GE}
    m = fit families[family] to lifetimes(failed=failed, right=running)

    """;
Script fit = Script.Parse(Fitting + "{fit: m, b10: estimate b_life(m, 10) at 90%}");
Script plot = Script.Parse(Fitting + "plot probability of m");
var limits = new EngineOptions { TimeLimit = TimeSpan.FromSeconds(10), MemoryLimit = 500_000_000, Threads = 1 };

WebApplicationBuilder builder = WebApplication.CreateSlimBuilder(args);
builder.WebHost.ConfigureKestrel(server => server.Limits.MaxRequestBodySize = 2_000_000);
WebApplication app = builder.Build();
app.MapPost("/fit", (FitRequest request, CancellationToken gone) => Answer(fit, request, value => Results.Text(value.ToJson(gone), "application/json"), gone));
app.MapPost("/plot", (FitRequest request, CancellationToken gone) => Answer(plot, request, value => Results.Text(value.ToSvg(), "image/svg+xml"), gone));
app.Run();

// An engine is cheap, and holds one request's variables. The run stops when its client goes away.
IResult Answer(Script script, FitRequest request, Func<LifeValue, IResult> respond, CancellationToken gone)
{
    var engine = new LifeEngine(limits);
    engine.Set("family", request.Family ?? "Weibull");
    engine.Set("failed", request.Failed ?? []);
    engine.Set("running", request.Running ?? []);
    try
    {
        return respond(engine.Evaluate(script, gone));
    }
    catch (LifeScriptException fault) when (fault.Kind != FaultKind.Internal)
    {
        return Results.Problem(fault.Diagnostic.Message, statusCode: StatusCodes.Status422UnprocessableEntity);
    }
}

/// <summary>The ages at which units failed, and those of the units still running.</summary>
internal sealed record FitRequest(string? Family, double[]? Failed, double[]? Running);
