using GgmCore.Graphs;
using GgmCore.GWishart.Lattice;
using GgmCore.Numerics;

namespace GgmCore.Models.Mcar.Field;

/// <summary>Exact draws of the effects from their matrix normal prior. It follows the K_R that it was given.</summary>
internal sealed class PriorEffects(LatentField field, LatticePlan plan, SparseSymmetric spatialPrecision)
{
    private readonly LatticeMatrix spatial = new(plan, spatialPrecision);
    private readonly Matrix normals = new(field.Outcomes, plan.Graph.Size),
        factor = new(field.Outcomes);
    private readonly double[] region = new double[field.Outcomes];

    public void Draw(Matrix columnPrecision, RandomStream random, CancellationToken cancellation)
    {
        for (int outcome = 0; outcome < field.Outcomes; outcome++)
        {
            random.FillNormal(normals.Row(outcome));
        }

        spatial.Refresh(cancellation);
        spatial.Correlate(normals);
        factor.CopyFrom(columnPrecision);
        Cholesky.Factor(factor, field.Outcomes);
        for (int at = 0; at < normals.Columns; at++)
        {
            for (int outcome = 0; outcome < field.Outcomes; outcome++)
            {
                region[outcome] = normals[outcome, at];
            }

            Cholesky.SolveUpper(factor, region);
            for (int outcome = 0; outcome < field.Outcomes; outcome++)
            {
                field.Effects[outcome, field.Layout.SlotOfRegion[at]] = region[outcome];
            }
        }
    }
}
