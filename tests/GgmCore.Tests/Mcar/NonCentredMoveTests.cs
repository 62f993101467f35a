using GgmCore.Models.Counts;
using GgmCore.Models.Mcar.Field;
using GgmCore.Models.Mcar.Model;
using GgmCore.Numerics;

namespace GgmCore.Tests.Mcar;

/// <summary>The moves that carry the latent values with a few parameters, each alone.</summary>
public class NonCentredMoveTests
{
    private static readonly double[] Covariate = [-1.5, 0.3, 1],
        Counts = [0, 0, 2];

    /// <summary>
    /// A Poisson regression with an intercept and perhaps a slope. So few counts leave the posterior far from normal,
    /// and the proposals there and back then differ most.
    /// </summary>
    [Fact]
    public void NewtonProposalsAndJumpsFindThePosteriorOfASmallRegression()
    {
        var counts = new LatentCounts(CountFamily.Poisson, Kernels.Pad(Counts.Length));
        var basis = new Matrix(2, counts.Slots);
        foreach ((int slot, double count) in Counts.Index())
        {
            counts.SetCount(slot, count, size: 1);
            (counts.Exp[slot], basis[0, slot], basis[1, slot]) = (1, 1, Covariate[slot]);
        }

        var shift = new JointShift([counts.Family.MovesOf(counts).Terms], counts.Slots, 2);
        shift.Loadings[0] = 1;
        var regression = new Regression(shift, basis, new RandomStream(1));
        var draws = new (double Intercept, double Slope)[300_000];
        for (int draw = 0; draw < draws.Length; draw++)
        {
            draws[draw] = regression.Sweep();
        }

        Func<double, double, double>[] statistics =
        [
            (a, _) => a,
            (a, _) => a * a,
            (_, b) => b,
            (_, b) => b * b,
            (_, b) => b == 0 ? 0 : 1,
        ];
        foreach ((int k, Func<double, double, double> statistic) in statistics.Index())
        {
            MonteCarlo.AssertMean(
                Integrate(statistic) / Integrate((_, _) => 1),
                draws.Select(draw => statistic(draw.Intercept, draw.Slope)),
                $"statistic {k}"
            );
        }
    }

    /// <summary>Under W_G(df, z I), z K_ii is chi-squared with df + degree degrees of freedom.</summary>
    [Fact]
    public void WithoutCountsTheMovesOfCliquesAndEdgesFollowThePrior()
    {
        (McarModel model, var random) = (new SmallMap("PBP", "invariant").PriorModel(), new RandomStream(2));
        var chain = (McarChain)model.Start(random);
        Step[] steps = [.. new Schedule(model, chain, random).NonCentred()];
        chain.Sweep(false, default);
        foreach (CountField outcome in chain.Field.Outcomes.Cast<CountField>())
        {
            Array.Clear(outcome.Counts.Counts);
            Array.Clear(outcome.Counts.Sizes);
        }

        chain.Field.Effects.Clear();
        List<double> edges = [],
            excess = [];
        while (edges.Count < 80_000)
        {
            Array.ForEach(steps, step => step.Run(default));
            edges.Add(chain.Outcomes.Sampler.Graph.EdgeCount);
            excess.Add(
                Enumerable
                    .Range(0, 3)
                    .Average(i =>
                        (chain.Outcomes.Z * chain.Outcomes.Sampler.Precision[i, i])
                        - chain.Outcomes.Sampler.Graph.Degree(i)
                    )
            );
        }

        MonteCarlo.AssertMean(3 * 0.6, edges, "edges");
        MonteCarlo.AssertMean(6, excess, "z K_ii less the degree");
    }

    private static double LogNormal(double x) => -((x * x) + Math.Log(Math.Tau)) / 2;

    /// <summary>A statistic times prior times likelihood, by the midpoint rule, with and without the slope.</summary>
    private static double Integrate(Func<double, double, double> statistic)
    {
        const double Step = 0.1;
        double[] grid = [.. Enumerable.Range(-70, 140).Select(k => (k + 0.5) * Step)];
        double Term(double a, double b) =>
            statistic(a, b)
            * Math.Exp(
                LogNormal(a) + Covariate.Zip(Counts, (x, y) => (y * (a + (b * x))) - Math.Exp(a + (b * x))).Sum()
            );
        return grid.Sum(a => Term(a, 0) + grid.Sum(b => Term(a, b) * Math.Exp(LogNormal(b)) * Step));
    }

    /// <summary>Standard normal coefficients, and even odds that the slope is there at all.</summary>
    private sealed class Regression(JointShift shift, Matrix basis, RandomStream random) : IShiftPrior
    {
        private readonly double[] values = new double[2];
        private Jump jump;

        public (double Intercept, double Slope) Sweep()
        {
            Try(Jump.None, count: values[1] == 0 ? 1 : 2);
            Try(values[1] == 0 ? Jump.Add : Jump.Remove, count: 2);
            return (values[0], values[1]);
        }

        public double Evaluate(ReadOnlySpan<double> step, bool moved, Span<double> gradient, Matrix curvature)
        {
            bool lacksSlope = jump == (moved ? Jump.Remove : Jump.Add);
            double logDensity = 0;
            for (int k = 0; k < step.Length; k++)
            {
                gradient[k] -= values[k] + step[k];
                curvature[k, k] += 1;
                logDensity += k == 1 && lacksSlope ? 0 : LogNormal(values[k] + step[k]);
            }

            return logDensity;
        }

        private void Try(Jump kind, int count)
        {
            jump = kind;
            ReadOnlySpan<double> step = shift.TryMove(basis, count, this, random, jump, stepToZero: -values[1]);
            Kernels.AddScaled(values.AsSpan(0, step.Length), 1, step);
            if (jump == Jump.Remove && !step.IsEmpty)
            {
                values[1] = 0;
            }
        }
    }
}
