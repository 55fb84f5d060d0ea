namespace LifeScript.Stdlib;

/// <summary>
/// A logarithm for four rows, with its gradient and Hessian in any number of coordinates, changed in place.
/// A <see cref="Jet{TLane, TPartials}"/> carries one family's few parameters; this joins several families.
/// </summary>
internal sealed class WideJet(int size)
{
    // e^x is about to underflow here. A term so small must not pass on its derivatives, which may be infinite.
    private const double LogNegligible = -700;

    // The gradient, then the Hessian's lower triangle by rows.
    private readonly Lanes[] partials = new Lanes[size + (size * (size + 1) / 2)];

    public Lanes Value { get; private set; }

    public void Set(double constant)
    {
        Value = constant;
        Array.Clear(partials);
    }

    /// <summary>Takes a family's term. Its parameter i is coordinate slots[i], or known if that is negative.</summary>
    public void Set<TPartials>(in Jet<Lanes, TPartials> term, int[] slots)
        where TPartials : struct, IPartials<Lanes, TPartials>
    {
        Value = term.Value;
        Array.Clear(partials);
        for (int i = 0; i < slots.Length; i++)
        {
            if (slots[i] < 0)
            {
                continue;
            }

            partials[slots[i]] = term.Partials.Gradient(i);
            for (int j = 0; j <= i; j++)
            {
                if (slots[j] >= 0)
                {
                    partials[Cell(slots[i], slots[j])] = term.Partials.Hessian(i, j);
                }
            }
        }
    }

    /// <summary>Adds log v, where the coordinate is the logit of v.</summary>
    public void AddLogFraction(int coordinate, double logit) => AddLogLogistic(coordinate, logit, sign: 1);

    /// <summary>Adds log(1 − v), where the coordinate is the logit of v.</summary>
    public void AddLogRemainder(int coordinate, double logit) => AddLogLogistic(coordinate, logit, sign: -1);

    public void Add(WideJet other, Lanes factor)
    {
        Value += factor * other.Value;
        for (int i = 0; i < partials.Length; i++)
        {
            partials[i] += factor * other.partials[i];
        }
    }

    /// <summary>
    /// Becomes log(e^this + e^other). With u and v the two terms' shares of the sum, the gradient is u·g₁ + v·g₂,
    /// and the Hessian is u·H₁ + v·H₂ + uv·(g₁ − g₂)(g₁ − g₂)ᵀ.
    /// </summary>
    public void LogSumWith(WideJet other)
    {
        Lanes sum = Real.LogSum(Value, other.Value);
        Lanes logU = Value - sum;
        Lanes logV = other.Value - sum;
        Lanes u = Lanes.Exp(logU);
        Lanes v = Lanes.Exp(logV);
        Lanes logLesser = Lanes.IfLess(logU, logV, logU, logV);

        // The Hessian comes first, since it needs the old gradient.
        for (int i = 0, cell = size; i < size; i++)
        {
            Lanes rowFactor = u * v * (partials[i] - other.partials[i]);
            for (int j = 0; j <= i; j++, cell++)
            {
                Lanes outerProduct = rowFactor * (partials[j] - other.partials[j]);
                partials[cell] = WeightedMean(cell) + Lanes.IfLess(LogNegligible, logLesser, outerProduct, 0);
            }
        }

        for (int i = 0; i < size; i++)
        {
            partials[i] = WeightedMean(i);
        }

        Value = sum;

        Lanes WeightedMean(int i) =>
            Lanes.IfLess(LogNegligible, logU, u * partials[i], 0)
            + Lanes.IfLess(LogNegligible, logV, v * other.partials[i], 0);
    }

    /// <summary>
    /// Becomes log(1 − e^this). With s the slope of that function, the gradient is s·g,
    /// and the Hessian is s·H + s(1 − s)·ggᵀ.
    /// </summary>
    public void Complement()
    {
        Lanes slope = -1 / Lanes.Expm1(-Value);
        for (int i = 0, cell = size; i < size; i++)
        {
            for (int j = 0; j <= i; j++, cell++)
            {
                Lanes outerProduct = slope * partials[i] * ((1 - slope) * partials[j]);
                partials[cell] = Lanes.IfLess(LogNegligible, Value, (slope * partials[cell]) + outerProduct, 0);
            }
        }

        for (int i = 0; i < size; i++)
        {
            partials[i] = Lanes.IfLess(LogNegligible, Value, slope * partials[i], 0);
        }

        Value = Lanes.IfLess(LogNegligible, Value, Lanes.Log1mExp(Value), 0);
    }

    /// <summary>Sums the four rows.</summary>
    public double Total(Span<double> gradient, Span<double> hessian)
    {
        for (int i = 0; i < size; i++)
        {
            gradient[i] = partials[i].Sum();
            for (int j = 0; j <= i; j++)
            {
                double entry = partials[Cell(i, j)].Sum();
                hessian[(i * size) + j] = entry;
                hessian[(j * size) + i] = entry;
            }
        }

        return Value.Sum();
    }

    /// <summary>Adds log logistic(sign·logit).</summary>
    private void AddLogLogistic(int coordinate, double logit, int sign)
    {
        Value -= Special.Log1pExp(-sign * logit);
        partials[coordinate] += sign * Special.Logistic(-sign * logit);
        partials[Cell(coordinate, coordinate)] -= Special.Logistic(logit) * Special.Logistic(-logit);
    }

    private int Cell(int row, int column) => size + (row * (row + 1) / 2) + column;
}
