using System.Text;
using GgmCore.Exchange;
using GgmCore.Maps;
using static GgmCore.Tests.Maps.MapSamples;

namespace GgmCore.Tests.Maps;

public class NeighbourFileTests
{
    public static TheoryData<string> Formats => [.. Files.Keys];

    [Theory]
    [MemberData(nameof(Formats))]
    public void EveryFormatSurvivesEncodingsLineEndsAndAnUnhelpfulName(string name)
    {
        string text = Files[name];
        string[] layouts =
        [
            text,
            text.TrimEnd(),
            text.Replace("\n", "\r\n"),
            text.Replace('\n', '\r'),
            "\n \n" + text.Replace("\n", "\n\n"),
            text.Replace("\n", " \t\n  "),
            "# made in 2020\n" + text,
            text + "\u001A",
            text.Replace(' ', '\t'),
        ];
        Encoding[] encodings = [Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode, Encoding.UTF32];
        foreach (string layout in layouts)
        {
            byte[][] contents =
            [
                .. encodings.Select(encoding => encoding.GetBytes("\uFEFF" + layout)),
                .. encodings[..3].Select(encoding => encoding.GetBytes(layout)),
            ];
            foreach (string alias in new[] { name, name.ToUpperInvariant(), "map.txt", "map" })
            {
                Assert.All(contents, content =>
                {
                    (RegionMap map, Results results) = Parse(alias, content);
                    Assert.Equal(["1", "2", "3", "4", "5"], map.Ids);
                    Assert.Equal(Pairs, PairsOf(map));
                    Assert.Empty(results.Notices);
                });
            }
        }
    }

    [Theory]
    [InlineData("a.graph", "3 1 1 2 2 2 1 3 3 1 2", "1-2 2-3")]
    [InlineData("a.graph", "3\n3 1 2\n2 2\n1\n3\n1 1 2\n", "1-2 2-3")]
    [InlineData("a.adj", "2\n0 1 1\n1 1 0\n", "0-1")]
    [InlineData("a.gal", "0 2\n01001 1\n1003\n01003 1\n1001\n", "01001-01003")]
    [InlineData("a.gal", "0 2 my towns NAME\n\"New York\" 1\nOhio\nOhio 1\n\"New York\"\n", "New York-Ohio")]
    [InlineData("a.txt", "3\n1 2 1\n2 1 1\n2 3 1\n3 2 1\n", "1-2 2-3")]
    [InlineData("a.gwt", "0 3 a b\n1 2 0,5\n2 1 0,5\n2 3 0\n", "1-2")]
    [InlineData("a.R", "adj <- c(2L, 1L) # two\nnum <- c(1L, 1L)\n", "1-2")]
    [InlineData("a.txt", "list(N=3, adj=c(2.00000E+00, 1, 3, 2), num=c(1, 2, 1), weights=c(1, 1, 0, 0))", "1-2")]
    [InlineData("a.csv", "\"from\";\"to\"\n\"a;x\";\"b \"\"c\"\"\"\n", "a;x-b \"c\"")]
    [InlineData("a.csv", "sep=;\nfrom;to;weight\nKent, DE;b;0,5\nb;c;0\n", "Kent, DE-b")]
    [InlineData("a.csv", "Counties that touch,,\n,,\nfrom,to,\na,b,\nb,c,\n,,\n", "a-b b-c")]
    [InlineData("a.csv", "\"\",\"V1\",\"V2\"\n\"1\",7,8\n\"2\",8,9\n", "7-8 8-9")]
    [InlineData("a.csv", ",0,1\n0,7,8\n1,8,9\n", "7-8 8-9")]
    [InlineData("a.txt", "\"from\" \"to\"\n\"1\" 7 8\n\"2\" 8 9\n", "7-8 8-9")]
    [InlineData("a.csv", "id,to,from\n1,7,8\n2,8,9\n", "7-8 8-9")]
    [InlineData("a.csv", "county,neighbour\n7,8\ncounty,neighbour\n8,9\n", "7-8 8-9")]
    [InlineData("a.csv", "#made in 2020\nfrom,to\n# the coast\n#7,#8\n", "#7-#8")]
    [InlineData("a.csv", "from;to;weight\na;b;1.250,5\nb;c;0,00\n", "a-b")]
    [InlineData("a.csv", "a,b\nb,c\n", "a-b b-c")]
    [InlineData("a.csv", "1,2\n3,4\n", "1-2 3-4")]
    [InlineData("a.txt", "0 2\n2 1\n", "0-2 1-2")]
    [InlineData("a.tsv", "from\tto\nNew York\tOhio\n", "New York-Ohio")]
    public void ReadsTheFormsThatProgramsWrite(string name, string text, string pairs)
    {
        (RegionMap map, Results results) = Parse(name, text);
        Assert.Equal(pairs, PairsOf(map));
        Assert.Empty(results.Notices);
    }

