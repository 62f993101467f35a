using GgmCore.Exchange;

namespace GgmCore.Maps.Matching;

/// <summary>Takes the assignment that the data clearly favour, or else the first with a warning.</summary>
internal sealed class AssignmentChoice(Request request, Candidates candidates)
{
    /// <summary>Where a fit records an assignment that is not the first, so that it continues as it began.</summary>
    private const string StoredName = "neighbours.positions";

    private const string Remedy =
        "To be sure, label the map with ids that do not just count its regions, such as names, and give them as `region`.";

    private readonly Assignment first = candidates.All[0];

    /// <param name="readVariables">Called only if there is something to decide.</param>
    public Assignment Decide(Func<IEnumerable<RegionVariable>> readVariables)
    {
        Assignment[] rivals = Distinct();
        Assignment? saved = request.IsRebuilding ? Saved(rivals) : null;
        if (rivals.Length == 1 && !first.IsAssumed)
        {
            Remark(first);
            return saved ?? first;
        }

        var evidence = new SpatialEvidence(candidates.Map.Graph, readVariables());
        MoranTest[] tests = Array.ConvertAll(rivals, evidence.Weigh);
        MoranTest? winner = tests.FirstOrDefault(one =>
            tests.All(other => ReferenceEquals(one, other) || evidence.ClearlyBeats(one, other))
        );
        Assignment chosen = saved ?? winner?.Assignment ?? first;
        if (rivals.Length == 1)
        {
            Remark(first);
            Warn(evidence.LooksScrambled(tests[0]) ? Scrambled(tests[0]) : first.Doubt);
        }
        else if (winner is null)
        {
            Warn(Undecided(chosen, tests.Where(one => !tests.Any(other => evidence.ClearlyBeats(other, one)))));
        }
        else if (winner.Assignment != chosen)
        {
            Warn(
                $"This fit matched the rows with the map {chosen.How}, and goes on so, but the data speak for matching them {winner.Assignment.How}. Make the fit anew."
            );
        }
        else
        {
            TellWinner(winner, tests.Where(other => other != winner).Max(other => other.Largest));
        }

        if (chosen != first)
        {
            request.Substitutes[StoredName] = Value.Numbers([.. chosen.Positions.Select(at => (double)at)]);
        }

        return chosen;
    }

    private static string Scrambled(MoranTest only) =>
        $"The rows were matched with the map {only.Assignment.How}, but although the regions differ widely, neighbours are "
        + $"hardly alike (Moran's z is {only.Largest:F1}). The table may have been sorted since the map was made.";

    private static string Undecided(Assignment chosen, IEnumerable<MoranTest> open) =>
        $"The rows were matched with the map {chosen.How}, but the data do not show that this is right. They could also "
        + $"be matched {string.Join(", or ", open.Select(one => one.Assignment).Where(one => one != chosen).Select(one => one.How).Distinct().DefaultIfEmpty("in another way"))}.";

    /// <summary>Candidates that make the same rows neighbours give the same fit, though not the same outlines.</summary>
    private Assignment[] Distinct()
    {
        RegionMap map = candidates.Map;
        bool SameFit(Assignment one, Assignment other)
        {
            if (one.Positions.Length < map.Size || request.Inputs.Has("neighbours.columns"))
            {
                return false;
            }

            int[] moved = [.. other.Positions];
            Array.Sort([.. one.Positions], moved);
            return map.EdgesAt(moved).All(edge => map.Graph.Has(edge.First, edge.Second));
        }

        List<Assignment> kept = [];
        foreach (Assignment assignment in candidates.All)
        {
            if (
                !kept.Any(earlier =>
                    earlier.Positions.SequenceEqual(assignment.Positions) || SameFit(earlier, assignment)
                )
            )
            {
                kept.Add(assignment);
            }
        }

        return [.. kept];
    }

    private Assignment Saved(Assignment[] rivals)
    {
        if (request.Inputs.Numbers(StoredName) is not NumberArray stored)
        {
            return first;
        }

        int[] positions = Array.ConvertAll(stored.Items, at => (int)at);
        if (
            positions.Length != first.Positions.Length
            || positions.Intersect(Enumerable.Range(0, candidates.Map.Size)).Count() < positions.Length
        )
        {
            throw GgmException.Invalid($"The fit is damaged: `{StoredName}` does not fit its map.");
        }

        return rivals.FirstOrDefault(rival => rival.Positions.SequenceEqual(positions))
            ?? new Assignment(positions, "in another way");
    }

    private void Remark(Assignment only)
    {
        if (only.Remark is (string kind, string text))
        {
            request.Results.Tell(kind, text);
        }
    }

    private void TellWinner(MoranTest winner, double runnerUp)
    {
        request.Results.Tell(
            winner.Assignment.Remark?.Kind ?? "ids",
            $"The map only numbers its regions. The rows were matched with it {winner.Assignment.How}, because neighbours "
                + $"are then alike (Moran's z reaches {winner.Largest:F1}, and at most {runnerUp:F1} otherwise)."
        );
        Warn(winner.Assignment.Doubt);
    }

    private void Warn(string? problem)
    {
        if (problem is not null)
        {
            request.Results.Add(new Finding("row_order", [], $"{problem} {Remedy}"));
        }
    }
}
