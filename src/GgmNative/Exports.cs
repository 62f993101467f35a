using System.Runtime;
using System.Runtime.InteropServices;
using GgmCore.Tasks;

namespace GgmNative;

/// <summary>
/// What the loader calls; ggmnative.h documents each function's public twin. Signatures hold only primitives and
/// pointers, which is all that DNNE accepts. An exception that left an export would kill the host, so each hands it
/// to <see cref="Status.Of"/>; a guard that took a lambda would allocate, and so could throw, outside its own try.
/// </summary>
public static unsafe class Exports
{
    /// <summary>The GGM_ABI_VERSION of ggmnative.h.</summary>
    private const int AbiVersion = 1;

    /// <summary>The loader's first call, and so the one that starts the runtime.</summary>
    [UnmanagedCallersOnly(EntryPoint = "ggm_engine_abi_version")]
    public static int GetAbiVersion()
    {
        // Batch mode spares the host a background collector thread.
        GCSettings.LatencyMode = GCLatencyMode.Batch;
        return AbiVersion;
    }

    [UnmanagedCallersOnly(EntryPoint = "ggm_engine_last_error")]
    public static byte* LastError() => Status.LastError;

    [UnmanagedCallersOnly(EntryPoint = "ggm_engine_create")]
    public static int Create(byte* task, void** job)
    {
        try
        {
            Arguments.Require(job, "job");
            *job = JobRegistry.Add(new Job(Arguments.ReadText(task, "task")));
            return Status.Ok;
        }
        catch (Exception exception)
        {
            return Status.Of(exception);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "ggm_engine_free")]
    public static int Free(void* job)
    {
        try
        {
            Heap.TrimAfterReleasing(JobRegistry.Release(job));
            return Status.Ok;
        }
        catch (Exception exception)
        {
            return Status.Of(exception);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "ggm_engine_set")]
    public static int Set(void* job, byte* name, int type, int rank, long* shape, void* values)
    {
        try
        {
            Job target = JobRegistry.Find(job).Job;
            string input = Arguments.ReadText(name, "name");
            target.Set(input, Arguments.ReadValue(input, type, rank, shape, values));
            return Status.Ok;
        }
        catch (Exception exception)
        {
            return Status.Of(exception);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "ggm_engine_start")]
    public static int Start(void* job)
    {
        try
        {
            JobRegistry.Find(job).Job.Start();
            return Status.Ok;
        }
        catch (Exception exception)
        {
            return Status.Of(exception);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "ggm_engine_wait")]
    public static int Wait(void* job, int milliseconds, int* finished)
    {
        try
        {
            Arguments.Require(finished, "finished");
            *finished = JobRegistry.Find(job).Job.Wait(milliseconds) ? 1 : 0;
            return Status.Ok;
        }
        catch (Exception exception)
        {
            return Status.Of(exception);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "ggm_engine_progress")]
    public static int Progress(void* job, double* fraction)
    {
        try
        {
            Arguments.Require(fraction, "fraction");
            *fraction = JobRegistry.Find(job).Job.Progress;
            return Status.Ok;
        }
        catch (Exception exception)
        {
            return Status.Of(exception);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "ggm_engine_cancel")]
    public static int Cancel(void* job)
    {
        try
        {
            JobRegistry.Find(job).Job.Cancel();
            return Status.Ok;
        }
        catch (Exception exception)
        {
            return Status.Of(exception);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "ggm_engine_result_names")]
    public static int ResultNames(void* job, void* names)
    {
        try
        {
            Arguments.Require(names, "names");
            *(ArrayView*)names = JobRegistry.Find(job).ViewNames();
            return Status.Ok;
        }
        catch (Exception exception)
        {
            return Status.Of(exception);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "ggm_engine_get")]
    public static int Get(void* job, byte* name, void* result)
    {
        try
        {
            Arguments.Require(result, "result");
            *(ArrayView*)result = JobRegistry.Find(job).View(Arguments.ReadText(name, "name"));
            return Status.Ok;
        }
        catch (Exception exception)
        {
            return Status.Of(exception);
        }
    }
}