    [Theory]
    [InlineData("a.gal", "", "it is empty")]
    [InlineData("a.gal", "regions\n1 0\n", "line 1, the header")]
    [InlineData("a.gal", "3\n1 1\n2\n2 1\n1\n", "ends after 2 of the header's 3")]
    [InlineData("a.gal", "1\n1 0\n\n2 0\n", "line 4, it goes on")]
    [InlineData("a.gal", "2\n1 1\n2\n1 1\n1\n", "line 4, the id '1' is empty or repeated")]
    [InlineData("a.gal", "2\n1 1\n9\n2 0\n", "line 3, the neighbour '9'")]
    [InlineData("a.gal", "3\n1 1\n2 3\n2 1\n1\n3 1\n1\n", "line 2, region '1' declares 1 neighbour")]
    [InlineData("a.gal", "3\n1 2\n2\n2 1\n1\n3 0\n", "line 2, region '1' declares 2 neighbours")]
    [InlineData("a.gal", "2\n1 -1\n", "number of neighbours")]
    [InlineData("a.gal", "2\n1 2000000000\n2\n", "the file ends")]
    [InlineData("a.gal", "2000000000\n", "1,000,000 regions")]
    [InlineData("a.gwt", "0 2 a b\n1 2 x\n", "line 2, the weight 'x'")]
    [InlineData("a.gwt", "0 2 a b\n1 2 1\n2 3 1\n", "counts 2 regions, but it names 3")]
    [InlineData("a.gwt", "0 2 a b\n1 2 1\n2\n", "line 3, there must be two ids and a weight")]
    [InlineData("a.dat", "list(num=c(1,2), adj=c(2,1))", "adds up to 3")]
    [InlineData("a.dat", "list(num=c(1,1), adj=c(1,0))", "numbered from 1")]
    [InlineData("a.dat", "list(num=c(1,1), adj=c(2,1), sumNumNeigh=4)", "sumNumNeigh")]
    [InlineData("a.dat", "list(num=c(1,1), adj=c(2,NA))", "'NA'")]
    [InlineData("a.dat", "list(num=c(1,1), adj=c(2,1", "not closed")]
    [InlineData("a.dat", "list(adj=c(2,1))", "no vector `num")]
    [InlineData("a.csv", "from,to\n", "no edges")]
    [InlineData("a.csv", "from,to\n1,2\n,3\n", "line 3, the first id is missing")]
    [InlineData("a.csv", "from,to\n1,2\n2,3,4\n", "line 3, there are 3 fields")]
    [InlineData("a.csv", "from,to\n1,2\n2;3\n", "line 3, '2;3' is not a pair")]
    [InlineData("a.csv", "from,to\n1,2\n\"2,3\n", "line 3, a quotation mark")]
    [InlineData("a.csv", "from,to,weight\n1,2,4\nTotal,,4\n", "line 3, 'Total' has a weight")]
    [InlineData("a.csv", "0,1,0\n1,0,1\n0,1,0\n", "3 columns")]
    [InlineData("a.shp", "\0\0'\n\0\0\0\0\u0001", "not text")]
    public void RefusesADamagedFileAndSaysWhere(string name, string text, string expected) =>
        Assert.Contains(expected, Assert.Throws<GgmException>(() => Parse(name, text)).Message);

