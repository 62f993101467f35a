using GgmCore.Inference.Prediction;
using GgmCore.Inference.Recording;
using GgmCore.Models.People.Model;

namespace GgmCore.Models.People.Prediction;

/// <summary>A stored fit's draws of what all people share.</summary>
internal sealed class PopulationDraws(PeopleModel model, StoredFit fit)
{
    private readonly string[] names = model.Data.Variables.Names;

    public PeopleModel Model => model;

    public Draws Numbers { get; } = fit.DrawsOf(model.Recorded.Population);

    public Draws? Temporal { get; } = model.Recorded.Temporal is Quantity effects ? fit.DrawsOf(effects) : null;

    public GraphDraws Within => field ??= new(names, fit.DrawsOf(model.Recorded.Within));

    public GraphDraws? Between =>
        model.Recorded.Between is Quantity graph ? field ??= new(names, fit.DrawsOf(graph)) : null;

    /// <summary>The posterior means. Null for one person, and without lags.</summary>
    public double[]? FirstRows { get; } =
        model.Recorded.FirstRows is VectorQuantity laws ? fit.Moments(laws).Mean : null;
}
