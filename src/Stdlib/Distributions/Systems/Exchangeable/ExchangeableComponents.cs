namespace LifeScript.Stdlib;

/// <summary>
/// Components whose lives may depend on one another, but whose joint distribution is the same in any order
/// (Khanjari Sadegh, 2011). T(k:n) is the k-th failure among them: the life of a system that bears k − 1 failures.
/// </summary>
public abstract class ExchangeableComponents : IMadeFromEstimates
{
    // The binomial coefficients of n, and Marshall and Olkin's 2^n shocks, overflow a double soon after this.
    internal const int MaxCount = 1000;

    private protected ExchangeableComponents(int count)
    {
        if (count is < 1 or > MaxCount)
        {
            throw new StatisticsException(
                $"The number of exchangeable components must be from 1 to {Show(MaxCount)}, but it is {Show(count)}.");
        }

        Count = count;
    }

    /// <summary>The number of components, n.</summary>
    public int Count { get; }

    /// <summary>The joint distribution in a line.</summary>
    internal abstract string Definition { get; }

    internal virtual bool HoldsFit => false;

    bool IMadeFromEstimates.HoldsFit => HoldsFit;

    /// <summary>The distribution of T(k:n).</summary>
    /// <exception cref="StatisticsException">k is outside 1 to n.</exception>
    public Distribution OrderStatistic(int k)
    {
        KthFailure.Check(k, Count);
        return Failure(k);
    }

    /// <summary>P(T(r:n) > t and T(k:n) > s).</summary>
    /// <exception cref="StatisticsException">r or k is outside 1 to n.</exception>
    public double JointReliability(int r, double t, int k, double s)
    {
        KthFailure.Check(r, Count);
        KthFailure.Check(k, Count);
        if (double.IsNaN(t) || double.IsNaN(s))
        {
            return double.NaN;
        }

        if (r > k)
        {
            return JointReliability(k, s, r, t);
        }

        // In the next two cases, one event implies the other.
        Distribution earlier = Failure(r);
        if (s <= t)
        {
            return earlier.Reliability(t);
        }

        if (r == k || t < earlier.Support.Lower || double.IsInfinity(s))
        {
            return Failure(k).Reliability(s);
        }

        return double.IsNegativeInfinity(earlier.LogReliability(t)) ? 0 : Math.Min(1, Joint(r, t, k, s));
    }

    /// <summary>
    /// E(T(k:n) − t given T(r:n) > t): the mean life left to the system at t, when fewer than r components have failed.
    /// </summary>
    /// <exception cref="StatisticsException">
    /// k is outside 1 to n, r is outside 1 to k, or the condition is impossible.
    /// </exception>
    public double MeanResidualLife(int k, double t, int r = 1)
    {
        KthFailure.Check(k, Count);
        if (r < 1 || r > k)
        {
            throw new StatisticsException(
                $"r must be from 1 to k, which is {Show(k)}, but it is {Show(r)}: "
                + $"with {Counted(k, "failure")} the system has no life left.");
        }

        Distribution condition = Failure(r);
        if (double.IsNaN(t))
        {
            return t;
        }

        if (t < condition.Support.Lower)
        {
            return Failure(k).Mean - t;
        }

        if (!(condition.LogReliability(t) > double.NegativeInfinity))
        {
            throw new StatisticsException(
                $"Failure number {Show(r)} is sure to have come by {Show(t)}. Choose an earlier time.");
        }

        return MeanRemaining(r, t, k);
    }

    /// <summary>These components with each fit inside them replaced.</summary>
    internal virtual ExchangeableComponents Rebuild(FitReplacement replace) => this;

    IMadeFromEstimates IMadeFromEstimates.Rebuild(FitReplacement replace) => Rebuild(replace);

    private protected abstract Distribution Failure(int k);

    /// <summary>For r &lt; k, t &lt; s, and a t that T(r:n) can outlive.</summary>
    private protected abstract double Joint(int r, double t, int k, double s);

    /// <summary>For r ≤ k, and a t that T(r:n) can outlive.</summary>
    private protected abstract double MeanRemaining(int r, double t, int k);

    private protected static double Checked(string name, double value) => value > 0 && double.IsFinite(value)
        ? value
        : throw new StatisticsException($"{name} must be a finite number above 0, but it is {Show(value)}.");
}
