using GgmCore.Inference.Prediction;
using GgmCore.Maps.Matching;
using GgmCore.Numerics;
using GgmCore.Tables;
using GgmCore.Tables.Checks;

namespace GgmCore.Models.Mcar.Data;

/// <summary>One outcome, with a cell for each entry, and the law of a cell given its latent value.</summary>
/// <param name="Index">Its place among the outcomes.</param>
/// <param name="Name">As the user gave it.</param>
/// <param name="Cells">By entry.</param>
/// <param name="Design">Outcomes that share covariates share this object.</param>
/// <param name="Entries">Their nodes and rows.</param>
internal abstract record OutcomeData(int Index, string Name, Cell[] Cells, OutcomeDesign Design, Entries Entries)
{
    /// <summary>As users give it and read it.</summary>
    public abstract string FamilyName { get; }

    /// <summary>As a paper describes it.</summary>
    public abstract string Law { get; }

    /// <summary>Whether the values are whole numbers, with probabilities and not densities.</summary>
    public abstract bool IsDiscrete { get; }

    /// <summary>On the link scale: the level of all nodes together, and the unit in which priors state a spread.</summary>
    public abstract (double Level, double Spread) Scale();

    /// <summary>The inverse link.</summary>
    public abstract double RateAt(double latent);

    public abstract double LatentAt(double rate);

    /// <summary>Whether, without noise, the node's latent value is an observed one.</summary>
    public abstract bool Reveals(int node);

    public abstract bool CanImpute(int entry);

    /// <summary>
    /// By entry: its share of what the rows say about their node's level. Averaging by it makes that level and the
    /// coefficients independent in the likelihood: exactly for a Gaussian outcome, which relies on it, and roughly for
    /// counts, which only mix the faster.
    /// </summary>
    public abstract double[] InformationShares();

    /// <summary>Refuses values that no model fits, and lists those that may be codes. The table has them by row.</summary>
    public abstract (string Name, Tally[] Far)[] CheckValues(Table own);

    /// <summary>The outcome in these regions, on a scale on which they are about equally noisy.</summary>
    public abstract RegionVariable InRegions(double[] values, double[] sizes);

    public abstract double Variance(Cell cell, double rate, Variation variation);

    public abstract double LogLikelihood(Cell cell, double latent, Variation variation);

    /// <summary>A new value, within the cell's range if it is censored.</summary>
    public abstract double Draw(Cell cell, double latent, Variation variation, RandomStream random);

    /// <summary>The law of a new value, from draws of its rate. It may reorder them.</summary>
    public abstract PredictiveSummary Predict(
        double size,
        double[] rates,
        Func<Variation[]> variations,
        double level,
        int seed
    );

    public int[] ObservedIn(int node) => [.. Entries.In(node).Where(entry => Cells[entry].Kind == CellKind.Observed)];

    /// <summary>A node's observed rows as one cell.</summary>
    public virtual Cell Pooled(int node) =>
        ObservedIn(node) is [_, ..] observed
            ? new Cell(
                CellKind.Observed,
                observed.Sum(entry => Cells[entry].Value),
                observed.Sum(entry => Cells[entry].Size)
            )
            : Cells[node];

    /// <summary>By entry: its share of its node's exposure or trials, or of its Gaussian rows.</summary>
    public double[] SizeShares() => Entries.Shares(entry => Cells[entry].Size > 0 ? Cells[entry].Size : 0);

    /// <summary>Whether a term differs between the rows of some node.</summary>
    public bool VariesWithinNodes(int term) =>
        Entries.NodeOf.Where((node, entry) => Design.Values[entry, term] != Design.Values[node, term]).Any();

    /// <summary>By node: a term's average over the node's entries, which have these shares.</summary>
    public double[] NodeMeans(Func<int, double> value, double[] shares)
    {
        double[] means = new double[Entries.Nodes];
        foreach ((int entry, int node) in Entries.NodeOf.Index())
        {
            means[node] += entry == node ? value(entry) : shares[entry] * (value(entry) - value(node));
        }

        return means;
    }
}

/// <summary>One value of the data: an outcome in one row.</summary>
internal readonly record struct Observation(OutcomeData Outcome, int Entry)
{
    public Cell Cell => Outcome.Cells[Entry];

    public int Row => Outcome.Entries.RowOf[Entry];

    public Site Site => new(Outcome.Entries.NodeOf[Entry], Outcome.Index);
}
