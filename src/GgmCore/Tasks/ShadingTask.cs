using GgmCore.Decisions.Drawing;
using GgmCore.Exchange;

namespace GgmCore.Tasks;

/// <summary>Colours one outcome's regions, alike for every host.</summary>
internal static class ShadingTask
{
    public static void Run(Request request)
    {
        Inputs inputs = request.Inputs;
        double[] values = inputs.Numbers("values", rank: 1)?.Items ?? throw Inputs.Missing("values");
        if (values.Length == 0 || !values.All(value => Math.Abs(value) < 1e300))
        {
            throw GgmException.Invalid("`values` must hold one or more finite numbers.");
        }

        string kind = inputs.Choice("kind", "gaussian", "poisson", "binomial", "probability");
        Shading shading = kind == "probability" ? Shading.OfProbabilities : Shading.OfRates(values, kind);
        if (inputs.Numbers("breaks", rank: 1)?.Items is double[] breaks)
        {
            bool rising =
                breaks.All(double.IsFinite) && breaks.Zip(breaks.Skip(1)).All(pair => pair.First < pair.Second);

            // The pale middle class must not claim a meaning that the user's breaks do not give it.
            double neutral = kind == "probability" ? 0.5 : 1;
            bool centred = breaks.Count(at => at < neutral) == breaks.Count(at => at > neutral);
            shading =
                rising && breaks.Length is >= 1 and <= 12
                    ? new Shading(shading.Title, breaks, shading.Diverging && centred)
                    : throw GgmException.Invalid("`breaks` must be 1 to 12 finite numbers, each above the one before.");
        }

        string[] colours = [.. Enumerable.Range(0, shading.Breaks.Length + 1).Select(shading.Colour)];
        request.Results.Add("colours", Value.Texts(values.Select(value => colours[shading.ClassOf(value)])));
        request.Results.Add("key_colours", Value.Texts(colours));
        request.Results.Add("key_labels", Value.Texts(shading.Breaks.Select(at => $"{at:G10}".ToLowerInvariant())));
        request.Results.Add("key_title", Value.Text(shading.Title));
    }
}
