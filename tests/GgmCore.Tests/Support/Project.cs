namespace GgmCore.Tests.Support;

/// <summary>The project's own files.</summary>
internal static class Project
{
    private static readonly string Root = FindRoot();

    public static string PathOf(string file) => Path.GetFullPath(file, Root);

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "GgmNative.sln")))
        {
            folder = folder.Parent ?? throw new FileNotFoundException("These tests need the project's source.");
        }

        return folder.FullName;
    }
}
