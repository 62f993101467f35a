"""The methods that show a result, or hand it to another package."""

from typing import TYPE_CHECKING, Any, Sequence, cast

from ._arguments import all_but, engine_defaults
from ._optional import require

if TYPE_CHECKING:
    from ._results import GraphResult, Result


class Views:
    """A part of `Result`. Each method imports its package when it is called."""

    @engine_defaults()
    def plot(
        self,
        type: str | None = None,
        *,
        ax: Any = None,
        title: str | Sequence[str] | None = None,
        threshold: Any = None,
        fdr: float | None = None,
        layout: Any = "auto",
        labels: Any = None,
        groups: Any = None,
        maximum: float | None = None,
        level: float = 0.95,
        top: int = 30,
        signed: bool = False,
        variable: str | Sequence[str] | None = None,
        outcome: Any = None,
        breaks: Any = None,
    ) -> Any:
        """Draw with matplotlib, in colours that colour-blind readers can tell apart.

        A fit with two graphs gets a panel for each; ``fit.row.plot()`` draws one.

        Parameters
        ----------
        type : str, optional
            "network"
                The selected edges: width by partial correlation, blue if positive and
                orange if negative. Takes `threshold`, `fdr`, `layout`, `labels`,
                `groups` and `maximum`.
            "heatmap"
                Every edge's probability.
            "evidence"
                Which pairs are present, absent or undecided: see `ggm_edges`.
            "intervals"
                The partial correlations of the most probable edges. Takes `level` and
                `top`.
            "strength"
                The strongest nodes. Takes `level`, `top` and `signed`.
            "trace"
                Each chain's draws. Takes `variable`.
            "risk", "exceedance"
                Maps of ``rate`` and of `ggm_exceedance`, for a `ggm_mcar` fit whose
                regions have shapes. A region without a row is grey. They take
                `outcome` and `breaks`, and the second also `threshold`.

            The default is "risk" if there are shapes, "trace" for one outcome without
            them, and otherwise "network".
        ax : Axes or sequence of Axes, optional
            One for each panel. By default a new figure is made.
        title : str or sequence of str, optional
            One for each panel.
        threshold, fdr : float
            As in `ggm_select`. For "exceedance", `threshold` is the rate to exceed.
        layout : {"auto", "circle"} or matrix, default "auto"
            A matrix is like that of `ggm_layout`.
        labels, groups : sequence, Series or dict, optional
            For each variable, the text to show, and a group that colours its node.
        maximum : float, optional
            The partial correlation that gets the widest line; by default the fit's
            largest. Set it, with `layout`, to compare networks.
        level, signed
            As in `ggm_strength`.
        top : int, default 30
            The most rows to draw.
        variable : str or sequence of str, optional
            As in `to_xarray`. The default is the number of edges and the highest
            R-hats.
        outcome : str or sequence of str, optional
            The outcomes to map; by default all.
        breaks : sequence of float, optional
            The values at which a map's colour changes.

        Returns
        -------
        Axes, or an array of them if there are several panels
        """
        options = all_but(locals(), "self", "type", "ax", "title")
        require("matplotlib", "Plotting")
        from ._plot import plot

        return plot(cast("Result", self), type, ax, title, options)

    @engine_defaults()
    def to_xarray(self, *, variable: str | Sequence[str] | None = None) -> Any:
        """Return the draws as ArviZ takes them.

        Parameters
        ----------
        variable : str or sequence of str, optional
            Names from ``diagnostics``, such as "partial_cor[a,b]", or whole
            quantities, such as "partial_cor". In a fit with two graphs they begin
            with ``row_`` or ``col_``. The default is all but "covariance" and
            "log_lik", which must be asked for alone.

        Returns
        -------
        xarray.Dataset
            Each quantity has the dimensions ``chain`` and ``draw`` and, unless it is
            one number, one like ``partial_cor_dim_0`` with labels like "a,b".
        """
        from ._conversions import to_xarray

        return to_xarray(cast("Result", self), variable)

    @engine_defaults()
    def to_networkx(self, *, threshold: float = 0.5, fdr: float | None = None) -> Any:
        """Return the selected edges of one graph, with every variable as a node.

        Parameters
        ----------
        threshold, fdr : float
            As in `ggm_select`.

        Returns
        -------
        networkx.Graph
            Its nodes have ``x`` and ``y`` from `ggm_layout`. Its edges have the columns
            of `ggm_edges`, and ``weight``, the absolute partial correlation. networkx
            reads a weight as a strength in clustering, but as a length in paths.
        """
        from ._conversions import to_networkx

        return to_networkx(cast("GraphResult", self), threshold, fdr)
