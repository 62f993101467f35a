namespace GgmCore.Tests.Support;

/// <summary>A theory that needs the published data sets, and is skipped without them.</summary>
internal sealed class DataTheoryAttribute : TheoryAttribute
{
    private static readonly string? Folder = Environment.GetEnvironmentVariable("GGM_DATA");

    public DataTheoryAttribute() => Skip = string.IsNullOrEmpty(Folder) ? "GGM_DATA is not set." : null;

    public static string PathOf(params string[] parts) => Path.Combine([Folder!, .. parts]);
}
