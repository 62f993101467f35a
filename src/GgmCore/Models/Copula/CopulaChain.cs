using GgmCore.Exchange;
using GgmCore.GWishart;
using GgmCore.Inference;
using GgmCore.Inference.Recording;
using GgmCore.Models.Tables;
using GgmCore.Numerics;

namespace GgmCore.Models.Copula;

/// <summary>Redraws the latent columns' locations, scales and values, and then the graph and K given them.</summary>
internal sealed class CopulaChain : IChain
{
    /// <summary>Beside the latent values of this many rows a variable, one more update of the graph costs little.</summary>
    private const int RowsPerVariablePerUpdate = 25,
        MostUpdates = 4;

    private readonly int updatesPerSweep;
    private readonly GraphPrior prior;
    private readonly RandomStream random;
    private readonly PrecisionAndMean parameters;
    private readonly LatentTable latent;
    private readonly double[] mean;
    private bool started;

    public CopulaChain(CopulaModel model, RandomStream random)
    {
        (prior, this.random, mean) = (model.Prior, random, new double[model.Prior.Size]);
        parameters = new PrecisionAndMean(prior, model.Sampler, model.Data.Rows, center: true, random);
        updatesPerSweep =
            model.Sampler.Name == "rj"
                ? 1
                : Math.Clamp(model.Data.Rows / (RowsPerVariablePerUpdate * prior.Size), 1, MostUpdates);
        latent = new LatentTable(model.Data, random);
        Recorders =
        [
            .. model.Quantities.Select<Quantity, Recorder>(quantity =>
                quantity switch
                {
                    GraphQuantity => model.RecordCorrelations(parameters.Sampler),
                    _ when quantity == model.Scores => new VectorRecorder(model.Scores, values =>
                        latent.ImputedScores.CopyTo(values)
                    ),
                    _ => new VectorRecorder(model.Data.Missing.Quantity, values => latent.Imputed.CopyTo(values)),
                }
            ),
        ];
    }

    public IReadOnlyList<Recorder> Recorders { get; }

    public void Sweep(bool warmingUp, CancellationToken cancellation)
    {
        if (parameters.WantsNewRows)
        {
            RedrawLatent(cancellation);
        }

        for (int k = 0; k < updatesPerSweep; k++)
        {
            parameters.Update(cancellation);
        }
    }

    public void Transfer(Archive archive)
    {
        parameters.Transfer(archive);
        latent.Transfer(archive);
        archive.Field("latent_started", ref started);
    }

    private void RedrawLatent(CancellationToken cancellation)
    {
        if (started)
        {
            MoveLocationsAndScales();
        }
        else
        {
            latent.Start(cancellation);
            started = true;
        }

        for (int column = 0; column < prior.Size; column++)
        {
            cancellation.ThrowIfCancellationRequested();
            parameters.Sums[column] = latent.Update(column, parameters.Sampler);
        }

        latent.Multiply(parameters.Products, cancellation);
        parameters.Absorb();
    }

    /// <summary>The ranks leave the location free, so K was drawn given the centred values. This redraws their average.</summary>
    private void MoveLocationsAndScales()
    {
        parameters.DrawMean(mean);
        for (int column = 0; column < prior.Size; column++)
        {
            latent.Rescale(column, mean[column], 1 / ScaleMove.Run(prior, parameters.Sampler, column, random));
        }

        parameters.Sampler.Refresh();
    }
}
