using GgmCore.Exchange;

namespace GgmCore.Maps;

/// <summary>The largest maps and files that are accepted. docs/limits.md states them.</summary>
public static class MapLimits
{
    public const int MostRegions = 1_000_000;

    /// <summary>Neighbours as they are listed, so that a pair given in both directions counts twice.</summary>
    public const int MostLinks = 20_000_000;

    public const int MostFileBytes = 250_000_000;

    public const int MostLineFields = 2 * MostRegions;

    public static void RequireRegions(long regions)
    {
        if (regions is < 1 or > MostRegions)
        {
            throw GgmException.Invalid($"A map must have from 1 to {MostRegions:N0} regions, but has {regions:N0}.");
        }
    }

    public static void RequireLinks(long links)
    {
        if (links > MostLinks)
        {
            throw GgmException.Invalid(
                $"A map may list at most {MostLinks:N0} neighbours. Any non-zero weight makes two regions neighbours."
            );
        }
    }
}
