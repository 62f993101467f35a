using System.Text.RegularExpressions;

namespace GgmCore.Tests.Architecture;

/// <summary>Holds every folder and subfolder of the engine to the order of the table in docs/architecture.md.</summary>
public partial class LayerTests
{
    private static readonly string Source = Project.PathOf("src/GgmCore");

    /// <summary>Such as "Exchange" and "Models.Mcar.Steps".</summary>
    private static readonly string[] Order =
    [
        .. File.ReadLines(Project.PathOf("docs/architecture.md"))
            .TakeWhile(line => line != "## Adding a model")
            .Select(line => FolderRow().Match(line))
            .Where(row => row.Success)
            .Select(row => row.Groups[1].Value.Replace('/', '.')),
    ];

    private static IEnumerable<string> Files =>
        Directory
            .GetFiles(Source, "*.cs", SearchOption.AllDirectories)
            .Select(path => Path.GetRelativePath(Source, path))
            .Where(path => path.Split(Path.DirectorySeparatorChar)[0] is not ("bin" or "obj"));

    [Fact]
    public void EachFolderUsesOnlyThoseAboveIt() =>
        Assert.Empty(
            Files.SelectMany(file =>
                Namespace()
                    .Matches(File.ReadAllText(Path.Combine(Source, file)))
                    .Where(used => Rank(used.Groups[1].Value) > Rank(NamespaceOf(file)))
                    .Select(used => $"{file} uses {used.Value}")
            )
        );

    [Fact]
    public void TheTableListsEveryFolderOnce() =>
        Assert.Equal(Files.Select(NamespaceOf).Distinct().Order(), Order.Order());

    /// <summary>C# lets a subfolder use its parent without naming it.</summary>
    [Fact]
    public void AFolderStandsAboveItsSubfolders() =>
        Assert.All(Order, folder =>
            Assert.DoesNotContain(Order[..Rank(folder)], above =>
                above.StartsWith($"{folder}.", StringComparison.Ordinal)
            )
        );

    [Fact]
    public void RowsAreMatchedWithRegionsThroughTwoTypes()
    {
        ILookup<bool, string> texts = Files.ToLookup(
            file => NamespaceOf(file) == "Maps.Matching",
            file => File.ReadAllText(Path.Combine(Source, file))
        );
        string[] users =
        [
            .. texts[false].Where(text => text.Contains("Matching;")).Select(text => Comment().Replace(text, "")),
        ];

        Assert.Equal(
            ["RegionRows", "RegionVariable"],
            texts[true]
                .SelectMany(text => Declaration().Matches(text))
                .Select(type => type.Groups[1].Value)
                .Where(type => users.Any(text => Regex.IsMatch(text, $@"(?<![\w.]){type}\b")))
                .Order()
        );
    }

    /// <summary>A file could otherwise reach a folder without naming it.</summary>
    [Fact]
    public void EachFileIsInTheNamespaceOfItsFolder() =>
        Assert.All(Files, file =>
            Assert.Contains($"namespace GgmCore.{NamespaceOf(file)};", File.ReadAllText(Path.Combine(Source, file)))
        );

    private static string NamespaceOf(string file) =>
        Path.GetDirectoryName(file)!.Replace(Path.DirectorySeparatorChar, '.');

    private static int Rank(string name)
    {
        int rank = Array.FindLastIndex(Order, folder => $"{name}.".StartsWith($"{folder}.", StringComparison.Ordinal));
        Assert.True(rank >= 0, $"docs/architecture.md does not list the folder of {name}.");
        return rank;
    }

    [GeneratedRegex(@"^\| `([A-Z][\w/]+)` \|")]
    private static partial Regex FolderRow();

    [GeneratedRegex(@"^\w[\w ]* (?:class|record|struct|enum|interface) (\w+)", RegexOptions.Multiline)]
    private static partial Regex Declaration();

    [GeneratedRegex("//.*")]
    private static partial Regex Comment();

    /// <summary>The namespaces can be named with or without their root.</summary>
    [GeneratedRegex(@"(?:\bGgmCore\.|(?<![\w.])(?=Models\.[A-Z]))([A-Z][\w.]*)")]
    private static partial Regex Namespace();
}
