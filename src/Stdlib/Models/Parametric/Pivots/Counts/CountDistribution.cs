namespace LifeScript.Stdlib;

/// <summary>The confidence distribution of a fit each of whose parameters has <see cref="CountLimits"/>.</summary>
internal sealed class CountDistribution(ParametricFit fit, CountLimits[] counts) : ConfidenceDistribution
{
    public override int Parts => counts.Length;

    public override bool IsOpen => Array.Exists(counts, count => count.IsOpen);

    public override ConfidenceDraw Draw(RandomStream random, ReadOnlySpan<double> unseen)
    {
        var drawn = new (double LongLife, double ShortLife)[counts.Length];
        for (int i = 0; i < drawn.Length; i++)
        {
            drawn[i] = counts[i].Draw(random, unseen[i]);
        }

        return (cases, farther) =>
        {
            var values = new double[drawn.Length];
            for (int i = 0; i < values.Length; i++)
            {
                values[i] = counts[i].StandIn(cases[i] == LongLife ? drawn[i].LongLife : drawn[i].ShortLife, farther);
            }

            return fit.At(values);
        };
    }
}
