using System.Runtime.CompilerServices;

namespace LifeScript.Stdlib;

/// <summary>Derivatives in up to four variables: the gradient, then the Hessian's lower triangle by rows.</summary>
[InlineArray(Length)]
internal struct FourVariables<TLane> : IPartials<TLane, FourVariables<TLane>>
    where TLane : struct, ILane<TLane>, IReal<TLane>
{
    private const int Variables = 4;
    private const int Length = Variables + (Variables * (Variables + 1) / 2);

    private TLane element;

    public static FourVariables<TLane> Unit(int index)
    {
        FourVariables<TLane> result = default;
        result[index] = 1;
        return result;
    }

    public static FourVariables<TLane> Add(in FourVariables<TLane> a, in FourVariables<TLane> b) => Combine(1, a, 1, b);

    public static FourVariables<TLane> Scale(in FourVariables<TLane> a, TLane factor) => Combine(factor, a, 0, default);

    public static FourVariables<TLane> Combine(TLane u, in FourVariables<TLane> a, TLane v, in FourVariables<TLane> b)
    {
        Unsafe.SkipInit(out FourVariables<TLane> result);
        for (int i = 0; i < Length; i++)
        {
            result[i] = (u * a[i]) + (v * b[i]);
        }

        return result;
    }

    public static FourVariables<TLane> AddProduct(
        in FourVariables<TLane> sum, TLane u, in FourVariables<TLane> a, TLane v, in FourVariables<TLane> b)
    {
        FourVariables<TLane> result = sum;
        for (int i = 0, cell = Variables; i < Variables; i++)
        {
            TLane ai = 0.5 * u * a[i];
            TLane bi = 0.5 * v * b[i];
            for (int j = 0; j <= i; j++, cell++)
            {
                result[cell] += (ai * (v * b[j])) + (u * a[j] * bi);
            }
        }

        return result;
    }

    public static FourVariables<TLane> IfLess(
        TLane a, TLane b, in FourVariables<TLane> then, in FourVariables<TLane> otherwise)
    {
        Unsafe.SkipInit(out FourVariables<TLane> result);
        for (int i = 0; i < Length; i++)
        {
            result[i] = TLane.IfLess(a, b, then[i], otherwise[i]);
        }

        return result;
    }

    public readonly TLane Gradient(int i) => this[i];

    public readonly TLane Hessian(int i, int j) => i < j ? Hessian(j, i) : this[Variables + (i * (i + 1) / 2) + j];
}
