namespace LifeScript.Stdlib;

/// <summary>A sum of terms given by their logarithms. It is kept relative to the largest, so none underflows.</summary>
internal struct ExponentialSum()
{
    private double largest = double.NegativeInfinity;
    private double sum;
    private double sumOfValues;

    /// <summary>The logarithm of the sum.</summary>
    public readonly double Log => largest + Math.Log(sum);

    /// <summary>The mean of the values that came with the terms, with the terms as weights.</summary>
    public readonly double MeanValue => sumOfValues / sum;

    /// <summary>Adds weight·e^log, unless the logarithm is NaN.</summary>
    public void Add(double weight, double log, double value = 0)
    {
        if (log > largest)
        {
            double rescale = Math.Exp(largest - log);
            sum *= rescale;
            sumOfValues = rescale > 0 ? sumOfValues * rescale : 0;
            largest = log;
        }

        double term = weight * Math.Exp(log - largest);
        if (term > 0)
        {
            sum += term;
            sumOfValues += term * value;
        }
    }
}
