using GgmCore.Exchange;
using GgmCore.Graphs;
using GgmCore.Inference.Chains;
using GgmCore.Inference.Recording;
using GgmCore.Models.People.Sampling;
using GgmCore.Numerics;

namespace GgmCore.Models.Compare.People;

/// <summary>Redraws each group's own networks, and then which pairs differ. The two parts share nothing.</summary>
internal sealed class PeopleCompareChain : IChain
{
    private readonly PeopleComparison model;
    private readonly RandomStream random;
    private readonly PeopleSampler[] groups;
    private readonly GroupShifts shifts;
    private readonly Graph differs;
    private readonly IEdgeOdds odds;

    /// <summary>By pair. The precisions have a row for each.</summary>
    private readonly double[] estimates,
        differences;

    private readonly Matrix precisions;

    public PeopleCompareChain(PeopleComparison model, RandomStream random)
    {
        (this.model, this.random, DifferenceQuantities recorded) = (model, random, model.Recorded);
        groups = [.. model.Groups.Select(group => group.Start(random))];
        (differs, odds) = (model.Prior.Differs.Forced(), model.Prior.Differs.Start());
        shifts = new GroupShifts(model.Design, model.Prior.DeviationVariance);
        (estimates, differences) = (new double[model.Figures.Length], new double[model.Figures.Length]);
        precisions = new Matrix(model.Figures.Length, groups.Length + 1);
        precisions.CopyFrom([.. model.Figures.SelectMany(figures => GroupShifts.Precisions(model.Design, figures))]);
        Recorders =
        [
            .. groups.Select((group, g) => model.Groups[g].RecordWithin(recorded.Graphs[g], group)),
            new PairRecorder(recorded.Differs, sums => Kernels.AddScaled(sums, 1, estimates)),
            new VectorRecorder(recorded.Count, values => values[0] = differs.EdgeCount),
            new VectorRecorder(recorded.Equal, values => values[0] = differs.EdgeCount == 0 ? 1 : 0),
            new VectorRecorder(recorded.Strength, ReadStrengths),
            .. recorded.Difference is null
                ? []
                : new[] { new VectorRecorder(recorded.Difference, values => differences.CopyTo(values)) },
        ];
    }

    public IReadOnlyList<Recorder> Recorders { get; }

    public void Sweep(bool warmingUp, CancellationToken cancellation)
    {
        foreach (PeopleSampler group in groups)
        {
            group.Sweep(warmingUp, cancellation);
        }
        for (int pair = 0; pair < estimates.Length; pair++)
        {
            ((int i, int j), GroupFigures figures) = (Pairs.At(pair), model.Figures[pair]);
            double logFactor = shifts.Weigh(figures, precisions.Row(pair));
            estimates[pair] = model.Prior.Differs.IsFree(i, j)
                ? 1 / (1 + Math.Exp(-logFactor - odds.LogOddsGivenOthers(differs, i, j)))
                : model.Prior.Differs.Probability(i, j);
            differs.Set(i, j, random.Uniform() < estimates[pair]);
            shifts.Redraw(figures, differs.Has(i, j), precisions.Row(pair), random);
            differences[pair] = shifts.Shifts[1] - shifts.Shifts[0];
        }
    }

    public void Transfer(Archive archive)
    {
        foreach ((int g, PeopleSampler group) in groups.Index())
        {
            group.Transfer(archive.Group($"group_{g + 1}"));
        }
        differs.Transfer(archive.Group("differs"));
        precisions.Transfer(archive, "precisions");
    }

    private void ReadStrengths(Span<double> values)
    {
        values.Clear();
        for (int g = 0; g < values.Length; g++)
        {
            Matrix precision = groups[g].Within.Precision;
            for (int j = 1; j < precision.Rows; j++)
            {
                for (int i = 0; i < j; i++)
                {
                    values[g] += Math.Abs(precision[j, i]) / Math.Sqrt(precision[i, i] * precision[j, j]);
                }
            }
        }
    }
}
