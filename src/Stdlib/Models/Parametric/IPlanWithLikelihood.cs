namespace LifeScript.Stdlib;

/// <summary>A plan under which a family's likelihood is not the sum over the sample's rows.</summary>
internal interface IPlanWithLikelihood
{
    FamilyLikelihood LikelihoodOf(FamilyModel model, Sample sample);
}
