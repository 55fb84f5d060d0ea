using System.Runtime.CompilerServices;
using MathNet.Numerics.LinearAlgebra;

namespace LifeScript.Stdlib;

/// <summary>
/// Products of short vectors and square row-major matrices, in the caller's memory. Math.NET allocates each result,
/// and hands even small jobs to the thread pool.
/// </summary>
internal static class SmallMatrix
{
    /// <summary>Over the length of the first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Dot(ReadOnlySpan<double> first, ReadOnlySpan<double> second)
    {
        double sum = 0;
        for (int i = 0; i < first.Length; i++)
        {
            sum += first[i] * second[i];
        }

        return sum;
    }

    /// <summary>Adds a multiple of one vector to another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Add(Span<double> sum, double multiple, ReadOnlySpan<double> vector)
    {
        for (int i = 0; i < vector.Length; i++)
        {
            sum[i] += multiple * vector[i];
        }
    }

    /// <summary>Adds column·rowᵀ to a matrix.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddOuter(Span<double> matrix, ReadOnlySpan<double> column, ReadOnlySpan<double> row)
    {
        for (int i = 0; i < column.Length; i++)
        {
            Add(matrix[(i * row.Length)..], column[i], row);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Multiply(ReadOnlySpan<double> matrix, ReadOnlySpan<double> vector, Span<double> product)
    {
        for (int i = 0; i < product.Length; i++)
        {
            product[i] = Dot(vector, matrix[(i * vector.Length)..]);
        }
    }

    /// <summary>firstᵀ·matrix·second.</summary>
    public static double Form(ReadOnlySpan<double> first, ReadOnlySpan<double> matrix, ReadOnlySpan<double> second)
    {
        double sum = 0;
        for (int i = 0; i < first.Length; i++)
        {
            sum += first[i] * Dot(second, matrix[(i * second.Length)..]);
        }

        return sum;
    }

    public static double Distance(ReadOnlySpan<double> first, ReadOnlySpan<double> second)
    {
        double squares = 0;
        for (int i = 0; i < first.Length; i++)
        {
            squares += (first[i] - second[i]) * (first[i] - second[i]);
        }

        return Math.Sqrt(squares);
    }

    /// <summary>Scales a vector to length 1, and gives the length that it had. Its squares may underflow.</summary>
    public static double Normalize(Span<double> vector)
    {
        double largest = Largest(vector);
        Divide(vector, largest);
        double length = Math.Sqrt(Dot(vector, vector));
        Divide(vector, length);
        return largest == 0 ? 0 : largest * length;
    }

    /// <summary>The largest entry in size. Math.NET's InfinityNorm uses the thread pool even for two.</summary>
    public static double Largest(this Vector<double> vector) => Largest(vector.AsArray() ?? vector.ToArray());

    private static double Largest(ReadOnlySpan<double> vector)
    {
        double largest = 0;
        foreach (double entry in vector)
        {
            largest = Math.Max(largest, Math.Abs(entry));
        }

        return largest;
    }

    private static void Divide(Span<double> vector, double divisor)
    {
        for (int i = 0; i < vector.Length; i++)
        {
            vector[i] /= divisor;
        }
    }
}
