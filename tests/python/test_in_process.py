"""The engine as a guest in a process: threads, forks, signals, settings and other libraries."""
import concurrent.futures
import contextlib
import functools
import json
import multiprocessing
import os
import pathlib
import re
import signal
import subprocess
import threading
import time

import numpy as np
import pytest

import skewd

pytestmark = pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")

TOP = pathlib.Path(__file__).resolve().parents[2]
PATIENCE = 60  # seconds; only a failing test waits this long
CASE = json.loads((TOP / "tests/api/reference/model-hermes-singlet.json").read_text())
REQUEST = CASE["request"]
CFF = pytest.approx(complex(*map(CASE["expect"]["results"][0]["cff"].get, ("re", "im"))), rel=1e-4)
# A plan that takes long enough to be caught half built.
SLOW_PLAN = {**REQUEST, "grid": {"kind": "log", "n": 400}, "method": {"name": "simpson"}}
HOURS = """
import numpy as np, skewd
skewd.configure(max_work_seconds=1e9)
x = skewd.grid(xi=0.1, layout="non_singlet", grid={"kind": "log", "n": 300})
hours = dict(xi=0.1, q2_from=4, q2_to=np.geomspace(5, 1e4, 1000), output_x=[0.1],
             gpd={"non_singlet": np.tile(1 - x**2, (100, 1))},
             method={"name": "simpson", "steps": 10000})
"""


def scaled(factor, xi=0.5):
    """Evolves over no distance, so the answer tells whose request it was."""
    gpd = {"non_singlet": lambda x: factor * (1 - x**2)**3}
    return round(skewd.evolve(xi=xi, q2_from=4, q2_to=4, gpd=gpd, output_x=[0])
                 .gpd["non_singlet"][0])


def holds_in_a_child(check):
    child = multiprocessing.get_context("fork").Process(target=lambda: os._exit(not check()))
    child.start()
    child.join(PATIENCE)
    child.kill()
    return child.exitcode == 0


@contextlib.contextmanager
def another_thread_repeating(call):
    stop = threading.Event()

    def repeat():
        while not stop.is_set():
            call()

    with concurrent.futures.ThreadPoolExecutor(1) as pool:
        repeating = pool.submit(repeat)
        try:
            yield
        finally:
            stop.set()
        repeating.result()


def wait_for_a_half_built_plan():
    """Could not be seen if the call that builds it kept the GIL."""
    end = time.monotonic() + PATIENCE
    while (stats := skewd.cache_stats())["misses"] == 0 or stats["entries"] > 0:
        assert time.monotonic() < end
        time.sleep(0.001)


def test_threads_get_their_own_answers_while_the_cache_overflows(engine):
    engine.configure(cache_mb=0.5)
    factors = range(1, 121)
    with concurrent.futures.ThreadPoolExecutor(4) as pool:
        assert list(pool.map(scaled, factors, [0.2, 0.3, 0.4] * 40)) == list(factors)
    assert engine.cache_stats()["evictions"] > 0


def test_settings_may_change_under_a_running_call(engine):
    def evolve():
        assert engine.evolve(**REQUEST).cff == CFF

    with another_thread_repeating(evolve):
        for _ in range(30):
            engine.configure()
            time.sleep(0.001)


def test_a_child_does_not_wait_for_a_plan_that_its_parent_was_building(engine):
    def build_afresh():
        engine.configure()
        engine.evolve(**SLOW_PLAN)

    with another_thread_repeating(build_afresh):
        wait_for_a_half_built_plan()
        assert holds_in_a_child(lambda: abs(engine.evolve(**SLOW_PLAN).cff.imag
                                            / CFF.expected.imag - 1) < 0.01)


def test_a_child_forked_at_any_moment_of_a_call_evolves(engine):
    engine.configure(cache_mb=0.5, max_scales=1)

    def keeps_its_settings_and_evolves():
        with pytest.raises(skewd.RequestError, match="max_scales"):
            engine.evolve(**{**REQUEST, "q2_to": [10, 40]})
        return scaled(7, 0.2) == 7

    with another_thread_repeating(lambda: [scaled(1, xi) for xi in (0.2, 0.3, 0.4)]):
        assert all(holds_in_a_child(keeps_its_settings_and_evolves) for _ in range(10))


def test_the_child_of_an_idle_parent_keeps_the_cache(engine):
    engine.evolve(**REQUEST)
    misses = engine.cache_stats()["misses"]
    assert holds_in_a_child(lambda: engine.cache_stats()["entries"] > 0
                            and engine.evolve(**REQUEST).cff == CFF
                            and engine.cache_stats()["misses"] == misses)


@pytest.mark.parametrize("method", ["fork", "spawn"])
def test_a_pool_of_processes_takes_the_functions_and_returns_answers(
        engine, python_package, method, monkeypatch):
    monkeypatch.syspath_prepend(python_package)
    with multiprocessing.get_context(method).Pool(1) as pool:
        call = functools.partial(engine.evolve, **REQUEST)
        assert pool.apply_async(call).get(PATIENCE).cff == CFF
        with pytest.raises(skewd.RequestError, match="/xi"):
            pool.apply_async(call, kwds={"xi": 2}).get(PATIENCE)


