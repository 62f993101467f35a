using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;
using GgmCore.Exchange;
using GgmCore.Inference.Saving;
using GgmCore.Numerics;
using GgmCore.Tasks;
using GgmCore.Tests.Inference.Saving;

namespace GgmCore.Tests.Architecture;

/// <summary>pip installs nothing new under an old version, and a report must cite the release that made it.</summary>
public partial class ReleaseTests
{
    private static readonly string[][] Releases = [.. Lines("tests/releases.txt").Select(line => line.Split(' '))];

    [Fact]
    public void ThePublicNamesAndTheSavedFormatAreThoseOfThisVersion()
    {
        string version = Lines("VERSION").Single(),
            names = string.Join('\n', PublicNames().Concat(SavedNames()).Order(StringComparer.Ordinal)),
            fingerprint = Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(names)))[..16];

        Assert.True(
            Releases[^1].SequenceEqual([version, fingerprint]),
            Releases[^1][0] == version
                ? $"A public name or the saved format has changed since {version}. Raise VERSION."
                : $"Add the line '{version} {fingerprint}' to tests/releases.txt."
        );
    }

    [Fact]
    public void TheVersionsRise()
    {
        Version[] versions = [.. Releases.Select(release => new Version(release[0]))];

        Assert.Equal(versions.Distinct().Order(), versions);
    }

    private static IEnumerable<string> Lines(string file) =>
        File.ReadLines(Project.PathOf(file)).Where(line => line is [not '#', ..]);

    private static IEnumerable<string> PublicNames() =>
        [
            .. Lines("bindings/r/tests/testthat/public-interface.txt").Select(line => $"r {line}"),
            .. Lines("bindings/python/tests/public-interface.txt").Select(line => $"python {line}"),
            .. NameInC()
                .Matches(File.ReadAllText(Project.PathOf("src/GgmNative/include/ggmnative.h")))
                .Select(name => name.Value)
                .Distinct(),
            .. TaskCatalogue.Names.Where(task => task != "toy"),
        ];

    /// <summary>Of each kind of chain: the fit's results, and the fields of its state.</summary>
    private static IEnumerable<string> SavedNames() =>
        ((IEnumerable<string>)Problems.Names)
            .SelectMany(problem =>
            {
                Outcome fit = Problems.Fit(problem, ("chains", 1), ("warmup", 3), ("iter", 4), ("seed", 1));
                Dictionary<string, Value> state = [];
                ModelCatalogue
                    .Rebuild(Recipe.Load(fit.Values), default)
                    .Model.Start(new RandomStream(1))
                    .Transfer(Archive.SavingTo(state, withOptional: false));

                // Which caches a chain saves may depend on rounding.
                return fit
                    .Values.Keys.Where(name => !name.Contains(".state."))
                    .Concat(state.Keys)
                    .Select(name => $"{problem} {name}");
            })
            .Append($"format {ValueCodec.FormatVersion}");

    [GeneratedRegex(@"\b(ggm|GGM)_\w+")]
    private static partial Regex NameInC();
}
