import pytest
from ggmnative import ArgumentError, ggm_draws, ggm_edges, ggm_fit
from helpers import SWISS, quick_fit


@pytest.mark.parametrize(
    "typed, meant",
    [
        ("chians", "chains"),
        ("iterations", "iter"),
        ("standardise", "standardize"),
        ("edgeprior", "edge_prior"),
        ("dat", "data"),
        ("warm", "warmup"),
        ("burnin", "warmup"),
    ],
)
def test_a_stray_argument_is_refused_with_the_nearest_name(typed, meant):
    with pytest.raises(ArgumentError, match=f"`{typed}`.*`{meant}`"):
        ggm_fit(SWISS, **{typed: 2})


def test_the_functions_on_a_fit_refuse_a_stray_argument():
    with pytest.raises(TypeError, match="mean `level`"):
        ggm_edges(quick_fit(), levels=0.9)
    with pytest.raises(TypeError, match="mean `what`"):
        ggm_draws(quick_fit(), w="n_edges")


def test_only_the_leading_arguments_are_positional():
    with pytest.raises(ArgumentError, match="Only `data`"):
        ggm_fit(SWISS, 100)
    with pytest.raises(ArgumentError, match="Only `fit`"):
        ggm_edges(quick_fit(), 0.9)


def test_none_means_the_default():
    assert quick_fit(chains=None).chains == 4
