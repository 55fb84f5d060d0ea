namespace LifeScript.Stdlib;

/// <summary>
/// One step of a mixture's EM algorithm. The E-step shares each row among the components,
/// and the M-step fits each component to its share, censoring and all.
/// </summary>
internal static class MixtureEm
{
    // From the last estimate a few Newton steps reach a component's maximum, and any gain keeps EM climbing.
    private const int NewtonSteps = 4;

    // A row with less responsibility than this is left out: its log density under that component may be infinite.
    private const double LeastResponsibility = 1e-14;

    public static double[] Step(MixtureLikelihood mixture, double[] point)
    {
        Observation[] rows = [.. mixture.Sample.Rows];
        double[][] responsibilities = [.. rows.Select(mixture.Responsibilities(mixture.FromWorking(point)))];

        var next = new List<double>();
        var expectedUnits = new double[mixture.PartCount];
        foreach ((int k, FamilyModel component) in mixture.Components.Index())
        {
            Computation.CheckCancelled();
            var share = new List<Observation>();
            for (int i = 0; i < rows.Length; i++)
            {
                double units = rows[i].Count * responsibilities[i][k];
                expectedUnits[k] += units;
                if (responsibilities[i][k] > LeastResponsibility && units > 0)
                {
                    share.Add(rows[i] with { Count = units });
                }
            }

            double[] current = [.. mixture.CoordinatesOf(k).Select(i => point[i])];
            next.AddRange(Refit(component, share, current));
        }

        return [.. next, .. mixture.WorkingFractions(expectedUnits)];
    }

    private static double[] Refit(FamilyModel component, List<Observation> share, double[] current)
    {
        if (share.Count == 0 || current.Length == 0)
        {
            return current;
        }

        var likelihood = new FamilyLikelihood(component, new Sample(share), parts: 0);
        return Newton.Maximize(likelihood, current, NewtonSteps).Point;
    }
}
