using GgmCore.Exchange;
using GgmCore.Inference.Recording;
using GgmCore.Numerics;

namespace GgmCore.Inference;

/// <summary>One chain with its random stream, and how far it has come.</summary>
public sealed class ChainRun
{
    private readonly RandomStream random;
    private readonly IChain chain;
    private readonly RunSettings settings;
    private int sweeps;

    public ChainRun(IModel model, RunSettings settings, int stream)
    {
        (this.settings, random) = (settings, new RandomStream(settings.Seed, stream));
        chain = model.Start(random);
        foreach (Recorder recorder in Recorders)
        {
            recorder.Draws.Reserve(settings.DrawsPerChain);
        }
    }

    public IReadOnlyList<Recorder> Recorders => chain.Recorders;

    /// <summary>The sweeps made so far, warm-up included.</summary>
    public int Sweeps => sweeps;

    public bool IsFinished => sweeps >= settings.Warmup + settings.Iter;

    public void Step(CancellationToken cancellation)
    {
        chain.Sweep(sweeps < settings.Warmup, cancellation);
        int sampled = ++sweeps - settings.Warmup;
        for (int k = 0; sampled > 0 && k < Recorders.Count; k++)
        {
            Recorders[k].Observe(keep: sampled % settings.Thin == 0);
        }
    }

    /// <summary>All but the draws, which are stored as they are.</summary>
    public void Transfer(Archive archive)
    {
        archive.Field("sweeps", ref sweeps);
        random.Transfer(archive);
        chain.Transfer(archive.Group("state"));
        foreach (Recorder recorder in Recorders)
        {
            recorder.Transfer(archive.Group($"sums.{recorder.Quantity.Group}{recorder.Quantity.Name}"));
        }
    }
}
