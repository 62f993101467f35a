namespace GgmCore.Maps.Matching;

/// <summary>A variable of the model with one value for each place, NaN where it has none.</summary>
/// <param name="Values">On a scale on which they are about equally noisy.</param>
/// <param name="Originals">The columns by which a user might have sorted the table to sort this variable.</param>
/// <param name="Signal">For an outcome, the share of its variance that is not the noise of counting.</param>
internal sealed record RegionVariable(double[] Values, double[][] Originals, double? Signal = null);
