using GgmCore.Adaptive;
using GgmCore.Numerics;

namespace GgmCore.Models.Types.Counts.Sampling;

/// <summary>
/// Adds, deletes and resizes a column's edges, with its cells going along and K_jj held. Given the latent values an edge
/// would confirm itself, since cells that the counts leave free were drawn to fit it.
/// </summary>
internal sealed class EdgeSteps(
    AdaptiveSampler sampler,
    CountColumn column,
    ColumnLine line,
    Matrix residuals,
    double offers
) : ILine
{
    private const double WidthInSds = 5;

    /// <summary>Chance in the neighbour's spread can cancel an edge's information. This share of the column's part is kept.</summary>
    private const double LeastInformation = 0.25;

    private readonly AdaptiveState state = sampler.State;
    private readonly ColumnEdit edit = new(sampler.State.Matrices, sampler.State.Size);
    private readonly int[] buffer = new int[sampler.State.Size];
    private readonly double chance = Math.Min(1, offers / sampler.State.Size);
    private int j,
        other;
    private bool changed;

    /// <summary>The edge's value is -K_ij/unit, and each 1 that it gains takes the line this far.</summary>
    private double unit,
        pace;

    /// <summary>K_jj - k'A k, and the pair's part in it: see <see cref="ColumnEdit"/>.</summary>
    private double schur,
        product,
        variance;

    private double Value => -state.Precision[j, other] / unit;

    private int Rows => residuals.Columns;

    public void Visit(RandomStream random)
    {
        edit.Begin(j = column.Index);
        (schur, changed) = (edit.Schur, false);
        foreach (int i in sampler.Free.Neighbours(j, buffer))
        {
            if (state.Graph.Has(j, i))
            {
                TryDeleting(i, random);
            }
            else if (random.Uniform() < chance)
            {
                TryAdding(i, random);
            }
        }

        foreach (int i in state.Graph.Neighbours(j, buffer))
        {
            Resize(i, random);
        }

        if (changed)
        {
            edit.Commit(state.Precision[j, j], schur);
        }
    }

    double ILine.LogRatio(double distance)
    {
        int size = state.Sizes[other, j];
        double offset = Value - state.Sizes.Mean(size);
        return LogLikelihood(distance) - (state.Sizes.Precision(size) * distance * (offset + (distance / 2)));
    }

    private void Aim(int i)
    {
        (other, unit) = (i, state.Roots[i] * state.Roots[j]);
        pace = unit * column.Unit / state.Precision[j, j];
        (product, variance) = edit.Of(i);
        line.Aim(residuals.PaddedRow(i), 0);
    }

    // Acceptance has two stages: the odds under a normal likelihood, expanded where the edge is absent, and then its error.
    private void TryAdding(int i, RandomStream random)
    {
        Aim(i);
        (double information, double pull) = Expand(0);
        Evidence evidence = state.Sizes.Weigh(information, pull);
        if (random.Uniform() * chance < evidence.Odds(state.Odds.LogOdds(i, j)))
        {
            int size = state.Sizes.Pick(evidence, random);
            double value = state.Sizes.DrawValue(size, information, pull, random);
            if (LogLikelihood(value) - (value * (pull - (value * information / 2))) > -random.Exponential())
            {
                Accept(value, size);
            }
        }
    }

    private void TryDeleting(int i, RandomStream random)
    {
        Aim(i);
        double value = Value,
            gain = LogLikelihood(-value);
        if (!double.IsFinite(gain))
        {
            return;
        }

        (double information, double pull) = Expand(-value);
        if (
            random.Uniform() * state.Sizes.Weigh(information, pull).Odds(state.Odds.LogOdds(i, j)) < chance
            && gain + (value * (pull - (value * information / 2))) > -random.Exponential()
        )
        {
            Accept(-value, SizeMixture.None);
        }
    }

    private void Resize(int i, RandomStream random)
    {
        Aim(i);
        int size = state.Sizes[i, j];
        double width = WidthInSds / Math.Sqrt((pace * pace * line.Information) + state.Sizes.Precision(size));
        if (LineSlice.Step(this, width, stepsOut: false, random) is not 0 and double step)
        {
            Accept(step, size);
        }

        state.RedrawSize(i, j, random);
    }

    private double SchurAfter(double step) => schur + (step * unit * ((2 * product) - (step * unit * variance)));

    /// <summary>The column's own part, and that of the others, whose joint precision is K_others - k k'/K_jj.</summary>
    private double LogLikelihood(double step)
    {
        double left = SchurAfter(step),
            t = step * pace;
        return left > 0
            ? line.LogRatio(t)
                + (column.Precision * t * (line.Lean + (t * line.Squares / 2)))
                + (Rows * Math.Log(left / schur) / 2)
            : double.NegativeInfinity;
    }

    /// <summary>The curvature and the slope of that, at the last step tried. Both depend only on the state reached.</summary>
    private (double Information, double Pull) Expand(double step)
    {
        double left = SchurAfter(step),
            t = step * pace,
            tilt = unit * (product - (step * unit * variance)) / left,
            own = pace * pace * line.Information,
            ofOthers =
                (Rows * ((unit * unit * variance / left) + (2 * tilt * tilt)))
                - (pace * pace * column.Precision * line.Squares);
        return (
            Math.Max(LeastInformation * own, own + ofOthers),
            (pace * (line.Slope(t) + (column.Precision * (line.Lean + (t * line.Squares))))) + (Rows * tilt)
        );
    }

    private void Accept(double step, int size)
    {
        line.Accept(step * pace, column.Leans);
        (schur, changed) = (SchurAfter(step), true);
        edit.Step(other, -step * unit);
        state.SetEdge(other, j, size, size == SizeMixture.None ? 0 : state.Precision[j, other] - (step * unit));
    }
}
