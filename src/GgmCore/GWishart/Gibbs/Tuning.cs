namespace GgmCore.GWishart.Gibbs;

internal static class Tuning
{
    public static readonly int Clique = (int)Get("CLIQUE", 8);
    public static readonly double Weakest = Get("WEAKEST", 0.25);

    private static double Get(string name, double usual) =>
        Environment.GetEnvironmentVariable(name) is string text ? double.Parse(text) : usual;
}
