"""Form factors of mesons, in process. `rows` gives lines for the report's tables."""
import itertools
import warnings

import skewd

from in_process import Best, data_set, relative, repeated, time_round

COUNT = 400


def model(step):
    def part(b, *term, **kind):
        return {"b": b, "terms": [term], "t_slope": 2 + step, "regge_slope": 0.15, **kind}

    sea = part(2, 0.15, 1.1 + step, 7, kind="sea")
    return {"u": {"model": [part(1, 5.1, 0.2 + step, 3), sea]},
            "d": {"model": [part(1, 3.1, 0.2 + step, 4), sea]}, "s": {"model": [sea]},
            "gluon": {"model": [part(2, 1.7, 0.1 + step, 5)]}}


def rows():
    data, first, second, steps = data_set(COUNT, "nlo"), Best(), Best(), itertools.count(1)

    def call(meson="rho0", step=0, digits=5):
        with warnings.catch_warnings():  # some points are at small xi and Q^2
            warnings.simplefilter("ignore", skewd.SkewdWarning)
            return skewd.form_factors(**data, gpd=model(step), process="meson", meson=meson,
                                      digits=digits).cff

    for _ in range(3):
        skewd.configure()
        first.add(time_round(call, 1))
        second.add(time_round(lambda: call("phi"), 1))
    error = relative(call(), call(digits=7))
    title = f"Each of {COUNT} points, NLO"
    yield first.row(f"{title}: first call", error, 300, COUNT)
    yield repeated(lambda: call(step=1e-6 * next(steps))).row(
        f"{title}: new parameters", error, 3, COUNT)
    yield second.row(f"{title}: a second meson's first call", error, None, COUNT)


if __name__ == "__main__":
    for line in rows():
        print(" | ".join(line), flush=True)
