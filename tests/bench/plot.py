from matplotlib.figure import Figure

FAMILIES = [
    ("graded", "LO, graded grid", "#0072B2", "{} digits", (-20, -10)),
    ("nlo graded", "NLO, graded grid", "#CC79A7", "", (0, 0)),
    ("log", "LO, log grid", "#009E73", "n = {}", (-20, -10)),
    ("simpson", "LO, simpson (the paper's scheme)", "#D55E00", "n = {}", (0, 6)),
]
# Measured separately at xi = 0.3: a name, and microseconds and errors at a new xi.
OTHER_CODES = [
    ("the paper's program", "s", [(52, 4e-3), (118e3, 2e-4)]),
    ("tiktaalik, LO and NLO", "^", [(17.5e6, 1e-3), (17.5e6, 3e-3)]),
    ("skewd 1.0.0", "x", [(1.6e3, 2e-7)]),
]


def error_against_time(engine, path):
    figure = Figure(figsize=(10, 4.4), layout="constrained")
    panels = figure.subplots(1, 2, sharey=True)
    for axes, work in zip(panels, ("same scales", "new xi")):
        for family, label, colour, point_label, offset in FAMILIES:
            rows = [row for (setting, done), row in engine.items()
                    if done == work and setting.startswith(family)]
            points = [(1e6 * row["seconds"], row["error"]) for row in rows]
            axes.loglog(*zip(*points), "o-", color=colour, label=label, markersize=4)
            for end in (0, -1):
                axes.annotate(point_label.format(rows[end]["setting"].split()[-1]), points[end],
                              xytext=offset, ha="center",
                              textcoords="offset points", color=colour, fontsize=8)
        axes.set_xlabel("time of one evolution (µs)")
        axes.margins(0.15, 0.1)
        axes.grid(alpha=0.25)
    for name, marker, points in OTHER_CODES:
        panels[1].loglog(*zip(*points), marker, color="0.35", markersize=5,
                         label=f"{name} (other machine)")
    panels[0].set(title="Same ξ and scales as before", ylabel="error")
    panels[1].set(title="First answer at a new ξ")
    panels[1].legend(loc="lower right", fontsize=8)
    figure.savefig(path, dpi=110)
