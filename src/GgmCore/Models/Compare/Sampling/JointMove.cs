using GgmCore.Numerics;

namespace GgmCore.Models.Compare.Sampling;

/// <summary>
/// A Hamiltonian step on a block's entries and scales, given the switches. Between highly correlated variables each of
/// those pins the others, so single entries barely move. The mass is the Fisher information, which undoes that.
/// </summary>
internal sealed class JointMove
{
    /// <summary>A quarter turn takes a standard normal to an independent value.</summary>
    private const double Duration = Math.PI / 2;

    private const int MostSteps = 24;

    private readonly Networks state;
    private readonly Block block;
    private readonly Information[] informations;
    private readonly BlockLikelihood[] likelihoods;
    private readonly RandomStream random;
    private readonly Matrix mass;
    private readonly double[] priorMeans,
        priorPrecisions,
        positions,
        gradients,
        momenta,
        velocities;

    public JointMove(Networks state, Block block, Information[] informations, RandomStream random)
    {
        (this.state, this.block, this.informations, this.random) = (state, block, informations, random);
        likelihoods = [.. state.Groups.Select((group, g) => new BlockLikelihood(group, g, block))];
        int most = block.MostCoordinates;
        mass = new Matrix(most);
        (priorMeans, priorPrecisions) = (new double[most], new double[most]);
        (positions, gradients) = (new double[most], new double[most]);
        (momenta, velocities) = (new double[most], new double[most]);
    }

    private int Count => block.Coordinates.Length;

    /// <summary>Moves the block that was last chosen, and returns the probability with which it accepted.</summary>
    public double Run(double pace)
    {
        Begin();

        // The momentum is kept in coordinates in which the mass is the identity.
        Span<double> momentum = momenta.AsSpan(0, Count);
        random.FillNormal(momentum);
        double step = pace * (0.75 + (0.5 * random.Uniform())) / Math.Pow(Count, 0.25);
        int steps = (int)Math.Min(MostSteps, Math.Ceiling(Duration / step));
        double density = Evaluate(),
            before = density - (Kernels.Dot(momentum, momentum) / 2);
        for (int k = 0; k < steps && double.IsFinite(density); k++)
        {
            Kernels.AddScaled(momentum, k == 0 ? step / 2 : step, gradients);
            momentum.CopyTo(velocities);
            Cholesky.SolveUpper(mass, velocities.AsSpan(0, Count));
            Kernels.AddScaled(positions.AsSpan(0, Count), step, velocities);
            density = Evaluate();
        }

        Kernels.AddScaled(momentum, step / 2, gradients);
        double gain = density - (Kernels.Dot(momentum, momentum) / 2) - before,
            probability = double.IsFinite(gain) ? Math.Min(1, Math.Exp(gain)) : 0;
        if (random.Uniform() < probability)
        {
            Accept();
        }

        return probability;
    }

    private void Begin()
    {
        for (int k = 0; k < Count; k++)
        {
            Coordinate at = block.Coordinates[k];
            (int i, int j) = (block.Nodes[at.First], block.Nodes[at.Second]);
            positions[k] =
                at.IsScale ? Math.Log(state.Groups[at.Group].Scales[i])
                : at.Group == Coordinate.AllGroups ? state.Common[i, j]
                : state.Groups[at.Group].Unit[i, j] - state.Common[i, j];
            (priorMeans[k], priorPrecisions[k]) =
                at.IsScale ? (0, 0)
                : at.Group == Coordinate.AllGroups ? state.Slab.PickOf(i, j)
                : (0, 1 / state.Prior.DeviationVariance);
            mass.Row(k).Clear();
            mass[k, k] = priorPrecisions[k];
        }

        for (int g = 0; g < likelihoods.Length; g++)
        {
            likelihoods[g].Begin();
            informations[g].AddTo(mass, block);
        }

        Cholesky.Factor(mass, Count);
    }

    /// <summary>Returns the log density, and leaves its gradient in the momentum's coordinates.</summary>
    private double Evaluate()
    {
        Span<double> position = positions.AsSpan(0, Count),
            gradient = gradients.AsSpan(0, Count);
        double density = 0;
        for (int k = 0; k < Count; k++)
        {
            gradient[k] = (priorMeans[k] - position[k]) * priorPrecisions[k];
            density += gradient[k] * (position[k] - priorMeans[k]) / 2;
        }

        foreach (BlockLikelihood likelihood in likelihoods)
        {
            density += likelihood.Evaluate(position, gradient);
        }

        Cholesky.SolveLower(mass, gradient);
        return density;
    }

    private void Accept()
    {
        for (int k = 0; k < Count; k++)
        {
            if (block.Coordinates[k] is (int a, int b, Coordinate.AllGroups))
            {
                state.Common.SetSymmetric(block.Nodes[a], block.Nodes[b], positions[k]);
            }
        }

        foreach (BlockLikelihood likelihood in likelihoods)
        {
            likelihood.Accept();
        }
    }
}
