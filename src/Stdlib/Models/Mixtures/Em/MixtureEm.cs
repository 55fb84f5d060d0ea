namespace LifeScript.Stdlib;

/// <summary>The EM step of a mixture: share each row among the components, then fit each to its share, censoring and all.</summary>
internal static class MixtureEm
{
    // From the last estimate a few Newton steps reach a component's maximum, and any gain keeps EM climbing.
    private const int NewtonSteps = 4;

    // A row's share below this is dropped: its log density under that component may be infinite.
    private const double LeastShare = 1e-14;

    public static double[] Step(MixtureLikelihood mixture, double[] point)
    {
        Observation[] rows = [.. mixture.Sample.Rows];
        double[][] shares = [.. rows.Select(mixture.Shares(mixture.FromWorking(point)))];
        double[] units = [.. mixture.Components.Select((_, k) => rows.Select((row, i) => row.Count * shares[i][k]).Sum())];
        IEnumerable<double> Refit(FamilyModel component, int k)
        {
            Computation.CheckCancelled();
            double[] own = [.. mixture.CoordinatesOf(k).Select(i => point[i])];
            Observation[] share = [.. rows.Select((row, i) => row with { Count = shares[i][k] > LeastShare ? row.Count * shares[i][k] : 0 }).Where(row => row.Count > 0)];
            return share.Length == 0 || own.Length == 0 ? own : Newton.Maximize(new FamilyLikelihood(component, new Sample(share), 0), own, NewtonSteps).Point;
        }

        return [.. mixture.Components.SelectMany(Refit), .. mixture.WorkingFractions(units)];
    }
}
