using System.Diagnostics.CodeAnalysis;
using GgmCore.Exchange;
using GgmCore.Numerics;

namespace GgmCore.Tasks;

/// <summary>One run of a task, on a thread of its own: set inputs, start, wait, read results.</summary>
[SuppressMessage("Design", "CA1001", Justification = "A source without timers or wait handles holds no resource.")]
public sealed class Job(string task)
{
    private const string EarlyTable = "early_notices";

    private readonly Action<Request> work = TaskCatalogue.Find(task);
    private readonly Dictionary<string, Value> inputs = [];
    private readonly CancellationTokenSource cancellation = new();
    private readonly Lock gate = new();
    private Thread? thread;
    private Request? request;
    private GgmException? failure;
    private volatile bool finished;

    public bool IsFinished => finished;

    public double Progress => finished && failure is null ? 1 : request?.Progress ?? 0;

    public IReadOnlyList<string> ResultNames => [.. Results.Keys];

    /// <summary>The size of the numeric inputs and results, which the job keeps until it is dropped.</summary>
    public long BytesHeld =>
        inputs
            .Values.Concat(finished ? request!.Results.All.Values : [])
            .Sum(value => value.Length * (value.Kind == ValueKind.Bytes ? 1L : 8L));

    private IReadOnlyDictionary<string, Value> Results =>
        finished && failure is null
            ? request!.Results.All
            : throw new GgmException(FailureKind.Misuse, "The job has no results: it has not run to its end.");

    public void Set(string name, Value value)
    {
        lock (gate)
        {
            RefuseIfStarted();
            inputs[name] = value;
        }
    }

    public void Start()
    {
        lock (gate)
        {
            RefuseIfStarted();
            request = new Request(new Inputs(inputs), cancellation.Token);
            var worker = new Thread(() => Run(request), maxStackSize: 8 << 20) { IsBackground = true };
            worker.Start();
            thread = worker;
        }
    }

    /// <summary>Whether the job ended in that time (negative: no limit). Throws the job's failure, if it has one.</summary>
    public bool Wait(int milliseconds)
    {
        Thread worker = thread ?? throw new GgmException(FailureKind.Misuse, "The job has not been started.");
        return worker.Join(Math.Max(milliseconds, Timeout.Infinite))
            && (failure is null ? true : throw new GgmException(failure.Kind, failure.Message));
    }

    public void Cancel() => cancellation.Cancel();

    public void Stop()
    {
        Cancel();
        thread?.Join();
    }

    public Value Get(string name)
    {
        if (name == Request.StatusName)
        {
            return Value.Text(request?.Status ?? "");
        }

        if (name == Request.ForecastName)
        {
            return Value.Text(finished ? "" : request?.Forecast() ?? "");
        }

        IReadOnlyDictionary<string, Value> known = name.StartsWith(EarlyTable, StringComparison.Ordinal)
            ? EarlyResults()
            : Results;
        return known.GetValueOrDefault(name)
            ?? throw GgmException.Invalid($"There is no result `{name}`.{Wording.Suggestion(name, known.Keys)}");
    }

    /// <summary>Any progress means that the inputs have been read, so these no longer change.</summary>
    private IReadOnlyDictionary<string, Value> EarlyResults()
    {
        if (!(Progress > 0))
        {
            throw new GgmException(
                FailureKind.Misuse,
                $"`{EarlyTable}` can be read once the job's progress is above 0."
            );
        }

        var early = new Results();
        early.AddNoticeTable(EarlyTable, request!.EarlyNotices);
        return early.All;
    }

    private void RefuseIfStarted()
    {
        if (thread is not null)
        {
            throw new GgmException(FailureKind.Misuse, "The job has been started already. A job runs once.");
        }
    }

    private void Run(Request started)
    {
        // An exception that left this thread would end the host's process.
        try
        {
            using Crew crew = Crew.Hire(0, started.Cancellation);
            work(started);
            started.Inputs.RefuseUnknown();
        }
        catch (Exception exception)
        {
            failure = GgmException.From(exception);
        }

        finished = true;
    }
}
