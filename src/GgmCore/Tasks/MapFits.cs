using GgmCore.Exchange;
using GgmCore.Inference.Prediction;
using GgmCore.Inference.Saving;
using GgmCore.Models.Mcar.Data;
using GgmCore.Models.Mcar.Input;
using GgmCore.Models.Mcar.Model;
using GgmCore.Models.Mcar.Prediction;
using GgmCore.Models.Mcar.Stored;

namespace GgmCore.Tasks;

/// <summary>Opens the stored disease map that a task was given.</summary>
internal static class MapFits
{
    /// <summary>The request that it was fitted from.</summary>
    public static Request OriginalOf(Request request)
    {
        StoredMap.RequireFit(request.Inputs);
        return ModelCatalogue.Reopen(Recipe.Load(request.Inputs.All), request.Cancellation);
    }

    public static McarData DataOf(Request request) => McarInput.Read(OriginalOf(request));

    public static MapDraws DrawsOf(Request request, Request? original = null) =>
        McarModel.Predictor(new StoredFit(request.Inputs, original ?? OriginalOf(request))).Map;
}
