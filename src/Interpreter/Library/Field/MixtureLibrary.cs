using LifeScript.Runtime;

namespace LifeScript.Library;

internal static class MixtureLibrary
{
    public static void Declare(Catalog.Topic topic)
    {
        topic.Function(
            "mixture(components, weights?)",
            "A population made of several, F = sum of weights[k]*F[k]; the weights are scaled to sum to 1. With a parameter or the weights left out it is a model to fit, "
                + "whose fit has m.weights and the components m[1], m[2], like ones by increasing median.",
            "d = mixture([Weibull(0.8, 50), Weibull(4, 1000)], [0.2, 0.8])\nfit mixture([Weibull, Weibull]) to draw(d, 200)",
            MixtureOf);
        topic.Function(
            "defective(d, p?)",
            "A population of which only the fraction p can fail, F = p*F of d. With p or a parameter of d left out it is a model to fit.",
            "x = lifetimes(failed=[2, 5, 9, 16, 30, 70], right=repeat(1000, 200))\nfit defective(Weibull) to x",
            args => args[1].IsGiven && args[0].Value.Ref is not Model
                ? new Defective(args[0].Distribution(), args[1].Number())
                : Value.Of(CompositeModel.Defective(Component(args[0]), args[1].IsGiven ? args[1].Number() : null)));
        topic.Method(
            "fit",
            "em()",
            "Maximum likelihood by the EM algorithm, for mixtures and for MaxEEG on a complete sample. "
                + "It stops when the score vanishes, so it agrees with mle, which is quicker.",
            "fit MaxEEG to draw(MaxEEG(1.5, 0.05, 0.8), 200) by em",
            _ => new EmEstimator());
        topic.Present(new MixturePresenter());
    }

    /// <summary>A component of a model to fit: a family with any of its parameters given, even all.</summary>
    public static FamilyModel Component(Argument argument) => argument.Value.Ref switch
    {
        FamilyModel model => model,
        FamilyMember member =>
            member.Family.Parameters.Index().Aggregate(new FamilyModel(member.Family), (model, each) => model.WithKnown(each.Item.Name, member.Values[each.Index])),
        Distribution { HoldsFit: true } => throw argument.Error(
            "This makes a model to fit, and a fit cannot be part of one. "
                + "For a distribution, give every parameter, and a mixture's weights or defective's p; for a model, name the family."),
        Distribution or Model => throw argument.Error(
            "This makes a model to fit, whose components must be plain families such as Weibull or Weibull(shape=1). For a distribution, give every parameter and weight."),
        _ => throw argument.Needs("a distribution or a family"),
    };

    private static Value MixtureOf(Arguments args)
    {
        Argument[] components = args[0].Value.IsList ? args[0].Items() : throw args[0].Needs("a list", "Write mixture([Weibull, Weibull]).");
        double[]? weights = args[1].IsGiven ? args[1].Numbers() : null;
        Value mixture = weights is not null && !components.Any(component => component.Value.Ref is Model)
            ? new Mixture(Array.ConvertAll(components, component => component.Distribution()), weights)
            : Value.Of(CompositeModel.Mixture(Array.ConvertAll(components, Component), weights));
        if (weights is not null && weights.All(weight => weight < 1) && Math.Abs(weights.Sum() - 1) > 1e-4)
        {
            args.Warn($"The weights sum to {Show(weights.Sum())}, and were scaled to sum to 1. For a share that never fails, use defective.");
        }

        return mixture;
    }

    /// <summary>A mixture has the same fields and parts as its fit.</summary>
    private sealed class MixturePresenter : DistributionPresenter<Mixture>
    {
        protected override IEnumerable<string> NamesOf(Mixture subject) => ["weights"];

        protected override Value? FieldOf(Mixture subject, string name) => name == "weights" ? subject.Weights.ToArray() : default(Value?);

        protected override PartList PartsOf(Mixture subject) =>
            new(subject.Components.Count, i => subject.Components[i], () => [.. subject.Components.Select((_, i) => Show(i + 1))]);
    }
}
