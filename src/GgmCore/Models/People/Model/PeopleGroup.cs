using GgmCore.Graphs.Priors;
using GgmCore.Inference.Recording;
using GgmCore.Models.People.Data;
using GgmCore.Models.People.Sampling;
using GgmCore.Numerics;

namespace GgmCore.Models.People.Model;

/// <summary>Some people's data with their prior: a whole fit, or one group of a comparison.</summary>
internal sealed class PeopleGroup(PeopleData data, EdgePrior edges)
{
    /// <summary>Enough for the slowest sums, the counts of edges, with four chains.</summary>
    private const int UsualIter = 1500,
        UsualWarmup = 500;

    /// <summary>In a short series the people's means trade slowly with the networks.</summary>
    private const int ShortSeriesTimes = 2;

    /// <summary>Where people vary, a sweep moves K less as their series grow.</summary>
    private const int PairsPerUsualRun = 300,
        MostTimes = 8;

    /// <summary>Roughly, how many matrices of a window's size each person has in a chain, and the population.</summary>
    private const double MatricesPerPerson = 5,
        SharedMatrices = 40;

    public PeopleData Data => data;

    public PeoplePrior Prior { get; } = PeoplePrior.For(data, edges);

    public (int Iter, int Warmup) DefaultSweeps
    {
        get
        {
            int times =
                data.People.Length > 1 && data.MedianPairs < PeopleData.PairsToVary ? ShortSeriesTimes
                : data.Varies ? Math.Min(1 + (data.MedianPairs / PairsPerUsualRun), MostTimes)
                : 1;
            return (times * UsualIter, Math.Min(times, ShortSeriesTimes) * UsualWarmup);
        }
    }

    public double ChainBytes
    {
        get
        {
            PeopleShape shape = data.Shape;
            double window = Math.Pow(Kernels.Pad(shape.Width * (shape.Lags + 1)), 2),
                coefficients = Math.Pow(Kernels.Pad(shape.Size * shape.Terms), 2),
                lines = data.Varies ? shape.Size * (double)shape.Predictors * (shape.Size + shape.Predictors) : 0,
                cells = data
                    .People.Where(person => person.Gaps.Length > 0)
                    .Sum(person => (double)person.Series.Cells.Length);
            return 8
                * (
                    (((data.People.Length * (data.Varies ? MatricesPerPerson : 1)) + SharedMatrices) * window)
                    + (2 * coefficients)
                    + lines
                    + cells
                );
        }
    }

    public PeopleSampler Start(RandomStream random) => new(data.Shape, data.People, Prior, random);

    /// <summary>In the data's units, for a person with the pooled standard deviations.</summary>
    public GraphRecorder RecordWithin(GraphQuantity quantity, PeopleSampler sampler)
    {
        double[] factors = Array.ConvertAll(data.Units.Sds, sd => 1 / sd);
        return new(quantity, sampler.Within, values => factors.CopyTo(values));
    }

    public GraphRecorder RecordBetween(GraphQuantity quantity, PeopleSampler sampler)
    {
        double[] factors = [.. data.Units.Sds.Zip(Prior.BetweenSds, (sd, between) => 1 / (sd * between))];
        return new(quantity, sampler.Between!, values => factors.CopyTo(values));
    }
}
