using GgmCore.Exchange;

namespace GgmCore.Tests.Inference.Saving;

/// <summary>Version 0.2.0 wrote these checkpoints, of data that later releases treat in another way.</summary>
public class UncorrectedFitTests
{
    private static readonly (string, object)[] Size = [("chains", 1), ("warmup", 3), ("iter", 4)];

    [Theory]
    [InlineData("copula_people", true)]
    [InlineData("gaussian_people", false)]
    [InlineData("t_outlier", true)]
    public void ASavedRunGoesOnUnderItsOwnModel(string name, bool wasFlawed)
    {
        string path = Path.GetTempFileName();
        File.Copy(Path.Combine(AppContext.BaseDirectory, "saved", "uncorrected", $"{name}.checkpoint"), path, true);
        var saved = new Outcome(SavedBytes.Decode(File.ReadAllBytes(path), name));
        (string, object)[] call =
        [
            .. saved.Values.Under("stored.input.").Select(input => (input.Key, (object)input.Value)),
            .. Size,
        ];

        Outcome resumed = Engine.Run("fit", [.. call, ("checkpoint", path)]),
            longer = Engine.Run("continue", resumed.Stored()),
            fresh = Engine.Run("fit", [.. call, ("seed", 2)]);
        File.Delete(path);

        Assert.Contains("holds the finished run", resumed.Texts("checkpoint_notices/text")[0]);
        Assert.Equal(saved.Values["stored.input_checksum"].Items, longer.Values["stored.input_checksum"].Items);
        Assert.Equal(wasFlawed, longer.Notices.Contains("outdated"));
        Assert.DoesNotContain("outdated", Engine.Run("continue", fresh.Stored()).Notices);
        Assert.Contains("earlier release", Engine.Refusal("combine", Problems.Numbered(resumed, fresh)));
    }
}