    [Fact]
    public void OneWayNeighboursAreMadeMutualWithAMessage()
    {
        (RegionMap map, Results results) = Parse("a.gal", "3\n1 1\n2\n2 1\n1\n3 1\n2\n");
        Assert.Equal("1-2 2-3", PairsOf(map));
        Assert.Contains(
            "1 one-way pair of neighbours mutual: for example, '3' lists '2'",
            results.Notices.Single().Text
        );
    }

    [Fact]
    public void RecordNumbersAreSortedAndKeysKeepTheFilesOrder()
    {
        const string Records = "\n2 1\n1\n1 1\n2\n";
        Assert.Equal(["1", "2"], Parse("a.gal", "2" + Records).Map.Ids);
        Assert.Equal(["2", "1"], Parse("a.gal", "0 2 towns CODE" + Records).Map.Ids);
        Assert.Equal(["7", "8", "9"], Parse("a.gwt", "0 3 a b\n7 9 1\n8 9 1\n9 7 1\n9 8 1\n").Map.Ids);
    }

    [Fact]
    public void AGwtFileNamesItsIslandsOnlyIfTheNumberingIsPlain()
    {
        Assert.Equal(["1", "2", "3"], Parse("a.gwt", "0 3 a b\n1 3 1\n3 1 1\n").Map.Ids);
        Assert.Equal(MapKind.EdgeList, Parse("a.gwt", "0 3 a b\n1 2 1\n2 1 1\n").Map.Kind);
    }

    [Fact]
    public void GuessesAreAnnounced()
    {
        (RegionMap map, Results results) = Parse("a.csv", Encoding.Latin1.GetBytes("Kreis;Nachbar\nKöln;Düren\n"));
        Assert.Equal("Düren-Köln", PairsOf(map));
        Assert.Equal(["encoding", "header"], Kinds(results));
    }

    [Fact]
    public void AFileThatIsAbsentOrTooLargeIsRefused()
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory();
        string path = Path.Combine(folder.FullName, "map.gal");
        GgmException Failure(string at) =>
            Assert.Throws<GgmException>(() => Engine.Run("neighbours", ("neighbours", at)));
        Assert.Equal(FailureKind.File, Failure(path).Kind);
        Assert.Contains("is a folder", Failure(folder.FullName).Message);
        using (FileStream sparse = File.Create(path))
        {
            sparse.SetLength(MapLimits.MostFileBytes + 1L);
        }

        Assert.Contains("limit of 250 MB", Failure(path).Message);
        folder.Delete(recursive: true);
    }

    [DataTheory]
    [InlineData("columbus.gal", 49, 115, 1, 0)]
    [InlineData("NY_nb.gal", 281, 761, 1, 0)]
    [InlineData("mexico.gal", 32, 70, 1, 0)]
    [InlineData("virginia_queen.gal", 136, 293, 2, 0)]
    [InlineData("ncCC89.gal", 100, 197, 3, 0)]
    [InlineData("us48_q.GAL", 48, 107, 1, 0)]
    [InlineData("baltk4.GWT", 211, 512, 1, 180)]
    [InlineData("juvenile.gwt", 168, 1401, 1, 0)]
    [InlineData("germany.graph", 544, 1416, 1, 0)]
    [InlineData("scotland.graph", 56, 132, 1, 0)]
    [InlineData("zambia.graph", 57, 127, 1, 0)]
    [InlineData("geobugs_scot", 56, 117, 4, 0)]
    [InlineData("spdep_listw2WB_columbus", 49, 115, 1, 0)]
    [InlineData("ohio_adj.dat", 88, 227, 1, 0)]
    public void PublishedFilesGiveTheirCounts(string name, int regions, int pairs, int components, int oneWay)
    {
        Outcome map = Engine.Run("neighbours", ("neighbours", DataTheoryAttribute.PathOf("neighbour_files", name)));
        Assert.Equal(
            [regions, pairs, components],
            [map.Number("n_regions"), map.Number("n_edges"), map.Number("n_components")]
        );
        Assert.Equal(oneWay == 0 ? [] : ["one_way"], map.Notices);
        Assert.True(oneWay == 0 || map.Texts("notices/text")[0].Contains($"{oneWay} one-way pairs"));
    }
}
