using System.Runtime.InteropServices;
using GgmCore.Exchange;

namespace GgmNative;

/// <summary>The ggm_array of ggmnative.h.</summary>
[StructLayout(LayoutKind.Sequential)]
internal unsafe struct ArrayView
{
    public const int MaxRank = 4;

    private readonly int type;
    private readonly int rank;
    private fixed long shape[MaxRank];
    private readonly long length;
    private readonly nint values;

    public ArrayView(Value value, nint address)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(value.Shape.Length, MaxRank);
        type = (int)value.Kind;
        rank = value.Shape.Length;
        for (int axis = 0; axis < rank; axis++)
        {
            shape[axis] = value.Shape[axis];
        }

        length = value.Length;
        values = address;
    }
}
