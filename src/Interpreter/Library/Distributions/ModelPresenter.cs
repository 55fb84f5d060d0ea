using LifeScript.Runtime;

namespace LifeScript.Library;

internal sealed class ModelPresenter() : Presenter<Model>("model")
{
    protected override IEnumerable<string> NamesOf(Model subject) =>
        subject is FamilyModel model ? model.Family.Parameters.Where((_, i) => model.IsKnown(i)).Select(p => p.Name).Prepend("family") : [];

    protected override Value? FieldOf(Model subject, string name) => subject switch
    {
        FamilyModel model when name == "family" => model.Family.Name,
        FamilyModel model when model.Family.IndexOf(name) is >= 0 and var index && model.IsKnown(index) => model.Known[index],
        _ => default(Value?),
    };

    protected override Description DescriptionOf(Model subject)
    {
        Description description = new Description($"{subject}, a model to fit").Fact("Model", subject.Formula);
        return subject is FamilyModel model ? description.Fact("To estimate", Listed(model.Free.Select(p => p.Name))) : description;
    }
}
