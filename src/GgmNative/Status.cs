using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using GgmCore.Exchange;

namespace GgmNative;

/// <summary>Turns an exception into a ggm_status and the calling thread's error message.</summary>
internal static unsafe class Status
{
    public const int Ok = 0;

    [ThreadStatic]
    private static byte[]? message;

    /// <summary>The message of this thread's last failure, ending in a zero byte.</summary>
    public static byte* LastError
    {
        get
        {
            try
            {
                return AddressOf(message ?? NoMemory);
            }
            catch (OutOfMemoryException)
            {
                // A thread's first touch of a thread-static field allocates.
                return AddressOf(NoMemory);
            }
        }
    }

    private static ReadOnlySpan<byte> NoMemory => "The engine ran out of memory.\0"u8;

    /// <summary>Never throws.</summary>
    public static int Of(Exception exception)
    {
        try
        {
            message = null;
            GgmException failure = GgmException.From(exception);
            message = PinnedText.Encode(failure.Message);
            return (int)failure.Kind;
        }
        catch (OutOfMemoryException)
        {
            return (int)FailureKind.OutOfMemory;
        }
    }

    private static byte* AddressOf(ReadOnlySpan<byte> immovable) =>
        (byte*)Unsafe.AsPointer(ref MemoryMarshal.GetReference(immovable));
}
