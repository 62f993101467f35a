using GgmCore.Models.People.Sampling;
using GgmCore.Numerics;
using Dense = MathNet.Numerics.LinearAlgebra.Matrix<double>;
using Vector = MathNet.Numerics.LinearAlgebra.Vector<double>;

namespace GgmCore.Tests.Models.People;

/// <summary>Parameters from the prior are a draw from the posterior of their rows, and a sweep must keep them one.</summary>
public class PeopleLawTests
{
    private const int Size = PeopleWorld.Size;

    /// <summary>Every world has a covariate and missing cells.</summary>
    [Theory]
    [InlineData(2, true, false)]
    [InlineData(2, false, false)]
    [InlineData(1, true, false)]
    [InlineData(0, true, false)]
    [InlineData(0, false, false)]
    [InlineData(2, false, true)]
    [InlineData(1, false, true)]
    public void SweepsKeepTheJointLaw(int lags, bool varies, bool isAlone)
    {
        var random = new RandomStream(1);
        List<(string Name, double Change)> changes = [];
        for (int repeat = 0; repeat < 6000; repeat++)
        {
            var world = new PeopleWorld(lags, varies, isAlone, random);
            if (!world.IsTame)
            {
                continue;
            }
            PeopleSampler sampler = world.Start();
            (string Name, double Value)[] before = [.. Statistics(sampler)];
            for (int sweep = 0; sweep < 5; sweep++)
            {
                sampler.Sweep(warmingUp: false, default);
            }
            changes.AddRange(
                Statistics(sampler).Zip(before, (after, earlier) => (after.Name, after.Value - earlier.Value))
            );
        }
        Assert.All(changes.GroupBy(each => each.Name, each => each.Change), own =>
            MonteCarlo.AssertNoDrift([.. own], own.Key)
        );
    }

    private static IEnumerable<(string Name, double Value)> Statistics(PeopleSampler sampler)
    {
        Population population = sampler.Population;
        (Dense precision, Dense effects, Dense coefficients) = (
            PeopleWorld.ToDense(sampler.Within.Precision),
            PeopleWorld.ToDense(population.Effects),
            PeopleWorld.ToDense(population.Coefficients)
        );
        yield return ("K", precision.Cholesky().DeterminantLn);
        yield return ("K's edges", sampler.Within.Graph.EdgeCount);
        yield return ("mean", coefficients.Row(0).L2Norm());
        yield return ("slopes", coefficients.Row(1).L2Norm());
        yield return ("a mean", sampler.People[0].Mean[0] * sampler.People[0].Data.Scale.Origins[0]);
        for (int depth = sampler.Between is null ? population.Shape.Lags : 0; depth <= population.Shape.Lags; depth++)
        {
            yield return ($"residuals {depth}", Math.Log(sampler.People.Sum(person => Squares(person, depth))));
            yield return (
                $"precision {depth}",
                PeopleWorld.ToDense(sampler.People[0].Laws[depth].Precision).Cholesky().DeterminantLn
            );
            if (depth > 0)
            {
                yield return (
                    $"effects {depth}",
                    Math.Log(PeopleWorld.ToDense(sampler.People[0].Laws[depth].Effects).FrobeniusNorm())
                );
            }
        }
        if (sampler.Temporal is not null)
        {
            yield return ("B's edges", sampler.Temporal.Sizes.EdgeCount);
            yield return ("B's last autoregression", Math.Log(Math.Abs(effects[effects.RowCount - 1, Size - 1])));
            yield return ("B's autoregressions", Math.Log(effects.Diagonal().L2Norm()));
            yield return (
                "B's others",
                effects
                    .EnumerateIndexed()
                    .Where(cell => cell.Item1 % Size != cell.Item2)
                    .Sum(cell => Math.Abs(cell.Item3))
            );
        }
        if (sampler.Between is not null)
        {
            Dense between = PeopleWorld.ToDense(sampler.Between.Precision);
            Vector Deviation(PersonState person) =>
                (Vector.Build.Dense(person.Mean) - coefficients.Row(0)).PointwiseDivide(
                    Vector.Build.Dense([0.5, 1, 2])
                );
            yield return ("between", between.Cholesky().DeterminantLn);
            yield return ("means", Math.Log(sampler.People.Select(Deviation).Sum(each => each * between * each)));
        }
        if (sampler.Own is not null)
        {
            Dense covariance = precision.Inverse();
            double Distance(PersonState person) =>
                (covariance * PeopleWorld.ToDense(person.Laws[^1].Precision)) is var ratio
                    ? ratio.Trace() - Math.Log(ratio.Determinant()) - Size
                    : 0;
            yield return ("nu", Math.Log(population.Nu - Size));
            yield return ("own precisions", Math.Log(population.Nu * sampler.People.Sum(Distance)));
        }
        if (sampler.Own?.Autoregressions is OwnAutoregressions own)
        {
            Dense[] loops = [.. sampler.People.Select((_, i) => PeopleWorld.ToDense(own.EffectsOf(i)))];
            double Deviations(PersonState person, int i) =>
                (PeopleWorld.ToDense(person.Laws[^1].Effects) - loops[i]) is var gap
                    ? (gap * PeopleWorld.ToDense(person.Laws[^1].Precision)).PointwiseMultiply(gap).Enumerate().Sum()
                    : 0;
            yield return ("tau", Math.Log(population.Tau));
            yield return ("tau_a", Math.Log(population.AutoregressionTau));
            yield return (
                "own autoregressions",
                Math.Log(loops.Sum(each => (each - effects).FrobeniusNorm()) / population.AutoregressionTau)
            );
            yield return (
                "own effects",
                Math.Log(sampler.People.Select(Deviations).Sum() / (population.Tau * population.Tau))
            );
        }
    }

    /// <summary>Of a person's whitened residuals at one depth, with the missing cells as they are now.</summary>
    private static double Squares(PersonState person, int depth)
    {
        const int Width = Size + PeopleWorld.Terms;
        (Dense effects, Dense precision) = (
            PeopleWorld.ToDense(person.Laws[depth].Effects),
            PeopleWorld.ToDense(person.Laws[depth].Precision)
        );
        IEnumerable<double> Centred(int row) =>
            Enumerable
                .Range(0, Size)
                .Select(j =>
                    person.Cells[(row * Width) + j]
                    - person.Terms[0, j]
                    - (person.Terms[1, j] * person.Cells[(row * Width) + Size + 1])
                );
        Vector Residual(int row) =>
            Vector.Build.DenseOfEnumerable(Centred(row))
            - (Vector.Build.DenseOfEnumerable(Enumerable.Range(row + 1, depth).SelectMany(Centred)) * effects);
        int[] depths = person.Data.Series.Depths;
        return Enumerable
            .Range(0, depths.Length)
            .Where(row => depths[row] == depth)
            .Select(Residual)
            .Sum(each => each * precision * each);
    }
}
