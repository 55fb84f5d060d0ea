namespace LifeScript.Stdlib;

/// <summary>Standard errors of any quantity, from the covariance of its fits' parameters.</summary>
internal static class DeltaMethod
{
    // Central differences over this fraction of a standard error: truncation and rounding both stay near 1e-8.
    private const double Step = 2e-4;

    /// <summary>One for each of the quantity's numbers; NaN where a fit has no covariance.</summary>
    public static double[] StandardErrors(Quantity quantity) => Array.ConvertAll(Gradients(quantity), StandardError);

    public static double StandardError(double[] gradient)
    {
        double length = 0;
        foreach (double slope in gradient)
        {
            length = double.Hypot(length, slope);
        }

        return length;
    }

    /// <summary>For each of the quantity's numbers, its slope along each of the axes of each fit in turn.</summary>
    public static double[][] Gradients(Quantity quantity)
    {
        int dimension = 0;
        foreach (IFit fit in quantity.Fits)
        {
            if (fit is not IParametricFit { Parameters: { Axes: not null } parameters })
            {
                return Array.ConvertAll(quantity.Values, _ => (double[])[double.NaN]);
            }

            dimension += parameters.Count;
        }

        double[][] gradients = Array.ConvertAll(quantity.Values, _ => new double[dimension]);
        int entry = 0;
        foreach (IFit fit in quantity.Fits)
        {
            var parametric = (IParametricFit)fit;
            for (int axis = 0; axis < parametric.Parameters.Count; axis++, entry++)
            {
                Differentiate(quantity, parametric, axis, gradients, entry);
            }
        }

        return gradients;
    }

    private static void Differentiate(Quantity quantity, IParametricFit fit, int axis, double[][] gradients, int entry)
    {
        FittedParameters parameters = fit.Parameters;
        var direction = new double[parameters.Count];
        double length = 0;
        for (int i = 0; i < direction.Length; i++)
        {
            direction[i] = parameters.Axes![(i * direction.Length) + axis];
            length = Math.Max(length, Math.Abs(direction[i]) / parameters.Likelihood.StepUnit(i));
        }

        if (length == 0)
        {
            return;
        }

        // Where a standard error is longer than a step unit, the fraction is taken of that instead.
        double step = Step / Math.Max(1, length);
        double[] above = quantity.Moved(fit, direction, step);
        double[] below = quantity.Moved(fit, direction, -step);
        for (int i = 0; i < gradients.Length; i++)
        {
            gradients[i][entry] = (above[i] - below[i]) / (2 * step);
        }
    }
}
