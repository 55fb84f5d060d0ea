namespace LifeScript.Stdlib;

/// <summary>The general likelihood: any family's formulas, four rows at a time, with exact derivatives.</summary>
internal static class LikelihoodKernel
{
    public static double Sum(
        Family family,
        ReadOnlySpan<double> values,
        ReadOnlySpan<double> working,
        SampleColumns columns,
        Span<double> gradient,
        Span<double> hessian) => values.Length switch
        {
            <= 2 => Kernel<TwoVariables<Lanes>>.Sum(family, values, working, columns, gradient, hessian),
            3 => Kernel<ThreeVariables<Lanes>>.Sum(family, values, working, columns, gradient, hessian),
            _ => Kernel<FourVariables<Lanes>>.Sum(family, values, working, columns, gradient, hessian),
        };

    /// <summary>A family's parameters as variables 0, 1, … in their working coordinates.</summary>
    public static Parameters<Jet<Lanes, TPartials>> Variables<TPartials>(
        Family family, ReadOnlySpan<double> values, ReadOnlySpan<double> working)
        where TPartials : struct, IPartials<Lanes, TPartials>
    {
        Parameters<Jet<Lanes, TPartials>> p = default;
        for (int i = 0; i < values.Length; i++)
        {
            Parameter parameter = family.ParameterArray[i];
            TPartials unit = TPartials.Unit(i);
            double value = values[i];
            double slope = parameter.Slope(value);
            TPartials gradient = TPartials.Scale(unit, slope);
            p.Value[i] = new(value, TPartials.AddProduct(gradient, slope, unit, parameter.Bend(value), unit));
            if (parameter.Scale == Domain.Probability)
            {
                // In the logit, log p has the derivatives 1 − p and −p(1 − p).
                TPartials logGradient = TPartials.Scale(unit, 1 - value);
                p.Log[i] = new(Math.Log(value), TPartials.AddProduct(logGradient, -slope, unit, 1, unit));
            }
            else
            {
                p.Log[i] = new(working[i], unit);
            }
        }

        family.Prepare(ref p);
        return p;
    }

    private static class Kernel<TPartials> where TPartials : struct, IPartials<Lanes, TPartials>
    {
        public static double Sum(
            Family family,
            ReadOnlySpan<double> values,
            ReadOnlySpan<double> working,
            SampleColumns columns,
            Span<double> gradient,
            Span<double> hessian)
        {
            Parameters<Jet<Lanes, TPartials>> p = Variables<TPartials>(family, values, working);
            Jet<Lanes, TPartials> sum = default;
            AddColumn(ref sum, family, p, Curve.Pdf, columns.Exact);
            AddColumn(ref sum, family, p, Curve.Reliability, columns.Right);
            AddColumn(ref sum, family, p, Curve.Cdf, columns.Left);
            for (int row = 0; row < columns.Starts.Times.Length; row += Lanes.Count)
            {
                Jet<Lanes, TPartials> term = Real.LogDifference(
                    family.LogReliability(p, LaneTimes.At<TPartials>(columns.Starts, row)),
                    family.LogReliability(p, LaneTimes.At<TPartials>(columns.Ends, row)));
                Add(ref sum, term, columns.Starts, row);
            }

            for (int i = 0; i < values.Length; i++)
            {
                gradient[i] = sum.Partials.Gradient(i).Sum();
                for (int j = 0; j < values.Length; j++)
                {
                    hessian[(i * values.Length) + j] = sum.Partials.Hessian(i, j).Sum();
                }
            }

            return sum.Value.Sum();
        }

        private static void AddColumn(
            ref Jet<Lanes, TPartials> sum,
            Family family,
            in Parameters<Jet<Lanes, TPartials>> p,
            Curve curve,
            TimeColumn column)
        {
            for (int row = 0; row < column.Times.Length; row += Lanes.Count)
            {
                Add(ref sum, family.Log(curve, p, LaneTimes.At<TPartials>(column, row)), column, row);
            }
        }

        private static void Add(
            ref Jet<Lanes, TPartials> sum, in Jet<Lanes, TPartials> term, TimeColumn column, int row)
        {
            Computation.CheckCancelled(row);
            Lanes weight = Lanes.Load(column.Weights.AsSpan(row));
            sum = new(sum.Value + (weight * term.Value), TPartials.Combine(1, sum.Partials, weight, term.Partials));
        }
    }
}
