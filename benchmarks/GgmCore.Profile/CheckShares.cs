using GgmCore.Exchange;
using GgmCore.Models.Rows;
using GgmCore.Models.TableFit;
using GgmCore.Models.Types.Numeric;
using GgmCore.Numerics;
using GgmCore.Tables.Checks;
using GgmCore.Tasks;

namespace GgmCore.Profile;

/// <summary>The processor time of the checks of a table, beside that of its default fit.</summary>
internal static class CheckShares
{
    private static readonly TimeSpan LeastTime = TimeSpan.FromSeconds(0.5);

    private static readonly (string Type, int Rows, int Columns, double Missing)[] Cases =
    [
        ("gaussian", 50, 6, 0),
        ("gaussian", 1000, 3, 0),
        ("gaussian", 1000, 10, 0),
        ("gaussian", 10_000, 10, 0),
        ("gaussian", 100_000, 10, 0),
        ("gaussian", 1_000_000, 10, 0),
        ("gaussian", 4_000_000, 10, 0),
        ("gaussian", 1000, 100, 0),
        ("gaussian", 50, 100, 0),
        ("gaussian", 1000, 25, 0.1),
        ("copula", 500, 10, 0),
    ];

    public static void Print()
    {
        Console.WriteLine("| Model | Rows | Columns | Missing | Checks, ms | Default fit, ms | Share |");
        Console.WriteLine("| --- | ---: | ---: | ---: | ---: | ---: | ---: |");
        foreach ((string type, int rows, int columns, double missing) in Cases)
        {
            Value data = Simulate(rows, columns, missing);
            double checks = Milliseconds(Checks(data, type)),
                fit = Milliseconds(() => Fit(data, type));
            Console.WriteLine(
                $"| {type} | {rows:N0} | {columns} | {100 * missing}% | {checks:F2} | {fit:N0} | {100 * checks / fit:F2}% |"
            );
        }
    }

    /// <summary>Positive columns that are correlated 0.7 with the next, so that no check ends early.</summary>
    private static Value Simulate(int rows, int columns, double missing)
    {
        var random = new RandomStream(1);
        double[] cells = new double[rows * columns];
        for (int k = 0; k < cells.Length; k++)
        {
            cells[k] = k < rows ? random.Normal() : (0.7 * cells[k - rows]) + (Math.Sqrt(0.51) * random.Normal());
        }

        return Value.Numbers(
            Array.ConvertAll(cells, cell => random.Uniform() < missing ? double.NaN : 10 + cell),
            rows,
            columns
        );
    }

    /// <summary>What the model needs anyway is computed beforehand, or in the first call.</summary>
    private static Action Checks(Value data, string type)
    {
        var request = new Request(
            new Inputs(new Dictionary<string, Value> { ["data"] = data, ["type"] = Value.Text(type) })
        );
        var spec = new TableSpec(request);
        IRowBuilder rows = spec.Measure(request);
        return () =>
        {
            rows.Check(new DataChecks(new Request(request.Inputs)));
            _ = rows is NumericBuilder ? HeavyTails.Kurtosis(spec.Data!.Nodes) : null;
        };
    }

    private static void Fit(Value data, string type)
    {
        var job = new Job("fit");
        job.Set("data", data);
        job.Set("type", Value.Text(type));
        job.Set("seed", Value.Number(1));
        job.Set("cores", Value.Number(1));
        job.Start();
        job.Wait(-1);
    }

    /// <summary>The first call compiles the code, and is not counted.</summary>
    private static double Milliseconds(Action action)
    {
        action();
        TimeSpan start = Environment.CpuUsage.TotalTime;
        int calls = 0;
        for (; Environment.CpuUsage.TotalTime - start < LeastTime; calls++)
        {
            action();
        }

        return (Environment.CpuUsage.TotalTime - start).TotalMilliseconds / calls;
    }
}
