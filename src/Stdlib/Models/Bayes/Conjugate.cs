namespace LifeScript.Stdlib;

/// <summary>A posterior in closed form, for a family that states a <see cref="Conjugacy"/>.</summary>
internal abstract class Conjugate(FamilyMember posterior)
{
    public FamilyMember Posterior => posterior;

    /// <summary>The posterior of the one free parameter of these factors; null where it has no closed form.</summary>
    public static Conjugate? Of(
        FamilyLikelihood likelihood, int coordinate, Distribution prior, LikelihoodFactor[] factors)
    {
        Family family = likelihood.Family;
        (Parameter parameter, int part) = likelihood.Coordinates[coordinate];
        if (family.Conjugacy is not (var priorFamily, var raised) || parameter != family.Parameters[0]
            || prior is not FamilyMember member || member.Family != priorFamily
            || !factors.All(factor => IsPowerOf(raised, factor.Columns)))
        {
            return null;
        }

        SampleColumns[] samples = [.. factors.Select(factor => factor.Columns!)];
        IEnumerable<(double Time, double Weight)> rows = samples
            .SelectMany(sample => new[] { sample.Exact, sample.Right, sample.Left })
            .SelectMany(column => column.Times.Zip(column.Weights));
        double Total(Func<double, double> term) =>
            Descriptive.Sum([.. rows.Select(row => row.Weight * term(row.Time))]);

        double failures = samples.Sum(sample => sample.Exact.TotalWeight);
        (double a, double b) = (member.Values[0], member.Values[1]);
        if (family.IsDiscrete)
        {
            return new OfChance(priorFamily.Create(a + failures, b + Total(cycles => cycles) - failures));
        }

        double[] ones = [.. Enumerable.Repeat(1.0, likelihood.Dimension)];
        FamilyMember unit = family.Create(likelihood.ParametersOf(Math.Max(0, part), ones));
        double exposure = -Total(raised == Curve.Cdf ? unit.LogCdf : unit.LogReliability);
        return new OfPower(priorFamily.Create(a + failures, b + exposure), unit, raised);
    }

    /// <summary>The logarithm of one of the predictive's curves; null where it is left to quadrature.</summary>
    public abstract double? Predictive(Curve curve, double t);

    /// <summary>A row censored on the other side, or in an interval, is a difference of powers.</summary>
    private static bool IsPowerOf(Curve raised, SampleColumns? columns) =>
        columns is { Starts.Count: 0 } && (raised == Curve.Cdf ? columns.Right : columns.Left).Count == 0;

    /// <summary>A gamma posterior for a power of R or of F.</summary>
    /// <param name="posterior">The posterior.</param>
    /// <param name="unit">The member whose power is 1.</param>
    /// <param name="raised">Which of its curves is raised.</param>
    private sealed class OfPower(FamilyMember posterior, FamilyMember unit, Curve raised) : Conjugate(posterior)
    {
        // The predictive's raised curve is (1 + exposure/rate)^−shape.
        public override double? Predictive(Curve curve, double t)
        {
            (double shape, double rate) = (Posterior.Values[0], Posterior.Values[1]);
            double exposure = -(raised == Curve.Cdf ? unit.LogCdf(t) : unit.LogReliability(t));
            double logBase = Special.Log1p(exposure / rate);
            if (curve != Curve.Pdf)
            {
                return curve == raised ? -shape * logBase : Special.Log1mExp(-shape * logBase);
            }

            if (double.IsInfinity(logBase))
            {
                return double.NegativeInfinity;
            }

            double hazard = raised == Curve.Cdf ? unit.ReversedHazard(t) : unit.Hazard(t);
            return Math.Log(shape / rate) + Math.Log(hazard) - ((shape + 1) * logBase);
        }
    }

    /// <summary>A beta posterior for the chance of failing in each cycle.</summary>
    private sealed class OfChance(FamilyMember posterior) : Conjugate(posterior)
    {
        // The predictive is a product with a term for each cycle. Beyond this many, quadrature is quicker.
        private const int MostCycles = 2000;

        public override double? Predictive(Curve curve, double t)
        {
            if (t > MostCycles)
            {
                return null;
            }

            (double a, double b) = (Posterior.Values[0], Posterior.Values[1]);
            double survived = Math.Floor(t) - (curve == Curve.Pdf ? 1 : 0);
            double logR = 0;
            for (int cycle = 0; cycle < survived; cycle++)
            {
                logR -= Special.Log1p(a / (b + cycle));
            }

            return curve switch
            {
                Curve.Reliability => logR,
                Curve.Cdf => Special.Log1mExp(logR),
                _ when t >= 1 && t == Math.Floor(t) => logR + Math.Log(a / (a + b + t - 1)),
                _ => double.NegativeInfinity,
            };
        }
    }
}
