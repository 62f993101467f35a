using GgmCore.Inference.Recording;
using GgmCore.Models.Counts;
using GgmCore.Models.Mcar.Data;
using GgmCore.Models.Mcar.Field;
using GgmCore.Models.Mcar.Model;
using GgmCore.Models.Mcar.Spatial;
using GgmCore.Numerics;

namespace GgmCore.Tests.Mcar;

/// <summary>Functions of a chain's state and of the data, whose means exact moves must keep.</summary>
internal static class MapStatistics
{
    public static IEnumerable<(string Name, double Value)> Parameters(McarModel model, McarChain chain)
    {
        Matrix columns = chain.Outcomes.Sampler.Precision,
            effects = chain.Field.Effects;
        int[] outcomes = [.. Enumerable.Range(0, columns.Rows)],
            slots = model.Layout.SlotOfNode;
        Matrix rows = chain.Spatial.Values.ToDense();
        (int regions, double phi) = (rows.Rows, chain.Correlation?.Phi ?? 0);
        Matrix white = Matrix.Of(outcomes.Length, slots.Length, (j, a) =>
            a < regions
                ? effects[j, slots[a]]
                : (effects[j, slots[a]] - (phi * effects[j, slots[a - regions]])) / Math.Sqrt(1 - (phi * phi))
        );
        double Cross(int j, int k) =>
            Enumerable
                .Range(0, slots.Length)
                .Sum(a =>
                    white[j, a]
                    * Enumerable.Range(0, regions).Sum(b => rows[a % regions, b] * white[k, a - (a % regions) + b])
                );
        yield return ("quadratic form", outcomes.Sum(j => outcomes.Sum(k => columns[j, k] * Cross(j, k))));
        yield return ("edges", chain.Outcomes.Sampler.Graph.EdgeCount);
        yield return ("log z", Math.Log(chain.Outcomes.Z));
        yield return ("z tr(K_C)", chain.Outcomes.Z * outcomes.Sum(j => columns[j, j]));
        if (model.SpatialPrior is not GWishartPrior spatial)
        {
            yield return ("rho", chain.Spatial.Rho);
            yield return ("squared rho", chain.Spatial.Rho * chain.Spatial.Rho);
            yield return ("sum of K_R", Enumerable.Range(0, regions).Sum(a => rows.Row(a).ToArray().Sum()));
        }
        else
        {
            yield return ("tr(K_R D_R)", spatial.InverseScale.TraceOfProduct(chain.Spatial.Values));
            yield return ("log K_R", Math.Log(rows[4, 4] * rows[9, 9]));
        }

        yield return ("sum of log K_C", outcomes.Sum(j => Math.Log(columns[j, j])));
        foreach ((int j, int k) in Pairs.All(outcomes.Length))
        {
            yield return ($"log ratio of K_C {j} {k}", Math.Log(columns[j, j] / columns[k, k]));
            double squared = columns[j, k] * columns[j, k] / (columns[j, j] * columns[k, k]);
            yield return ($"squared correlation {j} {k}", squared);
        }

        foreach (
            (int k, OutcomeNoise? noise) in chain
                .Field.Outcomes.Select(each => each.Noise)
                .Index()
                .Where(each => each.Item is not null)
        )
        {
            yield return ($"noise sd {k}", noise!.Sd / SmallMap.NoiseMean);
            yield return ($"log noise sd {k}", Math.Log(noise.Sd / SmallMap.NoiseMean));
            yield return (
                $"noise squares {k}",
                slots.Sum(slot => noise.Weights[slot] * Math.Pow(noise.Values[slot] / noise.Sd, 2))
            );
            yield return (
                $"noise with effects {k}",
                Math.Atan(slots.Sum(slot => noise.Values[slot] / noise.Sd * effects[k, slot]))
            );
        }

        if (chain.Correlation is not null)
        {
            yield return ("phi", phi);
            yield return ("log(1 - phi)", Math.Log(1 - phi));
        }

        foreach (OutcomeField outcome in chain.Field.Outcomes)
        {
            (int k, Variation variation) = (outcome.Index, SmallMap.VariationOf(chain, outcome.Index));
            if (variation.Dispersion > 0)
            {
                yield return ($"root dispersion {k}", Math.Sqrt(variation.Dispersion));
            }

            if (variation.ExcessZeros > 0)
            {
                yield return ($"excess zeros {k}", variation.ExcessZeros);
            }

            if (outcome.Trend is { Values: double[] g, Sd: double sd })
            {
                Assert.Equal(0, g.Sum(), 1e-8);
                yield return ($"trend sd {k}", sd / SmallMap.NoiseMean);
                yield return ($"trend log sd {k}", Math.Log(sd));
                yield return ($"trend steps {k}", g.Zip(g.Skip(1), (a, b) => Math.Pow((a - b) / sd, 2)).Sum());
                yield return ($"trend slope {k}", (g[^1] - g[0]) / sd);
                yield return (
                    $"trend with effects {k}",
                    Math.Atan(slots.Select((slot, a) => g[a / regions] / sd * effects[k, slot]).Average())
                );
                yield return ($"level of effects {k}", Math.Log(1 + Math.Abs(slots.Average(slot => effects[k, slot]))));
            }
        }

        double[] coefficients = [.. outcomes.SelectMany(j => SmallMap.Coefficients(model, chain, j))];
        foreach ((int k, double coefficient) in coefficients.Index())
        {
            double score = (coefficient - SmallMap.CoefficientMean) / SmallMap.CoefficientSd;
            yield return ($"coefficient {k}", score);
            yield return ($"squared coefficient {k}", score * score);
        }
    }

