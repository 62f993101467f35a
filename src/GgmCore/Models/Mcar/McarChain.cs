using GgmCore.Exchange;
using GgmCore.GWishart;
using GgmCore.Inference;
using GgmCore.Inference.Recording;
using GgmCore.Models.Kronecker;
using GgmCore.Models.Mcar.Field;
using GgmCore.Models.Mcar.Input;
using GgmCore.Models.Mcar.Regression;
using GgmCore.Models.Mcar.Reporting;
using GgmCore.Models.Mcar.Spatial;
using GgmCore.Numerics;

namespace GgmCore.Models.Mcar;

/// <summary>One chain of the disease-mapping model. docs/mcar.md lists its moves.</summary>
internal sealed class McarChain : IChain
{
    private readonly McarModel model;
    private readonly RandomStream random;
    private readonly CountStep? counts;
    private readonly EmptyCellStep emptyCells;
    private readonly CliqueShift cliques;
    private readonly FieldScatter scatter;
    private readonly ColumnPrecision columns;
    private readonly PriorEffects? priorEffects;

    public McarChain(McarModel model, RandomStream random)
    {
        (this.model, this.random) = (model, random);
        (McarPrior prior, OutcomeData[] outcomes) = (model.Prior, model.Data.Outcomes);
        Field = StartingField.Draw(model, random);
        Spatial = model.NewSpatialPrecision(random);
        columns = new ColumnPrecision(prior.Scale, prior.Columns, model.Sampler, random);
        Coefficients = new CoefficientStep(Field, model.Regressions);
        counts = outcomes.Any(outcome => outcome.Family != Family.Gaussian) ? new CountStep(Field) : null;
        (emptyCells, scatter) = (new EmptyCellStep(Field, outcomes), new FieldScatter(Field));
        cliques = new CliqueShift(Field, Columns, prior.Columns.Df, prior.Scale.IsPaper);
        priorEffects = prior.PriorOnly ? new PriorEffects(Field, model.Plan, Spatial.Values) : null;
        Recorders = new McarReadings(model, this, random).Recorders();
        LoadSpatial();
    }

    public LatentField Field { get; }

    public ISpatialPrecision Spatial { get; }

    public IPrecisionSampler Columns => columns.Sampler;

    public CoefficientStep Coefficients { get; }

    /// <summary>The prior of K_C is W_G(df, z I).</summary>
    public double Z => columns.Z;

    public IReadOnlyList<Recorder> Recorders { get; }

    /// <summary>How many rows of effects inform K_C, and how many columns inform K_R.</summary>
    private int Regions => model.Prior.PriorOnly ? 0 : model.Data.Map.Size;

    private int Outcomes => model.Prior.PriorOnly ? 0 : Field.Outcomes;

    public void Sweep(bool warmingUp, CancellationToken cancellation)
    {
        if (priorEffects is not null)
        {
            SweepPrior(priorEffects, cancellation);
            return;
        }

        emptyCells.UpdateCensored(Columns.Precision, random, cancellation);
        for (int round = 0; round < model.Schedule.Rounds; round++)
        {
            cancellation.ThrowIfCancellationRequested();
            UpdateField(cancellation);
            Field.RefreshProduct();
            Coefficients.Draw(Columns.Precision, random);
            scatter.RefreshColumns();
            columns.Update(scatter.Columns, Regions, cancellation);
        }

        UpdateSpatial(cancellation);
    }

    public void Transfer(Archive archive)
    {
        Field.Transfer(archive);
        Coefficients.Transfer(archive);
        Spatial.Transfer(archive.Group("row"));
        columns.Transfer(archive.Group("col"));
        LoadSpatial();
    }

    private void UpdateField(CancellationToken cancellation)
    {
        emptyCells.UpdateGaussian(Columns.Precision, random);
        counts?.Update(Columns.Precision, random);
        for (int outcome = 0; model.Schedule.Interweave && outcome < Field.Outcomes; outcome++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (Field.Families[outcome] != Family.Gaussian)
            {
                Coefficients.Shift(outcome, random);
                if (model.Schedule.Clique) cliques.Update(outcome, Z, random);
            }
        }
    }

    private void UpdateSpatial(CancellationToken cancellation)
    {
        if (model.SpatialPrior is SpatialPrior prior)
        {
            var row = new RowScale(prior.Shape, Spatial.Values.TraceOfProduct(prior.InverseScale));
            Spatial.Scale(columns.MoveScale(scatter.Columns, Regions, row));
        }

        scatter.RefreshRows(Columns.Precision, Outcomes);
        Spatial.Update(Outcomes, scatter.Rows, random, cancellation);
        LoadSpatial();
    }

    /// <summary>Without data the effects are summed out of the other moves, and then drawn exactly.</summary>
    private void SweepPrior(PriorEffects effects, CancellationToken cancellation)
    {
        columns.Update(scatter.Columns, Regions, cancellation);
        UpdateSpatial(cancellation);
        effects.Draw(Columns.Precision, random, cancellation);
        Coefficients.DrawFromPrior(random);
    }

    private void LoadSpatial()
    {
        Field.Spatial.Load(Spatial.Values);
        Coefficients.RefreshDesigns();
    }
}
