using GgmCore.Graphs;
using GgmCore.GWishart.Lattice;
using GgmCore.Models.Mcar.Field;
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
        for (int outcome = 0; outcome < field.Outcomes.Length; outcome++)
        {
            random.FillNormal(normals.Row(outcome));
        }

        spatial.Refresh(cancellation);
        spatial.Correlate(normals);
        Cholesky.Factor(field.OutcomePrecision, factor);
        Cholesky.SolveUpper(factor, normals);
        for (int outcome = 0; outcome < normals.Rows; outcome++)
        {
            for (int at = 0; at < normals.Columns; at++)
            {
                field.Effects[outcome, field.Layout.SlotOfRegion[at]] = normals[outcome, at];
            }
        }
    }
}
