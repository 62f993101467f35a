using GgmCore.Exchange;
using GgmCore.Models.Mcar.Reporting;

namespace GgmCore.Tasks;

/// <summary>The posterior probability that each rate of a disease map is above a threshold.</summary>
internal static class ExceedanceTask
{
    public static void Run(Request request)
    {
        StoredMap fit = StoredMap.Load(request.Inputs);
        double[] thresholds = ReadThresholds(request.Inputs, fit.Outcomes),
            rates = new double[fit.Rates.Width];
        int rows = fit.RowIds.Length;
        double[] above = new double[rows * thresholds.Length];
        for (int draw = 0; draw < fit.Rates.Count; draw++)
        {
            request.Cancellation.ThrowIfCancellationRequested();
            fit.Rates.Read(draw, rates);
            for (int outcome = 0, cell = 0; outcome < thresholds.Length; outcome++)
            {
                for (int row = 0; row < rows; row++, cell++)
                {
                    above[cell] += rates[cell] > thresholds[outcome] ? 1 : 0;
                }
            }
        }

        double[] shares = Array.ConvertAll(above, count => count / fit.Rates.Count);
        request.Results.Add(
            "exceedance",
            Value.Numbers(shares, rows, thresholds.Length),
            fit.RowIds,
            fit.Outcomes.Names
        );
    }

    private static double[] ReadThresholds(Inputs inputs, Variables outcomes)
    {
        double[] given = inputs.Numbers("threshold", rank: 1)?.Items ?? [1];
        if ((given.Length != 1 && given.Length != outcomes.Count) || !given.All(double.IsFinite))
        {
            throw GgmException.Invalid(
                $"`threshold` must be one finite number, or one for each outcome ({Wording.List(outcomes.Names)})."
            );
        }

        return given.Length == 1
            ? [.. Enumerable.Repeat(given[0], outcomes.Count)]
            : Array.ConvertAll(outcomes.PositionsIn(inputs.Labels("threshold", 0), "threshold"), at => given[at]);
    }
}