    /// <summary>How closely each kind of cell is fitted, by a state that may be another model's.</summary>
    public static IEnumerable<(string Name, double Value)> Fit(McarData data, McarModel model, McarChain chain)
    {
        Dictionary<string, double> sums = [];
        foreach ((int k, OutcomeData outcome) in data.Outcomes.Index())
        {
            double[] surface = SmallMap.Surface(model, chain, k);
            OutcomeNoise? noise = chain.Field.Outcomes[k].Noise;
            foreach ((int entry, Cell cell) in outcome.Cells.Index())
            {
                int slot = model.Layout.SlotOfNode[outcome.Entries.NodeOf[entry]];
                double latent = surface[entry] + (noise?.Values[slot] ?? 0);
                Add($"{cell.Kind} latent", Math.Atan(latent));
                Add($"{cell.Kind} effect", Math.Log(1 + Math.Abs(chain.Field.Effects[k, slot])));
                if (outcome is CountOutcome counts && cell.Informs)
                {
                    ReportedCount law = counts.LawOf(cell.Size, latent, SmallMap.VariationOf(chain, k));
                    Add(
                        $"{cell.Kind} likelihood {k}",
                        cell.Kind == CellKind.Observed
                            ? law.LogProbability(cell.Value)
                            : law.LogProbability(cell.Lower, cell.Upper)
                    );
                }
                else if (noise is not null && cell.Informs)
                {
                    Add($"{cell.Kind} errors {k}", Math.Pow((cell.Value - surface[entry]) / noise.Sd, 2));
                }
            }
        }

        return sums.Select(each => (each.Key, each.Value));

        void Add(string name, double value) => sums[name] = sums.GetValueOrDefault(name) + value;
    }

    public static IEnumerable<(string, double)> ImputationErrors(McarModel model, McarChain chain, double[][] values)
    {
        var recorder = (VectorRecorder)chain.Recorders.Single(each => each.Quantity == model.Recorded.Imputed);
        recorder.Observe(keep: false);
        return model
            .Recorded.ImputedSites.Zip(recorder.Means)
            .GroupBy(each => model.Data.Outcomes[each.First.Outcome].Cells[each.First.Node].Kind)
            .Select(kind =>
                (
                    $"{kind.Key} imputed",
                    kind.Sum(each => Math.Asinh(each.Second) - Math.Asinh(values[each.First.Outcome][each.First.Node]))
                )
            );
    }
}
