using GgmCore.Exchange;

namespace GgmCore.Numerics;

/// <summary>Reads a matrix over the variables. One with labels is aligned to the variables by name.</summary>
public static class SquareInput
{
    /// <summary>Twice its square still counts in 32 bits.</summary>
    public const int MostVariables = 30_000;

    /// <summary>Of a square input that names the variables. Its readers make several copies of it.</summary>
    public const int MostRows = 10_000;

    /// <summary>The relative error that a few operations in single precision leave.</summary>
    public const double SinglePrecision = 1e-6;

    /// <summary>The variables of a square input that is the first to name them.</summary>
    public static Variables VariablesOf(Inputs inputs, string name)
    {
        int[] shape = (inputs.Numbers(name, rank: 2) ?? throw Inputs.Missing(name)).Shape;
        if (shape[0] != shape[1] || shape[0] is 0 or > MostRows)
        {
            throw GgmException.Invalid(
                $"`{name}` must be square, with 1 to {MostRows:N0} rows, was {shape[0]} x {shape[1]}."
            );
        }

        (string[]? rows, string[]? columns) = (inputs.Labels(name, 0), inputs.Labels(name, 1));
        return Variables.From(Variables.AreRewritten(rows, columns) ? rows : columns ?? rows, shape[0], name);
    }

    /// <summary>A matrix of finite numbers, or null if it was not given.</summary>
    public static Matrix? Read(Inputs inputs, string name, Variables variables) =>
        inputs.Numbers(name, rank: 2) is NumberArray given ? Align(inputs, name, variables, given) : null;

    /// <summary>Allows the asymmetry that single precision leaves, and averages it away.</summary>
    public static Matrix? ReadSymmetric(Inputs inputs, string name, Variables variables) =>
        inputs.Numbers(name, rank: 2) is NumberArray given ? ReadSymmetric(inputs, name, variables, given) : null;

    /// <summary>The same for numbers that stand in for the input's own, such as one matrix of several.</summary>
    public static Matrix ReadSymmetric(Inputs inputs, string name, Variables variables, NumberArray given) =>
        Symmetrize(Align(inputs, name, variables, given), name, variables);

    /// <summary>A symmetric matrix, or one triangle of it with its diagonal, and only NaN or zeros in the other.</summary>
    public static Matrix ReadWholeOrTriangle(Inputs inputs, string name, Variables variables)
    {
        NumberArray given = inputs.Numbers(name, rank: 2) ?? throw Inputs.Missing(name);
        int size = variables.Count;
        if (Enumerable.Range(0, size).All(k => double.IsNaN(given[k, k])))
        {
            throw GgmException.Invalid(
                $"`{name}` must be finite, but its diagonal is missing. For correlations, set it to 1."
            );
        }

        IEnumerable<(int I, int J)> pairs = Pairs.All(size);
        bool IsEmpty(Func<int, int, double> cell) => pairs.All(at => cell(at.I, at.J) is 0 or double.NaN);
        (bool noUpper, bool noLower) = (IsEmpty((i, j) => given[i, j]), IsEmpty((i, j) => given[j, i]));
        bool sameOrder =
            inputs.Labels(name, 0) is not string[] rows
            || Variables.AreRewritten(rows, inputs.Labels(name, 1))
            || variables.PositionsIn(rows, name).Index().All(at => at.Index == at.Item);
        if (sameOrder && (noUpper || noLower))
        {
            bool fromLower = noUpper && (!noLower || pairs.All(at => given[at.J, at.I] == 0));
            double[] whole = [.. given.Items];
            foreach ((int i, int j) in pairs)
            {
                whole[i + (size * j)] = whole[j + (size * i)] = fromLower ? given[j, i] : given[i, j];
            }

            given = new NumberArray(whole, given.Shape);
        }

        return ReadSymmetric(inputs, name, variables, given);
    }

    /// <summary>A variable without variance keeps its zeros, and a negative variance becomes -1.</summary>
    public static Matrix Correlations(Matrix matrix)
    {
        double[] roots = [.. Enumerable.Range(0, matrix.Rows).Select(i => Math.Sqrt(Math.Abs(matrix[i, i])))];
        return Matrix.Of(matrix.Rows, matrix.Rows, (i, j) =>
            matrix[i, j] == 0 ? 0 : matrix[i, j] / roots[i] / roots[j]
        );
    }

