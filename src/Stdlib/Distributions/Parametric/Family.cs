namespace LifeScript.Stdlib;

/// <summary>
/// A parametric family; <see cref="Families"/> lists them. Each states log f, log R and log F once, over any number
/// type, and the same lines give values, exact derivatives and SIMD sums.
/// </summary>
public abstract class Family
{
    /// <summary>Derivatives are carried in up to this many variables.</summary>
    internal const int MaxParameters = 4;

    private protected Family(string name, string formula, params Parameter[] parameters)
    {
        Name = name;
        Formula = formula;
        ParameterArray = parameters;
    }

    /// <summary>The name in scripts.</summary>
    public string Name { get; }

    /// <summary>The definition, which fixes what each parameter means.</summary>
    public string Formula { get; }

    /// <summary>The parameters, in the order in which they go by position.</summary>
    public IReadOnlyList<Parameter> Parameters => ParameterArray;

    internal Parameter[] ParameterArray { get; }

    /// <summary>The times that some member allows. Data are checked against it.</summary>
    internal virtual TimeRange Times => TimeRange.Positive;

    /// <summary>True where the values are whole numbers.</summary>
    internal virtual bool IsDiscrete => false;

    /// <summary>Other values of one parameter to start from, where the likelihood may have several peaks.</summary>
    internal virtual (int Parameter, double[] Values)? OtherStarts => null;

    /// <summary>Values of that parameter near the family's limits, where the likelihood may rise again.</summary>
    internal virtual double[] NearLimits => [];

    /// <summary>The greatest value that any member allows.</summary>
    internal virtual double Greatest => double.PositiveInfinity;

    /// <summary>True where a unit's age says nothing of its further life.</summary>
    internal virtual bool IsMemoryless => false;

    /// <summary>The paper on which every member is a straight line. It brings rank regression with it.</summary>
    internal virtual ProbabilityPaper? Paper => null;

    /// <summary>
    /// The change of time that makes it exponential. It brings unbiased estimates and exact intervals.
    /// </summary>
    internal virtual FamilyClock? Clock => null;

    /// <summary>The prior that gives a posterior in closed form.</summary>
    internal virtual Conjugacy? Conjugacy => null;

    /// <summary>An end of the support that can run into a failure with an infinite density.</summary>
    internal virtual MovingSupport? MovingSupport => null;

    /// <summary>
    /// The parameter that stretches the whole life and does nothing else; null if there is no such one.
    /// </summary>
    internal int? TimeScale
    {
        get
        {
            Parameter[] withUnit = Array.FindAll(ParameterArray, parameter => !IsUnitFree(parameter));
            return withUnit is [{ Role: ParameterRole.Scale or ParameterRole.Rate or ParameterRole.LogScale } only]
                ? IndexOf(only.Role)
                : null;
        }
    }

    /// <summary>True where members can gather all their probability at any one time.</summary>
    internal virtual bool CanBeNarrow =>
        ParameterArray.Length > 1 && !Array.Exists(ParameterArray, parameter => parameter.End != SupportEnd.None);

    /// <summary>The member with these parameters.</summary>
    /// <exception cref="StatisticsException">A value is outside its range, or their number is wrong.</exception>
    public FamilyMember Create(params ReadOnlySpan<double> values)
    {
        if (values.Length != ParameterArray.Length)
        {
            throw WrongCount();
        }

        for (int i = 0; i < values.Length; i++)
        {
            Check(i, values[i]);
        }

        if (Conflict(values) is { } conflict)
        {
            throw new StatisticsException(conflict);
        }

        return new FamilyMember(this, values);
    }

    /// <inheritdoc/>
    public override string ToString() => Name;

    internal int IndexOf(string parameter)
    {
        for (int i = 0; i < ParameterArray.Length; i++)
        {
            if (ParameterArray[i].Name == parameter)
            {
                return i;
            }
        }

        return -1;
    }

    /// <summary>The first parameter with a role; −1 if there is none.</summary>
    internal int IndexOf(ParameterRole role) => Array.FindIndex(ParameterArray, parameter => parameter.Role == role);

    /// <summary>True for a parameter that is the same in every unit of time: a shape, or a width of log time.</summary>
    internal bool IsUnitFree(Parameter parameter) =>
        parameter.Role == ParameterRole.Shape
        || (parameter.Role == ParameterRole.Spread && IndexOf(ParameterRole.LogScale) >= 0);

    internal void Check(int index, double value)
    {
        if (!ParameterArray[index].Allows(value))
        {
            throw OutOfRange(ParameterArray[index], value);
        }
    }

    /// <summary>Why values that are each in range do not go together, or null.</summary>
    internal virtual string? Conflict(ReadOnlySpan<double> p) => null;

    /// <summary>Fills <see cref="Parameters{T}.Shared"/>.</summary>
    internal virtual void Prepare<T>(ref Parameters<T> p) where T : struct, IReal<T>
    {
    }

    internal abstract T LogPdf<T>(in Parameters<T> p, in Time<T> t) where T : struct, IReal<T>;

    internal abstract T LogReliability<T>(in Parameters<T> p, in Time<T> t) where T : struct, IReal<T>;

