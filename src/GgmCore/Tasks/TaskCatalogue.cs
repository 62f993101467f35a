using GgmCore.Exchange;
using GgmCore.Inference;
using GgmCore.Models.Gaussian;
using GgmCore.Models.Mcar;
using GgmCore.Models.MatrixVariate;

namespace GgmCore.Tasks;

/// <summary>Every task that a host can ask for. docs/c.md gives their inputs and results.</summary>
public static class TaskCatalogue
{
    private static readonly Dictionary<string, Action<Request>> Tasks = new()
    {
        ["about"] = AboutTask.Run,
        ["fit"] = request => Fitting.Run(request, FitInput.Read(request)),
        ["mcar"] = request => Fitting.Run(request, McarModel.Read(request)),
        ["exceedance"] = ExceedanceTask.Run,
        ["coefficients"] = CoefficientsTask.Run,
        ["matrix"] = request => Fitting.Run(request, MatrixModel.Read(request)),
        ["edges"] = EdgesTask.Run,
        ["draws"] = DrawsTask.Run,
        ["diagnostics"] = DiagnosticsTask.Run,
        ["neighbours"] = NeighboursTask.Run,
        ["rgwishart"] = GWishartTasks.Draw,
        ["dgwishart"] = GWishartTasks.Density,
        ["gwishart_log_constant"] = GWishartTasks.LogConstant,
        ["gwishart_mode"] = GWishartTasks.Mode,
        ["simulate_graph"] = SimulateGraphTask.Run,
    };

    static TaskCatalogue() => MathNet.Numerics.Control.UseSingleThread();

    public static Action<Request> Find(string task) =>
        Tasks.GetValueOrDefault(task)
        ?? throw GgmException.Invalid($"There is no task '{task}'.{Wording.Suggestion(task, Tasks.Keys)}");
}
