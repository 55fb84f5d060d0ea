using LifeScript.Runtime;

namespace LifeScript.Library;

/// <summary>Any distribution: its <see cref="object.ToString"/> as the title, and its landmarks. A family member's parameters are its fields.</summary>
internal class DistributionPresenter<T>() : Presenter<T>("distribution") where T : Distribution
{
    /// <summary>Adds the mean, the spread and some quantiles.</summary>
    public static Description WithLandmarks(Description description, Distribution d)
    {
        static string Cell(Func<double> compute)
        {
            try
            {
                return Description.Cell(compute());
            }
            catch (StatisticsException)
            {
                return Description.Cell(double.NaN);
            }
        }

        return description.Table(
            ["mean", "sd", "B1", "B10", "median", "B90"],
            [[Cell(() => d.Mean), Cell(() => Math.Sqrt(d.Variance)), .. ((double[])[0.01, 0.1, 0.5, 0.9]).Select(p => Cell(() => d.Quantile(p)))]],
            leftColumns: 0);
    }

    protected override IEnumerable<string> NamesOf(T subject) => Plain(subject) switch
    {
        FamilyMember member => member.Family.Parameters.Select(p => p.Name).Prepend("family"),
        Discrete => ["values", "weights"],
        _ => [],
    };

    protected override Value? FieldOf(T subject, string name) => (Plain(subject), name) switch
    {
        (FamilyMember member, "family") => member.Family.Name,
        (FamilyMember member, _) when member.Family.IndexOf(name) is >= 0 and var index => member.Values[index],
        (Discrete discrete, "values") => discrete.Values.ToArray(),
        (Discrete discrete, "weights") => discrete.Weights.ToArray(),
        _ => default(Value?),
    };

    protected override Description DescriptionOf(T subject)
    {
        var description = new Description(ValueText.Inline(subject.Unwrapped));
        return WithLandmarks(subject.Unwrapped is FamilyMember member ? description.Note(member.Family.Formula) : description, subject);
    }

    /// <summary>A posterior predictive has no parameters of its own, so it reads back the posterior means.</summary>
    private static Distribution Plain(T subject) => subject.Unwrapped is Predictive predictive ? predictive.AtMeans : subject.Unwrapped;
}