    internal abstract T LogCdf<T>(in Parameters<T> p, in Time<T> t) where T : struct, IReal<T>;

    internal T Log<T>(Curve curve, in Parameters<T> p, in Time<T> t) where T : struct, IReal<T> => curve switch
    {
        Curve.Pdf => LogPdf(p, t),
        Curve.Reliability => LogReliability(p, t),
        _ => LogCdf(p, t),
    };

    /// <summary>
    /// The time at which the cumulative hazard is <paramref name="h"/>; NaN where there is no formula.
    /// </summary>
    internal virtual T Invert<T>(in Parameters<T> p, T h) where T : struct, ILane<T>, IReal<T> => double.NaN;

    /// <summary>Inverts whole lanes of cumulative hazards in place, and returns how many it did.</summary>
    internal virtual int InvertAll(in Parameters<Scalar> scalars, Span<double> values)
    {
        Parameters<Lanes> lanes = default;
        for (int i = 0; i < MaxParameters; i++)
        {
            lanes.Value[i] = scalars.Value[i].First;
            lanes.Log[i] = scalars.Log[i].First;
            lanes.Shared[i] = scalars.Shared[i].First;
        }

        int done = 0;
        while (done + Lanes.Count <= values.Length)
        {
            Lanes times = Invert(lanes, Lanes.Load(values[done..]));
            if (double.IsNaN(times.Sum()))
            {
                break;
            }

            times.Store(values[done..]);
            done += Lanes.Count;
        }

        return done;
    }

    internal virtual (double Lower, double Upper) Support(ReadOnlySpan<double> p) =>
        (Times == TimeRange.WholeLine ? double.NegativeInfinity : 0, double.PositiveInfinity);

    internal virtual double[] Breakpoints(ReadOnlySpan<double> p) => [];

    /// <summary>The logarithm of the share that lasts for ever.</summary>
    internal virtual double LogNeverFail(ReadOnlySpan<double> p) => double.NegativeInfinity;

    /// <summary>The mean in closed form, or null.</summary>
    internal virtual double? Mean(ReadOnlySpan<double> p) => null;

    internal virtual double? Variance(ReadOnlySpan<double> p) => null;

    internal virtual double? MeanResidualLife(ReadOnlySpan<double> p, double t) => null;

    /// <summary>P(stress &lt; strength) for two members in closed form, or null.</summary>
    internal virtual double? Withstands(ReadOnlySpan<double> strength, ReadOnlySpan<double> stress) => null;

    /// <summary>Fills in starting values for a search.</summary>
    internal virtual void Guess(StartingValues start) => DefaultStart.Fill(this, start);

    /// <summary>What the family tends to as a parameter rises, or falls, to the end of its range; or null.</summary>
    internal virtual string? Limit(string parameter, bool rising) => null;

    /// <summary>The log likelihood. It overwrites the gradient and row-major Hessian, in working coordinates.</summary>
    /// <remarks>A family may have a kernel of its own; the conformance test holds it to the general one.</remarks>
    internal virtual double LogLikelihood(
        ReadOnlySpan<double> values,
        ReadOnlySpan<double> working,
        SampleColumns columns,
        Span<double> gradient,
        Span<double> hessian) =>
        LikelihoodKernel.Sum(this, values, working, columns, gradient, hessian);

    /// <summary>The parameters, without derivatives, ready for the formulas.</summary>
    internal Parameters<T> Constants<T>(ReadOnlySpan<double> values) where T : struct, IReal<T>
    {
        Parameters<T> p = default;
        for (int i = 0; i < values.Length; i++)
        {
            p.Value[i] = values[i];
            p.Log[i] = Math.Log(values[i]);
        }

        Prepare(ref p);
        return p;
    }

    /// <summary>The parameters from numbers that carry derivatives, ready for the formulas.</summary>
    internal Parameters<T> FromWorking<T>(ReadOnlySpan<T> working) where T : struct, IReal<T>
    {
        Parameters<T> p = default;
        for (int i = 0; i < working.Length; i++)
        {
            Domain scale = ParameterArray[i].Scale;
            p.Log[i] = scale == Domain.Probability ? -Real.Log1pExp(-working[i]) : working[i];
            p.Value[i] = scale switch
            {
                Domain.Real => working[i],
                Domain.AboveMinusOne => T.Expm1(working[i]),
                _ => T.Exp(p.Log[i]),
            };
        }

        Prepare(ref p);
        return p;
    }

    private StatisticsException WrongCount() => new(
        $"{Name} takes {Counted(ParameterArray.Length, "parameter")}: {Listed(Parameters.Select(each => each.Name))}.");

    private StatisticsException OutOfRange(Parameter parameter, double value)
    {
        string allowed = double.IsInfinity(value) ? "finite" : parameter.Range;
        return new($"{Name}'s {parameter.Name} must be {allowed}, but it is {Show(value)}.");
    }
}

/// <summary>The times that a family allows.</summary>
internal enum TimeRange
{
    /// <summary>Above 0: the density at 0 is 0 or infinite for most members.</summary>
    Positive,

    /// <summary>0 too.</summary>
    NonNegative,
    WholeLine,
}
