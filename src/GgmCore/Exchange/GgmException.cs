namespace GgmCore.Exchange;

/// <summary>The failing statuses of the C interface, with its numbers.</summary>
public enum FailureKind
{
    InvalidInput = 1,
    Misuse = 2,
    Numerical = 3,
    OutOfMemory = 4,
    Cancelled = 5,
    File = 6,
    Internal = 8,
}

/// <summary>A failure whose message is written for the user.</summary>
public sealed class GgmException(FailureKind kind, string message) : Exception(message)
{
    public FailureKind Kind => kind;

    public static GgmException Invalid(string message) => new(FailureKind.InvalidInput, message);

    public static GgmException From(Exception exception) =>
        exception switch
        {
            GgmException known => known,
            OperationCanceledException => new(FailureKind.Cancelled, "The run was interrupted."),
            OutOfMemoryException => new(FailureKind.OutOfMemory, "There is not enough memory for this problem."),
            IOException or UnauthorizedAccessException => new(FailureKind.File, exception.Message),
            _ => new(FailureKind.Internal, $"A fault in GgmNative; please report it. {exception}"),
        };

    /// <summary>Reads one part of an input, and begins any refusal with "In" and that part's name.</summary>
    public static T In<T>(string? part, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (GgmException refusal)
            when (part is not null && refusal.Kind is FailureKind.InvalidInput or FailureKind.Numerical)
        {
            throw new GgmException(refusal.Kind, $"In {part}: {refusal.Message}");
        }
    }
}
