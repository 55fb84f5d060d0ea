namespace LifeScript.Library;

/// <summary>What each parameter of a family is, for help.</summary>
internal static class ParameterMeanings
{
    /// <summary>Empty for a parameter that is not listed and whose name does not say.</summary>
    public static string Of(Family family, Parameter parameter) => (family.Name, parameter.Name) switch
    {
        ("Weibull" or "Weibull3", "shape") => "shape, often written beta: under 1 the hazard falls, and over 1 it rises",
        ("Weibull", "scale") => "scale, often written eta: the time by which 63.2% fail",
        ("Weibull3", "scale") => "scale, often written eta: the time after the location by which 63.2% fail",
        ("Weibull3" or "Exponential2", "location") => "location: the time before which none fail",
        ("GE", "alpha") or ("Gamma", "shape") => "shape: under 1 the hazard falls, and over 1 it rises",
        ("Exponential", "rate") => "rate: the constant hazard, 1/mean",
        ("TruncatedExponential", "limit") => "the time by which all fail",
        ("ExpWeibull", "alpha") => "second shape: the power of the Weibull cdf",
        ("SectionalWeibull", "a") => "rate of the early section, 1/scale",
        ("SectionalWeibull", "b") => "shape of the early section",
        ("SectionalWeibull", "c") => "rate of the late section, 1/scale",
        ("SectionalWeibull", "d") => "shape of the late section",
        ("Normal", "mu") => "location: the mean",
        ("Normal", "sigma") => "scale: the standard deviation",
        ("Lognormal", "mu") => "location of log(t): its mean",
        ("Lognormal", "sigma") => "scale of log(t): its standard deviation",
        ("GenGamma", "mu") => "location of log(t)",
        ("GenGamma", "sigma") => "scale of log(t)",
        ("GenGamma", "q") => "shape: 1 gives the Weibull, and 0 the lognormal",
        ("LogLogistic", "scale") => "scale: the median",
        ("Logistic", "location") => "location: the median",
        ("SEV" or "LEV", "location") => "location: the mode",
        ("Gompertz", "shape") => "the growth of log(hazard) in a unit of time",
        ("Gompertz", "rate") => "rate: the hazard at time 0",
        ("Makeham", "theta") => "shape: the hazard rises from 1 to 1 + theta",
        ("GPD", "a") => "shape: the slope of the mean residual life",
        ("GPD", "b") => "scale: the mean",
        ("MaxEEG", "p") => "shape: a life is the longest of a geometric number of GE lives, 1/(1 - p) on average",
        ("Geometric", "p") => "the probability of failing at each step",
        ("Bernoulli", "p") => "the probability of a 1",
        ("Uniform", "a") => "the lower end",
        ("Uniform", "b") => "the upper end",
        ("ChiSquare", "df") => "degrees of freedom",
        ("Lomax", "beta") or (_, "scale") => "scale",
        ("GE" or "GL", "lambda") or ("MaxEEG", "beta") or (_, "rate") => "rate, 1/scale",
        ("Lomax" or "MaxEEG" or "GL", "alpha") or ("Beta", _) or (_, "shape") => "shape",
        (_, "location") => "location",
        _ => "",
    };
}
