using GgmCore.Graphs;
using GgmCore.Numerics;

namespace GgmCore.GWishart.Paper;

/// <summary>
/// The paper's coordinates in one order of the nodes: K = Phi'Phi and Psi = Phi R, where D = R R' and all three are
/// upper triangular (the paper's Q is the inverse of R). The diagonal and the edges of Psi are free, and the zeros of
/// K determine the rest. Indices are places in the order.
/// </summary>
internal sealed class FreeEntries(int size)
{
    private readonly int[] order = new int[size],
        places = new int[size];
    private readonly bool[] free = new bool[size * size];
    private readonly Matrix root = new(size);

    // Row i of the current and the proposed state. Above the row that a proposal changes, the current rows serve.
    private readonly Matrix phi = new(size),
        psi = new(size),
        newPhi = new(size),
        newPsi = new(size);
    private readonly double[] squares = new double[size],
        newSquares = new double[size],
        products = new double[size];
    private int changedRow;

    public int Size => size;

    public double this[int i, int j] => psi[i, j];

    public int PlaceOf(int node) => places[node];

    public bool IsFree(int i, int j) => free[(i * size) + j];

    public void SetFree(int i, int j, bool isFree) => free[(i * size) + j] = isFree;

    /// <summary>Q_ii Q_jj Psi_ii: the factor that entry (i, j) brings to the Jacobian when it is free.</summary>
    public double LogJacobian(int i, int j) => Math.Log(phi[i, i] / root[j, j]);

    /// <summary>The entry as the last proposal completed it.</summary>
    public double Proposed(int i, int j) => newPsi[i, j];

    /// <summary>Draws a new order, in which the first nodes stay where they are, and expresses K in it.</summary>
    public void Load(Matrix precision, Graph graph, Matrix inverseScale, int staying, RandomStream random)
    {
        for (int k = 0; k < size; k++)
        {
            int other = k < staying ? k : random.Next(staying, k + 1);
            order[k] = order[other];
            order[other] = k;
        }

        // R is the Cholesky factor of D in the reverse order, mirrored in its other diagonal.
        Array.Reverse(order);
        Cholesky.FactorBlock(inverseScale, order, phi);
        Array.Reverse(order);
        for (int i = 0; i < size; i++)
        {
            places[order[i]] = i;
            for (int j = i; j < size; j++)
            {
                root[i, j] = phi[size - 1 - j, size - 1 - i];
                SetFree(i, j, i == j || graph.Has(order[i], order[j]));
            }
        }

        Cholesky.FactorBlock(precision, order, phi);
        for (int i = 0; i < size; i++)
        {
            Span<double> row = psi.Row(i);
            row.Clear();
            for (int j = i; j < size; j++)
            {
                Kernels.AddScaled(row[j..], phi[i, j], root.Row(j)[j..]);
            }

            squares[i] = Kernels.Dot(row, row);
        }
    }

    /// <summary>
    /// Proposes a value for entry (i, j), which is ignored unless the entry is free, and completes the others. Returns
    /// the change in the sum of squares of Psi, or infinity as soon as it is sure to exceed the limit.
    /// </summary>
    public double Propose(int i, int j, double value, double limit = double.PositiveInfinity)
    {
        double current = psi[i, j],
            change = 0;
        for (int row = changedRow = i; row < size; row++)
        {
            change -= squares[row];
        }

        psi[i, j] = value;
        for (int row = i; row < size && change <= limit; row++)
        {
            change += newSquares[row] = Complete(row);
        }

        psi[i, j] = current;
        return change <= limit ? change : double.PositiveInfinity;
    }

    public void Accept()
    {
        for (int row = changedRow; row < size; row++)
        {
            newPhi.Row(row).CopyTo(phi.Row(row));
            newPsi.Row(row).CopyTo(psi.Row(row));
            squares[row] = newSquares[row];
        }
    }

    /// <summary>Writes K, with exact zeros off the graph.</summary>
    public void Store(Matrix precision)
    {
        changedRow = size;
        for (int i = 0; i < size; i++)
        {
            SumProducts(i, rows: i + 1);
            for (int j = i; j < size; j++)
            {
                precision.SetSymmetric(order[i], order[j], IsFree(i, j) ? products[j] : 0);
            }
        }
    }

    // A free entry has Phi_ij = (Psi_ij - sum over l < j of Phi_il R_lj) / R_jj. Any other has K_ij = 0, that is
    // Phi_ij = -(sum over k < i of Phi_ki Phi_kj) / Phi_ii.
    private double Complete(int i)
    {
        SumProducts(i, rows: i);
        Span<double> factor = newPhi.Row(i),
            white = newPsi.Row(i),
            given = psi.Row(i);
        white.Clear();
        for (int j = i; j < size; j++)
        {
            if (IsFree(i, j) || products[j] != 0)
            {
                factor[j] = IsFree(i, j) ? (given[j] - white[j]) / root[j, j] : -products[j] / factor[i];
                Kernels.AddScaled(white[j..], factor[j], root.Row(j)[j..]);
            }
            else
            {
                factor[j] = 0;
            }
        }

        return Kernels.Dot(white[i..], white[i..]);
    }

    private void SumProducts(int i, int rows)
    {
        Span<double> sums = products.AsSpan(i);
        sums.Clear();
        for (int k = 0; k < rows; k++)
        {
            Matrix source = k < changedRow ? phi : newPhi;
            if (source[k, i] != 0)
            {
                Kernels.AddScaled(sums, source[k, i], source.Row(k)[i..]);
            }
        }
    }
}
