namespace GgmCore.Models.Mcar.Data;

public enum CellKind
{
    Observed,

    /// <summary>An empty cell, or any cell of a region that has no row.</summary>
    Missing,

    /// <summary>A count known only to lie in a range. Its size is positive.</summary>
    Censored,

    /// <summary>No exposure or no trials, and so a count of zero that says nothing about the rate.</summary>
    NobodyAtRisk,
}

/// <summary>One outcome in one row.</summary>
/// <param name="Kind">What is known about the value.</param>
/// <param name="Value">NaN where it is missing or censored.</param>
/// <param name="Size">The exposure or the trials; 1 for a Gaussian outcome. Only a missing cell's may be NaN.</param>
/// <param name="Lower">The least count that a censored cell may hold.</param>
/// <param name="Upper">The greatest: at most the trials, and perhaps infinite for a Poisson count.</param>
public readonly record struct Cell(CellKind Kind, double Value, double Size, double Lower = 0, double Upper = 0)
{
    public bool Informs => Kind is CellKind.Observed or CellKind.Censored;

    /// <summary>The count, or a censored cell's midpoint. A range that reaches far upwards is not taken at its word.</summary>
    public double TypicalCount =>
        Kind == CellKind.Observed ? Value : Math.Floor((Lower + Math.Min(Upper, (2 * Lower) + 24)) / 2);
}
