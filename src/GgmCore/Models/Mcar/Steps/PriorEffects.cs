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
    private readonly double[] region = new double[field.Outcomes.Length];

    public void Draw(RandomStream random, CancellationToken cancellation)
    {
        for (int outcome = 0; outcome < field.Outcomes.Length; outcome++)
        {
            random.FillNormal(normals.Row(outcome));
        }

        spatial.Refresh(cancellation);
        spatial.Correlate(normals);
        factor.CopyFrom(field.OutcomePrecision);
        Cholesky.Factor(factor, field.Outcomes.Length);
        for (int at = 0; at < normals.Columns; at++)
        {
            for (int outcome = 0; outcome < field.Outcomes.Length; outcome++)
            {
                region[outcome] = normals[outcome, at];
            }

            Cholesky.SolveUpper(factor, region);
            for (int outcome = 0; outcome < field.Outcomes.Length; outcome++)
            {
                field.Effects[outcome, field.Layout.SlotOfRegion[at]] = region[outcome];
            }
        }
    }
}
