using GgmCore.Models.Mcar.Input;

namespace GgmCore.Models.Mcar;

/// <summary>What one sweep does besides redrawing K_R once.</summary>
/// <param name="Rounds">How often it redraws the latent values, the coefficients and K_C.</param>
/// <param name="Interweave">Whether each round adds the non-centred moves.</param>
internal sealed record Schedule(int Rounds, bool Interweave)
{
    /// <summary>The paper's steps, each once.</summary>
    public static Schedule Plain => new(1, false);

    public bool Clique { get; init; } = true;

    public static Schedule For(McarData data) =>
        new(data.Outcomes.All(each => each.Family == Family.Gaussian) ? 1 : 4, true);
}
