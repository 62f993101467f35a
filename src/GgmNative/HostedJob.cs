using System.Runtime.InteropServices;
using GgmCore.Exchange;
using GgmCore.Tasks;

namespace GgmNative;

/// <summary>A job and the results that the host has seen. Numbers are pinned where they lie, never copied.</summary>
internal sealed class HostedJob(Job job)
{
    private readonly Lock gate = new();
    private readonly Dictionary<string, ArrayView> views = [];
    private readonly List<GCHandle> pins = [];
    private ArrayView? names;
    private bool released;

    public Job Job => job;

    public ArrayView ViewNames()
    {
        lock (gate)
        {
            return names ??= Expose(new Value(ValueKind.Text, [job.ResultNames.Count], job.ResultNames.ToArray()));
        }
    }

    public ArrayView View(string name)
    {
        lock (gate)
        {
            // These texts change while the job runs, and a view of an earlier one must stay valid.
            Value value = job.Get(name);
            string key = name is Request.StatusName or Request.ForecastName
                ? $"{name} {((string[])value.Items)[0]}"
                : name;
            if (!views.TryGetValue(key, out ArrayView view))
            {
                views[key] = view = Expose(value);
            }

            return view;
        }
    }

    /// <summary>Stops the job and unpins its results. Returns the bytes that it held.</summary>
    public long Release()
    {
        job.Stop();
        lock (gate)
        {
            released = true;
            foreach (GCHandle pin in pins)
            {
                pin.Free();
            }
        }

        return job.BytesHeld;
    }

    private ArrayView Expose(Value value)
    {
        if (released)
        {
            throw new GgmException(FailureKind.Misuse, "Another thread has freed the job.");
        }

        return new ArrayView(value, Pin(value.Items is string[] strings ? PointersTo(strings) : value.Items));
    }

    /// <summary>A table of pairs repeats a few labels millions of times, and each is encoded once.</summary>
    private nint[] PointersTo(string[] strings)
    {
        var offsets = new Dictionary<string, int>(ReferenceEqualityComparer.Instance);
        List<string> distinct = [];
        int size = 0;
        nint[] pointers = Array.ConvertAll(strings, text =>
        {
            if (!offsets.TryGetValue(text, out int offset))
            {
                offsets[text] = offset = size;
                size = checked(size + PinnedText.SizeOf(text));
                distinct.Add(text);
            }

            return (nint)offset;
        });
        nint start = Pin(PinnedText.Encode([.. distinct]));
        foreach (ref nint pointer in pointers.AsSpan())
        {
            pointer += start;
        }

        return pointers;
    }

    private nint Pin(Array items)
    {
        pins.Add(GCHandle.Alloc(items, GCHandleType.Pinned));
        return pins[^1].AddrOfPinnedObject();
    }
}
