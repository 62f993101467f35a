using GgmCore.Graphs;
using GgmCore.GWishart.Lattice;
using GgmCore.Models.Mcar.Field;
using GgmCore.Models.Mcar.Layout;
using GgmCore.Numerics;

namespace GgmCore.Models.Mcar.Steps;

/// <summary>Exact draws of the effects from their matrix normal prior. It follows the K_R that it was given.</summary>
internal sealed class PriorEffects(LatentField field, LatticePlan plan, SparseSymmetric spatialPrecision)
{
    private readonly LatticeMatrix spatial = new(plan, spatialPrecision);
    private readonly Matrix normals = new(field.Outcomes.Length, plan.Graph.Size),
        factor = new(field.Outcomes.Length);

    public void Draw(RandomStream random, CancellationToken cancellation)
    {
        Autoregression time = field.Spatial.Time;
        for (int period = 0; period < time.Periods; period++)
        {
            DrawPeriod(random, cancellation);
            for (int outcome = 0; outcome < normals.Rows; outcome++)
            {
                for (int at = 0; at < normals.Columns; at++)
                {
                    int slot = field.Layout.SlotOfNode[at + (period * normals.Columns)];
                    field.Effects[outcome, slot] =
                        period == 0
                            ? normals[outcome, at]
                            : (time.Phi * field.Effects[outcome, slot - field.Layout.Width])
                                + (Math.Sqrt(time.InnovationVariance) * normals[outcome, at]);
                }
            }
        }
    }

    /// <summary>Outcomes x regions, with the precision K_R (x) K_C. It lasts until the next draw.</summary>
    public Matrix DrawPeriod(RandomStream random, CancellationToken cancellation)
    {
        for (int outcome = 0; outcome < field.Outcomes.Length; outcome++)
        {
            random.FillNormal(normals.Row(outcome));
        }

        spatial.Refresh(cancellation);
        spatial.Correlate(normals);
        Cholesky.Factor(field.OutcomePrecision, factor);
        Cholesky.SolveUpper(factor, normals);
        return normals;
    }
}
