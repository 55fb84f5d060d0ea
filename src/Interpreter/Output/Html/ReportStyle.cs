namespace LifeScript.Output;

/// <summary>The report's style sheet, for screen and paper.</summary>
internal static class ReportStyle
{
    public const string Css = """
        :root { color-scheme: light; }
        body { max-width: 50rem; margin: 2.5rem auto; padding: 0 1rem; background: #fff; color: #1e1e1e;
          font: 16px/1.5 Arial, Helvetica, "Liberation Sans", sans-serif; overflow-wrap: anywhere; }
        h1 { margin: 0 0 1rem; padding-bottom: .5rem; border-bottom: 2px solid #0072b2; font-size: 1.7em; line-height: 1.25; }
        h2 { margin: 2rem 0 .5rem; font-size: 1.25em; }
        pre, code, .value { font-family: Consolas, Menlo, "DejaVu Sans Mono", monospace; font-size: .85em; }
        pre, .value { margin: .5rem 0; white-space: pre-wrap; }
        pre.code { margin-top: 1rem; padding: .55rem .8rem; border-left: 3px solid #b8c4cc; background: #f4f6f8; }
        .result, .value, .omitted { margin: .7rem 0 .7rem 1rem; }
        .result { overflow-x: auto; font-size: .92em; }
        .result p { margin: .3rem 0; }
        .title { font-weight: bold; white-space: pre-wrap; }
        .note, .omitted, dt, footer { color: #555; }
        .note { white-space: pre-line; }
        .warning { margin: .7rem 0; padding: .45rem .8rem; border-left: 3px solid #d55e00; background: #fdf3ea; font-size: .92em; }
        dl { display: grid; grid-template-columns: fit-content(40%) 1fr; gap: .05rem 1rem; margin: .3rem 0; }
        dd { margin: 0; }
        table { margin: .6rem 0; border-top: 1.5px solid #444; border-bottom: 1.5px solid #444; border-collapse: collapse; font-variant-numeric: tabular-nums; }
        th, td { padding: .15rem .6rem; text-align: left; vertical-align: top; overflow-wrap: break-word; }
        th { border-bottom: 1px solid #444; vertical-align: bottom; }
        .number { text-align: right; }
        td.number { white-space: nowrap; }
        .wide { font-size: .8em; }
        .wide th, .wide td { padding: .15rem .3rem; }
        figure { margin: 0; }
        svg { display: block; max-width: 100%; height: auto; }
        footer { margin-top: 2.5rem; padding-top: .5rem; border-top: 1px solid #bbb; font-size: .85em; }
        @page { margin: 18mm; @bottom-center { content: counter(page); font: 9pt Arial, sans-serif; } }
        @media print {
          body { max-width: none; margin: 0; padding: 0; font-size: 10pt; }
          .result { overflow: visible; }
          th, td { overflow-wrap: anywhere; }
          .wide td.number { white-space: normal; }
          svg { max-width: min(100%, 145mm); }
          h1, h2, main > p:not([class]):has(+ pre.code), pre.code, .title { break-after: avoid; }
          .result, figure, tr, .warning, footer { break-inside: avoid; }
        }
        """;
}
