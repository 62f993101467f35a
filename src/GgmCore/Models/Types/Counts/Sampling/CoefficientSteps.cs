using GgmCore.Models.Means;
using GgmCore.Models.Types.Counts.Data;
using GgmCore.Numerics;

namespace GgmCore.Models.Types.Counts.Sampling;

/// <summary>
/// One chain's coefficients, and their two moves. One column's, with its cells going along, suits weak counts. That of all
/// columns, with the cells held, suits correlated columns.
/// </summary>
/// <param name="table">The counts.</param>
/// <param name="residuals">The chain's, in the units of K.</param>
/// <param name="factors">From the log scale to those units.</param>
/// <param name="random">The chain's stream.</param>
internal sealed class CoefficientSteps(CountTable table, Matrix residuals, double[] factors, RandomStream random)
    : CountMeans(table),
        IMeanCoefficients
{
    private const double WidthInSds = 5;

    private readonly MeanDirection[] directions = table.Design.All;
    private readonly Matrix factor = new(table.Size);
    private readonly OneColumn one = new();
    private readonly Ellipse ellipse = new(table.Size, factors);

    public void Redraw(CountColumn column, ColumnLine line)
    {
        foreach (MeanDirection direction in directions)
        {
            line.Aim(direction.Values, direction.Start);
            (one.Line, one.Pull, one.Curvature) = (line, PriorPull(direction, column.Index), direction.PriorCurvature);
            double width = WidthInSds / Math.Sqrt(line.Information + direction.PriorCurvature);
            if (LineSlice.Step(one, width, stepsOut: false, random) is not 0 and double distance)
            {
                line.Accept(distance, column.Means);
                Move(direction, column.Index, distance);
            }
        }
    }

    /// <summary>The likelihood along a direction is normal, so this is an elliptical slice step (Murray et al. 2010).</summary>
    public void Draw(Matrix precision)
    {
        Cholesky.Factor(precision, factor);
        foreach (MeanDirection direction in directions)
        {
            if (direction.Squares == 0)
            {
                continue;
            }

            Crew.ThrowIfCancelled();
            random.FillNormal(ellipse.Noise);
            Cholesky.SolveUpper(factor, ellipse.Noise);
            Kernels.Scale(ellipse.Noise, 1 / Math.Sqrt(direction.Squares));
            for (int j = 0; j < factors.Length; j++)
            {
                ellipse.Estimates[j] = Kernels.Dot(Reached(direction, j), direction.Values) / direction.Squares;
                ellipse.Pulls[j] = PriorPull(direction, j);
            }

            ellipse.Curvature = direction.PriorCurvature;
            bool moves = LineSlice.Step(ellipse, Math.Tau, stepsOut: false, random) != 0;
            for (int j = 0; moves && j < factors.Length; j++)
            {
                Kernels.AddScaled(Reached(direction, j), -ellipse.Steps[j], direction.Values);
                Move(direction, j, ellipse.Steps[j] / factors[j]);
            }
        }
    }

    private Span<double> Reached(MeanDirection direction, int j) =>
        residuals.PaddedRow(j).Slice(direction.Start, direction.Values.Length);

    private sealed class OneColumn : ILine
    {
        public ColumnLine Line { get; set; } = null!;

        public double Pull { get; set; }

        public double Curvature { get; set; }

        public double LogRatio(double distance) =>
            Line.LogRatio(distance) - (distance * (Pull + (distance * Curvature / 2)));
    }

    /// <summary>Around the least-squares estimates, through the present coefficients. Only their prior varies along it.</summary>
    private sealed class Ellipse(int size, double[] factors) : ILine
    {
        public double[] Estimates { get; } = new double[size];

        public double[] Noise { get; } = new double[size];

        public double[] Pulls { get; } = new double[size];

        /// <summary>At the last angle tried, in the units of K.</summary>
        public double[] Steps { get; } = new double[size];

        public double Curvature { get; set; }

        public double LogRatio(double distance)
        {
            (double sin, double cos) = Math.SinCos(distance);
            double gain = 0;
            for (int j = 0; j < size; j++)
            {
                Steps[j] = (Estimates[j] * (1 - cos)) + (Noise[j] * sin);
                double step = Steps[j] / factors[j];
                gain -= step * (Pulls[j] + (step * Curvature / 2));
            }

            return gain;
        }
    }
}