    public static Matrix? ReadPositiveDefinite(Inputs inputs, string name, Variables variables)
    {
        Matrix? matrix = ReadSymmetric(inputs, name, variables);
        return matrix is not null && FirstBadPivot(matrix.Copy()) is int bad
            ? throw GgmException.Invalid(
                $"`{name}` must be positive definite, but its block up to {variables.Entry(bad, bad)} is not."
            )
            : matrix;
    }

    /// <summary>A matrix over pairs, whose diagonal is ignored. If one triangle is all zero, the other is mirrored.</summary>
    public static Matrix? ReadPairs(Inputs inputs, string name, Variables variables)
    {
        if (Read(inputs, name, variables) is not Matrix matrix)
        {
            return null;
        }

        // Judge the triangles as they were given: aligning by name may interleave them.
        NumberArray given = inputs.Numbers(name)!;
        IEnumerable<(int I, int J)> pairs = Pairs.All(variables.Count);
        bool triangular = pairs.All(at => given[at.I, at.J] == 0) || pairs.All(at => given[at.J, at.I] == 0);
        foreach ((int i, int j) in pairs.Where(at => matrix[at.I, at.J] != matrix[at.J, at.I]))
        {
            bool mirrored = triangular && (matrix[i, j] == 0 || matrix[j, i] == 0);
            matrix.SetSymmetric(
                i,
                j,
                mirrored ? matrix[i, j] + matrix[j, i] : throw Asymmetric(name, variables, matrix, i, j)
            );
        }

        return matrix;
    }

    /// <summary>Where the Cholesky factorisation fails, if it does. It overwrites the matrix.</summary>
    public static int? FirstBadPivot(Matrix matrix) =>
        Cholesky.TryFactor(matrix, matrix.Rows)
            ? null
            : Enumerable.Range(0, matrix.Rows).First(k => !(matrix[k, k] > 0 && double.IsFinite(matrix[k, k])));

    private static Matrix Align(Inputs inputs, string name, Variables variables, NumberArray given)
    {
        int size = variables.Count;
        if (given.Shape[0] != size || given.Shape[1] != size)
        {
            throw GgmException.Invalid($"`{name}` must be {size} x {size}, was {given.Shape[0]} x {given.Shape[1]}.");
        }

        string[]? rowLabels = inputs.Labels(name, 0),
            columnLabels = inputs.Labels(name, 1);
        if (Variables.AreRewritten(rowLabels, columnLabels))
        {
            rowLabels = columnLabels = variables.Names.Except(rowLabels!).Any() ? columnLabels : rowLabels;
        }

        int[] rows = variables.PositionsIn(rowLabels ?? columnLabels, name);
        int[] columns = variables.PositionsIn(columnLabels ?? rowLabels, name);
        return Matrix.Of(size, size, (i, j) =>
            double.IsFinite(given[rows[i], columns[j]])
                ? given[rows[i], columns[j]]
                : throw GgmException.Invalid(
                    $"`{name}` must be finite, but {variables.Entry(i, j)} is {given[rows[i], columns[j]]}."
                )
        );
    }

    private static Matrix Symmetrize(Matrix matrix, string name, Variables variables)
    {
        foreach ((int i, int j) in Pairs.All(variables.Count))
        {
            double scale = Math.Sqrt(Math.Abs(matrix[i, i])) * Math.Sqrt(Math.Abs(matrix[j, j]));
            if (Math.Abs(matrix[i, j] - matrix[j, i]) > SinglePrecision * scale)
            {
                throw Asymmetric(name, variables, matrix, i, j);
            }

            matrix.SetSymmetric(i, j, (matrix[i, j] / 2) + (matrix[j, i] / 2));
        }

        return matrix;
    }

    private static GgmException Asymmetric(string name, Variables variables, Matrix matrix, int i, int j) =>
        GgmException.Invalid(
            $"`{name}` must be symmetric, but {variables.Entry(i, j)} is {matrix[i, j]} "
                + $"and {variables.Entry(j, i)} is {matrix[j, i]}."
        );
}
