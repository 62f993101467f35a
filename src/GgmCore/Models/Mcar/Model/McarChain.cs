using GgmCore.Exchange;
using GgmCore.Inference.Chains;
using GgmCore.Inference.Recording;
using GgmCore.Models.Kronecker;
using GgmCore.Models.Mcar.Field;
using GgmCore.Models.Mcar.Spatial;
using GgmCore.Models.Mcar.Steps;
using GgmCore.Models.Mcar.Time;
using GgmCore.Numerics;

namespace GgmCore.Models.Mcar.Model;

/// <summary>One chain of the disease-mapping model: its state, and the steps of a sweep.</summary>
internal sealed class McarChain : IChain
{
    public McarChain(McarModel model, RandomStream random)
    {
        Outcomes = new ColumnPrecision(model.Prior.Scale, model.Prior.Outcomes, model.Sampler, random);
        Field = new LatentField(model.Layout, model.Regressions, Outcomes.Sampler.Precision);
        Array.ForEach(Field.Outcomes, outcome => outcome.Start(random));
        Spatial = model.SpatialPrior.Start(random);
        Correlation = model.Data.Time is null ? null : new TimeCorrelation(random.Uniform());
        Coefficients = new CoefficientStep(Field);
        var schedule = new Schedule(model, this, random);
        Steps = [.. model.Prior.PriorOnly ? schedule.OfPrior() : schedule.OfPosterior()];
        Recorders = new McarRecorders(model, this, random).All();
        LoadSpatial();
    }

    public LatentField Field { get; }

    /// <summary>K_R.</summary>
    public ISpatialPrecision Spatial { get; }

    /// <summary>K_C and its graph.</summary>
    public ColumnPrecision Outcomes { get; }

    /// <summary>Null unless the map is over time.</summary>
    public TimeCorrelation? Correlation { get; }

    public CoefficientStep Coefficients { get; }

    public Step[] Steps { get; }

    public IReadOnlyList<Recorder> Recorders { get; }

    public void Sweep(bool warmingUp, CancellationToken cancellation)
    {
        foreach (Step step in Steps)
        {
            cancellation.ThrowIfCancellationRequested();
            step.Run(new Turn(warmingUp, cancellation));
        }
    }

    public void Transfer(Archive archive)
    {
        Coefficients.Transfer(archive);
        bool hasLatent = Field.Transfer(archive);
        for (int outcome = 0; archive.IsRestoring && outcome < Field.Outcomes.Length; outcome++)
        {
            Coefficients.RefreshOffsets(outcome);
            if (!hasLatent)
            {
                Coefficients.RefreshLatent(outcome);
            }
        }

        Array.ForEach(Steps, step => step.TransferTuning?.Invoke(archive));
        Correlation?.Transfer(archive);
        Spatial.Transfer(archive.Group("row"));
        Outcomes.Transfer(archive.Group("col"));
        LoadSpatial();
    }

    /// <summary>Call it whenever K_R or phi has changed.</summary>
    public void LoadSpatial()
    {
        Field.Spatial.Load(Spatial.Values, Correlation?.Phi ?? 0);
        Coefficients.RefreshDesigns();
    }
}
