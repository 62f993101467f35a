using GgmCore.Exchange;
using GgmCore.Inference.Chains;
using GgmCore.Inference.Recording;
using GgmCore.Models.People.Data;
using GgmCore.Models.People.Sampling;

namespace GgmCore.Models.People.Model;

/// <summary>A sampler, and the readers that take its state to the data's units.</summary>
internal sealed class PeopleChain : IChain
{
    private readonly PeopleModel model;
    private readonly PeopleSampler sampler;
    private readonly PeopleUnits units;
    private readonly Population population;

    public PeopleChain(PeopleModel model, PeopleSampler sampler)
    {
        (this.model, this.sampler, units, population) = (model, sampler, model.Data.Units, sampler.Population);
        PeopleQuantities recorded = model.Recorded;
        StateReader ReaderOf(VectorQuantity quantity) =>
            quantity == recorded.Mean ? ReadMean
            : quantity == recorded.Coefficients ? ReadCoefficients
            : quantity == recorded.Variation ? sampler.Own!.ReadVariation
            : quantity == recorded.Population ? ReadPopulation
            : quantity == recorded.FirstRows ? ReadFirstRows
            : ReadMissing;
        Recorders =
        [
            .. recorded.All.Select<Quantity, Recorder>(quantity =>
                quantity switch
                {
                    EffectQuantity effects => new EffectRecorder(
                        effects,
                        population.Laws[^1].WriteEffects,
                        sampler.Temporal!.AddEstimates
                    ),
                    GraphQuantity graph when graph == recorded.Within => model.Group.RecordWithin(graph, sampler),
                    GraphQuantity graph => model.Group.RecordBetween(graph, sampler),
                    _ => new VectorRecorder((VectorQuantity)quantity, ReaderOf((VectorQuantity)quantity)),
                }
            ),
        ];
    }

    public IReadOnlyList<Recorder> Recorders { get; }

    public void Sweep(bool warmingUp, CancellationToken cancellation) => sampler.Sweep(warmingUp, cancellation);

    public void Transfer(Archive archive) => sampler.Transfer(archive);

    private void ReadMean(Span<double> values)
    {
        for (int j = 0; j < values.Length; j++)
        {
            values[j] = MeanOf(j);
        }
    }

    private double MeanOf(int column) =>
        units.Totals[column].Mean + (units.Sds[column] * population.Coefficients[0, column]);

    private void ReadCoefficients(Span<double> values)
    {
        for (int j = 0, terms = population.Shape.Terms; j < population.Shape.Size; j++)
        {
            Span<double> own = values.Slice(j * terms, terms);
            own[0] = MeanOf(j);
            for (int k = 1; k < terms; k++)
            {
                own[k] = units.Sds[j] * population.Coefficients[k, j] / units.TermScales[k - 1].Sd;
                own[0] -= own[k] * units.TermScales[k - 1].Mean;
            }
        }
    }

    private void ReadPopulation(Span<double> values)
    {
        population.Spreads.CopyTo(values);
        population.Coefficients.CopyTo(values[Population.SpreadCount..]);
    }

    private void ReadFirstRows(Span<double> values)
    {
        foreach (RowLaw law in population.Laws.AsSpan(..^1))
        {
            values = law.Precision.CopyTo(law.Effects.CopyTo(values));
        }
    }

    private void ReadMissing(Span<double> values)
    {
        foreach (PersonState person in sampler.People)
        {
            foreach ((int row, int[] columns) in person.Data.Gaps)
            {
                int first = model.Recorded.Missing.FirstOfRow[person.Data.Series.Rows[row]];
                for (int k = 0; k < columns.Length; k++)
                {
                    double cell = person.Cells[(row * population.Shape.Width) + columns[k]];
                    values[first + k] = units.ToData(cell, columns[k], person.Data.Scale);
                }
            }
        }
    }
}
