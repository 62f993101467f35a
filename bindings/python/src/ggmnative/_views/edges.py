"""What directed and undirected tables of edges have in common."""

import pandas as pd


def is_directed(edges: pd.DataFrame) -> bool:
    """Tell whether the edges are those of a temporal network."""
    return "lag" in edges


def first_lag(edges: pd.DataFrame) -> pd.DataFrame:
    """Return the rows that a graph's matrices describe."""
    return edges[edges["lag"] == 1] if is_directed(edges) else edges


def weight_name(edges: pd.DataFrame) -> str:
    """Return the column that holds the edges' sizes."""
    return "effect" if is_directed(edges) else "partial_cor"


def edge_labels(edges: pd.DataFrame, link: str, before_lag: str) -> list[str]:
    """Join each edge's ends, and add its lag if there are several."""
    labels = [f"{a}{link}{b}" for a, b in zip(edges["from"], edges["to"])]
    if len(first_lag(edges)) == len(edges):
        return labels
    return [f"{label}{before_lag}{lag}" for label, lag in zip(labels, edges["lag"])]
