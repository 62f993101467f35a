using GgmCore.Exchange;
using GgmCore.Models.Mcar.Data;
using GgmCore.Numerics;

namespace GgmCore.Models.Mcar.Input;

/// <summary>A Gaussian outcome that leaves no residual has no posterior: its variance would shrink for ever.</summary>
internal static class ExactFit
{
    public static void Refuse(McarData data, CancellationToken cancellation)
    {
        OutcomeData[] gaussian = [.. data.Gaussian];
        IEnumerable<OutcomeData[]> sets = gaussian
            .Select(outcome => new[] { outcome })
            .Concat(gaussian.GroupBy(outcome => outcome.Design).Select(sharing => sharing.ToArray()));
        foreach (OutcomeData[] set in sets)
        {
            cancellation.ThrowIfCancellationRequested();
            OutcomeDesign design = set[0].Design;
            int terms = design.Terms.Length;
            int[] entries =
            [
                .. Enumerable
                    .Range(0, design.Values.Rows)
                    .Where(entry => set.All(outcome => outcome.Cells[entry].Kind == CellKind.Observed)),
            ];

            // With few rows an exact fit is no accident of the data, and the prior keeps the posterior proper.
            if (entries.Length <= terms + set.Length || design.FindDependence(entries) is not null)
            {
                continue;
            }

            Matrix values = Matrix.Of(design.Values.Rows, terms + set.Length, (i, k) =>
                k < terms ? design.Values[i, k] : set[k - terms].Cells[i].Value
            );
            var extended = new OutcomeDesign(
                [.. design.Terms, .. set.Select(outcome => outcome.Name)],
                values,
                design.Intercept
            );
            if (extended.FindDependence(entries) is Dependence found)
            {
                throw GgmException.Invalid(
                    $"A Gaussian outcome is fitted exactly, so it has no variance to model: {found.Text}."
                );
            }
        }
    }
}
