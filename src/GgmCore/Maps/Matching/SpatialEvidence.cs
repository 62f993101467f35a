using GgmCore.Graphs;
using MathNet.Numerics.Statistics;

namespace GgmCore.Maps.Matching;

/// <summary>What the data say of one assignment.</summary>
/// <param name="Assignment">The assignment.</param>
/// <param name="Z">Each variable's Moran's z, or 0 if that is negative.</param>
/// <param name="UnsortedZ">The same, but 0 where sorting the table may have made it.</param>
internal sealed record MoranTest(Assignment Assignment, double[] Z, double[] UnsortedZ)
{
    public double Largest => Z.DefaultIfEmpty().Max();
}

/// <summary>Weighs candidates by how alike they make neighbours.</summary>
internal sealed class SpatialEvidence
{
    /// <summary>Chance can make neighbours of a few odd values, so a variable needs this many beside its commonest.</summary>
    private const int LeastVarying = 8;

    /// <summary>A scrambled map reaches this z about once in a hundred times.</summary>
    private const double ChanceZ = 2.5;

    /// <summary>Half a difference of squared z's is about a log likelihood ratio, so this is odds of 90 to 1.</summary>
    private const double ClearLead = 9;

    /// <summary>A partly scrambled map keeps some correlation, and on a large map that is beyond chance.</summary>
    private const double LoserShare = 1 / 3.0;

    /// <summary>The z that a perfectly smooth risk must be able to reach, before its absence means anything.</summary>
    private const double LeastPower = 5.5;

    private readonly SparseGraph map;
    private readonly RegionVariable[] variables;

    public SpatialEvidence(SparseGraph map, IEnumerable<RegionVariable> variables)
    {
        this.map = map;
        this.variables =
        [
            .. variables
                .Where(variable => Varies(variable.Values))
                .Select(variable => variable with { Values = Ranked(variable.Values) }),
        ];
    }

    public MoranTest Weigh(Assignment assignment)
    {
        double[] z = Array.ConvertAll(variables, variable =>
                Math.Max(0, Moran.Z(map, OnMap(variable.Values, assignment)))
            ),
            none = new double[variables.Length];

        // A map's own order tends to follow the land, so sorted values laid along it look smooth. So does all that is
        // correlated with them, unless they are only a few groups.
        bool[] sorted = Array.ConvertAll(variables, variable =>
            variable.Originals.Any(column => IsSorted(OnMap(column, assignment)))
        );
        bool spoilsAll = variables
            .Where((_, k) => sorted[k])
            .Any(variable =>
                variable.Signal is not null || 2 * variable.Values.Distinct().Count() > variable.Values.Length
            );

        // A column under which the data are sorted is their rank, and no id.
        return spoilsAll
            ? new MoranTest(assignment, assignment.IsByColumn ? none : z, none)
            : new MoranTest(assignment, z, [.. z.Select((own, k) => sorted[k] ? 0 : own)]);
    }

    /// <summary>Whether some variable is smooth only under the winner, and none is smoother under the loser.</summary>
    public bool ClearlyBeats(MoranTest winner, MoranTest loser)
    {
        double Lead(double z, double other) => (z * z) - (other * other) - (2 * Math.Log(variables.Length));
        return winner
                .UnsortedZ.Zip(loser.Z, (z, other) =>
                    Lead(z, other) > ClearLead && other < Math.Max(ChanceZ, LoserShare * z)
                )
                .Contains(true) && loser.Z.Zip(winner.Z, Lead).All(lead => lead < ChanceZ * ChanceZ);
    }

    /// <summary>Whether an outcome differs widely between regions, and yet neighbours are alike in nothing.</summary>
    public bool LooksScrambled(MoranTest test) =>
        test.Largest < ChanceZ
        && variables.Any(variable =>
            variable.Signal * Math.Sqrt(map.EdgeCount) * variable.Values.Count(double.IsFinite) / map.Size > LeastPower
        );

    private static bool Varies(double[] values) =>
        Array.FindAll(values, double.IsFinite) is [_, ..] present
        && present.Length - present.CountBy(value => value).Max(tally => tally.Value) >= LeastVarying;

    /// <summary>Ranks keep one outlier from deciding.</summary>
    private static double[] Ranked(double[] values)
    {
        var ranks = new Queue<double>(values.Where(double.IsFinite).Ranks());
        return Array.ConvertAll(values, value => double.IsFinite(value) ? ranks.Dequeue() : double.NaN);
    }

    private static bool IsSorted(double[] values)
    {
        double[] present = Array.FindAll(values, double.IsFinite);
        int[] steps = [.. present.Zip(present.Skip(1), (before, after) => after.CompareTo(before))];
        return steps.Contains(1) != steps.Contains(-1);
    }

    private double[] OnMap(double[] values, Assignment assignment)
    {
        double[] placed = [.. Enumerable.Repeat(double.NaN, map.Size)];
        foreach ((int place, int position) in assignment.Positions.Index())
        {
            placed[position] = values[place];
        }

        return placed;
    }
}
