using System.Collections.Concurrent;
using GgmCore.Exchange;
using GgmCore.Inference.Diagnostics;
using GgmCore.Numerics;

namespace GgmCore.Inference.Recording;

/// <summary>The graph result of one <see cref="GraphQuantity"/>.</summary>
public sealed class GraphSummary
{
    /// <summary>Beyond this size the diagnostics have no rows for the pairs that never appeared, which are nearly all.</summary>
    private const int MostListedInFull = 200;

    private readonly GraphQuantity quantity;
    private readonly GraphRecorder[] chains;
    private readonly double sweeps;
    private readonly (double, double)[] intervals;
    private readonly ConcurrentDictionary<int, Mixing> entryMixing = [],
        pairMixing = [];

    internal GraphSummary(GraphQuantity quantity, GraphRecorder[] chains, Draws draws, Effort effort)
    {
        (this.quantity, this.chains, sweeps) = (quantity, chains, chains.Sum(chain => (double)chain.Sweeps));
        string[] names = quantity.Variables.Names;
        PairSummary edges = PairSums.Pool([.. chains.Select(chain => chain.EdgeSums)], quantity.Edges);
        double[] ByPair(Func<int, int, double> figure) =>
            LongLoops.Map(edges.Prob.Length, pair => Pairs.At(pair) is var (i, j) ? figure(i, j) : 0);
        Edges = new EdgeTable(
            names,
            edges.Prob,
            edges.Mcse,
            ByPair(quantity.Edges.Probability),
            ByPair(Mean(chain => chain.PartialCorrelationSums))
        )
        {
            LearnedProb = ByPair(
                DensitySums.Pool([.. chains.Select(chain => chain.Densities)]) ?? quantity.Learned.Learn(edges.Prob)
            ),
        };
        Func<int, int, double> precision = Mean(chain => chain.PrecisionSums);
        PrecisionDiagonal = [.. names.Select((_, i) => precision(i, i))];
        Draws = new GraphDraws(names, draws);
        intervals = new (double, double)[edges.Prob.Length];
        Draws.Analyse(
            effort,
            (entry, trace) => entryMixing[entry] = trace.Diagnose(),
            (pair, trace) =>
                (intervals[pair], pairMixing[pair]) = (trace.Interval(TraceAnalysis.UsualLevel), trace.Diagnose())
        );
    }

    public EdgeTable Edges { get; private set; }

    public GraphDraws Draws { get; }

    public double[] PrecisionDiagonal { get; }

    public double PartialCorrelation(int i, int j) => i == j ? 1 : Edges.Weights[Pairs.Index(i, j)];

    public IReadOnlyList<string> Overview { get; private set; } = [];

    internal GraphSummary Report(Results results, Convergence convergence)
    {
        Edges = Edges with { Undecided = results.UndecidedPairs(quantity.Group) };
        Overview = [.. Edges.Describe(intervals), .. BlockSummary.Report(results, quantity, Edges, chains)];
        (string group, string[] names, int size) = (quantity.Group, Edges.Names, Edges.Names.Length);
        double[] probabilities = Symmetric((i, j) => i == j ? 0 : Edges.Prob[Pairs.Index(i, j)]);
        void Add(string name, double[] items) =>
            results.Add(group + name, Value.Numbers(items, size, size), names, names);
        int[] flags = LongLoops.Map(probabilities.Length, at => probabilities[at] > 0.5 ? 1 : 0);
        Add("edge_prob", probabilities);
        results.Add($"{group}graph", Value.Wholes(flags, size, size), names, names);
        Add("precision", Symmetric(Mean(chain => chain.PrecisionSums)));
        if (chains[0].CovarianceSums is not null)
        {
            Add("covariance", Symmetric(Mean(chain => chain.CovarianceSums!)));
        }

        Add("partial_cor", Symmetric(PartialCorrelation));
        Edges.Report(results, group, intervals, garbage: chains.Sum(chain => chain.ReleaseMatrices()));
        results.AddTable(
            $"{group}nodes",
            ("variable", Value.Texts(names)),
            ("degree", Value.Numbers([.. names.Select((_, i) => probabilities.Skip(i * size).Take(size).Sum())]))
        );
        results.Add($"{group}overview", Value.Texts(Overview));
        ReportAcceptance(results);
        Edges.Store(results, group);
        AddDiagnostics(convergence, [.. results.Findings.Where(finding => finding.Group == quantity.Group)]);
        return this;
    }

    private void ReportAcceptance(Results results)
    {
        var moves = chains.SelectMany(chain => chain.Moves).GroupBy(tally => tally.Move).ToList();
        if (moves.Count > 0)
        {
            IEnumerable<double> rates = moves.Select(move =>
                (double)move.Sum(tally => tally.Accepted) / move.Sum(tally => tally.Proposed)
            );
            results.AddTable(
                $"{quantity.Group}acceptance",
                ("move", Value.Texts(moves.Select(move => move.Key))),
                ("rate", Value.Numbers([.. rates]))
            );
        }
    }

    private void AddDiagnostics(Convergence convergence, Finding[] findings)
    {
        string?[] advice = Array.ConvertAll(Edges.Names, name =>
            Array.Find(findings, each => each.MixingAdvice is not null && each.Columns.Contains(name))?.MixingAdvice
        );
        string prefix = quantity.Place.Prefix;
        IEnumerable<double> counts = Enumerable
            .Range(0, Draws.Draws.Count)
            .Select(draw => (double)Draws.EdgeCount(draw));
        convergence.Add($"{prefix}n_edges", Draws.Draws.Analyse(counts).Diagnose(), central: true);
        AddRows("precision", entryMixing, Draws.Draws.Width, GraphDraws.EntryAt);
        AddRows("partial_cor", pairMixing, Edges.Prob.Length, Pairs.At);

        void AddRows(string what, ConcurrentDictionary<int, Mixing> mixing, int count, Func<int, (int, int)> ends)
        {
            var constant = new Mixing(double.NaN, double.NaN, double.NaN);
            foreach (
                int index in Edges.Names.Length <= MostListedInFull ? Enumerable.Range(0, count) : mixing.Keys.Order()
            )
            {
                Crew.ThrowIfCancelled();
                (int i, int j) = ends(index);
                convergence.Add(
                    Draws.VariableName(prefix + what, i, j),
                    mixing.GetValueOrDefault(index, constant),
                    central: false,
                    advice[i] ?? advice[j]
                );
            }
        }
    }

    /// <summary>For i &lt;= j.</summary>
    private Func<int, int, double> Mean(Func<GraphRecorder, Matrix> lowerSums)
    {
        Matrix[] sums = [.. chains.Select(lowerSums)];
        return (i, j) =>
        {
            double total = 0;
            foreach (Matrix each in sums)
            {
                total += each[j, i];
            }

            return total / sweeps;
        };
    }

    /// <summary>A whole matrix from its entries i &lt;= j.</summary>
    private double[] Symmetric(Func<int, int, double> entry)
    {
        int size = quantity.Variables.Count;
        double[] items = new double[size * size];
        for (int j = 0; j < size; j++)
        {
            Crew.ThrowIfCancelled();
            for (int i = 0; i <= j; i++)
            {
                items[i + (size * j)] = items[j + (size * i)] = entry(i, j);
            }
        }

        return items;
    }
}
