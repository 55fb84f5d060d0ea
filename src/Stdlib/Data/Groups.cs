namespace LifeScript.Stdlib;

/// <summary>Several named samples, to be fitted together or compared.</summary>
public sealed class Groups : LifeData
{
    private readonly Sample[] samples;
    private IReadOnlyList<string>? names;

    /// <summary>Without names the groups are called 1, 2, ….</summary>
    /// <exception cref="StatisticsException">There is no sample, or the names do not match the samples.</exception>
    public Groups(IEnumerable<Sample> samples, IEnumerable<string>? names = null)
    {
        this.samples = Require.NoNulls(samples);
        this.names = names is null ? null : Array.AsReadOnly(Require.NoNulls(names));
        bool namesMatch = this.names is null || this.names.Distinct().Count() == this.samples.Length;
        if (this.samples.Length == 0 || !namesMatch)
        {
            throw new StatisticsException("Groups need at least one sample, and a different name for each.");
        }
    }

    /// <inheritdoc/>
    public override IReadOnlyList<Sample> Samples => samples;

    /// <summary>The name of each sample.</summary>
    public IReadOnlyList<string> Names => names ??= [.. Enumerable.Range(1, samples.Length).Select(i => Show(i))];

    /// <inheritdoc/>
    public override double Units => samples.Sum(sample => sample.Units);

    /// <inheritdoc/>
    public override double Failures => samples.Sum(sample => sample.Failures);

    /// <summary>All the units as one sample, and the group of each of its rows.</summary>
    /// <param name="method">Who asks, for errors.</param>
    internal (Sample Sample, int[] GroupOf) Pooled(string method)
    {
        Array.ForEach(samples, sample => sample.RequireUnits(method));
        int[] groupOf = [.. samples.SelectMany((sample, group) => Enumerable.Repeat(group, sample.RowCount))];
        string RowName(int row) => samples[groupOf[row]].RowName(row - Array.IndexOf(groupOf, groupOf[row]));
        return (Sample.Joined(samples, RowName), groupOf);
    }
}
