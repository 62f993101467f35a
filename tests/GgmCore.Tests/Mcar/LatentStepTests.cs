using GgmCore.Graphs;
using GgmCore.Models.Counts;
using GgmCore.Models.Kronecker;
using GgmCore.Models.Mcar.Data;
using GgmCore.Models.Mcar.Field;
using GgmCore.Models.Mcar.Layout;
using GgmCore.Models.Mcar.Priors;
using GgmCore.Models.Mcar.Regression;
using GgmCore.Models.Mcar.Spatial;
using GgmCore.Models.Mcar.Steps;
using GgmCore.Numerics;

namespace GgmCore.Tests.Mcar;

/// <summary>
/// The step of the count field alone, with every parameter held. Integration by parts gives moments of the target that
/// hold whatever the proposal: with g and -c the first two derivatives of the log density in one latent value,
/// E[g] = E[g^2 - c] = E[g^3 - 2 g c] = 0.
/// </summary>
public class LatentStepTests
{
    private static readonly CountFamily[] Families = [CountFamily.Poisson, CountFamily.Binomial];

    private readonly SparseGraph map = Lattices.Triangulated(20, 20, islands: 3);
    private readonly Matrix columns = Matrix.Of(2, 2, (j, k) => j == k ? 0.3 + (0.2 * j) : -0.15);
    private readonly SparseSymmetric rows;
    private readonly LatentField field;

    public LatentStepTests()
    {
        rows = new SparseSymmetric(map).SetAutoregression(0.6);
        (var layout, int[] regions) = (new RegionLayout(map), [.. Enumerable.Range(0, map.Size)]);
        var prior = new McarPrior(
            new CarChoice(),
            null!,
            new ScalePrior(false, 1),
            [null, null],
            [null, null],
            PriorOnly: false
        );
        OutcomeRegression Empty(CountFamily family, int k)
        {
            Cell[] cells = Array.ConvertAll(regions, _ => new Cell(CellKind.Missing, double.NaN, 1));
            var outcome = new CountOutcome(
                family,
                k,
                family.Name,
                cells,
                new([], new Matrix(map.Size, 0), -1),
                new(map.Size, regions, regions)
            );
            return new(outcome, new StandardDesign(outcome, layout), prior, layout);
        }

        field = new LatentField(layout, [.. Families.Select(Empty)], columns);
        field.Spatial.Load(rows);
        foreach ((int region, int slot) in field.Layout.SlotOfNode.Index())
        {
            for (int outcome = 0; outcome < Families.Length; outcome++)
            {
                // Mostly small counts, whose laws are skewed. A few are huge, and a few are missing.
                field.Outcomes[outcome].SetLatent(slot, 0);
                double multiple = region % 17 == 0 ? 1e4 : 1;
                if ((region + outcome) % 11 != 0)
                {
                    CountsOf(outcome).SetCount(slot, multiple * (region % 4), multiple * (3 + (region % 3)));
                }
            }
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(3)]
    public void TheLatentValuesFollowTheirPosterior(int reflectionsPerProposal)
    {
        const int Sweeps = 8000;
        var step = new LatentStep(field);
        var random = new RandomStream(1);
        List<double[]> moments = [];
        double moved = 0;
        for (int sweep = -50; sweep < Sweeps; sweep++)
        {
            step.Update(reflect: false, random);
            for (int reflection = 1; reflection < reflectionsPerProposal; reflection++)
            {
                step.Update(reflect: true, random);
            }

            double[] before = [.. CountsOf(sweep & 1).Latent];
            step.Update(reflect: reflectionsPerProposal > 0, random);
            if (sweep >= 0)
            {
                moved += field.Layout.SlotOfNode.Count(slot => CountsOf(sweep & 1).Latent[slot] != before[slot]);
                moments.Add([.. Moments(0), .. Moments(1)]);
            }
        }

        // A logistic proposal for a normal law is accepted about 95 times in 100, and a reflection always.
        Assert.InRange(moved / Sweeps / map.Size, 0.9, 1);
        for (int k = 0; k < moments[0].Length; k++)
        {
            MonteCarlo.AssertMean(
                0,
                moments.Select(each => each[k]),
                $"{Families[k / 3]}, power {1 + (k % 3)}",
                largestError: 0.003
            );
        }
    }

    /// <summary>The three moments, averaged over the regions, each in units of a fixed guess at its curvature.</summary>
    private double[] Moments(int outcome)
    {
        int[] slots = field.Layout.SlotOfNode;
        double[] mixed = Array.ConvertAll(slots, slot =>
                (columns[outcome, 0] * CountsOf(0).Latent[slot]) + (columns[outcome, 1] * CountsOf(1).Latent[slot])
            ),
            means = new double[3];
        for (int region = 0; region < map.Size; region++)
        {
            double count = CountsOf(outcome).Counts[slots[region]],
                size = CountsOf(outcome).Sizes[slots[region]],
                exp = Math.Exp(CountsOf(outcome).Latent[slots[region]]);
            double rate = Families[outcome] == CountFamily.Poisson ? exp : exp / (1 + exp);
            double priorPrecision = rows.Diagonal[region] * columns[outcome, outcome];
            double g = count - (size * rate) - (rows.Diagonal[region] * mixed[region]),
                c = priorPrecision + (size * rate * (Families[outcome] == CountFamily.Poisson ? 1 : 1 - rate));
            foreach (int edge in map.IncidentEdges(region))
            {
                g -= rows.OnEdges[edge] * mixed[map.Edges[edge].First + map.Edges[edge].Second - region];
            }

            double unit = 1 + priorPrecision + count,
                score = g / Math.Sqrt(unit);
            means[0] += score / map.Size;
            means[1] += ((g * g) - c) / unit / map.Size;
            means[2] += score * ((g * g) - (2 * c)) / unit / map.Size;
        }

        return means;
    }

    private LatentCounts CountsOf(int outcome) => ((CountField)field.Outcomes[outcome]).Counts;
}
