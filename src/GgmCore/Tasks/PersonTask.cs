using GgmCore.Exchange;
using GgmCore.Inference.Diagnostics;
using GgmCore.Inference.Prediction;
using GgmCore.Inference.Recording;
using GgmCore.Models.People.Data;
using GgmCore.Models.People.Prediction;
using GgmCore.Models.People.Sampling;
using GgmCore.Numerics;
using GgmCore.Tables;

namespace GgmCore.Tasks;

/// <summary>The task `person`: one person's own means and networks, with intervals.</summary>
internal static class PersonTask
{
    /// <summary>The Monte Carlo error of an interval's end is then 4% of the posterior standard deviation.</summary>
    private const int MostDraws = 4000;

    public static void Run(Request request)
    {
        PopulationDraws population = (
            PredictionTasks.Load(request.Inputs.All, request, "The fit").Predictor as PeoplePredictor
        )?.Population
            ?? throw GgmException.Invalid("This needs a fit of ggm_var or ggm_multilevel.");
        PeopleData data = population.Model.Data;
        (int index, double level) = (Find(request.Inputs, data), TraceAnalysis.ReadLevel(request.Inputs));
        request.Inputs.RefuseUnknown();
        (string[] names, int size, Person person) = (data.Variables.Names, data.Shape.Size, data.People[index]);
        int[] chosen = population.Numbers.Spaced(MostDraws);
        int width = size * (1 + size + data.Shape.Predictors);
        MemoryLimit.Require(8.0 * width * chosen.Length, "This person's draws", "Use fewer variables or lags.");
        (PersonDraws draws, RandomStream random) = (new(population, [index]), new(index));
        PredictiveSummary[] cells = Array.ConvertAll(
            population.Numbers.Traces(
                width,
                (draw, values) =>
                {
                    draws.Load(draw, random);
                    Read(draws.People[0], data.Units, values);
                },
                chosen
            ),
            trace => PredictiveSummary.OfSample(trace, level)
        );
        void Add(string name, PredictiveSummary[] part, params int[] shape)
        {
            string[]?[] labels = [.. shape.Select((_, axis) => axis < 2 ? names : null)];
            request.Results.Add(name, Value.Numbers([.. part.Select(cell => cell.Mean)], shape), labels);
            request.Results.Add($"{name}_lower", Value.Numbers([.. part.Select(cell => cell.Lower)], shape), labels);
            request.Results.Add($"{name}_upper", Value.Numbers([.. part.Select(cell => cell.Upper)], shape), labels);
        }
        request.Results.Add("id", Value.Text(person.Label));
        request.Results.Add("n", Value.Number(person.Series.Rows.Length));
        Add("mean", cells[..size], size);
        Add("partial_cor", cells[size..(size * (1 + size))], size, size);
        if (data.Shape.Lags > 0)
        {
            PredictiveSummary[] effects = cells[(size * (1 + size))..];
            Add("effect", effects[..(size * size)], size, size);
            AddTable(request.Results, new EffectCells(names, data.Shape.Lags), effects);
        }
    }

    private static int Find(Inputs inputs, PeopleData data)
    {
        string[] labels = [.. data.People.Select(person => person.Label)];
        string label = inputs.Find("id") switch
        {
            null => labels.Length == 1 ? labels[0] : throw Inputs.Missing("id"),
            { Kind: ValueKind.Text } => inputs.Text("id")!,
            _ => new Column("id", "numeric", new[] { inputs.Number("id")!.Value }, []).Label(0),
        };
        return Array.IndexOf(labels, label) is >= 0 and int index
            ? index
            : throw GgmException.Invalid(
                $"The fit has no person '{label}'. "
                    + (labels is [""] ? "It has one series, so leave out `id`." : $"It has {Wording.List(labels)}.")
            );
    }

    /// <summary>The means, the partial correlations and the effects.</summary>
    private static void Read(PersonState person, PeopleUnits units, Span<double> values)
    {
        (RowLaw law, int size) = (person.Laws[^1], person.Mean.Length);
        for (int j = 0; j < size; j++)
        {
            values[j] = units.Totals[j].Mean + (units.Sds[j] * person.Mean[j]);
            for (int k = 0; k < size; k++)
            {
                values[(size * (1 + j)) + k] =
                    j == k
                        ? 1
                        : GraphDraws.PartialCorrelation(
                            law.Precision[j, k],
                            Math.Sqrt(law.Precision[j, j]),
                            Math.Sqrt(law.Precision[k, k])
                        );
            }
        }
        law.WriteEffects(values[(size * (1 + size))..]);
    }

    private static void AddTable(Results results, EffectCells cells, PredictiveSummary[] effects)
    {
        (int From, int To, int Lag)[] places = [.. effects.Select((_, cell) => cells.At(cell))];
        results.AddTable(
            "effects",
            ("from", Value.Texts(places.Select(at => cells.Names[at.From]))),
            ("to", Value.Texts(places.Select(at => cells.Names[at.To]))),
            ("lag", Value.Wholes([.. places.Select(at => at.Lag + 1)])),
            ("effect", Value.Numbers([.. effects.Select(cell => cell.Mean)])),
            ("lower", Value.Numbers([.. effects.Select(cell => cell.Lower)])),
            ("upper", Value.Numbers([.. effects.Select(cell => cell.Upper)]))
        );
    }
}
