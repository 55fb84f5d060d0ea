using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace LifeScript.Stdlib;

/// <summary>
/// xoshiro256++ (Blackman and Vigna, 2021), keyed by a seed and a replicate number through SplitMix64.
/// Unlike <see cref="Random"/>, its sequence does not depend on the .NET version. Not safe to share between threads.
/// </summary>
public sealed class RandomStream
{
    private State state;

    /// <summary>The stream of one replicate under one seed.</summary>
    public RandomStream(long seed, long replicate = 0)
    {
        ulong key = (ulong)seed;
        key = SplitMix(ref key) ^ (ulong)replicate;
        key = SplitMix(ref key);
        state = new(SplitMix(ref key), SplitMix(ref key), SplitMix(ref key), SplitMix(ref key));
    }

    /// <summary>A uniform number strictly between 0 and 1.</summary>
    public double NextUniform() => state.NextUniform();

    /// <summary>A seed for a nested set of replicates.</summary>
    internal long NextSeed() => (long)state.NextBits();

    /// <summary>What <see cref="NextSeed"/> would give, without moving the stream.</summary>
    internal long PeekSeed()
    {
        State copy = state;
        return (long)copy.NextBits();
    }

    internal int NextIndex(int count) => (int)(NextUniform() * count);

    internal double NextExponential() => -Math.Log(NextUniform());

    /// <summary>A gamma variate of scale 1, by the method of Marsaglia and Tsang (2000); 0 for a shape of 0.</summary>
    internal double NextGamma(double shape)
    {
        if (shape is 0 or 1)
        {
            return shape * NextExponential();
        }

        if (shape < 1)
        {
            return NextGamma(shape + 1) * Math.Exp(-NextExponential() / shape);
        }

        // Over 95% of the proposals are accepted.
        double d = shape - (1.0 / 3);
        while (true)
        {
            double z = Math.Sqrt(2 * NextExponential()) * double.CosPi(2 * NextUniform());
            double root = 1 + (z / Math.Sqrt(9 * d));
            double cube = root * root * root;
            if (root > 0 && -NextExponential() < (0.5 * z * z) + (d * (1 - cube + Math.Log(cube))))
            {
                return d * cube;
            }
        }
    }

    internal void FillExponential(Span<double> values)
    {
        // A copy of the state stays in registers.
        State local = state;
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = local.NextUniform();
        }

        state = local;

        // Logarithms four at a time, and then of the few left over.
        int whole = values.Length - (values.Length % Lanes.Count);
        for (int i = 0; i < whole; i += Lanes.Count)
        {
            Vector256<double> uniforms = Vector256.Create<double>(values[i..]);
            (-VectorMath.LogOfNormal(uniforms)).CopyTo(values[i..]);
        }

        for (int i = whole; i < values.Length; i++)
        {
            values[i] = -Math.Log(values[i]);
        }
    }

    private static ulong SplitMix(ref ulong key)
    {
        key += 0x9E3779B97F4A7C15;
        ulong z = key;
        z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
        z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
        return z ^ (z >> 31);
    }

    private struct State(ulong s0, ulong s1, ulong s2, ulong s3)
    {
        /// <summary>The midpoint of one of 2^52 equal cells, so never 0 or 1.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public double NextUniform() => ((long)(NextBits() >> 12) + 0.5) * (1.0 / (1L << 52));

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public ulong NextBits()
        {
            ulong result = BitOperations.RotateLeft(s0 + s3, 23) + s0;
            ulong shifted = s1 << 17;
            s2 ^= s0;
            s3 ^= s1;
            s1 ^= s2;
            s0 ^= s3;
            s2 ^= shifted;
            s3 = BitOperations.RotateLeft(s3, 45);
            return result;
        }
    }
}
