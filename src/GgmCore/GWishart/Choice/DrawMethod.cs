using GgmCore.Exchange;
using GgmCore.GWishart.Distribution;
using GgmCore.GWishart.Gibbs;
using GgmCore.GWishart.Paper;
using GgmCore.Numerics;

namespace GgmCore.GWishart.Choice;

/// <summary>How to draw from a G-Wishart law: "auto", "exact", "gibbs" or "mh", with the settings of a chain.</summary>
public sealed record DrawMethod(string Name, int? Thin = null, int? Warmup = null, double? Step = null)
{
    /// <summary>
    /// The time that "exact" and "auto" may lose to rejection, beyond what Gibbs draws would take: a wait that is worth
    /// it to someone who asked for exact draws, and one that nobody notices.
    /// </summary>
    private const double ExactSeconds = 60,
        AutoSeconds = 0.25;

    /// <summary>A chain starts at the law's centre, so these are short. The paper's small steps need more.</summary>
    private const int GibbsWarmup = 30,
        PaperWarmup = 500;

    public static DrawMethod Read(Inputs inputs)
    {
        string name = inputs.Choice("method", "auto", "exact", "gibbs", "mh");
        if (name == "exact")
        {
            inputs.Refuse("thin", "exact draws are independent");
            inputs.Refuse("warmup", "exact draws are independent");
        }

        if (name != "mh")
        {
            inputs.Refuse("sigma_m", "it is the step size of the method 'mh'");
        }

        return new(name, inputs.Whole("thin", 1), inputs.Whole("warmup", 0), StepSize.Read(inputs, "sigma_m"));
    }

    /// <summary>Fills the matrices, and adds the results method, thin and, for "mh", acceptance.</summary>
    public void Fill(double[] matrices, GWishartLaw law, RandomStream random, Request request)
    {
        int cells = law.Size * law.Size,
            count = matrices.Length / cells;
        ExactDraws? exact = TryExact(law, Math.Max(count, 1), request.Cancellation);
        var paper =
            Name == "mh" ? new ReversibleJumpSampler(law.AsPrior(), pinFirst: false, Step ?? StepSize.Usual) : null;
        ChainDraws? chain = exact is null
            ? Start(law, paper ?? (IPrecisionSampler)new GibbsSampler(law.AsPrior(), pinFirst: false), random, request)
            : null;
        IDraws source = (IDraws?)exact ?? chain!;
        double before = request.Progress;
        for (int k = 0; k < count; k++)
        {
            source.Draw(matrices.AsSpan(k * cells, cells), random, request.Cancellation);
            request.Progress = before + ((1 - before) * (k + 1) / count);
        }

        if (!Array.TrueForAll(matrices, double.IsFinite))
        {
            throw GWishartLaw.Overflow();
        }

        request.Results.Add(
            "method",
            Value.Text(
                exact is not null ? "exact"
                : paper is null ? "gibbs"
                : "mh"
            )
        );
        request.Results.Add("thin", Value.Whole(chain?.Thin ?? 1));
        if (paper is not null)
        {
            request.Results.Add("acceptance", Value.Number(paper.EntryAcceptance.Rate));
        }

        if (Name == "auto" && chain is not null)
        {
            request.Results.Tell(
                "method",
                "Exact draws would take too long on this graph. These come from a Gibbs sampler, "
                    + $"{Wording.Count(chain.Thin, "sweep")} apart."
            );
        }
    }

    private ExactDraws? TryExact(GWishartLaw law, int count, CancellationToken cancellation)
    {
        // A sweep takes about a microsecond a node and half a nanosecond times p^3. A draw needs about three sweeps,
        // and its share of a pilot run of a hundred.
        double sweepSeconds = 1e-9 * law.Size * (1000 + (0.5 * law.Size * law.Size));
        double gibbsSeconds = sweepSeconds * (3 + (100.0 / count));
        return Name switch
        {
            "auto" => ExactDraws.Within((AutoSeconds / count) + gibbsSeconds, law, cancellation),
            "exact" => ExactDraws.Within((ExactSeconds / count) + gibbsSeconds, law, cancellation)
                ?? throw GgmException.Invalid(
                    $"{Wording.Count(count, "exact draw")} would take too long: the graph is so far from decomposable "
                        + "that nearly every proposal is rejected. Use the method 'auto' or 'gibbs'."
                ),
            _ => null,
        };
    }

    private ChainDraws Start(GWishartLaw law, IPrecisionSampler sampler, RandomStream random, Request request)
    {
        var chain = new ChainDraws(law, sampler, request);
        chain.WarmUp(Warmup ?? (Name == "mh" ? PaperWarmup : GibbsWarmup), random);
        if (Thin is int given)
        {
            chain.Thin = given;
        }
        else if (!chain.ChooseThin(random))
        {
            request.Results.Warn(
                "convergence",
                $"The chain mixes so slowly that draws {chain.Thin:N0} sweeps apart are still strongly correlated. "
                    + "Raise `thin` and `warmup`, or try another method."
            );
        }

        return chain;
    }
}
