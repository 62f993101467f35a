using System.Reflection;
using System.Runtime.InteropServices;

namespace GgmNative.Tests;

/// <summary>DNNE writes a C function for each export. CI does not run it, so these tests hold its rules.</summary>
public class ExportsTests
{
    private const BindingFlags Everything =
        BindingFlags.Public
        | BindingFlags.NonPublic
        | BindingFlags.Static
        | BindingFlags.Instance
        | BindingFlags.DeclaredOnly;

    private static readonly Dictionary<string, MethodInfo> Methods = typeof(Exports)
        .Assembly.GetTypes()
        .SelectMany(type => type.GetMethods(Everything))
        .Where(method => method.IsDefined(typeof(UnmanagedCallersOnlyAttribute)))
        .ToDictionary(method => method.GetCustomAttribute<UnmanagedCallersOnlyAttribute>()!.EntryPoint ?? method.Name);

    public static TheoryData<string> EntryPoints => [.. Methods.Keys];

    [Theory]
    [MemberData(nameof(EntryPoints))]
    public void AnExportIsPublicAndStaticInAPublicClass(string entryPoint)
    {
        MethodInfo method = Methods[entryPoint];
        Assert.Matches("^ggm_engine_[a-z_]+$", entryPoint);
        Assert.True(method is { IsPublic: true, IsStatic: true, DeclaringType.IsPublic: true });
    }

    [Theory]
    [MemberData(nameof(EntryPoints))]
    public void AnExportTakesAndReturnsOnlyPrimitivesAndPointers(string entryPoint)
    {
        MethodInfo method = Methods[entryPoint];
        Assert.All(method.GetParameters().Append(method.ReturnParameter), parameter =>
            Assert.True(HasCSpelling(parameter.ParameterType), $"{parameter}")
        );
    }

    [Theory]
    [InlineData(typeof(bool))]
    [InlineData(typeof(char))]
    [InlineData(typeof(string))]
    [InlineData(typeof(DayOfWeek))]
    [InlineData(typeof(Guid*))]
    public void TheRuleRejectsOtherTypes(Type type) => Assert.False(HasCSpelling(type));

    private static bool HasCSpelling(Type type) =>
        type.IsPointer
            ? HasCSpelling(type.GetElementType()!)
            : type == typeof(void) || (type.IsPrimitive && type != typeof(bool) && type != typeof(char));
}
