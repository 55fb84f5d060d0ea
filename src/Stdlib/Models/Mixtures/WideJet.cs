namespace LifeScript.Stdlib;

/// <summary>
/// A logarithm for four rows, with its gradient and Hessian in any number of coordinates, changed in place.
/// A <see cref="Jet{TLane, TPartials}"/> carries one family's few parameters; this joins several families.
/// </summary>
internal sealed class WideJet(int size)
{
    // e^x underflows below this, and a term with no share must not pass on its derivatives, which may be infinite.
    private const double Negligible = -700;

    // The gradient, then the Hessian's lower triangle by rows.
    private readonly Lanes[] partials = new Lanes[size + (size * (size + 1) / 2)];

    public Lanes Value { get; private set; }

    public void Set(double constant)
    {
        Value = constant;
        Array.Clear(partials);
    }

    /// <summary>Takes a family's term. Its parameter i is coordinate slots[i], or known where that is negative.</summary>
    public void Set<TPartials>(in Jet<Lanes, TPartials> term, int[] slots) where TPartials : struct, IPartials<Lanes, TPartials>
    {
        Value = term.Value;
        Array.Clear(partials);
        for (int i = 0; i < slots.Length; i++)
        {
            for (int j = 0; j <= i && slots[i] >= 0; j++)
            {
                if (slots[j] >= 0)
                {
                    partials[Cell(slots[i], slots[j])] = term.Partials.Hessian(i, j);
                }
            }

            if (slots[i] >= 0)
            {
                partials[slots[i]] = term.Partials.Gradient(i);
            }
        }
    }

    /// <summary>Adds log v, or with <paramref name="side"/> −1 log(1 − v), where the coordinate is the logit of v.</summary>
    public void AddLogFraction(int coordinate, double logit, int side)
    {
        Value -= Special.Log1pExp(-side * logit);
        partials[coordinate] += side * Special.Logistic(-side * logit);
        partials[Cell(coordinate, coordinate)] -= Special.Logistic(logit) * Special.Logistic(-logit);
    }

    public void Add(WideJet other, Lanes factor)
    {
        Value += factor * other.Value;
        for (int i = 0; i < partials.Length; i++)
        {
            partials[i] += factor * other.partials[i];
        }
    }

    /// <summary>Becomes log(e^this + e^other).</summary>
    public void LogSumWith(WideJet other)
    {
        Lanes sum = Real.LogSum(Value, other.Value), mine = Value - sum, theirs = other.Value - sum;
        Lanes myShare = Lanes.Exp(mine), theirShare = Lanes.Exp(theirs), least = Lanes.IfLess(mine, theirs, mine, theirs);
        for (int i = 0, cell = size; i < size; i++)
        {
            Lanes spread = myShare * theirShare * (partials[i] - other.partials[i]);
            for (int j = 0; j <= i; j++, cell++)
            {
                partials[cell] = Blend(cell) + Lanes.IfLess(Negligible, least, spread * (partials[j] - other.partials[j]), 0);
            }
        }

        for (int i = 0; i < size; i++)
        {
            partials[i] = Blend(i);
        }

        Value = sum;
        Lanes Blend(int i) => Lanes.IfLess(Negligible, mine, myShare * partials[i], 0) + Lanes.IfLess(Negligible, theirs, theirShare * other.partials[i], 0);
    }

    /// <summary>Becomes log(1 − e^this).</summary>
    public void Complement()
    {
        Lanes slope = -1 / Lanes.Expm1(-Value);
        for (int i = 0, cell = size; i < size; i++)
        {
            for (int j = 0; j <= i; j++, cell++)
            {
                partials[cell] = Lanes.IfLess(Negligible, Value, (slope * partials[cell]) + (slope * partials[i] * ((1 - slope) * partials[j])), 0);
            }
        }

        for (int i = 0; i < size; i++)
        {
            partials[i] = Lanes.IfLess(Negligible, Value, slope * partials[i], 0);
        }

        Value = Lanes.IfLess(Negligible, Value, Lanes.Log1mExp(Value), 0);
    }

    /// <summary>Sums the four rows.</summary>
    public double Total(Span<double> gradient, Span<double> hessian)
    {
        for (int i = 0; i < size; i++)
        {
            gradient[i] = partials[i].Sum();
            for (int j = 0; j <= i; j++)
            {
                hessian[(i * size) + j] = hessian[(j * size) + i] = partials[Cell(i, j)].Sum();
            }
        }

        return Value.Sum();
    }

    private int Cell(int row, int column) => size + (row * (row + 1) / 2) + column;
}
