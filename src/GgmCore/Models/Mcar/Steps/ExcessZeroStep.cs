using GgmCore.Models.Counts;
using GgmCore.Models.Mcar.Data;
using GgmCore.Models.Mcar.Field;
using GgmCore.Numerics;

namespace GgmCore.Models.Mcar.Steps;

/// <summary>
/// Redraws the probability of an excess zero with the rows' indicators summed out, and then the indicators. The other
/// steps see an excess zero as an empty cell.
/// </summary>
internal sealed class ExcessZeroStep(CountField field, int[] slotOfNode) : ILine
{
    /// <summary>In log odds.</summary>
    private const double Width = 3;

    private readonly RepeatedCounts rows = field.Counts.Repeats!;
    private readonly CountOutcome outcome = field.Outcome;
    private readonly int[] informed =
    [
        .. field.Outcome.Entries.WithRow.Where(entry => field.Outcome.Cells[entry].Informs),
    ];

    /// <summary>The rows that hold zero, and the probability of that if they report.</summary>
    private readonly (int Entry, double Chance)[] zeros = new (int, double)[field.Outcome.Cells.Length];
    private int count;
    private double present;

    /// <summary>Censored rows must have been imputed.</summary>
    public void Update(RandomStream random)
    {
        count = 0;
        foreach (int entry in informed)
        {
            int place = rows.Layout.PlaceOf[entry];
            if (rows.Counts[place] == 0)
            {
                double latent = field.Latent[slotOfNode[outcome.Entries.NodeOf[entry]]] + rows.Offsets[place];
                var law = new CountLaw(outcome.Family, outcome.Cells[entry].Size, latent, rows.Dispersion);
                zeros[count++] = (entry, Math.Exp(law.LogProbability(0)));
            }
        }

        present = LogDensity(field.ExcessZeros);
        double excess = field.ExcessZeros = After(LineSlice.Step(this, Width, stepsOut: false, random));
        foreach ((int entry, double chance) in zeros.AsSpan(0, count))
        {
            bool isExcess = random.Uniform() * (excess + ((1 - excess) * chance)) < excess;
            rows.Sizes[rows.Layout.PlaceOf[entry]] = isExcess ? 0 : outcome.Cells[entry].Size;
        }

        rows.RefreshTotals();
    }

    public void DrawFromPrior(RandomStream random) =>
        field.ExcessZeros = 1 - Math.Pow(random.Uniform(), 1 / Variation.ReportingWeight);

    double ILine.LogRatio(double distance) => LogDensity(After(distance)) - present;

    private double After(double distance) =>
        1 / (1 + (Math.Exp(-distance) * (1 - field.ExcessZeros) / field.ExcessZeros));

    /// <summary>Of the log odds.</summary>
    private double LogDensity(double excess)
    {
        double sum = Math.Log(excess) + ((Variation.ReportingWeight + informed.Length - count) * Math.Log(1 - excess));
        foreach ((_, double chance) in zeros.AsSpan(0, count))
        {
            sum += Math.Log(excess + ((1 - excess) * chance));
        }

        return sum;
    }
}
