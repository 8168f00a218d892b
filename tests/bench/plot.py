from matplotlib.figure import Figure

FAMILIES = [
    ("graded", "spectral, graded grid", "#0072B2", "{} digits", (24, 0)),
    ("log", "spectral, log grid", "#009E73", "n = {}", (-4, -14)),
    ("simpson", "simpson (the paper's scheme)", "#D55E00", "n = {}", (0, 6)),
]


def error_against_time(engine, path):
    figure = Figure(figsize=(9, 4), layout="constrained")
    panels = figure.subplots(1, 2, sharey=True)
    for axes, work in zip(panels, ("same scales", "new xi")):
        for family, label, colour, point_label, offset in FAMILIES:
            rows = [row for (setting, done), row in engine.items()
                    if done == work and setting.startswith(family)]
            points = [(1e6 * row["seconds"], row["error"]) for row in rows]
            axes.loglog(*zip(*points), "o-", color=colour, label=label, markersize=4)
            for end in (0, -1):
                axes.annotate(point_label.format(rows[end]["setting"].split()[1]), points[end],
                              xytext=offset, ha="center",
                              textcoords="offset points", color=colour, fontsize=8)
        axes.set_xlabel("time of one evolution (µs)")
        axes.margins(0.1)
        axes.grid(alpha=0.25)
    panels[0].set(title="Same ξ and scales as before", ylabel="error")
    panels[1].set(title="First answer at a new ξ")
    panels[1].legend(loc="lower right", fontsize=9)
    figure.savefig(path, dpi=110)