def test_ctrl_c_stops_long_work_and_the_engine_goes_on(python):
    process = python("-c", HOURS + f"""
import signal, threading, time
signal.signal(signal.SIGINT, signal.default_int_handler)
def tell():
    while skewd.cache_stats()["entries"] == 0:
        time.sleep(0.01)
    print("working", flush=True)
threading.Thread(target=tell).start()
try:
    skewd.evolve(**hours)
except KeyboardInterrupt:
    print(skewd.evolve(**{REQUEST!r}).cff)
""")
    assert process.stdout.readline() == "working\n"
    process.send_signal(signal.SIGINT)
    assert complex(process.communicate(timeout=PATIENCE)[0]) == CFF


def test_the_interpreter_ends_while_a_daemon_thread_works(python):
    process = python("-c", HOURS + """
import threading, time
threading.Thread(target=skewd.evolve, kwargs=hours, daemon=True).start()
while skewd.cache_stats()["entries"] == 0:
    time.sleep(0.01)
""")
    assert process.wait(PATIENCE) == 0


def test_a_signal_whose_handler_returns_does_not_stop_the_work(engine):
    seen = []
    before = signal.signal(signal.SIGALRM, lambda *_: seen.append(1))
    signal.setitimer(signal.ITIMER_REAL, 0.002, 0.002)
    try:
        evolved = engine.evolve(**{**SLOW_PLAN, "method": {"name": "simpson", "steps": 100}})
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, before)
    assert seen and evolved.cff.imag == pytest.approx(CFF.expected.imag, rel=0.01)


def test_another_user_of_jansson_keeps_its_allocator(python):
    process = python("-c", f"""
import ctypes, skewd
libc, jansson, sizes = ctypes.CDLL(None), ctypes.CDLL("libjansson.so.4"), []
libc.malloc.restype = ctypes.c_void_p
allocate = ctypes.CFUNCTYPE(ctypes.c_void_p, ctypes.c_size_t)(
    lambda size: sizes.append(size) or libc.malloc(size))
jansson.json_set_alloc_funcs(allocate, libc.free)
skewd.evolve(**{REQUEST!r})
print(len(sizes))
jansson.json_true(), jansson.json_integer(1)
print(len(sizes))
""")
    assert process.communicate(timeout=PATIENCE)[0].split() == ["0", "1"]


def test_no_array_is_printed_either_way(engine, monkeypatch):
    texts, decode, to_json = [], json.loads, skewd._wire.to_json
    monkeypatch.setattr(json, "loads",
                        lambda text, **how: texts.append(text) or decode(text, **how))
    monkeypatch.setattr(skewd._wire, "to_json",
                        lambda fields: texts.append(to_json(fields)) or texts[-1])
    x = np.linspace(-1, 1, 501)
    scales = dict(xi=0.3, q2_from=4, q2_to=40, grid=x, output_x=x[1:])
    engine.evolve(**scales, gpd={"non_singlet": lambda x: (1 - x**2)**3})
    engine.operator(**scales, layout="non_singlet")
    assert len(texts) == 6 and max(map(len, texts)) < 1000


def test_an_array_outlives_its_answer_and_the_service(engine):
    values = engine.evolve(**REQUEST).gpd["quark"]
    copy = values.copy()
    engine.configure()
    engine.evolve(**{**REQUEST, "q2_to": 1000})
    assert np.array_equal(values, copy)


def test_every_limit_of_a_request_can_be_set(engine, skewd_binary):
    usage = subprocess.run([skewd_binary, "serve", "--help"], capture_output=True, text=True).stdout
    flags = set(re.findall(r"--(max-[a-z-]+)", usage)) - {"max-connections", "max-body-mb"}
    assert {flag.replace("-", "_") for flag in flags} == set(engine._engine.LIMITS)


@pytest.mark.parametrize("limit, value, fields", [
    ("max_nodes", 50, {}), ("max_output_points", 1, {"output_x": [0.1, 0.2]}),
    ("max_scales", 1, {"q2_to": [10, 40]}),
    ("max_batch", 1, {"gpd": {"non_singlet": np.zeros((2, 81))}}),
    ("max_model_terms", 1, {}), ("max_json_mb", 1e-4, {}), ("max_answer_mb", 1e-4, {}),
    ("max_work_seconds", 1e-9, {})])
def test_a_limit_refuses_and_names_its_setting(engine, limit, value, fields):
    engine.evolve(**{**REQUEST, **fields})
    engine.configure(**{limit: value})
    with pytest.raises(skewd.RequestError, match=rf"skewd.configure\({limit}="):
        engine.evolve(**{**REQUEST, **fields})


@pytest.mark.parametrize("settings, error, message", [
    ({"max_bach": 1}, TypeError, "max_batch"), ({"max_batch": 0}, ValueError, "max_batch"),
    ({"max_batch": 1.5}, ValueError, "whole"), ({"cache_mb": np.nan}, ValueError, "cache_mb"),
    ({"max_work_seconds": -1}, ValueError, "max_work"), ({"cache_mb": "8"}, ValueError, "cache_mb"),
    ({"pdf_path": "no/such"}, ValueError, "no folder")])
def test_a_bad_setting_is_refused_and_changes_nothing(engine, settings, error, message):
    engine.evolve(**REQUEST)
    with pytest.raises(error, match=message):
        engine.configure(**settings)
    assert engine.cache_stats()["entries"] > 0


def test_the_client_alone_says_what_to_install(python, tmp_path):
    (tmp_path / "skewd").mkdir()
    for source in (TOP / "api" / "python" / "skewd").glob("*.py"):
        (tmp_path / "skewd" / source.name).symlink_to(source)
    process = python("-c", "import skewd\ntry: skewd.sources()\n"
                     "except skewd.SkewdError as error: print(error)")
    assert re.search("pip install.*libjansson-dev.*Client", process.communicate()[0])
