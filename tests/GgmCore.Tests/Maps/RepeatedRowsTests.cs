using GgmCore.Exchange;
using GgmCore.Maps.Matching;

namespace GgmCore.Tests.Maps;

public class RepeatedRowsTests
{
    private static RegionRows Match(params (string, object)[] inputs) =>
        RegionRows.Match(
            Engine.RequestOf([("neighbours", new double[4, 4]), ("neighbours:0", "d b c a".Split(' ')), .. inputs]),
            rows: 5,
            mayRepeat: true,
            _ => []
        );

    [Fact]
    public void RowsWithOneIdAreOneRegion()
    {
        RegionRows rows = Match(("region", "d a d c a".Split(' ')));
        Assert.Equal(["a", "b", "c", "d"], rows.Ids);
        Assert.Equal([3, 0, 3, 2, 0], rows.RegionOfRow);
        Assert.Equal([3, 0, 2], rows.RegionsInRowOrder);

        Assert.Equal("region 'd'", rows.Name(0, 2));
    }

    [Fact]
    public void EveryRowNeedsAnId()
    {
        Assert.Contains("`region` is required", Assert.Throws<GgmException>(() => Match()).Message);
        Assert.Contains(
            "number 5 of 5",
            Assert.Throws<GgmException>(() => Match(("region", "d a d c ".Split(' ')))).Message
        );
    }
}
