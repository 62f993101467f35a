namespace GgmCore.Models.Counts;

/// <summary>
/// One chain's latent values of a variable, and the counts that inform them. Each has a slot, be it a region of a map or
/// a row of a table, and the slots are padded to whole vectors.
/// </summary>
internal sealed class LatentCounts(CountFamily family, int slots, RepeatLayout? repeats = null)
{
    public CountFamily Family => family;

    public int Slots => slots;

    /// <summary>The log rates or the log odds.</summary>
    public double[] Latent { get; } = new double[slots];

    public double[] Exp { get; } = new double[slots];

    /// <summary>A censored cell holds its imputed count.</summary>
    public double[] Counts { get; } = new double[slots];

    /// <summary>The exposure or the trials. Zero where there is no count.</summary>
    public double[] Sizes { get; } = new double[slots];

    /// <summary>The latent value that the count suggests by itself. It only steers proposals.</summary>
    public double[] Guesses { get; } = new double[slots];

    public double[] GuessPrecisions { get; } = new double[slots];

    /// <summary>Null unless the counts are kept by row too. Those above are then their totals.</summary>
    public RepeatedCounts? Repeats => repeats is null ? null : field ??= new(this, repeats);

    public void SetCount(int slot, double count, double size)
    {
        (Counts[slot], Sizes[slot]) = (count, size);
        (Guesses[slot], GuessPrecisions[slot]) = size > 0 ? family.Guess(count, size) : (0, 0);
    }
}
