using LifeScript.Stdlib;
using static LifeScript.Tests.Members;

namespace LifeScript.Tests;

/// <summary>The functions we wrote because Math.NET's fail in the tails. Expected values are mpmath's, at 50 digits.</summary>
public class SpecialFunctionTests
{
    [Theory]
    [InlineData(0.1, 1e-16, -3.6342637075306336, -0.026758196469586591)]
    [InlineData(0.5, 0.3, -0.57728247453250311, -0.82421754438792213)]
    [InlineData(3.0, 3.9, -0.29185758127453396, -1.3738714356704176)]
    [InlineData(3.0, 4.1, -0.25336307270734952, -1.4969400127554209)]
    [InlineData(0.01, 1.5, -0.0010140570045491658, -6.8943031435451399)]
    [InlineData(20.0, 700.0, -9.4965092573853994e-268, -614.8418806379138)]
    [InlineData(99.0, 101.0, -0.52396644234194876, -0.89689771545381138)]
    [InlineData(150.0, 120.0, -5.389678268114548, -0.0045738855891200239)]
    [InlineData(10000.0, 9700.0, -6.6973520747486826, -0.0012349378063634525)]
    [InlineData(1000000.0, 1004000.0, -3.2345970438739146e-5, -10.339037279116504)]
    [InlineData(500.0, 100.0, -408.52284439130424, -3.8087542289264636e-178)]
    [InlineData(1e-100, 0.3, -9.0567665167584671e-101, -230.3575822326515)]
    [InlineData(1e-17, 1e-200, -4.599398029339076e-15, -33.01285096316613)]
    [InlineData(1e-9, 1.0, -2.1938393464405997e-10, -22.24019779492525)]
    [InlineData(0.001, 0.02, -0.0033555101173552317, -5.698828759129791)]
    [InlineData(0.099, 1.05, -0.022285625352631014, -3.8149355304325165)]
    public void Incomplete_gamma_is_right_in_both_tails(double k, double x, double logP, double logQ)
    {
        AssertClose(logP, Special.LogGammaP(k, x), 1e-11);
        AssertClose(logQ, Special.LogGammaQ(k, x), 1e-11);
    }

    [Theory]
    [InlineData(1e-17, 0.5, 1.0, -1.08352852899, -0.632269808632)]
    [InlineData(1e-6, 1e-30, 0.999965762228, -0.0145979681296, -0.000213115271481)]
    [InlineData(0.09, 1.05, 1.08385458642, -1.66626738252, -1.17683030283)]
    public void Upper_gamma_tail_has_its_derivatives_in_the_logs_at_small_shapes(
        double k, double x, double inShape, double inX, double twiceInX)
    {
        var logQ = IncompleteGamma.Upper.Evaluate(
            Jet<Scalar, TwoVariables<Scalar>>.Variable(k, 0),
            Jet<Scalar, TwoVariables<Scalar>>.Variable(Math.Log(x), 1));
        AssertClose(inShape, k * logQ.Partials.Gradient(0).First, 1e-10);
        AssertClose(inX, logQ.Partials.Gradient(1).First, 1e-10);
        AssertClose(twiceInX, logQ.Partials.Hessian(1, 1).First, 1e-10);
    }

    [Theory]
    [InlineData(-300.0, -45006.622732118663)]
    [InlineData(-38.0, -726.55721601882013)]
    [InlineData(-9.0, -43.628149113332115)]
    [InlineData(-6.01, -20.798402577796027)]
    [InlineData(-5.99, -20.675232923387289)]
    [InlineData(-1.0, -1.8410216450092635)]
    [InlineData(0.3, -0.48141016158848121)]
    [InlineData(5.9, -1.8175078647510959e-9)]
    [InlineData(9.0, -1.1285884059538406e-19)]
    public void Normal_log_cdf_and_its_inverse_are_right(double z, double logCdf)
    {
        AssertClose(logCdf, StandardNormal.LogCdf(z), 1e-13);
        AssertClose(z, StandardNormal.QuantileOfLog(logCdf), 1e-13);
    }

    [Theory]
    [InlineData(2.5, 30.0, 1e-100, -568.28310040441214)]
    [InlineData(0.3, 0.4, 0.9, -0.22163102143226668)]
    [InlineData(400.0, 600.0, 0.39, -1.3465159512538572)]
    [InlineData(5.0, 2.0, 0.999, -1.4960156878593915e-5)]
    public void Incomplete_beta_is_right(double a, double b, double x, double logTail) =>
        AssertClose(logTail, IncompleteBeta.LogTail(a, b, Math.Log(x), Special.Log1p(-x)), 1e-11);

    [Theory]
    [InlineData(1e-17, 1.0000000000000001e-17)]
    [InlineData(-0.07, -0.067606180094051777)]
    [InlineData(0.34, 0.40494759056359383)]
    [InlineData(-0.35, -0.29531191028128655)]
    [InlineData(0.7, 1.0137527074704764)]
    [InlineData(-30.0, -0.99999999999990642)]
    [InlineData(699.0, 3.7311512151407716e+303)]
    public void Expm1_is_right_alone_and_in_lanes(double x, double expected)
    {
        AssertClose(expected, Special.Expm1(x), 5e-16);
        AssertClose(expected, Lanes.Expm1(x).First, 5e-16);
    }
}
