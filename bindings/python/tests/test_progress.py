import os
import signal
import time
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from ggmnative import ggm_fit
from ggmnative._engine import job
from ggmnative._engine.progress import ProgressBar, progress_line
from helpers import SWISS, assert_identical, start_process


def test_the_bar_shows_the_time_left():
    assert progress_line(0.25, 10) == f"[{'=' * 7}{' ' * 23}]  25%  30 s left"
    assert progress_line(0.5, 600).endswith("50%  10 min left")
    assert progress_line(0.01, 60).endswith("1 h 39 min left")
    assert progress_line(0, 1).endswith("0%")


def test_a_short_run_shows_no_bar(capsys):
    bar = ProgressBar(delay=60)
    bar.show(0.5)
    bar.clear()
    assert capsys.readouterr() == ("", "")


@pytest.mark.skipif(os.name == "nt", reason="needs POSIX signals")
def test_a_long_run_shows_the_bar_and_ctrl_c_stops_it():
    code = """
        import signal, time
        signal.signal(signal.SIGINT, signal.default_int_handler)
        signal.alarm(60)
        before = fingerprint()
        try:
            ggm_fit(SWISS, iter=1e8, thin=1e4, progress=True)
        except KeyboardInterrupt:
            stopped, used = time.time(), time.process_time()
        time.sleep(0.3)
        print(stopped, time.process_time() - used, fingerprint() == before)
    """
    with start_process(code) as process:
        assert any("left" in line for line in process.stderr)
        sent = time.time()
        process.send_signal(signal.SIGINT)
        stopped, busy, usable = process.communicate()[0].split()
    assert float(stopped) - sent < 1
    assert float(busy) < 0.1
    assert usable == "True"


@pytest.fixture
def forecast(monkeypatch):
    """Return a function that makes every job forecast a long run."""
    get = job._get

    def get_with_forecast(handle, name):
        text = np.array("It will take 9 hours.", object)
        return text if name == "forecast" else get(handle, name)

    return lambda: monkeypatch.setattr(job, "_get", get_with_forecast)


def test_a_forecast_is_shown_once_without_a_bar_and_is_not_kept(forecast, caplog):
    plain = ggm_fit(SWISS, iter=20_000, seed=1, progress=False)
    assert caplog.messages == []
    forecast()
    told = ggm_fit(SWISS, iter=20_000, seed=1, progress=False)
    assert caplog.messages == ["It will take 9 hours."]
    assert_identical(told, plain)


def test_the_chains_of_a_cluster_show_one_forecast_between_them(forecast, caplog):
    forecast()
    with ThreadPoolExecutor(2) as workers:
        ggm_fit(SWISS, iter=40_000, chains=2, seed=1, cluster=workers)
    on_workers = [each for each in caplog.records if each.threadName != "MainThread"]
    assert [each.message for each in on_workers] == ["It will take 9 hours."]
