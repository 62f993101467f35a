using GgmCore.Exchange;
using GgmCore.GWishart.Choice;
using GgmCore.GWishart.Distribution;
using GgmCore.Numerics;

namespace GgmCore.Tasks;

/// <summary>The G-Wishart distribution: draws, constant, density and mode.</summary>
internal static class GWishartTasks
{
    private const int UsualDraws = 20_000,
        FewestDraws = 400;

    /// <summary>What rounding can leave, relative to the diagonal, where a computed inverse has a zero.</summary>
    private const double Rounding = 1e-12;

    public static void Draw(Request request)
    {
        Inputs inputs = request.Inputs;
        int count = inputs.Whole("n", 0) ?? throw Inputs.Missing("n");
        (GWishartLaw law, _, string[]? labels) = ReadLaw(inputs);
        var method = DrawMethod.Read(inputs);
        long seed = inputs.Seed();
        inputs.RefuseUnknown();

        double[] draws = NewArray((double)count * law.Size * law.Size);
        method.Fill(draws, law, new RandomStream(seed), request);
        request.Results.Add("draws", Value.Numbers(draws, law.Size, law.Size, count), labels, labels);
        request.Results.Add("seed", Value.Number(seed));
    }

    public static void LogConstant(Request request)
    {
        NormalisingConstant constant = Estimate(ReadLaw(request.Inputs).Law, request);
        request.Results.Add("estimate", Value.Number(constant.Log));
        request.Results.Add("std_error", Value.Number(constant.StandardError));
    }

    public static void Density(Request request)
    {
        Inputs inputs = request.Inputs;
        (GWishartLaw law, Variables variables, _) = ReadLaw(inputs);
        bool log = inputs.Switch("log") ?? false;
        double? given = inputs.Number("log_constant");
        if (given is not null)
        {
            inputs.Refuse("draws", "`log_constant` is given, so there is nothing to estimate");
            inputs.Seed();
        }

        double[] kernels = LogKernels(law, variables, request);
        NormalisingConstant constant = given is double known ? new(known, 0, true) : Estimate(law, request);
        double[] densities = [.. kernels.Select(each => log ? each - constant.Log : Math.Exp(each - constant.Log))];
        bool single = inputs.Find("K")!.Shape.Length == 2;
        request.Results.Add("density", single ? Value.Number(densities[0]) : Value.Numbers(densities));
        request.Results.Add("log_constant", Value.Number(constant.Log));
        request.Results.Add("std_error", Value.Number(constant.StandardError));
    }

    public static void Mode(Request request)
    {
        (GWishartLaw law, _, string[]? labels) = ReadLaw(request.Inputs);
        request.Inputs.RefuseUnknown();
        request.Results.Add("mode", GWishartMode.Find(law).ToValue(), labels, labels);
    }

    /// <summary>Room for a result whose size the input `n` sets.</summary>
    public static double[] NewArray(double length)
    {
        MemoryLimit.Require(2 * sizeof(double) * length, "The result", "Lower `n`, and draw in batches.");
        return length <= Array.MaxLength
            ? new double[(int)length]
            : throw GgmException.Invalid($"One array cannot hold {length:N0} numbers. Lower `n`, and draw in batches.");
    }

    private static (GWishartLaw Law, Variables Variables, string[]? Labels) ReadLaw(Inputs inputs)
    {
        Variables variables = SquareInput.VariablesOf(inputs, "graph");
        return (GWishartLaw.Read(inputs, variables), variables, variables.AreNamed ? variables.Names : null);
    }

    private static NormalisingConstant Estimate(GWishartLaw law, Request request)
    {
        int draws = request.Inputs.Whole("draws", FewestDraws) ?? UsualDraws;
        var random = new RandomStream(request.Inputs.Seed());
        request.Inputs.RefuseUnknown();
        var constant = NormalisingConstant.Estimate(law, draws, random, request);
        if (!constant.IsReliable)
        {
            request.Results.Warn(
                "accuracy",
                $"{draws:N0} draws are too few for this graph: the log constant is likely too low, and its standard "
                    + "error too small. Raise `draws`."
            );
        }

        return constant;
    }

    private static double[] LogKernels(GWishartLaw law, Variables variables, Request request)
    {
        Inputs inputs = request.Inputs;
        NumberArray all = inputs.Numbers("K") ?? throw Inputs.Missing("K");
        if (all.Shape is not [int rows, int columns, int count])
        {
            return [LogKernel(law, SquareInput.ReadSymmetric(inputs, "K", variables)!, variables)];
        }

        if (rows != law.Size || columns != law.Size)
        {
            throw GgmException.Invalid(
                $"Each matrix in `K` must be {law.Size} x {law.Size}, was {rows} x {columns}. "
                    + "Check the order of its axes."
            );
        }

        double[] kernels = new double[count];
        for (int k = 0, cells = rows * columns; k < count; k++)
        {
            request.Cancellation.ThrowIfCancellationRequested();
            var matrix = new NumberArray(all.Items[(k * cells)..((k + 1) * cells)], [rows, columns]);
            kernels[k] = GgmException.In($"matrix {k + 1} of {count}", () =>
                LogKernel(law, SquareInput.ReadSymmetric(inputs, "K", variables, matrix), variables)
            );
        }

        return kernels;
    }

    private static double LogKernel(GWishartLaw law, Matrix precision, Variables variables)
    {
        foreach ((int i, int j) in Pairs.All(law.Size).Where(at => !law.Graph.Has(at.First, at.Second)))
        {
            double scale = Math.Sqrt(Math.Abs(precision[i, i])) * Math.Sqrt(Math.Abs(precision[j, j]));
            if (Math.Abs(precision[i, j]) > Rounding * scale)
            {
                throw GgmException.Invalid(
                    $"`K` must be zero off the graph, but {variables.Entry(i, j)} is {precision[i, j]}."
                );
            }

            precision.SetSymmetric(i, j, 0);
        }

        return law.LogKernel(precision);
    }
}
